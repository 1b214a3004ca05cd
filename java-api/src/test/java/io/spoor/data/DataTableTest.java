package io.spoor.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DataTableTest {
  @Test
  void aJoinFindsEachRowsOwnLineInAnyOrder() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      List<Integer> lines = new ArrayList<>(IntStream.range(1, 30).boxed().toList());
      Collections.shuffle(lines, random);
      List<Integer> present = lines.subList(0, random.nextInt(30));
      DataTable input =
          DataTable.builder(present.size())
              .integers("number", present::get)
              .texts("text", row -> "line " + present.get(row))
              .sourceLines(present::get)
              .build();
      int[] wanted = random.ints(40, 0, 33).toArray();
      DataTable joined =
          DataTable.builder(40).sourceLines(row -> wanted[row]).build().joinInput(input);
      for (int row = 0; row < wanted.length; row++) {
        boolean found = present.contains(wanted[row]);
        assertThat(Double.valueOf(joined.column("number").number(row)))
            .isEqualTo(Double.valueOf(found ? wanted[row] : Double.NaN));
        assertThat(joined.column("text").text(row)).isEqualTo(found ? "line " + wanted[row] : null);
      }
    }
  }

  @Test
  void aClashLosesNoColumnAndRenamesNoOther() {
    DataTable result = DataTable.builder(1).numbers("x", row -> 1).sourceLines(row -> 2).build();
    DataTable input =
        DataTable.builder(1).numbers("x", row -> 2).numbers("input_x", row -> 3).build();
    DataTable joined = result.joinInput(input);
    assertThat(joined.names()).containsExactly("x", "input_input_x", "input_x");
    assertThat(joined.columns())
        .extracting(column -> column.number(0))
        .containsExactly(1.0, 2.0, 3.0);
    assertThatThrownBy(() -> input.joinInput(result)).isInstanceOf(InputException.class);
  }
}
