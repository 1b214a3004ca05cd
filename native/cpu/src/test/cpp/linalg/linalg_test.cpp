#include "../core/testing.hpp"

namespace spoor::testing {
namespace {

Doubles exponentials(spoor_isa isa, int size, const Doubles& matrices) {
  spoor_exponential* bound = nullptr;
  REQUIRE(spoor_exponential_bind(isa, size, &bound) == SPOOR_OK);
  const Owned<spoor_exponential> owned(bound, spoor_exponential_free);
  Doubles results(matrices.size());
  const auto count = static_cast<int32_t>(matrices.size() / size / size);
  const spoor_status status =
      spoor_exponential_evaluate(bound, count, matrices.data(), results.data());
  return status == SPOOR_OK ? results : Doubles{};
}

// The transitions, then the covariances; nothing if the arguments are refused.
Doubles laws(spoor_isa isa, int size, const Doubles& drift, const Doubles& noise,
             const Doubles& intervals) {
  spoor_ou* bound = nullptr;
  if (spoor_ou_bind(isa, size, drift.data(), noise.data(), &bound) != SPOOR_OK) {
    return {};
  }
  const Owned<spoor_ou> owned(bound, spoor_ou_free);
  Doubles moves(intervals.size() * drift.size());
  Doubles spreads(moves.size());
  const spoor_status status = spoor_ou_transitions(bound, static_cast<int32_t>(intervals.size()),
                                                   intervals.data(), moves.data(), spreads.data());
  moves.insert(moves.end(), spreads.begin(), spreads.end());
  return status == SPOOR_OK ? moves : Doubles{};
}

// The matrix with this diagonal, and `other` elsewhere.
Doubles exchangeable(int size, double diagonal, double other) {
  Doubles matrix(static_cast<std::size_t>(size) * size, other);
  for (int i = 0; i < size; ++i) {
    matrix[i * size + i] = diagonal;
  }
  return matrix;
}

// f(J / size - 2 I), which has eigenvalues -1 (once) and -2.
template <class Function>
Doubles function_of_drift(int size, Function f) {
  const double other = (f(-1.0) - f(-2.0)) / size;
  return exchangeable(size, f(-2.0) + other, other);
}

TEST_CASE("exponentials and OU laws match their eigenvalues at every kind of size") {
  for (const spoor_isa isa : instruction_sets()) {
    for (const int size : {1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 19, 53, 64, 65}) {
      CAPTURE(size);
      const Doubles drift = function_of_drift(size, [](double rate) { return rate; });
      const Doubles noise = exchangeable(size, 1, 0);
      CHECK(distance(exponentials(isa, size, drift),
                     function_of_drift(size, [](double rate) { return std::exp(rate); })) < 1e-14);
      for (const double t : {0.0, 0.1, 9.0, HUGE_VAL}) {
        Doubles expected = function_of_drift(size, [t](double rate) { return std::exp(rate * t); });
        const Doubles spread = function_of_drift(
            size, [t](double rate) { return std::expm1(2 * rate * t) / (2 * rate); });
        expected.insert(expected.end(), spread.begin(), spread.end());
        CHECK(distance(laws(isa, size, drift, noise, {t}), expected) < 1e-13);
      }
    }
  }
}

TEST_CASE("extreme matrices are refused only if they are out of range") {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const int size = trial % 20 == 0 ? 17 : 1 + random.below(9);
    Doubles matrix = random.values(size * size, -1, 1);
    const double extreme = random.extreme();
    const double interval = random.extreme();
    matrix[random.below(size * size)] = extreme;
    for (const spoor_isa isa : instruction_sets()) {
      CHECK(exponentials(isa, size, matrix).empty() == !std::isfinite(extreme));
      CHECK(laws(isa, size, matrix, exchangeable(size, 1, 0), {interval}).empty() ==
            !(std::abs(extreme) <= 1e100 && interval >= 0));
    }
  }
}

TEST_CASE("linear algebra refuses bad sizes and missing arguments") {
  spoor_exponential* exponential = nullptr;
  spoor_ou* ou = nullptr;
  CHECK(refused(spoor_exponential_bind(SPOOR_ISA_BASELINE, 0, &exponential), "size"));
  CHECK(refused(spoor_exponential_evaluate(nullptr, 1, nullptr, nullptr), "exponential"));
  CHECK(refused(spoor_ou_bind(SPOOR_ISA_BASELINE, 65536, nullptr, nullptr, &ou), "size"));
  CHECK(refused(spoor_ou_bind(SPOOR_ISA_BASELINE, 2, nullptr, nullptr, &ou), "drift"));
}

}  // namespace
}  // namespace spoor::testing
