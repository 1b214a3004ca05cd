package io.spoor.cuda.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compiles every kernel with NVIDIA's compiler, and records its needs in target/registers.csv. */
class CompilationTest {
  private static final Path MODULE = Path.of(System.getProperty("spoor.root"), "native/cuda");
  private static final List<String> ARCHITECTURES = List.of("sm_75", "sm_80", "sm_90", "sm_100");
  private static final Pattern NEEDS =
      Pattern.compile(
          "Compiling entry function '(\\w+)'.*?(\\d+) bytes stack frame, (\\d+) bytes spill stores,"
              + " (\\d+) bytes spill loads.*?Used (\\d+) registers",
          Pattern.DOTALL);

  @Test
  void everyKernelCompilesForEveryArchitecture() throws IOException {
    StandIn.device();
    Path folder = MODULE.resolve("src/main/cu");
    List<String> sources;
    try (Stream<Path> files = Files.walk(folder)) {
      sources =
          files
              .map(file -> folder.relativize(file).toString())
              .filter(name -> name.endsWith(".cu"))
              .sorted()
              .toList();
    }
    assertThat(sources).contains("core/sums.cu", "hmm/movement.cu");
    List<String> table = new ArrayList<>();
    table.add("source,kernel,architecture,registers,stackBytes,spillStoreBytes,spillLoadBytes");
    for (String source : sources) {
      ARCHITECTURES.parallelStream().map(each -> rows(source, each)).forEachOrdered(table::addAll);
    }
    Files.write(Files.createDirectories(MODULE.resolve("target")).resolve("registers.csv"), table);
  }

  private static List<String> rows(String source, String architecture) {
    Nvrtc.Output output = Nvrtc.compile(Sources.of(source), architecture);
    assertThat(output.image()).startsWith(0x7F, 'E', 'L', 'F');
    assertThat(output.log()).as("%s for %s", source, architecture).doesNotContain("warning");
    List<String> rows = new ArrayList<>();
    for (Matcher m = NEEDS.matcher(output.log()); m.find(); ) {
      rows.add(
          String.join(
              ",",
              source,
              m.group(1),
              architecture,
              m.group(5),
              m.group(2),
              m.group(3),
              m.group(4)));
    }
    assertThat(rows).as("the kernels of %s", source).isNotEmpty();
    return rows;
  }

  @Test
  void aDeviceNewerThanTheCompilerGetsPortableCode() {
    StandIn.device();
    assertThat(Nvrtc.architecture(86)).isEqualTo("sm_86");
    assertThat(Nvrtc.architecture(990)).startsWith("compute_");
  }
}
