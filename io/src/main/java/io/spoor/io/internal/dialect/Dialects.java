package io.spoor.io.internal.dialect;

import static io.spoor.io.internal.dialect.Dialect.Kind.ACCELERATIONS;
import static io.spoor.io.internal.dialect.Dialect.Kind.DETECTIONS;
import static io.spoor.io.internal.dialect.Dialect.Kind.TRACKS;

import io.spoor.io.internal.dialect.Dialect.Kind;
import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.dialect.Dialect.Rule;
import java.util.List;
import java.util.function.Predicate;

/**
 * The table of dialects. A new device is one entry here, one case in {@code DialectsTest}, and a
 * line in {@code docs/dialects.md}. The first entry that fits a file is used, and a role that it
 * leaves open is found by the usual names.
 */
public final class Dialects {
  /** Every dialect. */
  public static final List<Dialect> ALL =
      List.of(
          new Dialect("Movebank", TRACKS)
              .withColumns("location-long|individual-local-identifier")
              .with(Role.ID, "individual-local-identifier individual-id")
              .with(Role.TIME, "timestamp")
              .with(Role.SENSOR, "sensor-type sensor-type-id")
              .with(Role.STUDY, "study-name study-id")
              .with(Role.SPECIES, "individual-taxon-canonical-name taxon-canonical-name")
              .with(Rule.ALWAYS_UTC, Rule.HAS_OTHER_ROWS, Rule.MARKS_OUTLIERS),
          new Dialect("Wildlife Computers", TRACKS)
              .withColumns("deploy-id|ptt instr|error-radius date quality|type")
              .with(Role.ID, "deploy-id ptt")
              .with(Role.METHOD, "type")
              .with(Role.ARGOS_CLASS, "quality"),
          new Dialect("Wildlife Computers Fastloc", TRACKS)
              .withColumns("day time satellites init-lat|residual|time-error")
              .with(Role.ID, "name")
              .with(Role.DATE, "day")
              .with(Role.X, "longitude")
              .with(Role.Y, "latitude"),
          new Dialect("Argos", TRACKS)
              .withColumns("loc-date loc-quality")
              .with(Role.ID, "platform-id-no platform-id deploy-id")
              .with(Role.TIME, "loc-date"),
          new Dialect("Argos with two solutions", TRACKS)
              .withColumns(
                  "lat1|latitude1 lat2|latitude2 lc|location-class|location-quality|loc-class")
              .with(Role.X, "longitude lon lon1 long1 longitude1")
              .with(Role.Y, "latitude lat lat1 latitude1"),
          new Dialect("Vectronic", TRACKS)
              .withColumns("collar-id lmt-date|scts-date|scts-utc|acq-time-utc")
              .with(Role.ID, "animal-id collar-id")
              .with(Role.TIME, "utc-time acq-time-utc")
              .with(Role.DATE, "utc-date"),
          new Dialect("Lotek", TRACKS)
              .withColumns("device-id|device-name date-time-gmt|gmt-time")
              .with(Role.ID, "animal-id device-id device-name")
              .with(Role.TIME, "date-time-gmt gmt-time")
              .with(Rule.SERIAL_DATES),
          new Dialect("GPX", TRACKS)
              .withColumns("trk trkseg lat lon")
              .with(Role.ID, "trk")
              .dropping("fix", "that the receiver marks as no fix", "none"),
          new Dialect("DeepLabCut", TRACKS)
              .withFirstLine("scorer,([^,]+),\\1")
              .with(Role.ID, "")
              .with(Rule.STACKED_NAMES, Rule.PLANAR),
          new Dialect("TRex", TRACKS)
              .withColumns(
                  "frame x-cm|x|x-wcentroid-cm|x-wcentroid x-wcentroid|x-wcentroid-cm|midline-x|num-pixels|missing")
              .with(Role.TIME, "frame")
              .with(Role.X, "x-cm x x-wcentroid-cm x-wcentroid")
              .with(Role.Y, "y-cm y y-wcentroid-cm y-wcentroid")
              .withMissing("inf -inf")
              .with(Rule.PLANAR),
          new Dialect("Innovasea Fathom", DETECTIONS)
              .withFirstLine("(VEMCO|INNOVASEA) DATA LOG")
              .withRecordType("DET")
              .with(Role.ID, "full-id id")
              .with(Role.LOCATION, "station-name serial-number")
              .with(Role.TIME, "time device-time-utc"),
          new Dialect("Innovasea VUE", DETECTIONS)
              .withColumns("date-and-time-utc receiver transmitter")
              .with(Role.ID, "transmitter")
              .with(Role.LOCATION, "station-name receiver")
              .with(Role.TIME, "date-and-time-utc"),
          new Dialect("OTN", DETECTIONS)
              .withColumns("catalog-number date-collected-utc|date-collected")
              .with(Role.ID, "catalog-number tag-name")
              .with(Role.LOCATION, "station receiver")
              .with(Role.TIME, "date-collected-utc date-collected")
              .dropping("receiver", "recording a release, not a detection", "release"),
          new Dialect("Motus", DETECTIONS)
              .withColumns("motus-tag-id ts|ts-corrected")
              .with(Role.ID, "motus-tag-id")
              .with(Role.LOCATION, "recv-deploy-name recv-site-name recv-deploy-id recv")
              .with(Role.TIME, "ts-corrected ts")
              .with(Role.COUNT, "")
              .with(Rule.UNIX_TIMES)
              .dropping("motus-filter", "that Motus's filter marks as false", "0"),
          new Dialect("Camtrap DP", DETECTIONS)
              .withColumns("deployment-id observation-level|observation-type|observation-id")
              .with(Role.ID, "individual-id scientific-name")
              .with(Role.LOCATION, "location-name location-id deployment-id")
              .with(Role.TIME, "event-start timestamp")
              .with(Role.COUNT, "")
              .with(Role.EVENT, "event-id sequence-id")
              .with(Role.LEVEL, "observation-level")
              .with(Rule.HAS_OTHER_ROWS)
              .dropping(
                  "observation-type",
                  "with no animal",
                  "blank",
                  "vehicle",
                  "unknown",
                  "unclassified"),
          new Dialect("GENEActiv", ACCELERATIONS)
              .withFirstLine("Device Type,GENE")
              .with(Rule.STARTS_AT_FIRST_TIME, Rule.ZONE_ABOVE),
          new Dialect("Axivity", ACCELERATIONS)
              .withFirstLine("\\d{4}-\\d\\d-\\d\\d[ T][\\d:.]{8,}(,-?[\\d.]+){3}"));

