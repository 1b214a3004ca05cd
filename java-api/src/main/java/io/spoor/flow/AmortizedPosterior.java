package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.flow.internal.ByteSink;
import io.spoor.flow.internal.ByteSource;
import io.spoor.flow.internal.Examples.Example;
import io.spoor.flow.internal.Network;
import io.spoor.flow.internal.RandomUse;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A trained flow: the approximate posterior for any data set like those it was trained on.
 * Immutable, safe to share between threads, and holds no native memory.
 *
 * <p>Data that are not finite or have the wrong length are refused with an {@link InputException}.
 */
public final class AmortizedPosterior implements TrainedFlow {
  private static final String KIND = "amortized posterior";
  private static final int ROWS_PER_CALL = 256;

  final Variables variables;
  private final Network network;
  private final LossCurve losses;
  private final RunInfo runInfo;
  private Execution execution = Execution.DEFAULT;

  AmortizedPosterior(Variables variables, Network network, LossCurve losses, RunInfo runInfo) {
    this.variables = variables;
    this.network = network;
    this.losses = losses;
    this.runInfo = runInfo;
  }

  /** Restores {@link #toBytes}, or throws {@link InputException} if the bytes are damaged. */
  public static AmortizedPosterior fromBytes(byte[] bytes) {
    return ByteSource.read(bytes, KIND, AmortizedPosterior::read);
  }

  @Override
  public byte[] toBytes() {
    ByteSink out = new ByteSink(KIND);
    write(out);
    return out.toBytes();
  }

  /** Returns the parameters, in the order of every array of values. */
  public List<FlowParameter> parameters() {
    return variables.parameters;
  }

  /** Returns the names of the data's columns, if a table gave any. */
  public List<String> dataNames() {
    return variables.dataNames;
  }

  /** Returns the losses during training. */
  public LossCurve losses() {
    return losses;
  }

  @Override
  public RunInfo runInfo() {
    return runInfo;
  }

  /** Gives a restored posterior the function of {@link FlowTrainer#withSummaries} again. */
  public AmortizedPosterior withSummaries(UnaryOperator<double[]> function) {
    if (!variables.isSummarized()) {
      throw new InputException("This posterior was trained on the data, and takes no summaries.");
    }
    Variables other = new Variables(parameters(), dataNames(), function);
    return new AmortizedPosterior(other, network, losses, runInfo).with(execution);
  }

  /** Sets the back end, which need not be the one that trained the flow. */
  public AmortizedPosterior withBackend(Backend backend) {
    return with(execution.withBackend(backend));
  }

  /** Sets the threads that share a batch or a check. */
  public AmortizedPosterior withThreads(int threads) {
    return with(execution.withThreads(threads));
  }

  /** Sets the listener for batches and checks. */
  public AmortizedPosterior withProgress(ProgressListener listener) {
    return with(execution.withProgress(listener));
  }

  /** Returns independent draws with their summaries, and the {@link #warnings} for these data. */
  public Posterior sample(double[] data, int draws, long seed) {
    return sample(new double[][] {data}, draws, seed).get(0);
  }

  /** As {@link #sample(double[], int, long)} for each data set, with its own random numbers. */
  public List<Posterior> sample(double[][] dataSets, int draws, long seed) {
    Checks.atLeast("The number of draws", draws, 2);
    checkRoom((double) dataSets.length * draws);
    double[][] summaries = summarize(dataSets);
    String backend = backendName();
    return inParallel(
        "Sampling",
        summaries.length,
        (kernel, i) -> {
          long start = System.nanoTime();
          double[][] rows = draw(kernel, summaries[i], draws, RandomUse.DRAWS.stream(seed, i));
          RunInfo info =
              RunInfo.of(TrainingRun.METHOD, backend, seed)
                  .withSeconds((System.nanoTime() - start) / 1e9)
                  .withWarnings(runInfo.warnings())
                  .withMoreWarnings(rangeWarnings(summaries[i]));
          Posterior.Builder builder = Posterior.builder(info).independent().threads(1);
          for (int j = 0; j < parameters().size(); j++) {
            builder.add(parameters().get(j).name(), column(rows, j));
          }
          return builder.build();
        });
  }

