package io.spoor.cli.inspect;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.FixErrors;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import io.spoor.tracks.internal.WrittenSpan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Tracks as they were read, and what a time grid would make of them. */
final class TrackInspection {
  private static final int MOST_MAPS = 24;
  private static final int COLOURS = 10;

  /** So many times an animal's usual spacing between two fixes is a gap. */
  private static final double GAP = 1.5;

  /** The time from one row to another of a track. */
  private record Gap(int track, int before, int after, double length) {}

  private final Tracks tracks;
  private final List<String> warnings;
  private final List<String> notes;
  private final int[] trackOfRow;
  private final int[] fixes;
  private final int[] gapCounts;
  private final double[] spacings;
  private final double[] longest;
  private final List<Gap> gaps = new ArrayList<>();
  private final Map<List<String>, Integer> steps = new HashMap<>();

  TrackInspection(Tracks tracks, TimeGrid grid) {
    this.tracks = tracks;
    trackOfRow = new int[tracks.rows()];
    fixes = new int[tracks.trackCount()];
    gapCounts = new int[fixes.length];
    spacings = new double[fixes.length];
    longest = new double[fixes.length];
    IntStream.range(0, fixes.length).forEach(this::measure);
    gaps.sort(Comparator.comparingDouble(gap -> -gap.length()));
    Tracks shown = tracks;
    List<String> refusal = new ArrayList<>();
    try {
      shown = tracks.regularize(grid);
      countSteps(shown);
    } catch (InputException unsuited) {
      // A file that no model could use is just what one inspects.
      refusal.add("A fit would stop here: " + unsuited.getMessage());
    }
    notes = shown.notes();
    warnings = new ArrayList<>(shown.warnings());
    warnings.addAll(refusal);
  }

  private boolean isObserved(Tracks of, int row) {
    return of.hasPositions() ? of.hasFix(row) : of.sourceLine(row) > 0;
  }

  private void measure(int track) {
    Arrays.fill(trackOfRow, tracks.start(track), tracks.end(track), track);
    spacings[track] = tracks.select(track).usualSpacing().orElse(Double.NaN);
    int before = -1;
    for (int row = tracks.start(track); row < tracks.end(track); row++) {
      if (isObserved(tracks, row)) {
        double length = before < 0 ? 0 : tracks.time(row) - tracks.time(before);
        if (length > GAP * spacings[track]) {
          gaps.add(new Gap(track, before, row, length));
          gapCounts[track]++;
          longest[track] = Math.max(longest[track], length);
        }
        fixes[track]++;
        before = row;
      }
    }
  }

  private void countSteps(Tracks regular) {
    for (int track = 0; track < regular.trackCount(); track++) {
      long count =
          IntStream.range(regular.start(track) + 1, regular.end(track))
              .filter(row -> isObserved(regular, row - 1) && isObserved(regular, row))
              .count();
      steps.merge(List.of(regular.group(track), regular.id(track)), (int) count, Integer::sum);
    }
  }

  InspectCommand.Findings findings() {
    String fact =
        Wording.count(fixes.length, "animal")
            + " with "
            + Wording.count(IntStream.of(fixes).sum(), tracks.hasPositions() ? "fix" : "row");
    Table animals = readable();
    FitOutput output =
        InspectCommand.showing("Tracks", fact, animals(), animals)
            .tables(ResultTables.none().with("gaps", this::gaps).withFigure("fixes", this::fixes));
    if (tracks.hasPositions()) {
      output.section(this::maps);
    }
    if (tracks.timeKind() != TimeKind.NONE) {
      output.section(this::schedule);
    }
    return new InspectCommand.Findings(output, notes, warnings);
  }

  private String name(int track) {
    return (tracks.hasGroups() ? tracks.group(track) + ": " : "") + tracks.id(track);
  }

  private int steps(int track) {
    return steps.getOrDefault(List.of(tracks.group(track), tracks.id(track)), 0);
  }

  private Column.Type timeType() {
    return tracks.timeKind() == TimeKind.CLOCK ? Column.Type.TIME : Column.Type.NUMBER;
  }

  /** Starts a table with the animal of each of its rows. */
  private DataTable.Builder labelled(int rows, IntUnaryOperator track) {
    DataTable.Builder table =
        DataTable.builder(rows).texts("id", row -> tracks.id(track.applyAsInt(row)));
    return tracks.hasGroups()
        ? table.texts("group", row -> tracks.group(track.applyAsInt(row)))
        : table;
  }

  private DataTable animals() {
    return labelled(fixes.length, track -> track)
        .integers("fixes", track -> fixes[track])
        .integers("missing", track -> tracks.end(track) - tracks.start(track) - fixes[track])
        .numeric("first", timeType(), track -> tracks.time(tracks.start(track)))
        .numeric("last", timeType(), track -> tracks.time(tracks.end(track) - 1))
        .numbers("spacing", spacings)
        .integers("gaps", track -> gapCounts[track])
        .numbers("longestGap", longest)
        .integers("steps", this::steps)
        .build();
  }

  /** The table of animals, with its spans of time in their units. */
  private Table readable() {
    Table table =
        Table.of(
            "animal", "fixes", "missing", "first", "last", "spacing", "gaps", "longest", "steps");
    for (int track = 0; track < Math.min(fixes.length, Table.MAX_HTML_ROWS); track++) {
      table.row(
          name(track),
          fixes[track],
          tracks.end(track) - tracks.start(track) - fixes[track],
          tracks.formatTime(tracks.start(track)),
          tracks.formatTime(tracks.end(track) - 1),
          span(spacings[track]),
          gapCounts[track],
          span(longest[track]),
          steps(track));
    }
    return table.outOf(fixes.length);
  }

