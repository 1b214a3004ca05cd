#include <numeric>

#include "../core/testing.hpp"

namespace spoor::testing {
namespace {

constexpr int kFamilies = SPOOR_FAMILY_WRAPPED_CAUCHY + 1;

// Random streams of some families, under designs of every kind.
struct Model {
  Model(Random& random, int state_count, Integers track_lengths, const Integers& families)
      : states(state_count),
        lengths(std::move(track_lengths)),
        rows(std::accumulate(lengths.begin(), lengths.end(), 0)),
        forbidden(states * states),
        known(rows, -1) {
    int size = states;
    for (const int family : families) {
      for (int left = add_stream(random, family); left > 0; --left) {
        size += states * add_design(random);
      }
    }
    size += states * (states - 1) * add_design(random);
    parameters = random.values(size, -0.5, 0.5);
    forbidden[states - 1] = states > 2 ? 1 : 0;
    known[random.below(rows)] = random.below(states);
  }

  // Returns the number of parameters.
  int add_stream(Random& random, int family) {
    const int categories = 2 + random.below(9);
    const int own[kFamilies] = {2, 3, 2, 2, 2, 1, 2, 1, 2, 1, categories - 1, 2, 2};
    const int allowed[kFamilies] = {0, 0, 1, 1, 1, 1, 3, 1, 1, 0, 0, 0, 0};
    const int masses = random.below(allowed[family] + 1);
    const bool is_whole = family >= SPOOR_FAMILY_POISSON && family <= SPOOR_FAMILY_CATEGORICAL;
    forms.insert(forms.end(), {family, categories, masses});
    for (int row = 0; row < rows; ++row) {
      const double value = is_whole ? random.below(2) : random.between(0.01, 0.99);
      const int kind = random.below(9);
      values.push_back(kind == 0 ? NAN : kind <= 2 && (masses & kind) != 0 ? kind - 1 : value);
    }
    return own[family] + masses % 2 + masses / 2;
  }

  // An intercept, a covariate, a grouping in runs, or both of those. Returns the columns.
  int add_design(Random& random) {
    const int kind = random.below(4);
    for (int row = 0; row < rows; ++row) {
      if (kind % 2 == 1) {
        entry_columns.push_back(1);
        entry_values.push_back(random.between(-1, 1));
      }
      if (kind >= 2) {
        entry_columns.push_back(1 + kind % 2 + row / 5 % 6);
        entry_values.push_back(1);
      }
    }
    const int columns = 1 + kind % 2 + kind / 2 * 6;
    shapes.insert(shapes.end(), {columns, kind % 2 + kind / 2});
    return columns;
  }

  spoor_status bind(spoor_isa isa, spoor_streams** out) const {
    return spoor_streams_bind(isa, states, static_cast<int32_t>(lengths.size()), lengths.data(),
                              static_cast<int32_t>(forms.size() / 3), forms.data(), values.data(),
                              shapes.data(), entry_columns.data(), entry_values.data(),
                              forbidden.data(), known.data(), out);
  }

  // The log-likelihood thrice, the gradient, the probabilities and the rows' terms; nothing if the
  // model is refused.
  Doubles answers(spoor_isa isa) const {
    spoor_streams* bound = nullptr;
    spoor_status status = bind(isa, &bound);
    const Owned<spoor_streams> model(bound, spoor_streams_free);
    Doubles all(3);
    Doubles gradient(parameters.size());
    Doubles probabilities(rows * states);
    Doubles terms(rows);
    if (status == SPOOR_OK) {
      const double* point = parameters.data();
      status = spoor_streams_evaluate(bound, 1, point, &all[0], gradient.data());
      CHECK(spoor_streams_smooth(bound, point, &all[1], probabilities.data()) == status);
      CHECK(spoor_streams_forecast(bound, point, &all[2], terms.data()) == status);
    }
    CHECK((status == SPOOR_OK || status == SPOOR_INVALID_ARGUMENT));
    for (const Doubles* part : {&gradient, &probabilities, &terms}) {
      all.insert(all.end(), part->begin(), part->end());
    }
    return status == SPOOR_OK ? all : Doubles{};
  }

