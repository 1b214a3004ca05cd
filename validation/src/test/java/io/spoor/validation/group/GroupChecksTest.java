package io.spoor.validation.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.data.DataTable;
import io.spoor.group.GroupFit;
import io.spoor.group.GroupMovement;
import io.spoor.group.GroupSimulator;
import io.spoor.group.LeaderCandidate;
import io.spoor.group.ModelScore;
import io.spoor.infer.Check;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whether a fit tells animals that follow a leader from animals that ignore each other. */
class GroupChecksTest {
  private static final MaximumLikelihood SEARCH = MaximumLikelihood.seed(1).withThreads(1);
  private static final GroupSimulator PAPER = GroupSimulator.of(0.2, 0.1, 0.86, 0.2);

  private static double[] times(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  /** The paper's study, with 3 to 6 followers; odd seeds lack a quarter of the fixes. */
  private static Tracks followers(int seed) {
    return PAPER.missing(seed % 2 / 4.0).simulate(3 + seed / 2 % 4, times(50), seed).followers();
  }

  /** As many animals that move in the same way in one range, but each after its own leader. */
  private static Tracks residents(int seed, int length) {
    List<Tracks> animals =
        IntStream.range(0, 3 + seed / 2 % 4)
            .mapToObj(
                i ->
                    PAPER
                        .missing(seed % 2 / 4.0)
                        .simulate(1, times(length), 1000L * seed + i)
                        .followers())
            .toList();
    Function<Function<Tracks, double[]>, double[]> joined =
        column -> animals.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    String[] ids = new String[animals.size() * length];
    Arrays.setAll(ids, row -> "a" + row / length);
    return Tracks.builder(joined.apply(Tracks::xs), joined.apply(Tracks::ys))
        .ids(ids)
        .times(joined.apply(Tracks::times))
        .build();
  }

  private static GroupFit fit(Tracks tracks) {
    return GroupMovement.unseenLeader().maximize(tracks, SEARCH);
  }

  private static long failures(int seeds, IntFunction<Tracks> data) {
    return IntStream.rangeClosed(1, seeds)
        .filter(seed -> !fit(data.apply(seed)).checks().stream().allMatch(Check::passed))
        .count();
  }

  /**
   * If 1% of followers fail and 5% of residents pass, about 1 set of seeds in 80 would fail this.
   */
  @Test
  @Tag("long")
  void failsTheNullAndSparesTheModelOverManySeeds() {
    long own = failures(100, GroupChecksTest::followers);
    long independent = failures(100, seed -> residents(seed, seed % 3 == 0 ? 300 : 50));
    System.out.printf("group: %s of 100 own and %s of 100 null fits fail%n", own, independent);
    assertThat(own).isLessThanOrEqualTo(5);
    assertThat(independent).isGreaterThanOrEqualTo(90);
  }

  /** At the same rates, about 1 set of seeds in 60 would fail this. */
  @Test
  void failsTheNullAndSparesTheModel() {
    assertThat(failures(10, GroupChecksTest::followers)).isLessThanOrEqualTo(1);
    assertThat(failures(10, seed -> residents(seed, 50))).isGreaterThanOrEqualTo(8);
  }

  @Test
  void homeRangesWinOnlyAmongResidents() {
    Function<Tracks, String> best =
        tracks ->
            fit(tracks).compare(SEARCH).stream()
                .min(Comparator.comparingDouble(ModelScore::criterion))
                .orElseThrow()
                .model();
    assertThat(best.apply(residents(5, 200))).isEqualTo("independent home ranges");
    assertThat(best.apply(followers(5))).startsWith("unseen");
    Function<GroupFit, List<String>> warnings =
        fit -> fit.withComparison(fit.compare(SEARCH)).warnings();
    assertThat(warnings.apply(fit(residents(5, 200))))
        .anyMatch(each -> each.contains("'independent home ranges' fits better"));
    assertThat(warnings.apply(fit(followers(5)))).isEmpty();
  }

  @Test
  void aLoneAnimalIsNotChecked() {
    GroupFit fit = fit(PAPER.simulate(1, times(50), 1).followers());
    assertThat(fit.checks()).isEmpty();
    assertThat(fit.tables().get("interaction").rows()).isZero();
  }

  @Test
  void noFollowerIsCrownedWhenTheLeaderIsUnseen() {
    Tracks tracks = followers(6);
    List<LeaderCandidate> ranking = GroupMovement.unseenLeader().rankLeaders(tracks, SEARCH);
    assertThat(ranking).hasSize(6).allMatch(each -> each.weight() < 1e-6);
    GroupFit fit = fit(tracks).withCandidates(ranking);
    assertThat(fit.warnings())
        .singleElement()
        .asString()
        .contains("No tracked animal seems to lead");
    DataTable table = fit.tables().get("candidates");
    assertThat(Arrays.stream(table.column("weightAmongAnimals").numbers()).sum())
        .isCloseTo(1, within(1e-12));
    assertThat(table.column("aicAboveUnseen").number(0))
        .isCloseTo(ranking.get(0).estimates().aic() - fit.estimates().aic(), within(1e-6));
  }

  @Test
  void warnsOfALeaderFarBeyondItsAnimals() {
    Tracks weaklyDrawn =
        GroupSimulator.of(0.01, 1, 100, 0.5).simulate(5, times(200), 1).followers();
    assertThat(fit(weaklyDrawn).warnings()).anyMatch(each -> each.contains("The leader strays"));
    assertThat(fit(followers(6)).warnings()).isEmpty();
  }
}