  private String span(double length) {
    if (!(length > 0)) {
      return "-";
    } else if (tracks.timeKind() != TimeKind.CLOCK) {
      return Wording.rounded(length);
    }
    String unit = length >= 172_800 ? "d" : length >= 3600 ? "h" : length >= 60 ? "min" : "s";
    double amount = length / WrittenSpan.seconds(unit);
    return Wording.rounded(amount < 1 ? amount : Math.rint(10 * amount) / 10) + unit;
  }

  private DataTable gaps() {
    return labelled(gaps.size(), row -> gaps.get(row).track())
        .numeric("from", timeType(), row -> tracks.time(gaps.get(row).before()))
        .numeric("to", timeType(), row -> tracks.time(gaps.get(row).after()))
        .numbers("length", row -> gaps.get(row).length())
        .integers("line", row -> tracks.sourceLine(gaps.get(row).before()))
        .build();
  }

  private DataTable fixes() {
    FixErrors errors = tracks.errors();
    return labelled(tracks.rows(), row -> trackOfRow[row])
        .numeric("time", timeType(), tracks::time)
        .numbers("x", tracks::x)
        .numbers("y", tracks::y)
        .texts("argosClass", row -> errors.argosClass(row).orElse(null))
        .numbers("semiMajor", errors::semiMajor)
        .numbers("semiMinor", errors::semiMinor)
        .numbers("orientation", errors::orientation)
        .numbers("radius", errors::radius)
        .numbers("dilutionOfPrecision", errors::dilutionOfPrecision)
        .integers("line", tracks::sourceLine)
        .sourceLines(tracks::sourceLine)
        .positions(
            "x",
            "y",
            isDegrees(),
            tracks.hasGroups() ? new String[] {"group", "id"} : new String[] {"id"})
        .build();
  }

  private boolean isDegrees() {
    return tracks.coordinates() == Coordinates.LONGITUDE_LATITUDE;
  }

  private Section maps() {
    List<Figure> figures = new ArrayList<>(List.of(map("All animals", 0, fixes.length).wide()));
    for (int track = 0; fixes.length > 1 && track < Math.min(fixes.length, MOST_MAPS); track++) {
      figures.add(map(name(track), track, track + 1));
    }
    return Section.titled("Tracks")
        .text(
            "Each animal's fixes, joined in order of time. A spike is a bad fix; a zigzag between"
                + " two places is two animals under one id."
                + (fixes.length > MOST_MAPS
                    ? " The first " + MOST_MAPS + " are also shown alone."
                    : ""))
        .figures(figures);
  }

  /**
   * Draws the tracks from {@code from} up to {@code to}, with a point that cannot be drawn after
   * each.
   */
  private Figure map(String title, int from, int to) {
    int[] rows =
        IntStream.range(from, to)
            .flatMap(
                track ->
                    IntStream.concat(
                        IntStream.range(tracks.start(track), tracks.end(track))
                            .filter(tracks::hasFix),
                        IntStream.of(-1)))
            .toArray();
    double[] x =
        IntStream.of(rows).mapToDouble(row -> row < 0 ? Double.NaN : tracks.x(row)).toArray();
    double[] y =
        IntStream.of(rows).mapToDouble(row -> row < 0 ? Double.NaN : tracks.y(row)).toArray();
    int[] colours =
        IntStream.of(rows).map(row -> row < 0 ? -1 : (trackOfRow[row] - from) % COLOURS).toArray();
    List<String> labels =
        IntStream.range(from, Math.min(to, from + COLOURS))
            .mapToObj(track -> name(track) + (track + COLOURS < to ? " and others" : ""))
            .toList();
    if (!isDegrees()) {
      return Figure.of(title, "x", "y").equalAspect().path(x, y, colours, labels);
    }
    // Longitudes run on across the date line.
    double first = Arrays.stream(x).filter(Double::isFinite).findFirst().orElse(0);
    Arrays.setAll(x, i -> x[i] - 360 * Math.rint((x[i] - first) / 360));
    return Figure.of(title, "longitude", "latitude").path(x, y, colours, labels);
  }

  private Section schedule() {
    int[] rows =
        IntStream.range(1, tracks.rows())
            .filter(row -> trackOfRow[row] == trackOfRow[row - 1])
            .toArray();
    boolean clock = tracks.timeKind() == TimeKind.CLOCK;
    double start = Arrays.stream(tracks.times()).min().orElse(0);
    Figure figure =
        Figure.of(
                "Time between rows",
                clock ? "days from the first fix" : "time from the first fix",
                clock ? "minutes" : "time")
            .logY()
            .wide()
            .points(
                IntStream.of(rows)
                    .mapToDouble(row -> (tracks.time(row) - start) / (clock ? 86_400 : 1))
                    .toArray(),
                IntStream.of(rows)
                    .mapToDouble(
                        row -> (tracks.time(row) - tracks.time(row - 1)) / (clock ? 60 : 1))
                    .toArray(),
                Style.INK);
    Section section =
        Section.titled("Spacing and gaps")
            .text(
                "A gap is over one and a half times the animal's usual spacing. There are "
                    + gaps.size()
                    + ".");
    if (rows.length > 0) {
      section.figures(figure);
    }
    Table longestGaps = Table.of("animal", "from", "length", "after line");
    gaps.stream()
        .limit(COLOURS)
        .forEach(
            gap ->
                longestGaps.row(
                    name(gap.track()),
                    tracks.formatTime(gap.before()),
                    span(gap.length()),
                    tracks.sourceLine(gap.before())));
    return gaps.isEmpty() ? section : section.table(longestGaps.outOf(gaps.size()));
  }
}
