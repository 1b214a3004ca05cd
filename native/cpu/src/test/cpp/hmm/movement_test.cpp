#include <numeric>

#include "../core/testing.hpp"

namespace spoor::testing {
namespace {

struct Model {
  Model(Random& random, int state_count, Integers track_lengths, int column_count)
      : states(state_count),
        lengths(std::move(track_lengths)),
        rows(std::accumulate(lengths.begin(), lengths.end(), 0)),
        columns(column_count),
        step_distribution(random.below(4)),
        angle_distribution(random.below(3)),
        steps(random.values(rows, 0.1, 5)),
        angles(random.values(rows, -3, 3)),
        design(random.values(rows * columns, -1, 1)),
        known(rows, -1),
        parameters(random.values(6 * states + columns * states * (states - 1), 0.5, 0.9)) {
    steps[random.below(rows)] = 0;
    steps[random.below(rows)] = NAN;
    angles[random.below(rows)] = NAN;
    known[random.below(rows)] = random.below(states);
  }

  spoor_status bind(spoor_isa isa, spoor_movement** out) const {
    return spoor_movement_bind(isa, states, step_distribution, angle_distribution, 1,
                               static_cast<int32_t>(lengths.size()), lengths.data(), steps.data(),
                               angles.data(), columns, design.data(), known.data(), out);
  }

  // The log-likelihood twice, the gradient and the probabilities; nothing if the model is refused.
  Doubles answers(spoor_isa isa) const {
    spoor_movement* bound = nullptr;
    spoor_status status = bind(isa, &bound);
    const Owned<spoor_movement> movement(bound, spoor_movement_free);
    Doubles all(2);
    Doubles gradient(parameters.size());
    Doubles probabilities(rows * states);
    if (status == SPOOR_OK) {
      status = spoor_movement_evaluate(bound, 1, parameters.data(), &all[0], gradient.data());
      CHECK(spoor_movement_smooth(bound, parameters.data(), &all[1], probabilities.data()) ==
            status);
    }
    CHECK((status == SPOOR_OK || status == SPOOR_INVALID_ARGUMENT));
    all.insert(all.end(), gradient.begin(), gradient.end());
    all.insert(all.end(), probabilities.begin(), probabilities.end());
    return status == SPOOR_OK ? all : Doubles{};
  }

  int states;
  Integers lengths;
  int rows;
  int columns;
  int step_distribution;
  int angle_distribution;
  Doubles steps;
  Doubles angles;
  Doubles design;
  Integers known;
  Doubles parameters;
};

TEST_CASE("movement: one exponential state by hand") {
  const int32_t length = 3;
  const double steps[] = {1, 5, NAN};
  const double angles[] = {NAN, 1, NAN};
  const double parameters[] = {2, 0, 0, 0, 0, 0};
  for (const spoor_isa isa : instruction_sets()) {
    spoor_movement* bound = nullptr;
    REQUIRE(spoor_movement_bind(isa, 1, SPOOR_STEPS_EXPONENTIAL, SPOOR_ANGLES_VON_MISES, 0, 1,
                                &length, steps, angles, 1, nullptr, nullptr, &bound) == SPOOR_OK);
    const Owned<spoor_movement> movement(bound, spoor_movement_free);
    Doubles value(1);
    Doubles gradient(6);
    CHECK(spoor_movement_evaluate(bound, 1, parameters, value.data(), gradient.data()) == SPOOR_OK);
    CHECK(distance(value, {-3 - std::log(8 * std::acos(-1.0))}) < 1e-14);
    CHECK(distance(gradient, {0.5, 0, 0, std::cos(1.0), std::sin(1.0), 1}) < 1e-14);
  }
}

TEST_CASE("movement: instruction sets agree at awkward sizes, scaled and in log space") {
  Random random(1);
  for (const int states : {1, 2, 3, 4, 7}) {
    for (const Integers& lengths : {Integers{1}, Integers{9, 1, 7}, Integers{3, 9001 / states}}) {
      Model model(random, states, lengths, 1 + random.below(3));
      for (const double last : {0.5, 900.0}) {
        model.parameters.back() = last;
        const Doubles expected = model.answers(SPOOR_ISA_BASELINE);
        REQUIRE(std::isfinite(expected.at(0)));
        for (const spoor_isa isa : instruction_sets()) {
          CHECK(distance(model.answers(isa), expected) < 1e-9);
        }
      }
    }
  }
}

TEST_CASE("movement: extreme values are refused, or answered without NaN") {
  Random random(2);
  for (int trial = 0; trial < 600; ++trial) {
    Model model(random, 1 + random.below(5), {1 + random.below(9), 4}, 2);
    Doubles* arrays[] = {&model.steps, &model.angles, &model.design, &model.parameters};
    for (int change = 0; change < 2; ++change) {
      Doubles& values = *arrays[random.below(4)];
      values[random.below(static_cast<int>(values.size()))] = random.extreme();
    }
    for (const spoor_isa isa : instruction_sets()) {
      CHECK_FALSE(has_nan(model.answers(isa)));
    }
  }
}

TEST_CASE("movement: bad data is refused by place") {
  Random random(3);
  Model model(random, 2, {6}, 1);
  spoor_movement* bound = nullptr;
  model.known[4] = 2;
  CHECK(refused(model.bind(SPOOR_ISA_AUTO, &bound), "known_states[4]"));
  model.steps[1] = -1;
  CHECK(refused(model.bind(SPOOR_ISA_AUTO, &bound), "steps[1]"));
  CHECK(bound == nullptr);
}

}  // namespace
}  // namespace spoor::testing
