package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a user's names for states, moves and parameters, in which a state may go by its name. */
final class StateNames {
  private static final Pattern MOVE =
      Pattern.compile("\\s*([^\\[\\]>]+?)\\s*>\\s*([^\\[\\]>]+?)\\s*");

  private StateNames() {}

  /** Returns a copy of the names, or refuses ones that could be mistaken for something else. */
  static List<String> checked(List<String> names, int states) {
    if (names.size() != states || Set.copyOf(names).size() != states) {
      throw new InputException("Give " + states + " different names, one for each state.");
    }
    for (String name : names) {
      if (!name.equals(name.strip()) || name.matches("(?s)\\d*|.*[\\[\\]>,=~`].*")) {
        throw new InputException(
            "A state cannot be named %s. Use a word, without any of [ ] > , = ~ `."
                .formatted(Wording.quote(name)));
      }
    }
    return List.copyOf(names);
  }

  /** Returns a name such as {@code beta[rest > travel, temp]} as {@code beta[1>2,temp]}. */
  static String resolve(String written, List<String> names) {
    String text = written.replace("`", "").strip();
    int open = text.indexOf('[');
    if (open < 0 || !text.endsWith("]")) {
      return MOVE.matcher(text).matches() ? label(text, names) : text;
    }
    String[] labels = text.substring(open + 1, text.length() - 1).split(",", 2);
    String rest = labels.length > 1 ? "," + labels[1].strip() : "";
    return text.substring(0, open).strip() + "[" + label(labels[0], names) + rest + "]";
  }

  /** Returns a move as {@code 1>2}, or refuses text that is no move between two of the states. */
  static String move(String written, int states, List<String> names) {
    String move = resolve(written, names);
    for (int i = 0; i < states * states; i++) {
      if (i / states != i % states && move.equals(HmmStructure.moveLabel(i / states, i % states))) {
        return move;
      }
    }
    throw new InputException(
        "%s is not a move between two of the %s. Write it as in 1>2."
            .formatted(Wording.quote(written), Wording.count(states, "state")));
  }

  static boolean isMove(String text) {
    return MOVE.matcher(text).matches();
  }

  private static String label(String text, List<String> names) {
    Matcher move = MOVE.matcher(text);
    if (move.matches()) {
      return label(move.group(1), names) + ">" + label(move.group(2), names);
    }
    int state = names.indexOf(text.strip());
    return state < 0 ? text.strip() : String.valueOf(state + 1);
  }
}
