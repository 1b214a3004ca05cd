#include "../core/testing.hpp"

namespace spoor::testing {
namespace {

struct Problem {
  Problem(Random& random, int coefficients, const Integers& counts, int noise_form, int matrices)
      : p(coefficients),
        steps(static_cast<int>(counts.size())),
        noise(noise_form),
        transition_count(matrices),
        evolution_count(std::max(1, matrices)),
        mean(random.values(p, -1, 1)),
        root(random.values(p * p, -1, 1)),
        transitions(random.values(matrices * p * p, -1.0 / p, 1.0 / p)),
        evolutions(random.values(evolution_count * p * p, 0, 1.0 / p)) {
    for (int row = 0; row < evolution_count * p; ++row) {
      evolutions[row * p + row % p] += 0.5;
    }
    for (const int n : counts) {
      offsets.push_back(offsets.back() + n);
      const int size = noise == SPOOR_NOISE_DENSE ? n * n : noise == SPOOR_NOISE_DIAGONAL ? n : 0;
      for (int at = 0; at < size; ++at) {
        const bool is_diagonal = noise == SPOOR_NOISE_DIAGONAL || at % (n + 1) == 0;
        noise_roots.push_back(is_diagonal ? random.between(0.5, 2) : random.between(-1, 1) / n);
      }
    }
    design = random.values(offsets.back() * p, -1, 1);
  }

  spoor_status bind(spoor_isa isa, spoor_dlm** dlm) const {
    return spoor_dlm_bind(isa, p, steps, offsets.data(), design.data(), noise, noise_roots.data(),
                          mean.data(), root.data(), transition_count, transitions.data(),
                          evolution_count, evolutions.data(), dlm);
  }

  Owned<spoor_dlm> bind(spoor_isa isa) const {
    spoor_dlm* dlm = nullptr;
    REQUIRE(bind(isa, &dlm) == SPOOR_OK);
    return {dlm, spoor_dlm_free};
  }

  // What every function writes, end to end.
  Doubles answers(spoor_dlm* dlm, int series, int draws) const {
    const auto sized = [](int count) { return Doubles(count); };
    const Doubles outcomes = Random(3).values(series * offsets.back(), -2, 2);
    const Doubles variances = Random(4).values(draws, 0, 2);
    const int path = steps * p;
    std::vector<Doubles> out = {sized(series * steps),
                                sized(1),
                                sized(series * path),
                                sized(path * p),
                                sized(p * p),
                                sized(series * path),
                                sized(path * p),
                                sized((path - p) * p),
                                sized(draws * path),
                                sized(draws * path),
                                sized(draws * offsets.back())};
    REQUIRE(spoor_dlm_observe(dlm, series, outcomes.data()) == SPOOR_OK);
    REQUIRE(spoor_dlm_filter(dlm, 0.7, out[0].data(), out[1].data()) == SPOOR_OK);
    REQUIRE(spoor_dlm_filtered(dlm, out[2].data(), out[3].data()) == SPOOR_OK);
    REQUIRE(spoor_dlm_last_root(dlm, out[4].data()) == SPOOR_OK);
    REQUIRE(spoor_dlm_smooth(dlm, out[5].data(), out[6].data(), out[7].data()) == SPOOR_OK);
    const double* given = variances.data();
    REQUIRE(spoor_dlm_sample_paths(dlm, series - 1, 1, 2, draws, given, out[8].data()) == SPOOR_OK);
    REQUIRE(spoor_dlm_simulate_paths(dlm, 1, 2, draws, given, out[9].data()) == SPOOR_OK);
    const Doubles paths = Random(5).values(draws * path, -1, 1);
    REQUIRE(spoor_dlm_simulate_outcomes(dlm, 1, 2, draws, given, paths.data(), out[10].data()) ==
            SPOOR_OK);
    Doubles all;
    for (const Doubles& part : out) {
      all.insert(all.end(), part.begin(), part.end());
    }
    return all;
  }

