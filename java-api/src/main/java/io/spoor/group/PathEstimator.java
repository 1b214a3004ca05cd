package io.spoor.group;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.group.SmoothedPositions;
import io.spoor.kernels.internal.group.Plan;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.TracksBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Estimates paths from a fit. Immutable. Each is exact given the parameters, and is averaged over
 * 20 to 400 posterior draws, the fewer the larger the data; after maximum likelihood it is taken at
 * the estimate. Results do not depend on the number of threads.
 */
public final class PathEstimator {
  private static final int MOST_DRAWS = 400;
  private static final int CHUNKS = 4;
  private static final double MOST_WORK = 2e11;
  private static final long PATH_STREAM = 0x6c656164;

  final GroupFit fit;
  private final int between;
  private final int threads;
  private final ProgressListener progress;

  PathEstimator(GroupFit fit, int between, int threads, ProgressListener progress) {
    this.fit = fit;
    this.between = between;
    this.threads = threads;
    this.progress = progress;
  }

  /** Adds this many evenly spaced times inside each interval between fixes; by default none. */
  public PathEstimator withTimesBetween(int count) {
    return new PathEstimator(
        fit,
        Checks.inRange("The number of times between fixes", count, 0, 1000),
        threads,
        progress);
  }

  /** Sets the most threads to use; by default, one for each processor. */
  public PathEstimator withThreads(int count) {
    return new PathEstimator(fit, between, Checks.threads(count), progress);
  }

  /** Sets the listener that hears of progress; by default none. */
  public PathEstimator withProgress(ProgressListener listener) {
    return new PathEstimator(fit, between, threads, Objects.requireNonNull(listener));
  }

  /** Returns each group's leader. */
  public List<EstimatedPath> leaders() {
    List<EstimatedPath> paths = new ArrayList<>();
    for (Herd herd : herds()) {
      GroupData data = data(herd);
      List<double[]> draws = fit.draws(Workload.draws(Workload.of(data).filter(), MOST_DRAWS));
      PositionMixture mixture =
          average("Leader", data, draws, data.rows(), GroupKernel::smoothLeader);
      paths.add(path(herd, mixture, data.leader()));
    }
    return List.copyOf(paths);
  }

  /**
   * Returns every animal, with its position imputed where it has no fix.
   *
   * @throws InputException if so many animals are fixed at different times that this is too costly
   */
  public List<EstimatedPath> animals() {
    List<EstimatedPath> paths = new ArrayList<>();
    for (Herd herd : herds()) {
      GroupData data = data(herd);
      List<double[]> draws = drawsToImpute(data);
      PositionMixture mixture =
          average(
              "Imputing", data, draws, data.rows() * data.animals(), GroupKernel::smoothAnimals);
      for (int animal = 0; animal < data.animals(); animal++) {
        paths.add(path(herd, mixture, animal));
      }
    }
    return List.copyOf(paths);
  }

  /**
   * Draws whole paths of the leaders from the posterior. A track's id is the number of its draw,
   * from 1, and its group and coordinates are those of the fitted tracks.
   */
  public Tracks drawLeaders(int count, long seed) {
    Checks.inRange("The number of paths", count, 1, 100_000);
    List<Herd> herds = herds();
    double total = (double) count * herds.stream().mapToLong(herd -> herd.times.length).sum();
    Checks.fitsInMemory("The paths", 24 * total, "Ask for fewer");
    if (total > 1e9) {
      throw new InputException("The paths would have more than a billion rows. Ask for fewer.");
    }
    double[][] columns = new double[3][(int) total];
    String[] ids = new String[(int) total];
    String[] groups = new String[ids.length];
    List<double[]> draws = fit.draws(count);
    Progress done = new Progress(progress, "Leader paths", (long) count * herds.size());
    int at = 0;
    for (int h = 0; h < herds.size(); h++) {
      Herd herd = herds.get(h);
      try (GroupKernel kernel = fit.target.backend.group().bind(data(herd))) {
        for (int draw = 0; draw < count; draw++) {
          double[][] path =
              kernel.sampleLeader(
                  draws.get(draw % draws.size()), RandomStream.of(seed, PATH_STREAM, h, draw));
          Arrays.fill(ids, at, at + herd.times.length, Integer.toString(draw + 1));
          Arrays.fill(groups, at, at + herd.times.length, herd.name);
          for (int row = 0; row < herd.times.length; row++, at++) {
            double[] point = fit.target.herds.projection.fromPlane(path[0][row], path[1][row]);
            boolean wraps = fit.target.herds.projection.isGeographic;
            columns[0][at] = wraps ? Math.IEEEremainder(point[0], 360) : point[0];
            columns[1][at] = point[1];
            columns[2][at] = herd.times[row];
          }
          done.advance(1);
        }
      }
    }
    Tracks like = fit.tracks();
    TracksBuilder builder =
        Tracks.builder(columns[0], columns[1]).ids(ids).coordinates(like.coordinates());
    builder = like.hasGroups() ? builder.groups(groups) : builder;
    return (like.timeKind() == TimeKind.CLOCK
            ? builder.clockTimes(columns[2])
            : builder.times(columns[2]))
        .build();
  }

