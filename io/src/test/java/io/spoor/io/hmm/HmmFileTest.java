package io.spoor.io.hmm;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.hmm.FittedHmm;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HmmFileTest {
  @Test
  void versionOneStillLoadsAndSurvivesSaving(@TempDir Path folder) throws Exception {
    FittedHmm stored = HmmFile.read(Path.of(getClass().getResource("version-1.json").toURI()));
    HmmFile.write(stored, folder.resolve("copy.json"));
    FittedHmm copy = HmmFile.read(folder.resolve("copy.json"));
    assertThat(copy.design().columns())
        .containsExactly("intercept", "temp", "cos(daily)", "sin(daily)");
    assertThat(copy.interval()).hasValue(3600);
    assertThat(copy.estimate().stepMean(1)).isEqualTo(401.72779674323357);
    assertThat(copy.draws().get(2).values()).containsExactly(stored.draws().get(2).values());
    assertThat(copy.design().rowAt(0, 20)).containsExactly(stored.design().rowAt(0, 20));
  }
}
