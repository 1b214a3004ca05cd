#include <numeric>

#include "../core/testing.hpp"

namespace spoor::testing {
namespace {

struct Problem {
  Problem(Random& random, int state_count, Integers sequence_lengths, bool varying, double spread)
      : states(state_count),
        lengths(std::move(sequence_lengths)),
        rows(std::accumulate(lengths.begin(), lengths.end(), 0)),
        matrices(varying ? rows : 1),
        initial(random.values(states, -spread, 0)),
        transition(random.values(matrices * states * states, -spread, 0)),
        emission(random.values(rows * states, -spread, 0)) {}

  Owned<spoor_hmm> bind(spoor_isa isa) const {
    spoor_hmm* hmm = nullptr;
    const auto count = static_cast<int32_t>(lengths.size());
    REQUIRE(spoor_hmm_bind(isa, states, count, lengths.data(), &hmm) == SPOOR_OK);
    return {hmm, spoor_hmm_free};
  }

  int states;
  Integers lengths;
  int rows;
  int matrices;
  Doubles initial;
  Doubles transition;
  Doubles emission;
};

struct Answers {
  Answers(const Problem& p, spoor_isa isa)
      : by_sequence(p.lengths.size()),
        best(p.lengths.size()),
        probabilities(p.emission.size()),
        moves(p.transition.size()),
        path(p.rows),
        draws(9 * p.rows) {
    const Owned<spoor_hmm> hmm = p.bind(isa);
    const auto call = [&](auto function, Doubles& logs, auto... more) {
      return function(hmm.get(), p.initial.data(), p.transition.data(), p.matrices,
                      p.emission.data(), logs.data(), more...);
    };
    status = call(spoor_hmm_smooth, by_sequence, probabilities.data(), moves.data());
    CHECK(call(spoor_hmm_viterbi, best, path.data()) == status);
    CHECK(call(spoor_hmm_sample, by_sequence, 5, 9, draws.data()) == status);
  }

  spoor_status status;
  Doubles by_sequence;
  Doubles best;
  Doubles probabilities;
  Doubles moves;
  Integers path;
  Integers draws;
};

TEST_CASE("hmm: two states and two rows by hand") {
  Random random(1);
  Problem p(random, 2, {2}, false, 1);
  p.initial = {std::log(0.5), std::log(0.5)};
  p.transition = {std::log(0.9), std::log(0.1), std::log(0.2), std::log(0.8)};
  p.emission = {0, -HUGE_VAL, std::log(0.1), 0};
  for (const spoor_isa isa : instruction_sets()) {
    const Answers answers(p, isa);
    CHECK(distance(answers.by_sequence, {std::log(0.095)}) < 1e-14);
    CHECK(distance(answers.moves, {9.0 / 19, 10.0 / 19, 0, 0}) < 1e-14);
    CHECK(answers.path == Integers{0, 1});
  }
}

TEST_CASE("hmm: instruction sets agree at awkward sizes") {
  Random random(2);
  for (const int states : {1, 2, 3, 4, 5, 8, 9, 17, 35}) {
    for (const Integers& lengths : {Integers{1}, Integers{7, 1, 20, 6, 5, 7}}) {
      for (int kind = 0; kind < 4; ++kind) {
        const Problem p(random, states, lengths, kind % 2 == 1, kind < 2 ? 3 : 2000);
        const Answers expected(p, SPOOR_ISA_BASELINE);
        REQUIRE(expected.status == SPOOR_OK);
        for (const spoor_isa isa : instruction_sets()) {
          const Answers actual(p, isa);
          CHECK(distance(actual.by_sequence, expected.by_sequence) < 1e-12);
          CHECK(distance(actual.probabilities, expected.probabilities) < 1e-10);
          CHECK(distance(actual.moves, expected.moves) < 1e-10);
          CHECK(actual.path == expected.path);
          CHECK(actual.draws == expected.draws);
        }
      }
    }
  }
}

TEST_CASE("hmm: a batch large enough for OpenBLAS gives what its sequences give alone") {
  Random random(5);
  Problem p(random, 65, Integers(17, 3), false, 3);
  for (const spoor_isa isa : instruction_sets()) {
    const Answers together(p, isa);
    Problem first(random, 65, Integers{3}, false, 3);
    first.initial = p.initial;
    first.transition = p.transition;
    first.emission.assign(p.emission.begin(), p.emission.begin() + 3 * 65);
    const Answers alone(first, isa);
    CHECK(distance({together.by_sequence[0]}, alone.by_sequence) < 1e-12);
    CHECK(distance(Doubles(together.probabilities.begin(), together.probabilities.begin() + 3 * 65),
                   alone.probabilities) < 1e-12);
  }
}

TEST_CASE("hmm: extreme terms are refused, or answered without NaN") {
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    Problem p(random, 1 + random.below(6), {1 + random.below(5), 3}, trial % 2 == 0, 3);
    for (Doubles* values : {&p.initial, &p.transition, &p.emission}) {
      (*values)[random.below(static_cast<int>(values->size()))] =
          trial % 3 == 0 ? random.extreme() : random.between(-1e250, 1e250);
    }
    for (const spoor_isa isa : instruction_sets()) {
      const Answers answers(p, isa);
      CHECK((answers.status == SPOOR_OK || refused(answers.status, "at most 1e250")));
      CHECK_FALSE((has_nan(answers.by_sequence) || has_nan(answers.moves)));
    }
  }
}

TEST_CASE("hmm: bad shapes are refused") {
  spoor_hmm* hmm = nullptr;
  const int32_t lengths[] = {INT32_MAX, 0};
  CHECK(refused(spoor_hmm_bind(SPOOR_ISA_AUTO, 2, 2, lengths, &hmm), "lengths[1] is 0"));
  CHECK(refused(spoor_hmm_bind(SPOOR_ISA_AUTO, 2, 1, lengths, &hmm), "beyond 2^31"));
  CHECK(refused(spoor_hmm_bind(SPOOR_ISA_AUTO, 0, 1, lengths, &hmm), "states is 0"));
  CHECK(refused(spoor_hmm_viterbi(hmm, nullptr, nullptr, 1, nullptr, nullptr, nullptr), "NULL"));
}

}  // namespace
}  // namespace spoor::testing
