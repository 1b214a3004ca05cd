package io.spoor.cpu.group;

import io.spoor.cpu.core.Isa;
import io.spoor.cpu.core.Library;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.internal.group.GroupEngine;
import io.spoor.kernels.internal.group.GroupEngines;

/** The leader-follower kernels on one instruction set. */
public record CpuGroupEngines(Isa isa) implements GroupEngines {
  @Override
  public GroupEngine bind(GroupData data) {
    return new CpuGroup(isa, data);
  }

  @Override
  public void transitions(double[] parameters, double[] intervals, double[] laws) {
    Library.check(
        GroupC.spoor_group_transitions(isa.code(), parameters, intervals.length, intervals, laws));
  }
}
