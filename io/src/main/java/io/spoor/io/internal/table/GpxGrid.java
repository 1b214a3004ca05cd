package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.io.internal.grid.Grid;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The points of a GPX file as a table: those of its tracks or, if it has none, of its routes, or
 * else its waypoints, which is how some collars' programs export fixes.
 */
final class GpxGrid implements Grid {
  /** The columns that come from a point's own elements, after its track, segment and position. */
  private static final List<String> ELEMENTS = List.of("time", "ele", "hdop", "pdop", "sat", "fix");

  private static final List<String> POINTS = List.of("trkpt", "rtept", "wpt");

  private final String name;
  private final Path file;
  private final String point;

  GpxGrid(String name, Path file) throws IOException {
    this.name = name;
    this.file = file;
    Set<String> seen = new HashSet<>();
    try (Xml xml = new Xml(name, Files.newInputStream(file))) {
      if (xml.next() && !xml.tag().equals("gpx")) {
        throw new InputException(
            "%s is XML or HTML that starts with %s, not GPX. Export the data as CSV or GPX."
                .formatted(name, Wording.quote(xml.tag())));
      }
      while (!seen.contains(POINTS.get(0)) && xml.next()) {
        if (POINTS.contains(xml.tag())) {
          seen.add(xml.tag());
        }
      }
    }
    point =
        POINTS.stream()
            .filter(seen::contains)
            .findFirst()
            .orElseThrow(() -> new InputException(name + " is a GPX file with no points."));
  }

  @Override
  public Pass pass() throws IOException {
    return new Points(new Xml(name, Files.newInputStream(file)));
  }

  @Override
  public void report(List<String> notes, List<String> warnings) {
    notes.add("Read the <" + point + "> points, and no others.");
  }

  private final class Points implements Pass {
    private final Xml xml;
    private final String[] values = new String[ELEMENTS.size()];
    private String track = "1";
    private int tracks;
    private int segment;

    /**
     * A point's line in the file, or later if it shares that with another: lines tell rows apart.
     */
    private long line;

    Points(Xml xml) {
      this.xml = xml;
    }

    @Override
    public boolean next(Row row) {
      if (line == 0) {
        row.start(++line);
        List.of("trk", "trkseg", "lat", "lon").forEach(row::text);
        ELEMENTS.forEach(row::text);
        return true;
      }
      boolean inTrack = false;
      while (xml.next()) {
        String tag = xml.tag();
        if (xml.opens() && tag.equals(point)) {
          readPoint(row);
          return true;
        } else if (xml.opens() && xml.depth() == 2) {
          inTrack = tag.equals(point.substring(0, 3));
          track = inTrack ? Integer.toString(++tracks) : track;
          segment = 0;
        } else if (xml.opens() && tag.equals("trkseg")) {
          segment++;
        } else if (inTrack && !xml.opens() && xml.depth() == 2 && tag.equals("name")) {
          track = xml.textBefore().isEmpty() ? track : xml.textBefore();
        }
      }
      return false;
    }

    private void readPoint(Row row) {
      line = Math.max(line + 1, xml.line());
      row.start(line);
      row.text(track);
      row.number(segment);
      row.text(xml.attribute("lat"));
      row.text(xml.attribute("lon"));
      Arrays.fill(values, "");
      int depth = xml.depth();
      while (xml.next() && xml.depth() >= depth) {
        int element = xml.opens() || xml.depth() > depth ? -1 : ELEMENTS.indexOf(xml.tag());
        if (element >= 0) {
          values[element] = xml.textBefore();
        }
      }
      Arrays.stream(values).forEach(row::text);
    }

    @Override
    public void close() throws IOException {
      xml.close();
    }
  }
}
