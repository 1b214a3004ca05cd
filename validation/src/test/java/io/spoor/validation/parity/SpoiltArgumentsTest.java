package io.spoor.validation.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.spoor.kernels.Backend;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each argument of each public entry, spoilt in each way, is refused by every back end or gets the
 * reference's answer.
 */
class SpoiltArgumentsTest {
  static Stream<String> scripts() {
    return Arrays.stream(Scripts.class.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .map(Method::getName)
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void areRefusedOrGetTheReferencesAnswer(String name) throws ReflectiveOperationException {
    Method script = Scripts.class.getMethod(name);
    Spoiler sound = new Spoiler(-1, 0);
    assertThat(run(script, Backend.reference(), sound)).isEmpty();
    List<Backend> backends = Parity.accelerated();
    List<String> faults = new ArrayList<>();
    for (int trial = 0; trial < sound.arguments * Spoiler.WAYS; trial++) {
      Spoiler expected = new Spoiler(trial / Spoiler.WAYS, trial % Spoiler.WAYS);
      String refusal = run(script, Backend.reference(), expected);
      if (refusal.startsWith("crash")) {
        faults.add(expected.damage + ": " + refusal);
      } else if (!expected.damage.isEmpty()) {
        for (Backend backend : backends) {
          Spoiler actual = new Spoiler(trial / Spoiler.WAYS, trial % Spoiler.WAYS);
          String outcome = run(script, backend, actual);
          String fault =
              outcome.equals(refusal)
                  ? difference(actual, expected, name)
                  : outcome + ", not " + refusal;
          if (!fault.isEmpty()) {
            faults.add(expected.damage + " on " + backend + ": " + fault);
            break;
          }
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  /** Returns how the script was stopped, or nothing if it ran to its end. */
  private static String run(Method script, Backend backend, Spoiler spoiler)
      throws ReflectiveOperationException {
    try {
      script.invoke(new Scripts(backend, spoiler));
      return "";
    } catch (InvocationTargetException e) {
      Throwable cause = e.getCause();
      // A getter may leave its index to the array's own check, but no kernel may.
      boolean inKernel =
          Arrays.stream(cause.getStackTrace())
              .anyMatch(frame -> frame.getClassName().matches(".*\\.Checked\\w+Kernels?"));
      boolean isRefusal =
          cause instanceof IllegalArgumentException
              || (cause instanceof IndexOutOfBoundsException && !inKernel);
      return isRefusal ? "refused after " + spoiler.answers.size() + " answers" : "crash: " + cause;
    }
  }

  /** Errors are measured against the largest finite value of an answer. */
  private static String difference(Spoiler actual, Spoiler expected, String script) {
    // A flow has single precision, and its training step returns NaN if it overflows.
    boolean isFlow = script.equals("flow");
    double tolerance = isFlow ? 1e-4 : 1e-8;
    for (int i = 0; i < expected.answers.size(); i++) {
      double[] want = expected.answers.get(i);
      double[] got = actual.answers.get(i);
      double scale =
          Arrays.stream(want).filter(Double::isFinite).map(Math::abs).reduce(1, Math::max);
      for (int j = 0; j < want.length; j++) {
        boolean isSame = got[j] == want[j] || (isFlow && Double.compare(got[j], want[j]) == 0);
        if (!isSame && !(Math.abs(got[j] - want[j]) <= tolerance * scale)) {
          return "answer %s[%s] is %s, not %s".formatted(i, j, got[j], want[j]);
        }
      }
    }
    return "";
  }

  @Test
  void theScriptsCallEveryPublicEntryThatTakesNumbers() {
    Set<String> called =
        new ClassFileImporter()
            .importClass(Scripts.class).getMethodCallsFromSelf().stream()
                .map(call -> call.getTarget().getFullName())
                .collect(Collectors.toSet());
    List<String> entries =
        new ClassFileImporter()
            .importPackages(Backend.class.getPackageName()).stream()
                .filter(type -> !type.getPackageName().contains(".internal"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaMethod::getFullName)
                .filter(name -> name.matches(".*\\(.*(\\[|\\b(int|long|double)\\b).*"))
                .toList();
    assertThat(entries).hasSizeGreaterThan(80);
    assertThat(entries.stream().filter(entry -> !called.contains(entry))).isEmpty();
  }
}