  /** Returns why {@link #animals()} would be refused, if it would. */
  Optional<String> imputationRefusal() {
    try {
      herds().forEach(herd -> drawsToImpute(data(herd)));
      return Optional.empty();
    } catch (InputException tooCostly) {
      return Optional.ofNullable(tooCostly.getMessage());
    }
  }

  private List<double[]> drawsToImpute(GroupData data) {
    Workload work = Workload.of(data);
    List<double[]> draws = fit.draws(Workload.draws(work.animals(), MOST_DRAWS));
    String remedy = "Round the times so that animals share them, or fit a shorter period";
    if (work.animals() * draws.size() > MOST_WORK) {
      throw new InputException(
          "Imputing the animals' positions would take too long. " + remedy + ".");
    }
    Checks.fitsInMemory("Imputation", work.memory() * Math.min(CHUNKS, draws.size()), remedy);
    return draws;
  }

  private List<Herd> herds() {
    return fit.target.herds.all.stream().map(herd -> herd.subdivided(between)).toList();
  }

  private GroupData data(Herd herd) {
    return fit.target.herds.data(herd, fit.target.model);
  }

  private EstimatedPath path(Herd herd, PositionMixture mixture, int animal) {
    return new EstimatedPath(
        herd, fit.target.herds.projection, mixture, animal, !fit.target.model.hasError());
  }

  private PositionMixture average(
      String stage,
      GroupData data,
      List<double[]> draws,
      int size,
      BiFunction<GroupKernel, double[], SmoothedPositions> smooth) {
    Progress done = new Progress(progress, stage, draws.size());
    List<PositionMixture> parts =
        Parallel.map(
            threads,
            Math.min(CHUNKS, draws.size()),
            chunk -> {
              PositionMixture mixture = new PositionMixture(size);
              try (GroupKernel kernel = fit.target.backend.group().bind(data)) {
                for (int draw = chunk; draw < draws.size(); draw += CHUNKS) {
                  mixture.add(smooth.apply(kernel, draws.get(draw)));
                  done.advance(1);
                }
              }
              return mixture;
            });
    parts.subList(1, parts.size()).forEach(parts.get(0)::add);
    return parts.get(0);
  }

  /**
   * Roughly what smoothing one herd costs, so that large ones are averaged over fewer draws.
   *
   * @param filter the arithmetic of one pass of the filter
   * @param animals that of smoothing every animal
   * @param memory the doubles that this keeps
   */
  record Workload(double filter, double animals, double memory) {
    private static final double BUDGET = 3e8;
    private static final int FEWEST_DRAWS = 20;
    private static final int OVERHEAD = 30;

    static Workload of(GroupData data) {
      Plan plan = new Plan(data, true);
      double square = (double) plan.slots * plan.slots;
      double cells = (double) data.rows() * data.animals();
      double filter = plan.means.length / 2.0 * (square + OVERHEAD);
      return new Workload(
          filter,
          filter + data.rows() * square * plan.slots + OVERHEAD * cells,
          data.rows() * square + 8 * cells);
    }

    /** Returns how many draws of this cost to use. It depends on the data alone. */
    static int draws(double cost, int most) {
      return (int) Math.max(FEWEST_DRAWS, Math.min(most, BUDGET / cost));
    }
  }
}