  private static final Dialect USUAL_TRACKS =
      new Dialect("", TRACKS)
          .with(
              Role.ID,
              "id animal-id individual-id individual animal track-id track tag-local-identifier"
                  + " tag-id tag collar-id collar device-id deployment-id animal-name bird-id bird"
                  + " fish-id fish subject subject-id ind indiv agent particle ptt name"
                  + " trajectory-id trajectory deploy-id")
          .with(Role.GROUP, "trial trial-id experiment")
          .with(
              Role.TIME,
              "timestamp date-time timestamp-utc date-time-utc utc-date-time acquisition-time time"
                  + " utc-time time-utc gmt-time time-gmt gps-time fix-time times")
          .with(
              Role.COUNTER,
              "frame frames frame-number frame-id frame-idx t time-s time-sec time-ms time-min"
                  + " time-h seconds time-step")
          .with(Role.DATE, "date utc-date date-utc gmt-date date-gmt gps-date fix-date dates")
          .with(
              Role.ARGOS_CLASS,
              "argos-lc lc argos-class argos-location-class location-class loc-class loc-quality"
                  + " location-quality quality class")
          .with(
              Role.SEMI_MAJOR,
              "argos-semi-major error-semi-major-axis semi-major-axis semi-major smaj")
          .with(
              Role.SEMI_MINOR,
              "argos-semi-minor error-semi-minor-axis semi-minor-axis semi-minor smin")
          .with(
              Role.ORIENTATION,
              "argos-orientation error-ellipse-orientation ellipse-orientation eor")
          .with(
              Role.RADIUS,
              "argos-error-radius error-radius location-error-numerical"
                  + " eobs-horizontal-accuracy-estimate gps-horizontal-accuracy-estimate"
                  + " horizontal-accuracy accuracy")
          .with(Role.DILUTION, "gps-hdop hdop gps-dop dop gps-pdop pdop");

  private static final Dialect USUAL_DETECTIONS =
      new Dialect("", DETECTIONS)
          .with(
              Role.ID,
              "individual-local-identifier individual individual-id animal-id animal id fish-id fish"
                  + " bird-id bird tag-id tag transmitter transmitter-id pit-tag ring subject"
                  + " subject-id ind indiv name")
          .with(
              Role.LOCATION,
              "location location-id location-name station station-name station-id site site-name"
                  + " site-id receiver receiver-id antenna camera trap feeder place loc")
          .with(
              Role.TIME,
              "timestamp date-time timestamp-utc date-time-utc date-and-time-utc"
                  + " detection-timestamp-utc detection-time time time-utc")
          .with(Role.COUNTER, "t occasion")
          .with(Role.DATE, "date date-utc")
          .with(Role.COUNT, "count counts n freq frequency detections visits");

  private Dialects() {}

  /** Returns the names that a role usually has in any table of a kind, the best first. */
  public static List<String> usualNames(Kind kind, Role role) {
    return (kind == DETECTIONS ? USUAL_DETECTIONS : USUAL_TRACKS).names(role);
  }

  /** Returns the dialect whose files start with such a line, or the plain one. */
  public static Dialect startingWith(List<String> firstLine) {
    return first(dialect -> dialect.startsLike(firstLine));
  }

  /** Returns the dialect of this kind that fits a table, or the plain one. */
  public static Dialect of(Kind kind, List<String> firstLine, Predicate<String> hasColumn) {
    return first(
        dialect ->
            dialect.kind() == kind
                && (dialect.hasSignature(hasColumn) || dialect.startsLike(firstLine)));
  }

  private static Dialect first(Predicate<Dialect> fits) {
    return ALL.stream().filter(fits).findFirst().orElse(Dialect.PLAIN);
  }
}
