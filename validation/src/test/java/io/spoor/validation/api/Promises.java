package io.spoor.validation.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Compares a release's listing with today's. Removals and changes break a promise. Additions do
 * not, even within a line: a type may gain a supertype, and a flag another name.
 */
final class Promises {
  /** Callers write their own implementations of these, which a new abstract method would break. */
  private static final Set<String> IMPLEMENTED_BY_CALLERS =
      Set.of(
          "io.spoor.ProgressListener",
          "io.spoor.flow.CheckpointStore",
          "io.spoor.flow.FlowSimulator",
          "io.spoor.hmm.TrackParts",
          "io.spoor.hmm.TrackParts.Task",
          "io.spoor.infer.LogDensity",
          "io.spoor.infer.Target",
          "io.spoor.spark.SparkTracks.Fitter");

  private static final Pattern TYPE_WITH_RELATIVES =
      Pattern.compile(
          "([\\w.]+: (?:.* )?(?:class|interface|enum|record) .*?) (extends|implements|permits) (.*)");
  private static final Pattern COMMAND_WITH_FLAGS = Pattern.compile("(spoor[ \\w-]*?) (-.*)");
  private static final Pattern ABSTRACT_METHOD =
      Pattern.compile("([\\w.]+): (?!(?:.* )?(?:default|static) ).*\\(.*");

  private Promises() {}

  /** Says how today's entries break what a release's entries promised; empty if they do not. */
  static List<String> broken(Collection<String> released, Collection<String> today) {
    Set<String> kept = new HashSet<>();
    for (String entry : today) {
      kept.addAll(parts(entry));
      // A method of an interface may gain a body, but not lose it.
      kept.addAll(parts(entry.replace(": default ", ": ")));
    }
    List<String> broken = new ArrayList<>();
    for (String entry : released) {
      if (!kept.containsAll(parts(entry))) {
        broken.add("removed or changed: " + entry);
      }
    }
    for (String entry : today) {
      Matcher method = ABSTRACT_METHOD.matcher(withoutDeprecation(entry));
      if (method.matches()
          && IMPLEMENTED_BY_CALLERS.contains(method.group(1))
          && !released.contains(method.group())) {
        broken.add("callers implement this interface, so give a default to: " + entry);
      }
    }
    return broken;
  }

  /** Splits an entry into the separate things that it promises. */
  private static List<String> parts(String listed) {
    String entry = withoutDeprecation(listed);
    List<String> parts = new ArrayList<>();
    Matcher type = TYPE_WITH_RELATIVES.matcher(entry);
    Matcher command = COMMAND_WITH_FLAGS.matcher(entry);
    if (type.matches()) {
      parts.add(type.group(1));
      String relation = type.group(2);
      for (String word : type.group(3).split(",? ", -1)) {
        if (word.matches("extends|implements|permits")) {
          relation = word;
        } else {
          parts.add(type.group(1) + " " + relation + " " + word);
        }
      }
    } else if (command.matches()) {
      for (String flag : command.group(2).split(", ", -1)) {
        parts.add(command.group(1) + " " + flag);
      }
    } else {
      parts.add(entry);
    }
    return parts;
  }

  private static String withoutDeprecation(String entry) {
    return entry.replaceAll("@Deprecated(\\([^)]*\\))? ", "");
  }
}
