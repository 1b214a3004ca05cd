package io.spoor.cpu.group;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.cpu.core.Library;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.internal.group.GroupEngine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A {@code spoor_group}. */
public final class CpuGroup extends Handle implements GroupEngine {
  public CpuGroup(Isa isa, GroupData data) {
    super(out -> bind(isa, data, out), GroupC::spoor_group_free);
  }

  private static int bind(Isa isa, GroupData data, long[] out) {
    double[] times = new double[data.rows()];
    Arrays.setAll(times, data::time);
    double[] start = new double[data.coordinates()];
    Arrays.setAll(start, data::startMean);
    double[] positions = new double[start.length * times.length * data.animals()];
    int at = 0;
    for (int c = 0; c < start.length; c++) {
      for (int row = 0; row < times.length; row++) {
        for (int animal = 0; animal < data.animals(); animal++) {
          positions[at++] = data.position(row, animal, c);
        }
      }
    }
    return GroupC.spoor_group_bind(
        isa.code(),
        times.length,
        data.animals(),
        start.length,
        times,
        positions,
        data.leader(),
        data.hasLocationError() ? 1 : 0,
        start,
        data.startSd(),
        out);
  }

  public static void transitions(Isa isa, double[] parameters, double[] intervals, double[] laws) {
    Library.check(
        GroupC.spoor_group_transitions(isa.code(), parameters, intervals.length, intervals, laws));
  }

  @Override
  public void evaluate(
      double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
    check(
        GroupC.spoor_group_evaluate(
            address, logLikelihoods.length, parameters, logLikelihoods, gradients));
  }
}
