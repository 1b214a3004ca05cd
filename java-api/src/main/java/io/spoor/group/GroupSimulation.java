package io.spoor.group;

import io.spoor.data.ResultTables;
import io.spoor.tracks.Tracks;

/** Simulated fixes, and the leader that the animals followed. Immutable. */
public final class GroupSimulation {
  private final Tracks followers;
  private final Tracks leader;

  GroupSimulation(Tracks followers, Tracks leader) {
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

  /** Returns the tables {@code tracks} and {@code true-leader}. */
  public ResultTables tables() {
    return ResultTables.none()
        .with("tracks", () -> PathTables.ofTracks(followers, "id"))
        .with("true-leader", () -> PathTables.ofTracks(leader, "id"));
  }
}
