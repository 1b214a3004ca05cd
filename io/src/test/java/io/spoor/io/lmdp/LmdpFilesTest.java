package io.spoor.io.lmdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.io.table.TableFormat;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.FittedLmdp;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.StateGrid;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LmdpFilesTest {
  private final LmdpReader reader = LmdpReader.of(TableFormat.detect());

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("input.csv"), text);
  }

  @Test
  void readsMovesWithOrWithoutCountsAndNames() throws IOException {
    for (String text :
        List.of("count;To;From\n2;1;0\n1;0;3\n", "from,to\n0,1\n3,0\n0,1\n", "0,1,2\n3,0,1\n")) {
      assertThat(reader.moves(file(text)).departures(4)).containsExactly(2, 0, 0, 1);
    }
    assertThatThrownBy(() -> reader.moves(file("from,to,count\n0,1.5,2\n")))
        .hasMessageContainingAll("line 2", "not a state");
    assertThatThrownBy(() -> reader.moves(file("from,to,count\n0,1,-2\n")))
        .hasMessageContaining("count");
  }

  @Test
  void readsDynamicsInEachForm() throws IOException {
    for (String text :
        List.of(
            "0.333,0.666\n1,0\n",
            "\"\",a,b\na,0.333,0.666\nb,1,0\n",
            "from,to,probability\n1,0,1\n0,1,0.666\n0,0,0.333\n")) {
      assertThat(reader.passive(file(text)).values())
          .containsExactly(new double[] {1 / 3.0, 2 / 3.0, 1, 0}, within(1e-15));
    }
    assertThatThrownBy(() -> reader.passive(file("n/a,0.5\n1,0\n")))
        .hasMessageContaining("mixes numbers");
    assertThatThrownBy(() -> reader.passive(file("0.2,0.3\n1,0\n")))
        .hasMessageContaining("state 0 have probabilities that sum to 0.5");
    assertThatThrownBy(() -> reader.passive(file("from,to,p\n0,1,1\n")))
        .hasMessageContaining("no move from state 1");
  }

  @Test
  void aMatrixNeverTakesLabelsForValuesNorValuesForNames() throws IOException {
    for (String text :
        List.of(
            "state,a,b\n0,0.5,2\n1,3,4\n",
            "a,b,State\n0.5,2,1\n3,4,2\n",
            "a,state,b\n0.5,west,2\n3,east,4\n",
            ",state,a,b\n7,0,0.5,2\n3,1,3,4\n")) {
      assertThat(reader.basis(file(text)).values()).as(text).containsExactly(0.5, 2, 3, 4);
    }
    assertThatThrownBy(() -> reader.basis(file("state,a\n1,3\n0,0.5\n")))
        .hasMessageContainingAll("line 3", "sort the rows by state");
    assertThatThrownBy(() -> reader.basis(file(",0.25,1\n0.5,2,1\n3,4,1\n")))
        .hasMessageContaining("mixes numbers");
  }

  @Test
  void readsCostsInOrderOfState() throws IOException {
    CostTable table =
        reader.costs(file("state,cost,costToGo,cost2,terminal\n1,5,0,6,TRUE\n0,3,0,4,0\n"));
    assertThat(table.costs()).containsExactly(new double[] {3, 5}, new double[] {4, 6});
    assertThat(table.terminalStates()).containsExactly(1);
    assertThatThrownBy(() -> reader.costs(file("state,cost\n1,5\n2,3\n")))
        .hasMessageContaining("no row for state 0");
    reader.costs(file("cost,terminal\n1,0\n,\n2,0\n"));
    assertThat(reader.warnings().toString()).contains("empty rows");
  }

  @Test
  void savesEveryStructure() throws IOException {
    double[] costToGo = new SplittableRandom(1).doubles(20).toArray();
    costToGo[3] = Double.POSITIVE_INFINITY;
    for (StateMatrix passive :
        List.of(
            StateMatrix.uniform(20),
            PassiveDynamics.flock(StateGrid.of(20)),
            PassiveDynamics.walk(StateGrid.of(4, 5), 50),
            PassiveDynamics.lattice(4, 5, true))) {
      Policy policy = Policy.of(passive, 0.9, costToGo, 7);
      LmdpFile.write(FittedLmdp.of(policy), folder.resolve("model.json"));
      Policy loaded = LmdpFile.read(folder.resolve("model.json")).policy();
      IntStream.range(0, 20)
          .forEach(
              from -> assertThat(loaded.probabilities(from)).isEqualTo(policy.probabilities(from)));
    }
  }

  @Test
  void readsVersionOne() throws URISyntaxException {
    FittedLmdp model = LmdpFile.read(Path.of(getClass().getResource("version-1.json").toURI()));
    Misalignment rule = model.rule().orElseThrow();
    assertThat(rule.grid()).isEqualTo(StateGrid.of(2, 3));
    assertThat(rule.target()).containsExactly(1, 2);
    assertThat(rule.radius()).isEqualTo(0.5);
    assertThat(model.policy().discount()).isEqualTo(0.9);
  }
}
