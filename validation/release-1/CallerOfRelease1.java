import io.spoor.InputException;
import io.spoor.cluster.*;
import io.spoor.dlm.*;
import io.spoor.flow.*;
import io.spoor.group.*;
import io.spoor.hmm.*;
import io.spoor.infer.*;
import io.spoor.io.cluster.*;
import io.spoor.io.dlm.*;
import io.spoor.io.flow.*;
import io.spoor.io.hmm.*;
import io.spoor.io.lmdp.*;
import io.spoor.io.table.*;
import io.spoor.io.timesheet.*;
import io.spoor.io.tracks.*;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.*;
import io.spoor.kernels.group.*;
import io.spoor.kernels.hmm.*;
import io.spoor.kernels.linalg.*;
import io.spoor.kernels.lmdp.*;
import io.spoor.lmdp.*;
import io.spoor.timesheet.*;
import io.spoor.tracks.*;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Someone's program for release 1. {@code .ci/release-1} compiles it against that release's jars,
 * runs it on those and on today's, and compares what it prints. It uses every family, reader and
 * saved model, and implements the interfaces that are open to callers. It prints only numbers that
 * do not depend on the path that a sampler takes.
 */
public final class CallerOfRelease1 {
  private static final Nuts NUTS = Nuts.seed(1).withChains(2).withWarmup(60).withDraws(30);
  private static final MaximumLikelihood MLE = MaximumLikelihood.seed(1).withStarts(4);

  private final Path root;
  private final Path scratch;

  private CallerOfRelease1(Path root, Path scratch) {
    this.root = root;
    this.scratch = scratch;
  }

  /** Takes the checkout, and a folder to write in. */
  public static void main(String[] args) throws IOException {
    CallerOfRelease1 caller = new CallerOfRelease1(Path.of(args[0]), Path.of(args[1]));
    inference();
    kernels();
    caller.hmm();
    caller.group();
    caller.dlm();
    caller.flow();
    caller.lmdp();
    caller.cluster();
    caller.timesheet();
  }

  private static void print(String name, double... values) {
    for (int i = 0; i < values.length; i++) {
      System.out.println(name + "#" + i + " " + values[i]);
    }
  }

  private Path file(String name) {
    return root.resolve("validation/release-1/files").resolve(name);
  }

