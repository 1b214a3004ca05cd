package io.spoor.timesheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.dlm.internal.SheetDesign;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SheetTest {
  private static final double NONE = Double.NaN;

  /** x is 1, 3 at step 1 and 5, 7 at step 3; c never varies. */
  private static final Sheet SHEET =
      Sheet.builder("y", List.of("x", "c"))
          .add("b", 3, NONE, 5, 0.1)
          .add("a", 3, 4, 7, 0.1)
          .at(10, 60)
          .add("a", 1, 2, 3, 0.1)
          .add("b", 1, 1, 1, 0.1)
          .add("c", 3, 9, NONE, 0.1)
          .through(4)
          .build();

  @Test
  void rowsAreSortedByStepThenTrajectory() {
    assertThat(IntStream.range(0, 5).mapToObj(row -> SHEET.id(row) + SHEET.step(row)))
        .containsExactly("b1", "a1", "b3", "a3", "c3");
    assertThat(SHEET.firstRow(2)).isEqualTo(SHEET.endRow(2));
    assertThat(SHEET.steps()).isEqualTo(4);
    assertThat(SHEET.latitude(3)).isEqualTo(60);
    assertThat(SHEET.latitude(2)).isNaN();
  }

  @Test
  void refusesBadRows() {
    assertThatThrownBy(() -> Sheet.builder("y", List.of()).add("a", 1, 0).add("a", 1, 1).build())
        .hasMessageContaining("'a' at step 1 has two rows");
    assertThatThrownBy(() -> Sheet.builder("y", List.of()).add("a", 0, 0))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Sheet.builder("y", List.of()).add("a", 1, 1e101))
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> Sheet.builder("y", List.of("y"))).hasMessageContaining("named twice");
  }

  @Test
  void theDesignHasTheObservedRowsScaledByAllKnownValues() {
    SheetDesign design = SheetDesign.of(Standardization.of(SHEET, Standardization.Mode.ALL), SHEET);
    double sd = Math.sqrt(5);
    assertThat(design.offsets()).containsExactly(0, 2, 2, 3, 3);
    assertThat(design.outcomes()).containsExactly(1, 2, 4);
    assertThat(design.matrix())
        .containsExactly(new double[] {1, -3 / sd, 0, 1, -1 / sd, 0, 1, 3 / sd, 0}, within(1e-15));
  }

  @Test
  void newRowsTakeTheLearntScaleOfTheirStepOrOfAll() {
    Sheet fresh =
        Sheet.builder("y", List.of("c", "x"))
            .add("n", 2, NONE, 0.1, 4)
            .add("n", 3, NONE, 1.1, 8)
            .add("n", 9, NONE, 0.1, 4)
            .build();
    assertThat(
            SheetDesign.of(Standardization.of(SHEET, Standardization.Mode.STEP), fresh, row -> true)
                .matrix())
        .containsExactly(new double[] {1, 0, 0, 1, 2, 1, 1, 0, 0}, within(1e-15));
    Standardization none = Standardization.of(SHEET, Standardization.Mode.NONE);
    assertThat(SheetDesign.of(none, fresh, row -> row == 1).matrix()).containsExactly(1, 8, 1.1);
    assertThatThrownBy(() -> SheetDesign.of(none, SHEET, row -> true))
        .hasMessageContaining("'c' has no usable 'x' at step 3");
  }
}
