package io.spoor.group;

import io.spoor.group.ModelScore.Likelihood;
import io.spoor.group.PathEstimator.Workload;
import io.spoor.infer.Estimates;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Scores a fit and its rivals. */
final class RivalModels {
  static final String HOME_RANGES = "independent home ranges";

  /** A difference in AIC or DIC that leaves the worse model next to no support. */
  private static final double DECISIVE = 10;

  private static final int HOME_RANGE_STARTS = 3;
  private static final int MARGINAL_DRAWS = 1000;
  private static final int CONDITIONAL_DRAWS = 200;

  /** Binding a drawn path costs about this many passes of the filter. */
  private static final int PASSES_PER_PATH = 10;

  private static final double MAX_RHAT = 1.05;
  private static final long PATH_STREAM = 0x646963;

  private RivalModels() {}

  static List<ModelScore> byAic(GroupFit fit, MaximumLikelihood options) {
    List<ModelScore> scores = new ArrayList<>(List.of(aic(fit.target.model, fit.estimates())));
    for (GroupMovement rival : rivals(fit.target.model)) {
      scores.add(aic(rival, options.fit(new GroupTarget(rival, fit.target.herds, false))));
    }
    scores.add(homeRanges(fit.target, options));
    return List.copyOf(scores);
  }

  static List<ModelScore> byDic(GroupFit fit, Nuts options) {
    GroupMovement model = fit.target.model;
    Herds herds = fit.target.herds;
    List<GroupFit> fits = new ArrayList<>(List.of(new GroupFit(fit.target, fit.posterior())));
    rivals(model).forEach(rival -> fits.add(sample(new GroupTarget(rival, herds, true), options)));
    double cost = fit.target.cost();
    Progress done = new Progress(options.progress(), "Comparing", fits.size());
    boolean conditions = model.leaderId == null && !model.hasError();
    List<ModelScore> scores = new ArrayList<>();
    Parallel.map(
            options.threads(),
            fits.size(),
            i -> {
              GroupFit each = fits.get(i);
              List<ModelScore> own = new ArrayList<>(List.of(marginal(each, cost)));
              if (conditions) {
                own.add(conditional(each, cost, options.seed()));
              }
              done.advance(1);
              return own;
            })
        .forEach(scores::addAll);
    if (conditions) {
      scores.add(oneStepAhead(model, herds, cost, options));
    }
    scores.add(
        homeRanges(
            fit.target,
            MaximumLikelihood.seed(options.seed())
                .withThreads(options.threads())
                .withProgress(options.progress())));
    scores.sort(Comparator.comparing(ModelScore::likelihood));
    return List.copyOf(scores);
  }

  /**
   * Scores independent animals that each follow a leader of their own, which gives them a range and
   * persistence. Each needs its own filter, which makes sampling too slow for a rival, so the score
   * is always AIC. An animal's centre is the mean of its fixes, and counts as two parameters.
   */
  private static ModelScore homeRanges(GroupTarget fitted, MaximumLikelihood options) {
    GroupMovement model = fitted.model.homeRanges();
    List<GroupData> animals = fitted.herds.apart(model);
    Estimates best =
        options
            .withStarts(options.starts().orElse(HOME_RANGE_STARTS))
            .fit(new GroupTarget(model, fitted.herds, animals, false));
    return new ModelScore(
        HOME_RANGES,
        Likelihood.MARGINAL,
        -2 * best.logLikelihood(),
        best.freeParameters() + 2.0 * animals.size(),
        best.converged());
  }

  /** Returns a warning if the home ranges fit far better than the first model, the fitted one. */
  static Optional<String> homeRangeWarning(List<ModelScore> scores, String criterion) {
    return scores.stream()
        .filter(score -> score.model().equals(HOME_RANGES))
        .map(score -> scores.get(0).criterion() - score.criterion())
        .filter(gain -> gain > DECISIVE)
        .findFirst()
        .map(
            gain ->
                "The rival '%s' fits better, by %s in %s. Even if the animals move together, this model misses their own persistence or ranges, so distrust its estimates and intervals. If fixes are frequent, fit fewer of them."
                    .formatted(HOME_RANGES, Math.round(gain), criterion));
  }

  private static List<GroupMovement> rivals(GroupMovement model) {
    GroupMovement other = model.brownianLeader(!model.isBrownian);
    return model.leaderId == null
        ? List.of(other, model.independent())
        : List.of(other, model.withLeader(null), model.independent());
  }

  private static String name(GroupMovement model) {
    return model.isIndependent
        ? "independent"
        : (model.leaderId == null ? "unseen" : "tracked")
            + (model.isBrownian ? " Brownian leader" : " leader");
  }

  private static GroupFit sample(GroupTarget target, Nuts options) {
    return new GroupFit(target, options.sample(target));
  }

