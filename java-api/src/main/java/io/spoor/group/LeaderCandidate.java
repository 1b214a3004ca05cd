package io.spoor.group;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Estimates;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/** How well the fixes are explained if one animal leads. Immutable. */
public final class LeaderCandidate {
  private final String id;
  private final Estimates estimates;
  private final double weight;

  private LeaderCandidate(String id, Estimates estimates, double weight) {
    this.id = id;
    this.estimates = estimates;
    this.weight = weight;
  }

  static List<LeaderCandidate> rank(GroupMovement model, Herds herds, MaximumLikelihood options) {
    List<String> ids = new ArrayList<>(herds.all.get(0).ids);
    herds.all.forEach(herd -> ids.retainAll(new HashSet<>(herd.ids)));
    if (ids.size() < 2) {
      throw new InputException("Ranking leaders needs at least two ids that every group has.");
    }
    MaximumLikelihood quiet = options.withThreads(1).withProgress(ProgressListener.NONE);
    Progress done = new Progress(options.progress(), "Ranking leaders", ids.size());
    List<Estimates> fits =
        Parallel.map(
            options.threads(),
            ids.size(),
            i -> {
              Estimates fit =
                  quiet.fit(new GroupTarget(model.withLeader(ids.get(i)), herds, false));
              done.advance(1);
              return fit;
            });
    double best = fits.stream().mapToDouble(Estimates::logLikelihood).max().orElseThrow();
    double total = fits.stream().mapToDouble(fit -> Math.exp(fit.logLikelihood() - best)).sum();
    return IntStream.range(0, ids.size())
        .mapToObj(
            i ->
                new LeaderCandidate(
                    ids.get(i), fits.get(i), Math.exp(fits.get(i).logLikelihood() - best) / total))
        .sorted(Comparator.comparingDouble(each -> -each.estimates.logLikelihood()))
        .toList();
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

  /** Returns Akaike's weight: this candidate's share of all the candidates' likelihoods. */
  public double weight() {
    return weight;
  }
}
