package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupData;

/** The leader-follower kernels in plain Java. */
public final class ReferenceGroupEngines implements GroupEngines {
  @Override
  public GroupEngine bind(GroupData data) {
    return new ReferenceGroup(new Plan(data, false));
  }

  @Override
  public void transitions(double[] parameters, double[] intervals, double[] laws) {
    Move move = new Move();
    for (int i = 0; i < intervals.length; i++) {
      move.set(parameters, intervals[i]);
      System.arraycopy(move.law, 0, laws, i * Move.SIZE, Move.SIZE);
    }
  }
}
