package io.spoor.io.dlm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.dlm.FittedDlm;
import io.spoor.dlm.Marginals;
import io.spoor.timesheet.Sheet;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DlmFileTest {
  /**
   * The file is a fit to y = 3, 6 at x = 1 and y = 1, 2 at x = 3. The columns are orthogonal, each
   * with posterior precision [3.5 -1; -1 3], so the last intercept is 64/19 and its slope -32/19.
   */
  @Test
  void readsVersionOne() throws URISyntaxException {
    FittedDlm model = DlmFile.read(Path.of(getClass().getResource("version-1.json").toURI()));
    assertThat(model.lastStep()).isEqualTo(2);
    Sheet later = Sheet.builder("y", List.of("x")).add("c", 3, Double.NaN, 1).build();
    Marginals forecast = model.predict(later).marginals();
    assertThat(forecast.mean(0)).isCloseTo(96.0 / 19, within(1e-12));
    double unit = 1 + 2 * (1 + 7.0 / 19);
    assertThat(forecast.scale(0))
        .isCloseTo(Math.sqrt(unit * (1 + (50 - 840.0 / 19) / 2) / 5), within(1e-12));
  }
}
