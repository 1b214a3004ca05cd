package io.spoor.validation.flow;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.flow.AmortizedPosterior;
import io.spoor.flow.FlowCheck;
import io.spoor.flow.FlowParameter;
import io.spoor.flow.FlowTrainer;
import io.spoor.validation.calibration.Calibration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Predators and prey with random growth, counted with error: a model with no usable likelihood. */
@Tag("long")
class LotkaVolterraTest {
  private static final List<FlowParameter> RATES =
      Stream.of("birth", "predation", "death", "conversion").map(FlowParameter::positive).toList();
  private static final int COUNTS = 10;
  private static final int STEPS_BETWEEN = 10;
  private static final double INTERVAL = 0.05;

  /** Returns log counts of both species. */
  private static double[] simulate(RandomGenerator random, double[] rates) {
    for (int i = 0; i < rates.length; i++) {
      rates[i] = Math.exp(0.4 * random.nextGaussian());
    }
    double prey = Math.log(2);
    double predators = Math.log(0.5);
    double noise = 0.1 * Math.sqrt(INTERVAL);
    double[] counts = new double[2 * COUNTS];
    for (int count = 0; count < COUNTS; count++) {
      for (int step = 0; step < STEPS_BETWEEN; step++) {
        prey +=
            INTERVAL * (rates[0] - rates[1] * Math.exp(predators)) + noise * random.nextGaussian();
        predators +=
            INTERVAL * (rates[3] * Math.exp(prey) - rates[2]) + noise * random.nextGaussian();
      }
      counts[2 * count] = prey + 0.2 * random.nextGaussian();
      counts[2 * count + 1] = predators + 0.2 * random.nextGaussian();
    }
    return counts;
  }

  /** Each of the two tests fails a right posterior once in a thousand seeds. */
  @Test
  void isCalibratedAndLearnsEveryRate() {
    AmortizedPosterior flow =
        FlowTrainer.seed(1)
            .withBatches(10_000)
            .withBatchSize(64)
            .train(RATES, LotkaVolterraTest::simulate);
    Calibration calibration =
        Calibration.run(
            1000,
            2,
            random -> {
              double[] rates = new double[RATES.size()];
              double[] counts = simulate(random, rates);
              Map<String, Double> truth = new HashMap<>();
              for (int i = 0; i < rates.length; i++) {
                truth.put(RATES.get(i).name(), rates[i]);
              }
              return new Calibration.Replicate(
                  truth, flow.sample(counts, Calibration.KEPT_DRAWS, random.nextLong()));
            });
    FlowCheck check = flow.check(LotkaVolterraTest::simulate, 2000, 3);
    System.out.println(
        calibration + "\ncoverage " + check.coverage(0.95) + ", p " + check.pValue());
    calibration.assertCalibrated();
    assertThat(check.pValue()).isGreaterThan(0.001);
    assertThat(check.names()).hasSize(4).allMatch(name -> check.contraction(name) > 0.7);
  }
}