  int p;
  int steps;
  int noise;
  int transition_count;
  int evolution_count;
  Doubles mean;
  Doubles root;
  Doubles transitions;
  Doubles evolutions;
  Integers offsets{0};
  Doubles design;
  Doubles noise_roots;
};

TEST_CASE("a local level has the answers of a hand calculation") {
  Random random(1);
  Problem level(random, 1, {1, 1}, SPOOR_NOISE_IDENTITY, 0);
  level.design = {1, 1};
  level.mean = {0};
  level.root = level.evolutions = {1};
  for (const spoor_isa isa : instruction_sets()) {
    const auto dlm = level.bind(isa);
    const Doubles outcomes = {3, 6};
    Doubles squares(2), determinant(1), means(2), scales(2), lag(1);
    REQUIRE(spoor_dlm_observe(dlm.get(), 1, outcomes.data()) == SPOOR_OK);
    REQUIRE(spoor_dlm_filter(dlm.get(), 1, squares.data(), determinant.data()) == SPOOR_OK);
    REQUIRE(spoor_dlm_smooth(dlm.get(), means.data(), scales.data(), lag.data()) == SPOOR_OK);
    // The posterior precision is [2.5 -1; -1 2], and the forecast scales are 3 and 8/3.
    CHECK(distance(squares, {3, 6}) < 1e-14);
    CHECK(distance(determinant, {std::log(8.0)}) < 1e-14);
    CHECK(distance(means, {3, 4.5}) < 1e-14);
    CHECK(distance(scales, {0.5, 0.625}) < 1e-14);
    CHECK(distance(lag, {0.25}) < 1e-14);
  }
}

TEST_CASE("the model's builds agree at awkward sizes, whatever was filtered before") {
  Random random(2);
  int turn = 0;
  for (const int p : {1, 2, 3, 4, 7, 8, 9, 13, 16, 25, 50}) {
    for (const int noise : {SPOOR_NOISE_IDENTITY, SPOOR_NOISE_DIAGONAL, SPOOR_NOISE_DENSE}) {
      const int matrices[] = {0, 1, 4};
      const Problem problem(random, p, {p + 1, 0, p < 9 ? 290 : p, 1}, noise,
                            matrices[(turn + turn / 3) % 3]);
      const int series = 1 + turn * 5 % 37;
      const int draws = turn++ * 7 % 40;
      const Doubles expected =
          problem.answers(problem.bind(SPOOR_ISA_BASELINE).get(), series, draws);
      for (const spoor_isa isa : instruction_sets()) {
        const auto dlm = problem.bind(isa);
        problem.answers(dlm.get(), 9, 1);
        CHECK(distance(problem.answers(dlm.get(), series, draws), expected) < 1e-9);
      }
    }
  }
}

TEST_CASE("the model's builds agree with enough coefficients for OpenBLAS") {
  Random random(4);
  const Problem problem(random, 225, {226, 1}, SPOOR_NOISE_DIAGONAL, 1);
  const Doubles expected = problem.answers(problem.bind(SPOOR_ISA_BASELINE).get(), 2, 3);
  for (const spoor_isa isa : instruction_sets()) {
    CHECK(distance(problem.answers(problem.bind(isa).get(), 2, 3), expected) < 1e-9);
  }
}

TEST_CASE("extreme values in a model are refused or stay within its arrays") {
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    Problem problem(random, 1 + random.below(5), {3, 0, 7}, 1 + trial % 2, 1);
    Doubles* arrays[] = {&problem.mean,       &problem.root,   &problem.transitions,
                         &problem.evolutions, &problem.design, &problem.noise_roots};
    Doubles& spoilt = *arrays[random.below(6)];
    spoilt[random.below(static_cast<int>(spoilt.size()))] = random.extreme();
    spoor_dlm* bound = nullptr;
    const spoor_status status = problem.bind(instruction_sets().back(), &bound);
    const Owned<spoor_dlm> dlm(bound, spoor_dlm_free);
    if (status == SPOOR_OK) {
      problem.answers(dlm.get(), 2, 3);
    } else {
      CHECK(refused(status, "must be"));
    }
  }
}

TEST_CASE("malformed calls on a model are refused") {
  Random random(4);
  Problem problem(random, 2, {1, 2}, SPOOR_NOISE_IDENTITY, 0);
  const auto dlm = problem.bind(SPOOR_ISA_BASELINE);
  Doubles values(8);
  double* any = values.data();
  CHECK(refused(spoor_dlm_filter(dlm.get(), 1, any, any), "spoor_dlm_observe"));
  CHECK(refused(spoor_dlm_observe(dlm.get(), INT32_MAX, any), "the means"));
  CHECK(refused(spoor_dlm_observe(dlm.get(), 1, nullptr), "outcomes"));
  REQUIRE(spoor_dlm_observe(dlm.get(), 1, any) == SPOOR_OK);
  CHECK(refused(spoor_dlm_smooth(dlm.get(), any, any, nullptr), "spoor_dlm_filter"));
  CHECK(refused(spoor_dlm_filter(dlm.get(), NAN, any, any), "evolution_factor"));
  REQUIRE(spoor_dlm_filter(dlm.get(), 1, any, any + 2) == SPOOR_OK);
  CHECK(refused(spoor_dlm_sample_paths(dlm.get(), 1, 0, 0, 1, any, any), "series"));
  CHECK(refused(spoor_dlm_simulate_paths(dlm.get(), 0, 0, INT32_MAX, any, any), "paths"));
  CHECK(refused(spoor_dlm_last_root(nullptr, any), "dlm"));
  spoor_dlm* none = nullptr;
  problem.offsets = {0, 3, 2};
  CHECK(refused(problem.bind(SPOOR_ISA_BASELINE, &none), "offsets"));
  CHECK(none == nullptr);
}

}  // namespace
}  // namespace spoor::testing