  /**
   * As {@link #sample(double[][], int, long)}, but gives one posterior for all the data sets. If
   * there are several, each name takes the number of its data set, as in {@code rate[2]}.
   */
  public Posterior sampleAll(double[][] dataSets, int draws, long seed) {
    Checks.atLeast("The number of data sets", dataSets.length, 1);
    long start = System.nanoTime();
    List<Posterior> each = sample(dataSets, draws, seed);
    if (each.size() == 1) {
      return each.get(0);
    }
    List<String> warnings = new ArrayList<>(runInfo.warnings());
    for (int i = 0; i < dataSets.length; i++) {
      for (String warning : warnings(dataSets[i])) {
        warnings.add("Data set " + (i + 1) + ": " + warning);
      }
    }
    RunInfo run =
        each.get(0).runInfo().withSeconds((System.nanoTime() - start) / 1e9).withWarnings(warnings);
    Posterior.Builder all = Posterior.builder(run).independent().threads(execution.threads());
    Dimension numbers = Dimension.numbered("dataSet", dataSets.length);
    for (int i = 0; i < dataSets.length; i++) {
      for (String name : variables.names()) {
        all.add(ParameterBlock.of(name, numbers).nameOf(i), each.get(i).draws(name));
      }
    }
    return all.build();
  }

  /** Returns the draws of {@link #sample(double[], int, long)} alone, one in each row. */
  public double[][] draw(double[] data, int draws, long seed) {
    checkRoom(Checks.atLeast("The number of draws", draws, 1));
    double[] summary = summarize(new double[][] {data})[0];
    try (FlowKernel kernel = bind()) {
      return draw(kernel, summary, draws, RandomUse.DRAWS.stream(seed, 0));
    }
  }

  /** Returns the log density of parameters on their own scale; minus infinity if out of range. */
  public double logDensity(double[] values, double[] data) {
    return logDensity(new double[][] {values}, new double[][] {data})[0];
  }

  /** Returns the log density of each row of values, given its own data set or one for all. */
  public double[] logDensity(double[][] values, double[][] dataSets) {
    if (dataSets.length != 1 && dataSets.length != values.length) {
      throw new InputException(
          "%s rows of parameters need as many data sets, or one, but there are %s."
              .formatted(values.length, dataSets.length));
    }
    SimulationTable.checkWidth(values, parameters().size(), "parameters");
    double[][] summaries = summarize(dataSets);
    int[] inRange = IntStream.range(0, values.length).filter(i -> allows(values[i], i)).toArray();
    double[] densities = new double[values.length];
    Arrays.fill(densities, Double.NEGATIVE_INFINITY);
    try (FlowKernel kernel = bind()) {
      for (int first = 0; first < inRange.length; first += ROWS_PER_CALL) {
        Parallel.checkInterrupt();
        int[] rows =
            Arrays.copyOfRange(inRange, first, Math.min(inRange.length, first + ROWS_PER_CALL));
        List<Example> examples = new ArrayList<>();
        for (int row : rows) {
          double[] summary = summaries[row % summaries.length];
          examples.add(new Example(variables.unconstrain(values[row]), summary));
        }
        double[] logs = network.logDensities(kernel, examples);
        for (int i = 0; i < rows.length; i++) {
          densities[rows[i]] = logs[i] + variables.logSlope(values[rows[i]]);
        }
      }
    }
    return densities;
  }

  /** Returns a warning if the data are far outside what training saw. */
  public List<String> warnings(double[] data) {
    return rangeWarnings(summarize(new double[][] {data})[0]);
  }

  /** Checks the posterior on fresh simulations. */
  public FlowCheck check(FlowSimulator simulator, int simulations, long seed) {
    return new CheckRun(this, null, UnaryOperator.identity())
        .onSimulator(simulator, variables.names(), simulations, seed, seed);
  }

  /**
   * Checks the posterior on fresh simulations, and measures its divergence from the exact one.
   *
   * @param exact the normalized log density of parameter values (first) given data (second)
   */
  public FlowCheck check(
      FlowSimulator simulator,
      ToDoubleBiFunction<double[], double[]> exact,
      int simulations,
      long seed) {
    return new CheckRun(this, exact, UnaryOperator.identity())
        .onSimulator(simulator, variables.names(), simulations, seed, seed);
  }

  /** Checks the posterior on a table of simulations that it was not trained on. */
  public FlowCheck check(SimulationTable table, long seed) {
    return new CheckRun(this, null, UnaryOperator.identity()).onTable(table, seed);
  }

  String backendName() {
    return execution.backend().name();
  }

