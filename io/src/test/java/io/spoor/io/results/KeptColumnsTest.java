package io.spoor.io.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.data.DataTable;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptColumnsTest {
  @TempDir Path folder;

  @Test
  void guardedNamesAndCellsReadBackAsTheyWereMeant() throws IOException {
    Random random = new Random(1);
    String[] texts = new String[500];
    for (int row = 0; row < texts.length; row++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(4), 0, 9).forEach(i -> text.append("''=+-@5.m".charAt(i)));
      texts[row] = text.toString();
    }
    Path file = folder.resolve("signs.csv");
    DataTable table =
        DataTable.builder(texts.length)
            .texts("-5m", texts)
            .integers("+5m", row -> row)
            .integers("'=a", row -> row)
            .build();
    ResultWriter.csv().writeTable(table, file);
    assertThat(file).content().startsWith("'-5m,'+5m,''=a\n").doesNotContain("\n=", "\n@");
    DataTable read = KeptColumns.read(file, TableFormat.detect(), List.of());
    assertThat(read.names()).isEqualTo(table.names());
    assertThat(read.column("-5m").texts()).containsExactly(texts);
  }

  @Test
  void rowsFindTheirInputInEveryKindOfSource() throws IOException {
    DataTable input =
        DataTable.builder(4)
            .texts("id", row -> "a")
            .integers("time", row -> 9 - row)
            .numbers("x", row -> 1000 + row)
            .numbers("y", row -> 2000 - row)
            .build();
    checkJoin(TableSource.of("memory", input), input);
    Path csv = folder.resolve("fixes.csv");
    Path parquet = folder.resolve("fixes.parquet");
    ResultWriter.csv().writeTable(input, csv);
    ResultWriter.parquet().writeTable(input, parquet);
    for (Path file : List.of(csv, parquet)) {
      checkJoin(TableSource.of(file), KeptColumns.read(file, TableFormat.detect(), List.of("x")));
    }
  }

  private static void checkJoin(TableSource source, DataTable kept) {
    Tracks tracks = TrackReader.read(source, TrackFormat.detect());
    DataTable rows = DataTable.builder(tracks.rows()).sourceLines(tracks::sourceLine).build();
    assertThat(rows.joinInput(kept).column("x").numbers())
        .as("%s", source)
        .containsExactly(1003, 1002, 1001, 1000);
  }
}
