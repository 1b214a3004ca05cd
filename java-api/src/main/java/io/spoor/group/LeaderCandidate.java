package io.spoor.group;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Estimates;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How well the fixes are explained if one animal leads. Immutable. */
public final class LeaderCandidate {
  /** A difference in AIC that leaves the worse model a weight of 0.05. */
  private static final double CLEAR_AIC = 6;

  private final String id;
  private final Estimates estimates;
  private final double weight;
  private final double weightAmongAnimals;
  private final double aicAboveUnseen;

  private LeaderCandidate(
      String id, Estimates estimates, double weight, double weightAmongAnimals, double unseenAic) {
    this.id = id;
    this.estimates = estimates;
    this.weight = weight;
    this.weightAmongAnimals = weightAmongAnimals;
    aicAboveUnseen = estimates.aic() - unseenAic;
  }

  static List<LeaderCandidate> rank(GroupMovement model, Herds herds, MaximumLikelihood options) {
    List<String> ids = new ArrayList<>(herds.all.get(0).ids);
    herds.all.forEach(herd -> ids.retainAll(new HashSet<>(herd.ids)));
    if (ids.size() < 2) {
      throw new InputException("Ranking leaders needs at least two ids that every group has.");
    }
    MaximumLikelihood quiet = options.withThreads(1).withProgress(ProgressListener.NONE);
    Progress done = new Progress(options.progress(), "Ranking leaders", ids.size() + 1L);
    // The last fit is that of an unseen leader.
    List<Estimates> fits =
        Parallel.map(
            options.threads(),
            ids.size() + 1,
            i -> {
              Estimates fit =
                  quiet.fit(
                      new GroupTarget(
                          model.withLeader(i < ids.size() ? ids.get(i) : null), herds, false));
              done.advance(1);
              return fit;
            });
    double[] logs = fits.stream().mapToDouble(Estimates::logLikelihood).toArray();
    double[] weights = shares(logs);
    double[] amongAnimals = shares(Arrays.copyOf(logs, ids.size()));
    double unseenAic = fits.get(ids.size()).aic();
    return IntStream.range(0, ids.size())
        .mapToObj(
            i ->
                new LeaderCandidate(
                    ids.get(i), fits.get(i), weights[i], amongAnimals[i], unseenAic))
        .sorted(Comparator.comparingDouble(each -> -each.estimates.logLikelihood()))
        .toList();
  }

  /** Returns Akaike's weights of models that all have the same number of parameters. */
  private static double[] shares(double[] logLikelihoods) {
    double best = Arrays.stream(logLikelihoods).max().orElseThrow();
    double total = Arrays.stream(logLikelihoods).map(log -> Math.exp(log - best)).sum();
    return Arrays.stream(logLikelihoods).map(log -> Math.exp(log - best) / total).toArray();
  }

  /** Returns a warning if an unseen leader fits clearly better than every candidate. */
  static Optional<String> unseenWarning(List<LeaderCandidate> ranking) {
    return ranking.stream()
        .min(Comparator.comparingDouble(each -> each.aicAboveUnseen))
        .filter(best -> best.aicAboveUnseen > CLEAR_AIC)
        .map(
            best ->
                "No tracked animal seems to lead: an unseen leader fits better than the best of them, %s, by %s in AIC. Do not read the ranking as naming a leader."
                    .formatted(Wording.quote(best.id), Math.round(best.aicAboveUnseen)));
  }

  /** Returns a ranking as the table {@code candidates}. */
  public static ResultTables tables(List<LeaderCandidate> ranking) {
    List<LeaderCandidate> rows = List.copyOf(ranking);
    DataTable table =
        DataTable.builder(rows.size())
            .texts("id", row -> rows.get(row).id)
            .numbers("logLikelihood", row -> rows.get(row).estimates.logLikelihood())
            .numbers("aic", row -> rows.get(row).estimates.aic())
            .numbers("weight", row -> rows.get(row).weight)
            .numbers("alpha", row -> rows.get(row).estimates.get("alpha").estimate())
            .numbers("weightAmongAnimals", row -> rows.get(row).weightAmongAnimals)
            .numbers("aicAboveUnseen", row -> rows.get(row).aicAboveUnseen)
            .build();
    return ResultTables.none().with("candidates", () -> table);
  }

  /** Returns the animal's id. */
  public String id() {
    return id;
  }

  /** Returns the maximum-likelihood fit with this animal as the leader. */
  public Estimates estimates() {
    return estimates;
  }

  /**
   * Returns Akaike's weight among all the candidates and an unseen leader, which has what their
   * weights leave of 1.
   */
  public double weight() {
    return weight;
  }
}