  AmortizedPosterior with(Execution other) {
    AmortizedPosterior copy = new AmortizedPosterior(variables, network, losses, runInfo);
    copy.execution = other;
    return copy;
  }

  /** Runs numbered tasks, with a kernel for each thread. */
  <T> List<T> inParallel(String stage, int count, BiFunction<FlowKernel, Integer, T> task) {
    Progress progress = new Progress(execution.progress(), stage, count);
    int parts = Math.min(execution.threads(), count);
    List<List<T>> results =
        Parallel.map(
            parts,
            parts,
            part -> {
              List<T> done = new ArrayList<>();
              try (FlowKernel kernel = bind()) {
                for (int i = part; i < count; i += parts) {
                  done.add(task.apply(kernel, i));
                  progress.advance(1);
                }
              }
              return done;
            });
    return IntStream.range(0, count).mapToObj(i -> results.get(i % parts).get(i / parts)).toList();
  }

  double[][] draw(FlowKernel kernel, double[] summary, int count, RandomStream random) {
    double[][] rows = network.draw(kernel, summary, count, random);
    for (double[] row : rows) {
      if (!Vectors.isFinite(row)) {
        throw new InputException(
            "The flow's draws overflow: the data are too far from those it was trained on, or"
                + " its training diverged.");
      }
      variables.constrain(row);
    }
    return rows;
  }

  double logDensity(FlowKernel kernel, double[] values, Example example) {
    return network.logDensities(kernel, List.of(example))[0] + variables.logSlope(values);
  }

  int width() {
    return network.conditioner().width();
  }

  void checkWidth(double[] summary) {
    if (summary.length != width()) {
      throw new InputException(
          "there are %s %s, but the flow was trained on %s"
              .formatted(
                  summary.length, variables.isSummarized() ? "summaries" : "values", width()));
    }
  }

  /** Returns one parameter's draws as a single chain. */
  static double[][] column(double[][] rows, int index) {
    double[] column = new double[rows.length];
    for (int i = 0; i < column.length; i++) {
      column[i] = rows[i][index];
    }
    return new double[][] {column};
  }

  void write(ByteSink out) {
    variables.write(out);
    network.write(out);
    losses.write(out);
    out.text(runInfo.backend()).wholeNumber(runInfo.seed()).text(runInfo.version());
    out.wholeNumber(runInfo.gradients()).texts(runInfo.warnings());
  }

  static AmortizedPosterior read(ByteSource in) {
    Variables variables = Variables.read(in);
    Network network = Network.read(in);
    ByteSource.require(network.conditioner().dimension() == variables.parameters.size());
    return new AmortizedPosterior(
        variables,
        network,
        LossCurve.read(in),
        RunInfo.of(TrainingRun.METHOD, in.text(), in.wholeNumber())
            .withVersion(in.text())
            .withGradients(in.wholeNumber())
            .withWarnings(in.texts()));
  }

  private FlowKernel bind() {
    return network.bind(execution.backend());
  }

  private void checkRoom(double draws) {
    Checks.fitsInMemory("The draws", draws * (3.0 * parameters().size() + 4), "Ask for fewer");
  }

  private boolean allows(double[] values, int row) {
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      throw new InputException("Row " + (row + 1) + " of the parameters holds NaN.");
    }
    return IntStream.range(0, values.length).allMatch(i -> parameters().get(i).allows(values[i]));
  }

  private double[][] summarize(double[][] dataSets) {
    double[][] summaries = new double[dataSets.length][];
    for (int i = 0; i < summaries.length; i++) {
      try {
        summaries[i] = variables.summarize(dataSets[i]);
        checkWidth(summaries[i]);
      } catch (InputException e) {
        String place = summaries.length == 1 ? "the data" : "data set " + (i + 1);
        throw new InputException("In " + place + ", " + e.getMessage() + ".", e);
      }
    }
    return summaries;
  }

  private List<String> rangeWarnings(double[] summary) {
    int outlier = network.conditioner().firstOutlier(summary);
    String reason =
        outlier >= 0
            ? variables.label(outlier) + " is " + Wording.rounded(summary[outlier])
            : network.conditioner().isStrange(summary) ? "in their combination" : null;
    return reason == null
        ? List.of()
        : List.of(
            "The data are far outside what training saw ("
                + reason
                + "), so the posterior cannot be trusted. Check their units, or widen the prior.");
  }
}
