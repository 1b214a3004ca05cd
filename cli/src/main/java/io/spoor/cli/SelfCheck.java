package io.spoor.cli;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.Probe;
import io.spoor.cli.shell.Terminal;
import io.spoor.kernels.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Compares each back end's answers to the families' probes with the reference's. */
final class SelfCheck {
  /** Some back end gave a wrong answer, or none. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(int failures) {
      super(failures + " of the checks failed; use another back end, and please report this");
    }
  }

  private SelfCheck() {}

  static void run(Terminal terminal) {
    List<Probe> probes = new ArrayList<>();
    for (CommandFamily family : ServiceLoader.load(CommandFamily.class)) {
      probes.addAll(family.probes());
    }
    probes.addAll(BlasProbes.all());
    List<Backend> backends = Backend.available();
    run(probes, backends.subList(1, backends.size()), terminal);
  }

  static void run(List<Probe> probes, List<Backend> backends, Terminal terminal) {
    terminal.println("Checks against the Java reference:");
    List<double[]> expected = new ArrayList<>();
    probes.forEach(probe -> expected.add(probe.run().apply(Backend.reference())));
    int failures = 0;
    for (Backend backend : backends) {
      int passed = 0;
      for (int i = 0; i < probes.size(); i++) {
        String fault = fault(probes.get(i), backend, expected.get(i));
        if (fault == null) {
          passed++;
        } else {
          terminal.println("  " + backend + ": " + probes.get(i).name() + " FAILED: " + fault);
        }
      }
      // Work that was left to the reference agrees with it, whatever is wrong with the back end.
      String leftToJava = backend.details().get("left to Java");
      if (leftToJava != null) {
        terminal.println(
            "  " + backend + ": FAILED to run " + leftToJava + "; Java runs them, more slowly");
        failures++;
      }
      terminal.println("  " + backend + ": " + passed + " of " + probes.size() + " agree");
      failures += probes.size() - passed;
    }
    if (backends.isEmpty()) {
      terminal.println("  there is no other back end to check");
    }
    if (failures > 0) {
      throw new Failure(failures);
    }
  }

  private static @Nullable String fault(Probe probe, Backend backend, double[] expected) {
    double[] actual;
    try {
      actual = probe.run().apply(backend);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      return String.valueOf(e.getMessage());
    }
    if (actual.length != expected.length) {
      return actual.length + " answers, not " + expected.length;
    }
    for (int i = 0; i < expected.length; i++) {
      double allowed = probe.tolerance() * Math.max(1, Math.abs(expected[i]));
      boolean close = Double.isFinite(allowed) && Math.abs(actual[i] - expected[i]) <= allowed;
      if (!close && actual[i] != expected[i]) {
        return "answer " + i + " is " + actual[i] + ", not " + expected[i];
      }
    }
    return null;
  }
}
