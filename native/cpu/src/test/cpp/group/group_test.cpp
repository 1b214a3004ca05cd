#include "../core/testing.hpp"

namespace spoor::testing {
namespace {

constexpr int kParameters = 7;

struct Herd {
  Herd(Random& random, int kind)
      : rows(1 + random.below(12)),
        animals(1 + random.below(9)),
        coordinates(1 + kind % 2),
        has_error(kind / 2 % 2),
        leader(kind / 4 % 2 == 0 ? -1 : random.below(animals)),
        times(random.values(rows, 0, 0.9)),
        positions(random.values(coordinates * rows * animals, -2, 2)),
        start(random.values(coordinates, -1, 1)),
        parameters(random.values(kParameters, 0.1, 1)) {
    for (int row = 0; row < rows; ++row) {
      times[row] += row;
    }
    for (int at = 0; at < rows * animals; ++at) {
      if (random.below(4) < kind / 8 % 4) {
        positions[at] = positions[(coordinates - 1) * rows * animals + at] = NAN;
      }
    }
  }

  // The gradient, then the log-likelihood with it and without it; nothing if it is refused.
  Doubles answers(spoor_isa isa) const {
    spoor_group* bound = nullptr;
    if (spoor_group_bind(isa, rows, animals, coordinates, times.data(), positions.data(), leader,
                         has_error, start.data(), 2, &bound) != SPOOR_OK) {
      return {};
    }
    const Owned<spoor_group> group(bound, spoor_group_free);
    Doubles all(kParameters);
    Doubles values(2);
    if (spoor_group_evaluate(bound, 1, parameters.data(), &values[0], all.data()) != SPOOR_OK) {
      return {};
    }
    CHECK(spoor_group_evaluate(bound, 1, parameters.data(), &values[1], nullptr) == SPOOR_OK);
    all.insert(all.end(), values.begin(), values.end());
    return all;
  }

  int rows;
  int animals;
  int coordinates;
  int has_error;
  int leader;
  Doubles times;
  Doubles positions;
  Doubles start;
  Doubles parameters;
};

TEST_CASE("every build's group gradient is the slope of the baseline's likelihood") {
  Random random(1);
  for (int kind = 0; kind < 96; ++kind) {
    const Herd herd(random, kind);
    Doubles expected(kParameters + 2, herd.answers(SPOOR_ISA_BASELINE).at(kParameters + 1));
    for (int at = 0; at < kParameters; ++at) {
      Herd moved = herd;
      moved.parameters[at] += 1e-6;
      const double above = moved.answers(SPOOR_ISA_BASELINE).back();
      moved.parameters[at] -= 2e-6;
      expected[at] = (above - moved.answers(SPOOR_ISA_BASELINE).back()) / 2e-6;
    }
    for (const spoor_isa isa : instruction_sets()) {
      CHECK(distance(herd.answers(isa), expected) < 1e-5);
    }
  }
}

TEST_CASE("extreme herds are refused, or answered without NaN") {
  Random random(2);
  for (int trial = 0; trial < 600; ++trial) {
    Herd herd(random, trial);
    Doubles* arrays[] = {&herd.times, &herd.positions, &herd.start, &herd.parameters};
    Doubles& spoiled = *arrays[random.below(4)];
    spoiled[random.below(static_cast<int>(spoiled.size()))] = random.extreme();
    for (const spoor_isa isa : instruction_sets()) {
      CHECK_FALSE(has_nan(herd.answers(isa)));
    }
  }
  spoor_group* group = nullptr;
  CHECK(refused(spoor_group_bind(SPOOR_ISA_BASELINE, INT32_MAX, INT32_MAX, 2, nullptr, nullptr, -1,
                                 0, nullptr, 1, &group),
                "plan"));
}

TEST_CASE("the closed forms reach Brownian motion and the stationary law") {
  const Doubles still{0, 0, 2, 3};
  const Doubles equal{1, 1, 2, 3};
  const Doubles interval{1000};
  Doubles law(7);
  for (const spoor_isa isa : instruction_sets()) {
    CHECK(spoor_group_transitions(isa, still.data(), 1, interval.data(), law.data()) == SPOOR_OK);
    CHECK(distance(law, {1, 0, 1, 4000, 0, 0, 9000}) < 1e-15);
    CHECK(spoor_group_transitions(isa, equal.data(), 1, interval.data(), law.data()) == SPOOR_OK);
    CHECK(distance(law, {0, 0, 0, 2, 1, 1, 4.5}) < 1e-15);
    CHECK(refused(spoor_group_transitions(isa, nullptr, 1, interval.data(), law.data()),
                  "parameters"));
  }
}

}  // namespace
}  // namespace spoor::testing
