package io.spoor.infer;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.data.DataTable;
import io.spoor.infer.internal.ParameterLabels;
import java.util.List;
import org.junit.jupiter.api.Test;

class TablesTest {
  private interface Labelled extends Target, ParameterLabels.Source {}

  private static final Target TARGET =
      Target.of(List.of("mu", "beta[1>2,a]", "beta[1>2,b,c]"), Targets.normal(0, 1, 2, 3));

  @Test
  void aPosteriorsTablesHoldItsSummariesAndDraws() {
    Posterior posterior = Nuts.seed(1).withChains(2).withWarmup(50).withDraws(20).sample(TARGET);
    DataTable parameters = posterior.tables().get("parameters");
    assertThat(String.join(",", parameters.names()))
        .isEqualTo("parameter,mean,sd,q2.5,q50,q97.5,rhat,essBulk,essTail,mcseMean");
    assertThat(parameters.column("q97.5").number(0)).isEqualTo(posterior.get("mu").quantile(0.975));
    DataTable draws = posterior.tables().get("draws");
    assertThat(draws.rows()).isEqualTo(40);
    assertThat(draws.column("chain").number(23)).isEqualTo(2);
    assertThat(draws.column("draw").number(23)).isEqualTo(4);
    assertThat(draws.column("energy__").number(23))
        .isEqualTo(posterior.nutsChains().get(1).energy(3));
    assertThat(draws.column("beta[1>2,a]").number(23)).isEqualTo(posterior.value(1, 1, 3));
  }

  @Test
  void labelsAreParsedFromNames() {
    Estimates fit = MaximumLikelihood.seed(1).fit(TARGET);
    assertThat(fit.tables().get("parameters").names())
        .containsExactly("parameter", "estimate", "se");
    DataTable labels = fit.tables().get("labels");
    assertThat(labels.column("block").texts())
        .containsExactly("mu", "beta", "beta", "beta", "beta");
    assertThat(labels.column("dimension").texts())
        .containsExactly(null, "beta_dim_0", "beta_dim_1", "beta_dim_0", "beta_dim_1");
    assertThat(labels.column("label").texts()).containsExactly(null, "1>2", "a", "1>2", "b,c");
  }

  @Test
  void aTargetsOwnLabelsReachEveryMethodsTable() {
    Target labelled =
        new Labelled() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public LogDensity open() {
            return Targets.normal(0, 1);
          }

          @Override
          public List<ParameterLabels> labels() {
            return List.of(new ParameterLabels("effect", List.of("animal"), List.of("a,b")));
          }
        };
    for (var method : Targets.methods()) {
      DataTable labels = method.apply(labelled).tables().get("labels");
      assertThat(labels.column("dimension").texts()).containsExactly("animal");
      assertThat(labels.column("label").texts()).containsExactly("a,b");
    }
  }
}