  int states;
  Integers lengths;
  int rows;
  Integers forms;
  Doubles values;
  Integers shapes;
  Integers entry_columns;
  Doubles entry_values;
  Integers forbidden;
  Integers known;
  Doubles parameters;
};

TEST_CASE("streams: one state of counts by hand") {
  const int32_t length = 3;
  const int32_t form[] = {SPOOR_FAMILY_POISSON, 0, 0};
  const int32_t shapes[] = {1, 0, 1, 0};
  const double counts[] = {1, 5, NAN};
  const double parameters[] = {std::log(2.0), 0};
  for (const spoor_isa isa : instruction_sets()) {
    spoor_streams* bound = nullptr;
    REQUIRE(spoor_streams_bind(isa, 1, 1, &length, 1, form, counts, shapes, nullptr, nullptr,
                               nullptr, nullptr, &bound) == SPOOR_OK);
    const Owned<spoor_streams> model(bound, spoor_streams_free);
    Doubles value(1);
    Doubles gradient(2);
    CHECK(spoor_streams_evaluate(bound, 1, parameters, value.data(), gradient.data()) == SPOOR_OK);
    CHECK(distance(value, {std::log(64.0 / 120) - 4}) < 1e-14);
    CHECK(distance(gradient, {2, 1}) < 1e-14);
  }
}

TEST_CASE("streams: instruction sets agree at awkward sizes, scaled and in log space") {
  Random random(1);
  int family = 0;
  for (const int states : {1, 2, 3, 5, 9}) {
    for (const Integers& lengths : {Integers{1}, Integers{9, 1, 57}, Integers{3, 9001 / states}}) {
      Model model(random, states, lengths, {family % kFamilies, (family + 6) % kFamilies});
      ++family;
      for (const double last : {0.5, states > 1 ? 900.0 : 0.1}) {
        model.parameters[model.parameters.size() - states - 1] = last;
        const Doubles expected = model.answers(SPOOR_ISA_BASELINE);
        REQUIRE(std::isfinite(expected.at(0)));
        const double sum = std::accumulate(expected.end() - model.rows, expected.end(), 0.0);
        CHECK(distance({sum}, {expected[0]}) < 1e-11);
        for (const spoor_isa isa : instruction_sets()) {
          CHECK(distance(model.answers(isa), expected) < 1e-9);
        }
      }
    }
  }
}

TEST_CASE("streams: extreme values are refused, or answered without NaN") {
  Random random(2);
  for (int trial = 0; trial < 600; ++trial) {
    Model model(random, 1 + random.below(5), {1 + random.below(40), 4}, {trial % kFamilies});
    Doubles* arrays[] = {&model.values, &model.parameters, &model.entry_values};
    for (int change = 0; change < 2; ++change) {
      Doubles& values = *arrays[random.below(model.entry_values.empty() ? 2 : 3)];
      values[random.below(static_cast<int>(values.size()))] = random.extreme();
    }
    for (const spoor_isa isa : instruction_sets()) {
      CHECK_FALSE(has_nan(model.answers(isa)));
    }
  }
}

TEST_CASE("streams: bad data is refused by place") {
  Random random(3);
  Model model(random, 2, {6}, {SPOOR_FAMILY_GAMMA});
  spoor_streams* bound = nullptr;
  model.known[4] = 2;
  CHECK(refused(model.bind(SPOOR_ISA_AUTO, &bound), "known_states[4]"));
  model.forbidden[3] = 1;
  CHECK(refused(model.bind(SPOOR_ISA_AUTO, &bound), "forbidden[3]"));
  model.entry_columns.at(2) = 99;
  CHECK(refused(model.bind(SPOOR_ISA_AUTO, &bound), "entry_columns[2]"));
  model.values[1] = -1;
  CHECK(refused(model.bind(SPOOR_ISA_AUTO, &bound), "values[1]"));
  model.forms[2] = SPOOR_MASS_AT_ONE;
  CHECK(refused(model.bind(SPOOR_ISA_AUTO, &bound), "masses"));
  model.forms[0] = kFamilies;
  CHECK(refused(model.bind(SPOOR_ISA_AUTO, &bound), "family"));
  CHECK(bound == nullptr);
}

}  // namespace
}  // namespace spoor::testing
