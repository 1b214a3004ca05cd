package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whether observed moves suit the passive dynamics. */
final class MoveChecks {
  private static final int MOVES_NAMED = 5;

  /** Below this, a move is all but forbidden, and one such move can bend the whole fit. */
  private static final double UNLIKELY = 1e-12;

  private static final String REMEDY =
      "Use dynamics that allow wider moves (--passive walk with a larger --walk-sd, or --passive uniform), or remove the moves if they are tracking errors.";

  private MoveChecks() {}

  static void check(StateMatrix passive, MoveCounts moves) {
    if (moves.size() == 0) {
      throw new InputException("There are no moves to learn from.");
    }
    if (moves.highestState() >= passive.rows()) {
      throw new InputException(
          "A move has state %s, but the passive dynamics have states 0 to %s. Number the states from 0, and check --bins."
              .formatted(moves.highestState(), passive.rows() - 1));
    }
    String forbidden = below(passive, moves, Double.MIN_VALUE);
    if (!forbidden.isEmpty()) {
      throw new InputException(
          "The passive dynamics forbid " + forbidden + ". No costs can explain that. " + REMEDY);
    }
  }

  static List<String> warnings(StateMatrix passive, MoveCounts moves) {
    String unlikely = below(passive, moves, UNLIKELY);
    return unlikely.isEmpty()
        ? List.of()
        : List.of(
            "The passive dynamics give a probability under 1e-12 to %s. They may not suit these data. %s"
                .formatted(unlikely, REMEDY));
  }

  private static String below(StateMatrix passive, MoveCounts moves, double least) {
    int[] found =
        IntStream.range(0, moves.size())
            .filter(m -> passive.get(moves.from(m), moves.to(m)) < least)
            .toArray();
    if (found.length == 0) {
      return "";
    }
    return Wording.count(found.length, "observed move")
        + ": "
        + Arrays.stream(found)
            .limit(MOVES_NAMED)
            .mapToObj(
                m ->
                    "from state "
                        + moves.from(m)
                        + " to state "
                        + moves.to(m)
                        + " (count "
                        + Wording.number(moves.count(m))
                        + ")")
            .collect(Collectors.joining(", "))
        + (found.length > MOVES_NAMED ? ", and more" : "");
  }
}
