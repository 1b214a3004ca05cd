package io.spoor.io.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cluster.FittedClusters;
import io.spoor.cluster.PingMerging;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterFileTest {
  @Test
  void versionOneStillLoadsAndSurvivesSaving(@TempDir Path folder) throws Exception {
    Path copy = folder.resolve("copy.json");
    ClusterFile.write(
        ClusterFile.read(Path.of(getClass().getResource("version-1.json").toURI())), copy);
    FittedClusters model = ClusterFile.read(copy);
    assertThat(model.locations()).containsExactly("L1", "L2", "L3", "L4");
    assertThat(model.weights()).containsExactly(0.5814497087070281, 0.41648390259082513);
    assertThat(model.totals(1)).containsExactly(543.65525, 47.976, 354.74725, 12.9955);
    assertThat(model.epsilon()).isEqualTo(0.1);
    assertThat(model.pingMerging()).isEqualTo(PingMerging.of("0.5"));
    assertThat(model.runInfo().method()).isEqualTo("gibbs");
  }
}
