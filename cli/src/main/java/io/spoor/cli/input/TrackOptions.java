package io.spoor.cli.input;

import io.spoor.InputException;
import io.spoor.io.cluster.VisitFormat;
import io.spoor.io.table.TableFormat;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Mixin with the flags for reading tracks; it includes {@link TableOptions}. */
public final class TrackOptions {
  @Option(names = "--id-column", paramLabel = "NAME", description = "The animal, or 'none'.")
  private @Nullable String id;

  @Option(
      names = "--group-column",
      paramLabel = "NAME",
      description = "The trial or group within which ids are unique, or 'none'.")
  private @Nullable String group;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "Timestamps, times of day or plain numbers, or 'none'.")
  private @Nullable String time;

  @Option(
      names = "--date-column",
      paramLabel = "NAME",
      description = "Dates, where the time column has only the time of day.")
  private @Nullable String date;

  @Option(names = "--x-column", paramLabel = "NAME", description = "Eastings or longitudes.")
  private @Nullable String x;

  @Option(names = "--y-column", paramLabel = "NAME", description = "Northings or latitudes.")
  private @Nullable String y;

  @Option(
      names = "--coordinates",
      paramLabel = "planar|lonlat",
      description = "Whether positions are on a plane or in degrees.")
  private @Nullable String coordinates;

  @Option(
      names = "--categorical",
      paramLabel = "NAME",
      split = ",",
      description = "Covariates that are categories even if they hold numbers.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--keep-outliers",
      description = "Keep fixes that Movebank marks as outliers, of Argos class Z, or at 0, 0.")
  private boolean keepOutliers;

  @Option(
      names = "--sensor",
      paramLabel = "NAME",
      split = ",",
      description =
          "Movebank's sensors to use, such as argos, or 'all' (default: GPS if there is any).")
  private List<String> sensors = new ArrayList<>();

  @Option(
      names = "--body-part",
      paramLabel = "NAME",
      description = "DeepLabCut's body part (default: the first).")
  private @Nullable String bodyPart;

  @Option(
      names = "--min-likelihood",
      paramLabel = "P",
      description = "Take DeepLabCut's less likely positions as missing.")
  private @Nullable Double minLikelihood;

  @Mixin private TableOptions table = new TableOptions();

  /** Reads the file, at its own times, keeping the named columns as covariates. */
  public Tracks read(Path file, List<String> covariates) {
    return TrackReader.read(file, format().withCovariates(covariates));
  }

  /** Returns the format that the flags describe. */
  public TrackFormat format() {
    TrackFormat format =
        TrackFormat.detect()
            .withTable(table.format())
            .withCategorical(categorical)
            .withSensors(sensors)
            .withKeepOutliers(keepOutliers);
    format = bodyPart == null ? format : format.withBodyPart(bodyPart);
    format = minLikelihood == null ? format : format.withMinLikelihood(minLikelihood);
    format = id == null ? format : format.withIdColumn(id);
    format = group == null ? format : format.withGroupColumn(group);
    format = time == null ? format : format.withTimeColumn(time);
    format = date == null ? format : format.withDateColumn(date);
    format = x == null ? format : format.withXColumn(x);
    format = y == null ? format : format.withYColumn(y);
    return coordinates == null ? format : format.withCoordinates(kind(coordinates));
  }

  /** Returns the format that the same flags describe for a log of detections. */
  public VisitFormat visitFormat() {
    VisitFormat format = VisitFormat.detect().withTable(table.format());
    format = id == null ? format : format.withIdColumn(id);
    format = time == null ? format : format.withTimeColumn(time);
    return date == null ? format : format.withDateColumn(date);
  }

  /** Returns the flags' format for any other table that the command reads. */
  public TableFormat tableFormat() {
    return table.format();
  }

  private static Coordinates kind(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "planar" -> Coordinates.PLANAR;
      case "lonlat" -> Coordinates.LONGITUDE_LATITUDE;
      default ->
          throw new InputException("--coordinates must be planar or lonlat, not '" + name + "'.");
    };
  }
}
