package io.spoor.group;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.DegreeLikeness;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Simulated fixes, and the leader that the animals followed. Immutable. */
public final class GroupSimulation {
  private final Tracks followers;
  private final Tracks leader;
  private final double[] truth;

  /** Takes the true values in the order of {@link GroupParameters#NAMES}. */
  GroupSimulation(Tracks followers, Tracks leader, double[] truth) {
    this.truth = truth;
    this.followers = followers;
    this.leader = leader;
  }

  /** Returns a track for each follower, with a row for every time whether or not it has a fix. */
  public Tracks followers() {
    return followers;
  }

  /** Returns the leader's true track, with the id {@code leader}. */
  public Tracks leader() {
    return leader;
  }

  /**
   * Returns the tables {@code tracks}, {@code true-leader} and {@code truth}, which has the
   * parameters that a fit would estimate. If the positions could be taken for degrees, a last
   * column, {@code coordinates}, tells a reader that they are planar.
   */
  public ResultTables tables() {
    boolean mayMislead =
        Stream.of(followers, leader)
            .anyMatch(
                each ->
                    DegreeLikeness.of(each.xs(), each.ys(), () -> each.steps().lengths())
                        != DegreeLikeness.NONE);
    Function<Tracks, DataTable> table =
        tracks -> {
          DataTable.Builder positions = PathTables.positions(tracks, "id");
          return (mayMislead ? positions.texts("coordinates", row -> "planar") : positions).build();
        };
    return ResultTables.none()
        .with("tracks", () -> table.apply(followers))
        .with("true-leader", () -> table.apply(leader))
        .with("truth", this::truth);
  }

  private DataTable truth() {
    List<String> all = GroupParameters.NAMES;
    // A Brownian leader has no beta and no theta, and exact fixes have no error.
    boolean isBrownian = truth[all.indexOf("beta")] == 0;
    List<String> names =
        all.stream()
            .filter(name -> !isBrownian || !(name.equals("beta") || name.startsWith("theta")))
            .filter(name -> !name.equals("errorSd") || truth[all.indexOf(name)] > 0)
            .toList();
    return DataTable.builder(names.size())
        .texts("parameter", names::get)
        .numbers("value", row -> truth[all.indexOf(names.get(row))])
        .build();
  }
}
