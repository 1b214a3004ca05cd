package io.spoor.cuda.hmm;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.hmm.MovementArrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tracks on the device, end to end and cut into equal stretches whose rows are interleaved. Fields
 * and flags are those of {@code math/hmm/movement_sweeps.hpp}. The last stretch is padded with
 * missing data, which change nothing.
 */
public final class StretchedTracks {
  private static final int FIELDS = 4;
  private static final long HAS_STEP = 1L;
  private static final long HAS_ANGLE = 1L << 8;
  private static final long START = 1L << 16;
  private static final long ZERO_STEP = 1L << 24;
  private static final long KNOWN = 1L << 32;

  final int length;
  final int stretches;
  final int covariates;
  final DeviceArray shape;
  final DeviceArray design;
  final DeviceArray values;
  final DeviceArray flags;
  final DeviceArray known;

  public StretchedTracks(Workspace gpu, MovementLayout layout, MovementData data) {
    // A thread sweeps a stretch and one thread joins them all, so the two get equal work.
    length = (int) Math.ceil(Math.sqrt(data.rows()));
    stretches = (data.rows() - 1) / length + 1;
    long[] columns = survey(data);
    int[] varying =
        IntStream.range(0, data.columns()).filter(column -> columns[3 * column + 2] == 1).toArray();
    covariates = varying.length;
    design = gpu.copyOf(columns);
    shape =
        gpu.copyOf(
            new int[] {
              layout.states(),
              MovementArrays.code(layout.steps()),
              MovementArrays.code(layout.angles()),
              layout.hasZeroMass() ? 1 : 0,
              data.columns(),
              covariates,
              data.rows(),
              length,
              stretches
            });
    values = gpu.doubles((long) length * stretches * (FIELDS + covariates));
    flags = gpu.longs((long) length * stretches);
    known = gpu.doubles((long) length * stretches);
    BitSet starts = new BitSet(data.rows());
    int first = 0;
    for (int trackLength : data.trackLengths()) {
      starts.set(first);
      first += trackLength;
    }
    boolean hasAngles = layout.angles() != AngleDistribution.NONE;
    for (int t = 0; t < length; t++) {
      upload(data, t, varying, starts, hasAngles);
    }
  }

  /**
   * Returns a {@code DesignColumn} for each column: largest size, first value, whether it varies.
   */
  private static long[] survey(MovementData data) {
    long[] columns = new long[3 * data.columns()];
    for (int column = 0; column < data.columns(); column++) {
      double first = data.design(0, column);
      double largest = 0;
      for (int row = 0; row < data.rows(); row++) {
        largest = Math.max(largest, Math.abs(data.design(row, column)));
        columns[3 * column + 2] |= data.design(row, column) == first ? 0 : 1;
      }
      columns[3 * column] = Double.doubleToLongBits(largest);
      columns[3 * column + 1] = Double.doubleToLongBits(first);
    }
    return columns;
  }

  /** Uploads row t of every stretch. */
  private void upload(MovementData data, int t, int[] varying, BitSet starts, boolean hasAngles) {
    double[] fields = new double[(FIELDS + covariates) * stretches];
    long[] bits = new long[stretches];
    double[] states = new double[stretches];
    for (int stretch = 0; stretch < stretches; stretch++) {
      long position = (long) stretch * length + t;
      int row = (int) Math.min(position, data.rows() - 1);
      for (int k = 0; k < covariates; k++) {
        fields[(FIELDS + k) * stretches + stretch] = data.design(row, varying[k]);
      }
      if (position > row) {
        continue;
      }
      double step = data.step(row);
      if (step > 0) {
        fields[stretch] = step;
        fields[stretches + stretch] = Math.log(step);
        bits[stretch] |= HAS_STEP;
      }
      if (hasAngles && !Double.isNaN(data.angle(row))) {
        fields[2 * stretches + stretch] = Math.cos(data.angle(row));
        fields[3 * stretches + stretch] = Math.sin(data.angle(row));
        bits[stretch] |= HAS_ANGLE;
      }
      states[stretch] = data.knownState(row);
      bits[stretch] |= (step == 0 ? ZERO_STEP : 0) | (starts.get(row) ? START : 0);
      bits[stretch] |= data.knownState(row) == MovementData.UNKNOWN_STATE ? 0 : KNOWN;
    }
    values.from((long) t * fields.length).upload(fields);
    flags.from((long) t * stretches).upload(bits);
    known.from((long) t * stretches).upload(states);
  }
}
