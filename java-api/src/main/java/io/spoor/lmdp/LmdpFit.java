package io.spoor.lmdp;

import io.spoor.data.ResultTables;
import io.spoor.infer.Check;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.infer.Summary;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.Policy;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Costs learned from moves, by any method. Immutable.
 *
 * <p>The posterior holds {@code tau}, {@code costToGo[s]} and {@code cost[s]}, where s counts from
 * 1; the methods here count states from 0. Both quantities are relative: each draw is measured from
 * its mean over the observed arrivals, and then all are shifted so that the least mean is 0.
 */
public final class LmdpFit implements Fit {
  private final InverseLmdp inverse;
  private final @Nullable InteractionCheck interaction;
  private final MoveCounts moves;
  private final Posterior posterior;
  private final int states;
  private final int basisFunctions;
  private final Policy policy;
  private final RunInfo runInfo;

  private final FittedLmdp model;
  private final ResultTables tables;
  private final List<String> notes;

  LmdpFit(InverseLmdp model, MoveCounts moves, Posterior posterior) {
    inverse = model;
    interaction = null;
    this.moves = moves;
    this.posterior = posterior;
    states = model.passive.rows();
    basisFunctions = model.basis.columns();
    policy =
        Policy.of(
            model.passive,
            model.discount,
            IntStream.range(0, states).mapToDouble(state -> costToGo(state).mean()).toArray());
    runInfo = posterior.runInfo().withMoreWarnings(MoveChecks.warnings(model.passive, moves));
    this.model = FittedLmdp.of(policy);
    notes = List.of();
    tables = LmdpTables.of(this, StateLayout.numbered(states));
  }

  private LmdpFit(LmdpFit source, StateLayout layout, @Nullable ObservedStates observed) {
    inverse = source.inverse;
    moves = source.moves;
    posterior = source.posterior;
    states = source.states;
    basisFunctions = source.basisFunctions;
    policy = source.policy;
    ResultTables own = LmdpTables.of(source, layout.checkedFor(policy));
    if (observed == null) {
      model = layout.model(policy);
      runInfo = source.runInfo;
      notes = List.of();
      tables = own;
      interaction = null;
    } else {
      model = FittedLmdp.of(policy).withRule(observed.rule());
      runInfo =
          source
              .runInfo
              .withMoreWarnings(observed.tracks().warnings())
              .withMoreWarnings(observed.warnings());
      notes = Stream.concat(observed.tracks().notes().stream(), observed.notes().stream()).toList();
      InteractionCheck check =
          new InteractionCheck(inverse, observed, posterior.get("tau").mean(), runInfo.seed());
      interaction = check;
      tables =
          own.with(observed.tables())
              .withFigure("interaction", check::table)
              .withFigure(
                  "replay", () -> new Replay(observed).table(source.policy, source.runInfo.seed()));
    }
  }

  /** Returns a copy whose tables and model say what the states stand for. */
  public LmdpFit withLayout(StateLayout layout) {
    return new LmdpFit(this, layout, null);
  }

  /**
   * Returns a copy that knows the tracks whose moves were fitted. It has their layout, rule, notes,
   * warnings and tables, the table {@code replay}, of agents that start as the animals did, and the
   * check and table {@code interaction}.
   */
  public LmdpFit withTracks(ObservedStates observed) {
    return new LmdpFit(this, StateLayout.angles(observed.rule().grid()), observed);
  }

  /** Returns the notes of the tracks and of their states, after {@link #withTracks}. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Returns the tables of every fit; {@code costs}; and {@code marginals} and {@code arrivals},
   * which the report draws.
   */
  @Override
  public ResultTables tables() {
    return posterior.tables().with(tables);
  }

  /**
   * Returns, after {@link #withTracks}, the check {@code interaction}: whether the preference for a
   * local misalignment is beyond that of animals that never met. Counts of moves have no check,
   * since they keep neither animals nor times; nor have animals that never have a neighbour.
   */
  @Override
  public List<Check> checks() {
    return interaction == null ? List.of() : interaction.verdicts();
  }

  /** Returns the draws and their summaries. */
  public Posterior posterior() {
    return posterior;
  }

  /** Returns the posterior of a state's cost-to-go. */
  public Summary costToGo(int state) {
    return posterior.summaries().get(1 + Objects.checkIndex(state, states));
  }

  /** Returns the posterior of a state's immediate cost, v + log(P exp(-discount v)). */
  public Summary cost(int state) {
    return posterior.summaries().get(1 + states + Objects.checkIndex(state, states));
  }

  /** Returns the policy of the mean costs-to-go. */
  public Policy policy() {
    return policy;
  }

  /** Returns the fitted model without the moves: what is saved, and simulated from. */
  public FittedLmdp model() {
    return model;
  }

  /** Returns the number of basis functions. */
  public int basisFunctions() {
    return basisFunctions;
  }

  /** Returns the moves that were fitted. */
  public MoveCounts moves() {
    return moves;
  }

  @Override
  public RunInfo runInfo() {
    return runInfo;
  }
}
