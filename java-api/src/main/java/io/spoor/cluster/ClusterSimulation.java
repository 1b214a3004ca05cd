package io.spoor.cluster;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.RowRuns;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.ParameterBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Simulated visits, and the truth behind them. Immutable. */
public final class ClusterSimulation {
  private final Visits visits;
  private final int[] groups;

  private final long seed;
  private final ClusterSimulator source;

  ClusterSimulation(Visits visits, int[] groups, long seed, ClusterSimulator source) {
    this.source = source;
    this.seed = seed;
    this.visits = visits;
    this.groups = groups;
  }

  /** Returns the visits. */
  public Visits visits() {
    return visits;
  }

  /** Returns an individual's true group, from 0. */
  public int group(int individual) {
    return groups[individual];
  }

  /**
   * Returns the visits both as the matrix {@code counts} and as the log {@code detections}, and the
   * true {@code groups}, numbered from 1. The table {@code truth} has each {@code parameter} and
   * its {@code value}; like a fit, it numbers the groups by their members, most first.
   */
  public ResultTables tables() {
    return ResultTables.none()
        .with("counts", this::matrix)
        .withOptional("detections", this::log)
        .with("groups", () -> withIds().integers("group", i -> groups[i] + 1).build())
        .with("truth", this::truth);
  }

  private DataTable truth() {
    double[] weights = source.weights();
    int[] sizes = new int[weights.length];
    Arrays.stream(groups).forEach(group -> sizes[group]++);
    List<Integer> order =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingInt(k -> -sizes[k]))
            .toList();
    Dimension group = Dimension.numbered("group", weights.length);
    List<ParameterBlock> blocks = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    blocks.add(ParameterBlock.of("weight", group));
    order.forEach(k -> values.add(weights[k]));
    if (source.overdispersion() > 0) {
      blocks.add(ParameterBlock.of("overdispersion"));
      values.add(source.overdispersion());
    }
    blocks.add(
        ParameterBlock.of("visitation", group, new Dimension("location", visits.locations())));
    order.forEach(k -> Arrays.stream(source.visitation(k)).forEach(values));
    List<String> names = ParameterBlock.names(blocks);
    return DataTable.builder(names.size())
        .texts("parameter", names::get)
        .numbers("value", values.build().toArray())
        .build();
  }

  private DataTable.Builder withIds() {
    return DataTable.builder(groups.length).texts("id", visits.individuals()::get);
  }

  private DataTable matrix() {
    DataTable.Builder table = withIds();
    List<String> names = visits.locations();
    IntStream.range(0, names.size())
        .forEach(at -> table.integers(names.get(at), i -> visits.counts().get(i, at)));
    return table.build();
  }

  /** The model has no order in time, so each individual's detections are shuffled. */
  private DataTable log() {
    SparseCounts counts = visits.counts();
    RowRuns individuals = new RowRuns(groups.length, i -> Math.toIntExact(counts.total(i)));
    Checks.fitsInMemory(
        "The log", individuals.rows() / 2.0, "Ask for a matrix or fewer detections");
    int[] locations = new int[individuals.rows()];
    RandomStream random = RandomStream.of(seed);
    for (int i = 0, row = 0; i < groups.length; i++) {
      Parallel.checkInterrupt();
      int first = counts.start(i);
      int[] left = IntStream.range(first, counts.start(i + 1)).map(counts::count).toArray();
      for (long remaining = counts.total(i); remaining > 0; remaining--) {
        long pick = random.nextLong(remaining);
        int entry = 0;
        while (pick >= left[entry]) {
          pick -= left[entry++];
        }
        left[entry]--;
        locations[row++] = counts.location(first + entry);
      }
    }
    return DataTable.builder(locations.length)
        .texts("id", row -> visits.individuals().get(individuals.run(row)))
        .texts("location", row -> visits.locations().get(locations[row]))
        .integers("time", row -> individuals.offset(row) + 1)
        .build();
  }
}
