package io.spoor.io.internal.dialect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * How one maker's export is recognised, which columns play which role, and what rules hold for it.
 * Lists of names are separated by spaces, and match regardless of case and punctuation. Only {@link
 * Dialects} makes these, and nothing changes one afterwards.
 */
public final class Dialect {
  /** The dialect of a table that no signature fits. */
  public static final Dialect PLAIN = new Dialect("", Kind.TRACKS);

  /** What a table's rows are. */
  public enum Kind {
    TRACKS,
    DETECTIONS,
    ACCELERATIONS
  }

  /** What a column is for. */
  public enum Role {
    ID,
    GROUP,
    /** Timestamps, or times of day. */
    TIME,
    /** Frames or seconds, which need no date. */
    COUNTER,
    DATE,
    X,
    Y,
    LOCATION,
    COUNT,
    /** Rows of different sensors are not mixed unasked. */
    SENSOR,
    /** How each fix was found, where the maker means the methods to be used together. */
    METHOD,
    /** Ids are unique only within a study. */
    STUDY,
    SPECIES,
    ARGOS_CLASS,
    SEMI_MAJOR,
    SEMI_MINOR,
    ORIENTATION,
    RADIUS,
    DILUTION,
    /** The rows of one event are one detection. */
    EVENT,
    /** Whether a row describes a whole event, or one of its photographs. */
    LEVEL
  }

  /** What holds for a dialect's files. */
  public enum Rule {
    /** Its own column of times is in UTC, whatever zone the user gives. */
    ALWAYS_UTC,
    /** Numbers in its column of times are a spreadsheet's serial dates. */
    SERIAL_DATES,
    /** Numbers in its column of times are seconds since 1970. */
    UNIX_TIMES,
    /** Positions are lengths or pixels. */
    PLANAR,
    /** A row may have no position or no animal, and is then no fix. */
    HAS_OTHER_ROWS,
    /** Outliers are marked, so it is worth a note if the marks are absent. */
    MARKS_OUTLIERS,
    /** Names take several lines: the individual if there are several, the body part, the axis. */
    STACKED_NAMES,
    /** The table has no names, and starts at the first line that starts with a time. */
    STARTS_AT_FIRST_TIME,
    /** A line above the table gives the zone of its times. */
    ZONE_ABOVE
  }

  /** Rows that have one of the values in a column are left out, for the reason given. */
  public record Drop(String column, List<String> values, String reason) {}

  private final String name;
  private final Kind kind;
  private final Map<Role, List<String>> roles = new EnumMap<>(Role.class);
  private final Set<Rule> rules = EnumSet.noneOf(Rule.class);
  private final List<Drop> drops = new ArrayList<>();
  private List<String> signature = List.of();
  private String firstLine = "";
  private String recordType = "";
  private List<String> missing = List.of();

  Dialect(String name, Kind kind) {
    this.name = name;
    this.kind = kind;
  }

  /** Sets columns that its files all have; a|b is either. */
  Dialect withColumns(String names) {
    signature = words(names);
    return this;
  }

  /** Sets a pattern for the start of its files' first line, with commas between the cells. */
  Dialect withFirstLine(String pattern) {
    firstLine = "(?is)" + pattern + ".*";
    return this;
  }

  /** Sets a role's columns, the best first. No name at all says that its files have none. */
  Dialect with(Role role, String names) {
    roles.put(role, words(names));
    return this;
  }

  Dialect with(Rule... more) {
    rules.addAll(List.of(more));
    return this;
  }

  Dialect withRecordType(String type) {
    recordType = type;
    return this;
  }

  Dialect withMissing(String spellings) {
    missing = words(spellings);
    return this;
  }

  Dialect dropping(String column, String reason, String... values) {
    drops.add(new Drop(column, List.of(values), reason));
    return this;
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }

  /** Returns what notes call it, which is empty for {@link #PLAIN}. */
  public String name() {
    return name;
  }

  /** Returns what its rows are. */
  public Kind kind() {
    return kind;
  }

  /** Returns whether a rule holds. */
  public boolean has(Rule rule) {
    return rules.contains(rule);
  }

  /** Returns the names that it gives to a role, the best first. */
  public List<String> names(Role role) {
    return roles.getOrDefault(role, List.of());
  }

  /** Returns whether it says that no column has a role, whatever their names suggest. */
  public boolean lacks(Role role) {
    return roles.containsKey(role) && names(role).isEmpty();
  }

  /** Returns the first cell of its rows of data, if other records lie among them. */
  public String recordType() {
    return recordType;
  }

  /** Returns its own spellings of a missing value. */
  public List<String> missing() {
    return missing;
  }

  /** Returns its rules for leaving rows out. */
  public List<Drop> drops() {
    return List.copyOf(drops);
  }

  boolean startsLike(List<String> cells) {
    return !firstLine.isEmpty()
        && String.join(",", cells.subList(0, Math.min(cells.size(), 8))).matches(firstLine);
  }

  boolean hasSignature(Predicate<String> hasColumn) {
    return !signature.isEmpty()
        && signature.stream()
            .allMatch(names -> Arrays.stream(names.split("\\|", -1)).anyMatch(hasColumn));
  }
}