  private static ModelScore aic(GroupMovement model, Estimates estimates) {
    return new ModelScore(
        name(model),
        Likelihood.MARGINAL,
        -2 * estimates.logLikelihood(),
        estimates.freeParameters(),
        estimates.converged());
  }

  private static ModelScore marginal(GroupFit fit, double cost) {
    List<double[]> points = withMean(fit.draws(Workload.draws(cost, MARGINAL_DRAWS)));
    double[] logs = new double[points.size()];
    fit.target.data.forEach(data -> Vectors.addScaled(logs, 1, evaluate(fit, data, points)));
    return dic(name(fit.target.model), Likelihood.MARGINAL, fit, logs);
  }

  /** The leader's positions count as parameters: each draw has its own path. */
  private static ModelScore conditional(GroupFit fit, double cost, long seed) {
    GroupTarget target = fit.target;
    if (target.model.isIndependent) {
      ModelScore same = marginal(fit, cost);
      return new ModelScore(
          same.model(),
          Likelihood.CONDITIONAL,
          same.deviance(),
          same.parameters(),
          same.converged());
    }
    List<double[]> points =
        withMean(fit.draws(Workload.draws(PASSES_PER_PATH * cost, CONDITIONAL_DRAWS)));
    int count = points.size() - 1;
    double[] logs = new double[points.size()];
    for (int h = 0; h < target.data.size(); h++) {
      Herd herd = target.herds.all.get(h);
      PositionMixture leader = new PositionMixture(herd.times.length);
      try (GroupKernel kernel = target.backend.group().bind(target.data.get(h))) {
        for (int i = 0; i < count; i++) {
          Parallel.checkInterrupt();
          leader.add(kernel.smoothLeader(points.get(i)));
          double[][] path =
              kernel.sampleLeader(points.get(i), RandomStream.of(seed, PATH_STREAM, h, i));
          logs[i] += given(fit, herd, path, points.subList(i, i + 1))[0];
        }
      }
      logs[count] +=
          given(fit, herd, new double[][] {leader.xs, leader.ys}, points.subList(count, count + 1))[
              0];
    }
    return dic(name(target.model), Likelihood.CONDITIONAL, fit, logs);
  }

  private static ModelScore oneStepAhead(
      GroupMovement model, Herds herds, double cost, Nuts options) {
    List<GroupData> data =
        herds.all.stream()
            .map(herd -> herds.started(herd, herd.withKnownLeader(herd.meansAhead())))
            .toList();
    GroupFit fit = sample(new GroupTarget(model, herds, data, true), options);
    List<double[]> points = withMean(fit.draws(Workload.draws(cost, MARGINAL_DRAWS)));
    double[] logs = new double[points.size()];
    herds.all.forEach(
        herd -> Vectors.addScaled(logs, 1, given(fit, herd, herd.meansAhead(), points)));
    return dic("one-step-ahead mean", Likelihood.CONDITIONAL, fit, logs);
  }

  /** Returns the log density of the fixes and the leader's path, less that of the path alone. */
  private static double[] given(GroupFit fit, Herd herd, double[][] path, List<double[]> points) {
    Herds herds = fit.target.herds;
    double[] logs = evaluate(fit, herds.started(herd, herd.withKnownLeader(path)), points);
    GroupData alone = herds.started(herd, GroupData.of(herd.times, 1, path).withLeader(0));
    Vectors.addScaled(logs, -1, evaluate(fit, alone, points));
    return logs;
  }

  private static double[] evaluate(GroupFit fit, GroupData data, List<double[]> points) {
    double[] logs = new double[points.size()];
    try (GroupKernel kernel = fit.target.backend.group().bind(data)) {
      kernel.logLikelihoods(points.stream().flatMapToDouble(Arrays::stream).toArray(), logs);
    }
    return logs;
  }

  /** Appends the draws' mean, which for positive parameters is taken on the log scale. */
  private static List<double[]> withMean(List<double[]> draws) {
    double[] mean = new double[GroupKernel.PARAMETERS];
    for (double[] draw : draws) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += (i < GroupKernel.THETA_X ? Math.log(draw[i]) : draw[i]) / draws.size();
      }
    }
    Arrays.setAll(mean, i -> i < GroupKernel.THETA_X ? Math.exp(mean[i]) : mean[i]);
    return Stream.concat(draws.stream(), Stream.of(mean)).toList();
  }

  /** Takes the log-likelihood of each draw, and last that of their mean. */
  private static ModelScore dic(String model, Likelihood likelihood, GroupFit fit, double[] logs) {
    double atMean = -2 * logs[logs.length - 1];
    double mean = -2 * Arrays.stream(logs, 0, logs.length - 1).average().orElseThrow();
    boolean converged =
        Double.isFinite(mean - atMean)
            && fit.posterior().summaries().stream()
                .allMatch(each -> each.rhat().orElse(1) < MAX_RHAT);
    return new ModelScore(model, likelihood, atMean, mean - atMean, converged);
  }
}
