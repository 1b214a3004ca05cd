package io.spoor.validation.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cli.Main;
import io.spoor.kernels.Backend;
import io.spoor.validation.Child;
import io.spoor.validation.ReferenceCasesTest;
import io.spoor.validation.parity.hmm.MovementKernelTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks can fail: here the stand-in runs a movement kernel that reads the wrong state. */
class WrongIndexTest extends OnStandIn {
  private static final String RIGHT = "entry[state] = task.own(ends)[state];";
  private static final String WRONG = "entry[state] = task.own(ends)[n - 1 - state];";

  @TempDir static Path folder;

  @BeforeAll
  static void buildTheWrongKernel() throws IOException {
    Path module = Path.of(System.getProperty("spoor.root"), "native/cuda");
    Path sources = Files.createDirectory(folder.resolve("cu"));
    for (String part : new String[] {"core", "hmm"}) {
      String from = module.resolve("src/main/cu").resolve(part).toString();
      Child.run(new ProcessBuilder("cp", "-R", from, sources.toString())).succeeded();
    }
    Path file = sources.resolve("hmm/movement.cu");
    assertThat(file).content().contains(RIGHT);
    Files.writeString(file, Files.readString(file).replace(RIGHT, WRONG));
    String script = module.resolve("standin").toString();
    Child.run(new ProcessBuilder(script, folder + "/build", "-DSPOOR_KERNELS=" + sources))
        .succeeded();
  }

  private static Child onWrongKernel(String... arguments) {
    ProcessBuilder command = Child.jvm(arguments);
    command.environment().put("LD_LIBRARY_PATH", folder + "/build/lib");
    return Child.run(command);
  }

  @Test
  void theCasesFail() {
    assertThat(onWrongKernel(Suites.class.getName(), "cases").output())
        .contains("AssertionError", "hmm.movement", "expected");
  }

  @Test
  void parityFails() {
    assertThat(onWrongKernel(Suites.class.getName(), "parity").output())
        .containsPattern("AssertionError: cuda:0.* is .*, not ");
  }

  @Test
  void theSelfCheckFails() {
    Child child = onWrongKernel(Main.class.getName(), "info", "--check");
    assertThat(child.output())
        .contains("cuda:0: hmm.movement FAILED: answer")
        .doesNotContain("hmm.forward FAILED");
    assertThat(child.status()).isEqualTo(1);
  }

  /** Runs the movement kernel's part of one suite on the device. */
  public static final class Suites {
    private Suites() {}

    public static void main(String[] args) throws Throwable {
      if (args[0].equals("cases")) {
        ReferenceCasesTest.run(Backend.named("cuda"), "hmm.movement");
      } else {
        new MovementKernelTest().backEndsAgreeOnTracksOfEveryShape(2);
      }
    }
  }
}