  private static void inference() {
    Target target =
        new Target() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public LogDensity open() {
            return (x, gradient) -> {
              gradient[0] = (3 - x[0]) / 4;
              return Prior.parse("normal(3, 2)").logDensity(x[0]);
            };
          }
        };
    AtomicLong reports = new AtomicLong();
    Estimate best = MLE.fit(target).all().get(0);
    print("target", best.estimate(), best.standardError().orElseThrow());
    Posterior sampled =
        NUTS.withProgress((stage, done, total) -> reports.incrementAndGet()).sample(target);
    print("nuts", sampled.chains(), sampled.drawsPerChain(), Long.signum(reports.get()));
    print("advi", Advi.seed(1).withDraws(50).fit(target).drawsPerChain());
    double[][] draws = {{0.3, 0.5, 0.4, 0.6}, {0.4, 0.2, 0.5, 0.3}};
    Summary own =
        Posterior.builder(RunInfo.of("gibbs", "java", 1)).add("a", draws).build().get("a");
    print("summary", own.mean(), own.sd(), own.quantile(0.1));
    print("priors", Prior.gamma(2, 3).slope(1.5), Prior.studentT(4, 0, 5).logDensity(1));
  }

  private static void kernels() {
    Backend backend = Backend.auto();
    double[] rotation = new double[4];
    try (ExponentialKernel kernel = backend.linalg().bindExponential(2)) {
      kernel.exp(new double[] {0, -1, 1, 0}, rotation);
    }
    print("exp", rotation);

    MovementLayout layout = MovementLayout.of(2, 1).withSteps(StepDistribution.WEIBULL);
    double[] point = HmmParameters.of(layout).withStep(0, 0.5, 0.4).withStep(1, 5, 2).values();
    MovementData steps =
        MovementData.of(new int[] {3}, new double[] {0.4, 5.1, 6.3}, new double[] {2.9, 0.1, -0.2});
    try (MovementKernel kernel = backend.hmm().bind(layout, steps)) {
      double[] gradient = new double[layout.size()];
      print("movement", kernel.gradient(point, gradient));
      print("movement.gradient", gradient);
    }
    GroupData herd =
        GroupData.of(new double[] {0, 1}, 2, new double[] {0.1, -0.2, 0.4, Double.NaN});
    try (GroupKernel kernel = backend.group().bind(herd)) {
      print("herd", kernel.logLikelihood(new double[] {0.2, 0.1, 0.86, 0.2, 0, 0, 0}));
    }
    DlmSystem trend = DlmSystem.of(2).withTransitions(new double[] {1, 1, 0, 1});
    DlmDesign design = DlmDesign.of(2, new int[] {0, 1, 3}, new double[] {1, 0, 1, 0, 1, 0});
    double[] outcomes = {0.4, 1.1, Double.NaN};
    print("trend", DlmPosterior.of(trend, design, outcomes, backend).impute().sd(0));
  }

  private void hmm() throws IOException {
    MovementHmm model =
        MovementHmm.withStates(2)
            .transitions("temp")
            .initial(InitialDistribution.UNIFORM)
            .prior("beta", Prior.normal(0, 1));
    TrackFormat format =
        TrackFormat.detect()
            .withTable(TableFormat.detect().withDelimiter(','))
            .withCovariates(model.covariates());
    Tracks tracks = TrackReader.read(file("tracks-tracks.csv"), format).regularize();
    HmmFit fit = model.maximize(tracks, MLE);
    print("hmm", tracks.rows(), fit.estimates().logLikelihood(), fit.estimates().aic());
    for (String name : List.of("stepMean[1]", "stepSd[2]")) {
      print(name, fit.estimates().get(name).estimate());
    }
    print("viterbi", Arrays.stream(fit.viterbi()).asDoubleStream().toArray());
    print("hmm.names", model.sample(tracks, NUTS.withStarts(1)).posterior().names().size());
    print("pooled", model.maximize(inOnePart(tracks), MLE).estimates().logLikelihood());

    FittedHmm saved = HmmFile.read(file("hmm-nuts-model.json"));
    print("transitions", saved.estimate().transitionMatrix(saved.design().row(15))[0]);
    FittedHmm rebuilt = FittedHmm.of(saved.design(), saved.estimate()).withDraws(saved.draws());
    HmmFile.write(rebuilt, scratch.resolve("hmm.json"));
    Decoding decoding = HmmDecoder.of(HmmFile.read(scratch.resolve("hmm.json"))).decode(tracks);
    print("decoded", decoding.logLikelihood(), decoding.probability(5, 1));
    print("simulated", HmmSimulator.of(saved, tracks).simulate(0, 1).states().length);
    try {
      MovementHmm.withStates(2).transitions("absent").maximize(tracks, MLE);
    } catch (InputException refusal) {
      print("refused", 1);
    }
  }

  private static TrackParts inOnePart(Tracks tracks) {
    return new TrackParts() {
      @Override
      public <R extends Serializable> List<R> map(Task<R> task) {
        return List.of(task.apply(tracks));
      }

      @Override
      public LogDensity sum(Task<LogDensity> open) {
        LogDensity density = open.apply(tracks);
        return (point, gradient) -> {
          synchronized (density) {
            return density.evaluate(point, gradient);
          }
        };
      }
    };
  }

  private void group() {
    double[] times = new double[40];
    Arrays.setAll(times, time -> time);
    Tracks herd = GroupSimulator.of(0.2, 0.1, 0.86, 0.2).simulate(6, times, 1).followers();
    GroupFit fit = GroupMovement.unseenLeader().maximize(herd, MLE);
    print("group", fit.estimates().logLikelihood(), fit.estimates().get("alpha").estimate());
    print("leader.times", fit.paths().withTimesBetween(1).leaders().get(0).size());
    print("rivals", Integer.signum(fit.compare(MLE).size()));
  }

  private void dlm() throws IOException {
    Sheet sheet = SheetReader.read(file("study-sheet.csv"), SheetFormat.detect().withOutcome("y"));
    DlmFit fit = DynamicLinearModel.defaults().evolutionScale(0.5).fit(sheet);
    print("dlm", fit.smoothed(1).lower(1, 0.95), fit.impute().marginals().mean(0));
    print("dlm.names", fit.sample(1, 20, 1).names().size());
    DlmFile.write(fit.model(), scratch.resolve("dlm.json"));
    FittedDlm saved = DlmFile.read(scratch.resolve("dlm.json"));
    Sheet later = SheetReader.read(file("later-sheet.csv"));
    print("dlm.later", saved.predict(later).marginals().sd(0));
    print("dlm.continued", DynamicLinearModel.continuing(saved).fit(later).model().means());
  }

  private void flow() throws IOException {
    Map<String, byte[]> kept = new ConcurrentHashMap<>();
    CheckpointStore store =
        new CheckpointStore() {
          @Override
          public Optional<byte[]> load(String key) {
            return Optional.ofNullable(kept.get(key));
          }

          @Override
          public void save(String key, byte[] bytes) {
            kept.put(key, bytes);
          }
        };
    FlowSimulator simulator =
        (random, values) -> {
          values[0] = random.nextGaussian();
          return new double[] {values[0] + random.nextGaussian()};
        };
    FlowTrainer trainer = FlowTrainer.seed(1).withBatches(30).withPilot(200).withUnits(4);
    AmortizedPosterior own =
        trainer
            .withCheckpoints(store, Duration.ofHours(1))
            .train(List.of(FlowParameter.real("mean")), simulator);
    FlowFile.write(own, scratch.resolve("flow.json"));
    AmortizedPosterior read = FlowFile.readPosterior(scratch.resolve("flow.json"));
    print("flow.draws", read.sample(new double[] {0.3}, 50, 1).drawsPerChain());
    AmortizedPosterior saved = FlowFile.readPosterior(file("flow-general-model.json"));
    print("flow.density", saved.logDensity(new double[] {0.2}, new double[] {0.5}));
    Sheet sheet = SheetReader.read(file("study-sheet.csv"));
    DlmFlowFit fit = DlmFlow.defaults().train(sheet, trainer).sample(sheet, 50, 1);
    print("flow.names", fit.posterior().names().size());
  }

  private void lmdp() throws IOException {
    StateGrid grid = StateGrid.of(36);
    StateMatrix passive = PassiveDynamics.flock(grid);
    ForwardSolution truth = Lmdp.of(passive).solve(Lmdp.flockingCosts(grid));
    Misalignment rule = Misalignment.local();
    Tracks tracks = FlockSimulator.of(rule).follow(truth.policy(), Choice.STOCHASTIC, 1).tracks();
    MoveCounts moves = rule.observe(tracks).moves();
    print("moves", moves.total(), moves.size(), moves.count(0));
    LmdpFit fit = InverseLmdp.of(passive).basis(Bases.gaussian(grid)).sample(moves, NUTS);
    LmdpFile.write(fit.model(), scratch.resolve("lmdp.json"));
    print("lmdp", LmdpFile.read(scratch.resolve("lmdp.json")).rule().isPresent() ? 1 : 0);
    print("lmdp.cost", Double.isFinite(fit.cost(20).mean()) ? 1 : 0);
  }

  private void cluster() throws IOException {
    Visits visits = VisitReader.read(file("visits-counts.csv"), VisitFormat.detect());
    BlockedGibbs sampler = BlockedGibbs.seed(1).withChains(1).withWarmup(50).withDraws(50);
    ClusterFit fit = ClusterModel.defaults().maxGroups(2).sample(visits, sampler);
    ClusterFile.write(fit.model(), scratch.resolve("cluster.json"));
    print("groups", fit.groups(), ClusterFile.read(scratch.resolve("cluster.json")).groups());
    Membership members = ClusterFile.read(file("cluster-model.json")).classify(visits);
    print("members", Arrays.stream(members.partition()).asDoubleStream().toArray());
  }

  private void timesheet() throws IOException {
    List<String> lines = new ArrayList<>(List.of("time,x,y,z"));
    for (int tick = 0; tick < 18_000; tick++) {
      String time = "2024-06-01 12:%02d:%02d.%d".formatted(tick / 600, tick / 10 % 60, tick % 10);
      lines.add(time + "," + (tick / 6000 == 1 ? 0.9 * Math.sin(tick) : 0) + ",0,1");
    }
    Path raw = Files.write(scratch.resolve("P01.csv"), lines);
    Timesheet timesheet = Preprocessing.defaults().apply(RawReader.read(raw, RawFormat.detect()));
    print("epochs", timesheet.epochCount(Fate.KEPT), timesheet.epochCount(Fate.QUIET));
    SheetWriter.write(timesheet.sheet(), scratch.resolve("sheet.csv"));
    print("sheet", Files.readAllLines(scratch.resolve("sheet.csv")).size());
  }
}
