package io.spoor.io;

import io.spoor.cluster.Visits;
import io.spoor.io.table.TableSource;
import io.spoor.tracks.Covariate;
import io.spoor.tracks.Tracks;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Sources for tests, and what was read from them in a form that can be compared. */
final class Readings {
  private Readings() {}

  static byte[] resource(String name) {
    try (InputStream in = Readings.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static TableSource source(byte[] bytes) {
    return TableSource.of("input", new ByteArrayInputStream(bytes));
  }

  static TableSource source(String text) {
    return source(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Each row's id, time, position and covariates. */
  static List<String> rows(Tracks tracks) {
    List<String> rows = new ArrayList<>();
    for (int track = 0; track < tracks.trackCount(); track++) {
      for (int row = tracks.start(track); row < tracks.end(track); row++) {
        StringBuilder text = new StringBuilder(tracks.id(track) + " " + tracks.formatTime(row));
        text.append(' ').append(tracks.x(row)).append(' ').append(tracks.y(row));
        for (Covariate covariate : tracks.covariates()) {
          text.append(' ').append(covariate.value(row)).append(covariate.levels());
        }
        rows.add(text.toString());
      }
    }
    return rows;
  }

  static List<String> ids(Tracks tracks) {
    return IntStream.range(0, tracks.trackCount()).mapToObj(tracks::id).toList();
  }

  /** The names, the counts, and the moves between locations, which show the order of the rows. */
  static String describe(Visits visits) {
    StringBuilder text = new StringBuilder(visits.individuals() + " " + visits.locations());
    for (int j = 0; j < visits.locations().size(); j++) {
      for (int i = 0; i < visits.individuals().size(); i++) {
        text.append(' ').append(visits.counts().get(i, j));
      }
      text.append(Arrays.toString(visits.movements().from(j)));
    }
    return text.toString();
  }
}
