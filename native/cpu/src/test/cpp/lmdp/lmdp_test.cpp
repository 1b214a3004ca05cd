#include "../core/testing.hpp"

namespace spoor::testing {
namespace {

// A stochastic matrix in one structure, with its dense elements beside it.
struct Dynamics {
  int states;
  Doubles dense;
  Owned<spoor_lmdp_matrix> handle{nullptr, spoor_lmdp_matrix_free};

  Dynamics(int structure, int outer, int inner, Random& random) : states(outer * inner) {
    Doubles values;
    Integers starts{0};
    Integers columns;
    const Doubles first = stochastic(outer, random);
    const Doubles second = stochastic(inner, random);
    for (int i = 0; i < states; ++i) {
      for (int j = 0; j < states; ++j) {
        const double product =
            first[i / inner * outer + j / inner] * second[i % inner * inner + j % inner];
        const double plain =
            structure == SPOOR_LMDP_UNIFORM ? 1.0 / states : static_cast<double>(i == j);
        dense.push_back(structure <= SPOOR_LMDP_UNIFORM ? plain : product);
        if (product > 0 || structure == SPOOR_LMDP_DENSE) {
          columns.push_back(j);
          values.push_back(product);
        }
      }
      starts.push_back(static_cast<int32_t>(columns.size()));
    }
    if (structure == SPOOR_LMDP_KRONECKER) {
      values = first;
      values.insert(values.end(), second.begin(), second.end());
    }
    spoor_lmdp_matrix* made = nullptr;
    REQUIRE(spoor_lmdp_matrix_create(structure, states, states, inner, values.data(), starts.data(),
                                     columns.data(), &made) == SPOOR_OK);
    handle.reset(made);
  }

  static Doubles stochastic(int size, Random& random) {
    Doubles matrix;
    for (int i = 0; i < size; ++i) {
      Doubles row(size);
      for (int quarter = 0; quarter < 4; ++quarter) {
        row[random.below(size)] += 0.25;
      }
      matrix.insert(matrix.end(), row.begin(), row.end());
    }
    return matrix;
  }

  // log sum_j P[i, j] exp(-discount v[j]).
  double log_reach(int i, double discount, const Doubles& v) const {
    double least = HUGE_VAL;
    for (int j = 0; j < states; ++j) {
      least = dense[i * states + j] > 0 ? std::min(least, v[j]) : least;
    }
    double sum = 0;
    for (int j = 0; j < states; ++j) {
      sum += dense[i * states + j] * std::exp(std::min(0.0, discount * (least - v[j])));
    }
    return std::log(sum) - discount * least;
  }
};

void check_forward(spoor_isa isa, const Dynamics& passive, double discount, double spread,
                   Random& random) {
  const int states = passive.states;
  Integers terminal(states);
  terminal[0] = random.below(2);
  spoor_lmdp_forward* bound = nullptr;
  REQUIRE(spoor_lmdp_forward_bind(isa, passive.handle.get(), discount, terminal.data(), &bound) ==
          SPOOR_OK);
  const Owned<spoor_lmdp_forward> forward(bound, spoor_lmdp_forward_free);
  Doubles costs = random.values(2 * states, 0, spread);
  const Doubles start = random.values(2 * states, -spread, spread);
  Doubles result(start.size());
  const int sweeps = 3 + 9 * random.below(2);
  REQUIRE(spoor_lmdp_forward_iterate(bound, 2, costs.data(), start.data(), sweeps, result.data()) ==
          SPOOR_OK);
  Doubles expected(start.begin() + states, start.end());
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    const Doubles before = expected;
    for (int i = 0; i < states; ++i) {
      expected[i] =
          costs[states + i] - (terminal[i] != 0 ? 0 : passive.log_reach(i, discount, before));
    }
  }
  CHECK(distance(Doubles(result.begin() + states, result.end()), expected) < 1e-10);
  costs.back() = NAN;
  CHECK(refused(spoor_lmdp_forward_iterate(bound, 2, costs.data(), start.data(), 1, result.data()),
                "NaN"));
}

// The dynamics serve as their own basis.
void check_inverse(spoor_isa isa, const Dynamics& passive, double discount, double spread,
                   Random& random) {
  const int states = passive.states;
  const Doubles counts = random.values(states, 0, 9);
  spoor_lmdp_inverse* bound = nullptr;
  REQUIRE(spoor_lmdp_inverse_bind(isa, passive.handle.get(), discount, counts.data(), counts.data(),
                                  passive.handle.get(), &bound) == SPOOR_OK);
  const Owned<spoor_lmdp_inverse> inverse(bound, spoor_lmdp_inverse_free);
  Doubles weights = random.values(states, -spread, spread);
  Doubles v(states);
  for (int at = 0; at < states * states; ++at) {
    v[at / states] += passive.dense[at] * weights[at % states];
  }
  double expected = 0;
  for (int i = 0; i < states; ++i) {
    expected -= counts[i] * (discount * v[i] + passive.log_reach(i, discount, v));
  }
  double value = 0;
  Doubles gradient(states);
  REQUIRE(spoor_lmdp_inverse_evaluate(bound, 1, weights.data(), &value, gradient.data()) ==
          SPOOR_OK);
  CHECK(distance({value}, {expected}) < 1e-8);
  weights[0] = random.extreme();
  REQUIRE(spoor_lmdp_inverse_evaluate(bound, 1, weights.data(), &value, gradient.data()) ==
          SPOOR_OK);
  CHECK(!std::isnan(value));
  CHECK(!has_nan(gradient));
}

TEST_CASE("lmdp: every structure agrees with log-sum-exp arithmetic") {
  Random random(1);
  for (const spoor_isa isa : instruction_sets()) {
    for (int structure = SPOOR_LMDP_IDENTITY; structure <= SPOOR_LMDP_KRONECKER; ++structure) {
      for (const int inner : {1, 3, 8, 27}) {
        const Dynamics passive(structure, inner == 1 ? 1 : 5, inner, random);
        for (const double spread : {2.0, 3000.0}) {
          for (const double discount : {1.0, 0.8}) {
            check_forward(isa, passive, discount, spread, random);
            check_inverse(isa, passive, discount, spread, random);
          }
        }
      }
    }
  }
}

TEST_CASE("lmdp: malformed matrices and dynamics are refused") {
  const Doubles values{0.25, 0.25, 0.5, 0.5};
  const Integers starts{0, 2, 4};
  const Integers columns{0, 1, 0, 2};
  spoor_lmdp_matrix* matrix = nullptr;
  const auto create = [&](int structure, int size, int inner) {
    return spoor_lmdp_matrix_create(structure, size, size, inner, values.data(), starts.data(),
                                    columns.data(), &matrix);
  };
  CHECK(refused(create(5, 2, 0), "structure"));
  CHECK(refused(create(SPOOR_LMDP_SPARSE, 2, 0), "column index"));
  CHECK(refused(create(SPOOR_LMDP_KRONECKER, 2, 0), "inner"));
  CHECK(refused(create(SPOOR_LMDP_DENSE, 1 << 20, 0), "values"));
  REQUIRE(create(SPOOR_LMDP_DENSE, 2, 0) == SPOOR_OK);
  spoor_lmdp_forward* forward = nullptr;
  CHECK(refused(spoor_lmdp_forward_bind(SPOOR_ISA_BASELINE, matrix, 1, nullptr, &forward), "sum"));
  CHECK(refused(spoor_lmdp_forward_bind(SPOOR_ISA_BASELINE, matrix, 0, nullptr, &forward),
                "discount"));
  spoor_lmdp_matrix_free(matrix);
}

}  // namespace
}  // namespace spoor::testing
