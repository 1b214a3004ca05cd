package io.spoor.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.infer.Prior;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ParameterSpaceTest {
  private static final Dimension STATES = Dimension.numbered("state", 2);
  private static final List<ParameterBlock> BLOCKS =
      List.of(
          ParameterBlock.of("mean", STATES)
              .withTransform(new Transform.Positive(30))
              .withPrior(Prior.gamma(2, 0.1)),
          ParameterBlock.of("mass").withTransform(Transform.logit()).withPrior(Prior.beta(2, 3)),
          ParameterBlock.of("beta", STATES, Dimension.of("term", "a", "b"))
              .withTransform(new Transform.Linear(1, 5))
              .withPrior(Prior.normal(0, 9)));

  @Test
  void theMostSpecificChoiceApplies() {
    ParameterSpace space =
        new ParameterSpace(
            BLOCKS,
            Map.of("beta", Prior.normal(0, 1), "beta[b]", Prior.normal(0, 2)),
            Map.of("beta[2,a]", 7.0));
    assertThat(space.freeNames())
        .containsExactly("mean[1]", "mean[2]", "mass", "beta[1,a]", "beta[1,b]", "beta[2,b]");
    assertThat(space.priors().values().toString())
        .endsWith("normal(0, 1), normal(0, 2), normal(0, 2)]");
    assertThat(space.startingValues()).containsExactly(30, 30, 0.5, 1, 1, 7, 1);
  }

  @Test
  void theGradientMatchesFiniteDifferencesAndPointsComeBack() {
    ParameterSpace space = new ParameterSpace(BLOCKS, Map.of(), Map.of("mean[1]", 2.0));
    double[] point = new Random(1).doubles(space.dimension(), -2, 2).toArray();
    double[] gradient = new double[point.length];
    logPrior(space, point, gradient);
    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += 1e-6;
      double high = logPrior(space, moved, new double[point.length]);
      moved[i] -= 2e-6;
      double low = logPrior(space, moved, new double[point.length]);
      assertThat(gradient[i]).isCloseTo((high - low) / 2e-6, within(1e-6));
    }
    double[] values = new double[space.size()];
    double[] back = new double[point.length];
    space.constrain(point, values);
    space.unconstrain(values, back);
    assertThat(back).containsExactly(point, within(1e-12));
  }

  @Test
  void choicesThatFitNoParameterAreRefused() {
    assertThatThrownBy(() -> new ParameterSpace(BLOCKS, Map.of("sd", Prior.flat()), Map.of()))
        .hasMessageContaining("no parameter");
    assertThatThrownBy(() -> new ParameterSpace(BLOCKS, Map.of("mean", Prior.beta(1, 1)), Map.of()))
        .hasMessageContaining("does not cover the range of mean[1]");
    assertThatThrownBy(() -> new ParameterSpace(BLOCKS, Map.of(), Map.of("mass", 1.5)))
        .hasMessageContaining("mass cannot be fixed at 1.5");
  }

  private static double logPrior(ParameterSpace space, double[] point, double[] gradient) {
    double[] values = new double[space.size()];
    double[] byValue = new double[space.size()];
    space.constrain(point, values);
    return space.addLogPrior(values, byValue) + space.pullBack(point, byValue, true, gradient);
  }
}
