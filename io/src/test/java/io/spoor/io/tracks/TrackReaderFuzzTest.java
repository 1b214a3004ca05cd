package io.spoor.io.tracks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.InputException;
import io.spoor.io.table.DateOrder;
import io.spoor.io.table.TableFormat;
import io.spoor.tracks.Steps;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged files give sound tracks or an input error, and nothing else. */
class TrackReaderFuzzTest {
  private static final String[] SEEDS = {
    TrackReaderTest.MOVEBANK,
    "id,x,y,temp\na,500,7,1\na,600.5,8,2\nb,1e3,9,NA\nb,700,10,3\n",
    "Title\n\nDate;Time;Lat;Lon;temp\n13.02.2024;1:00 PM;1,5;2,5;a\n13.02.2024;2:00 PM;1,6;2,6;b\n",
    "\"\",t,a1.x,a1.y,a2.x,a2.y,temp\n\"1\",0.1,500,2,3,4,5\n\"2\",0.2,501,3,NA,NA,6\n\"3\",0.3,5,3,4,5,7\n",
    "trial\tid\ttime\tx\ty\ttemp\nA\t1\t2023-10-29T02:00+01:00\t500\t1\t2\nA\t1\t29 Oct 2023 03:00 CET\t501\t2\t3\n",
    "time x y temp\n45000 500 1 1\n45001 501 2 2\n45003 502 3 3\n"
  };
  private static final String[] PIECES = {
    "\"",
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\r",
    "\0",
    ".",
    "-",
    ":",
    "/",
    "e",
    "e99",
    "e-320",
    "e308",
    "0",
    "99999999999999999999",
    "NA",
    "\ufeff",
    "\u2212",
    "é",
    "🦌",
    "T",
    "Z",
    "+99",
    " PM",
    "x",
    "y",
    "id",
    "total",
    "#",
    "1,234",
    "Feb",
    " Europe/Oslo",
    "00000000",
    "\uff11",
    ", \""
  };
  private static final TableFormat DETECT = TableFormat.detect();
  private static final List<TableFormat> FORMATS =
      List.of(
          DETECT.withDelimiter(' '),
          DETECT.withDelimiter('\0'),
          DETECT.withDecimalMark(','),
          DETECT.withHeaderLine(2),
          DETECT.withDateOrder(DateOrder.YMD),
          DETECT.withTimeFormat("excel").withTimeZone(ZoneId.of("Europe/Oslo")),
          DETECT.withTimeFormat("unix"),
          DETECT.withTimeFormat("yyyy-MM-dd HH:mm:ss.SSS"),
          DETECT.withEncoding(UTF_8),
          DETECT.withTimeZone(ZoneId.of("Europe/Oslo")));

  @TempDir Path folder;

  @Test
  void survivesDamagedFiles() throws IOException {
    fuzz(1, 2000);
  }

  @Test
  @Tag("long")
  void survivesManyDamagedFiles() throws IOException {
    fuzz(2, 100_000);
  }

  private void fuzz(long seed, int trials) throws IOException {
    Random random = new Random(seed);
    int accepted = 0;
    for (int trial = 0; trial < trials; trial++) {
      byte[] bytes = damaged(random);
      Path file = Files.write(folder.resolve("fuzz.csv"), bytes);
      TableFormat table =
          random.nextInt(4) > 0 ? DETECT : FORMATS.get(random.nextInt(FORMATS.size()));
      TrackFormat format =
          TrackFormat.detect()
              .withTable(table.withSkipBadRows(random.nextBoolean()))
              .withCovariates(random.nextBoolean() ? List.of("temp") : List.of());
      try {
        Tracks tracks = TrackReader.read(file, format);
        assertSound(tracks);
        assertSound(tracks.regularize());
        accepted++;
      } catch (InputException refused) {
        assertThat(refused.getMessage()).isNotBlank();
      } catch (RuntimeException | AssertionError fault) {
        throw new AssertionError("Trial " + trial + ":\n" + new String(bytes, UTF_8), fault);
      }
      Files.delete(file);
    }
    assertThat(accepted).as("files that stay readable").isBetween(trials / 10, 9 * trials / 10);
  }

  private static byte[] damaged(Random random) {
    StringBuilder text = new StringBuilder(SEEDS[random.nextInt(SEEDS.length)]);
    for (int edits = 1 + random.nextInt(5); edits > 0 && text.length() > 0; edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 60));
      switch (random.nextInt(5)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
        case 2 -> text.setCharAt(from, (char) ('0' + random.nextInt(10)));
        default -> text.insert(from, PIECES[random.nextInt(PIECES.length)]);
      }
    }
    byte[] bytes =
        text.toString().getBytes(random.nextInt(10) > 0 ? UTF_8 : Charset.forName("UTF-16"));
    if (bytes.length > 0 && random.nextInt(5) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return random.nextInt(10) > 0 ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length + 1));
  }

  private static void assertSound(Tracks tracks) {
    Steps steps = tracks.steps();
    for (int track = 0; track < tracks.trackCount(); track++) {
      assertThat(tracks.end(track)).isGreaterThan(tracks.start(track));
      for (int row = tracks.start(track); row + 1 < tracks.end(track); row++) {
        assertThat(tracks.time(row + 1) > tracks.time(row)).as("time advances").isTrue();
        assertThat(Double.isFinite(steps.length(row)))
            .isEqualTo(tracks.hasFix(row) && tracks.hasFix(row + 1));
      }
    }
  }
}
