#include <limits>

#include "math_probe.hpp"
#include "testing.hpp"

// The library keeps its own copy hidden. These tests ask only for instruction sets that run.
spoor_isa spoor::resolve(spoor_isa requested) { return requested; }

namespace spoor::testing {
namespace {

using probe::Function;

long double exact(Function function, long double x) {
  switch (function) {
    case Function::kExp:
      return std::exp(x);
    case Function::kExpm1:
      return std::expm1(x);
    case Function::kLog:
      return std::log(x);
    default:
      return std::log1p(x);
  }
}

// In units of the last place. Infinities and NaN must match exactly.
template <class T>
double worst_error(Function function, const std::vector<T>& in, const std::vector<T>& out) {
  double worst = 0;
  for (std::size_t at = 0; at < in.size(); ++at) {
    const long double expected = exact(function, in[at]);
    const T rounded = static_cast<T>(expected);
    if (!std::isfinite(rounded) || !std::isfinite(out[at])) {
      const bool same = out[at] == rounded || (std::isnan(out[at]) && std::isnan(rounded));
      worst = same ? worst : HUGE_VAL;
    } else {
      const T size = std::abs(rounded);
      const T unit = std::nextafter(size, std::numeric_limits<T>::infinity()) - size;
      worst = std::max(worst, static_cast<double>(std::abs(out[at] - expected) / unit));
    }
  }
  return worst;
}

// Every magnitude of both signs, more densely where exp is finite, and the special values.
template <class T>
std::vector<T> arguments() {
  using Limits = std::numeric_limits<T>;
  std::vector<T> values{0, 1, -1, Limits::infinity(), -Limits::infinity(), Limits::quiet_NaN()};
  values.insert(values.end(), {Limits::denorm_min(), Limits::min(), Limits::max()});
  const double reach = 1.1 * std::log(static_cast<double>(Limits::max()));
  Random random(1);
  for (int draw = 0; draw < 5000; ++draw) {
    const double any = std::exp(random.between(-reach, reach / 1.11));
    const double near_one = 1 + std::exp(random.between(-40, 0)) * random.between(-1, 1);
    for (const double value :
         {any, -any, near_one, random.between(-reach, reach), random.between(-2, 2)}) {
      values.push_back(static_cast<T>(value));
    }
  }
  return values;
}

TEST_CASE("exp and log keep their stated errors") {
  const std::pair<Function, double> bounds[] = {
      {Function::kExp, 1.5}, {Function::kExpm1, 4}, {Function::kLog, 1.5}, {Function::kLog1p, 2.5}};
  const Doubles in = arguments<double>();
  const std::vector<float> singles = arguments<float>();
  for (const spoor_isa isa : instruction_sets()) {
    for (const auto& bound : bounds) {
      const Function function = bound.first;
      CAPTURE(isa);
      CAPTURE(function);
      for (const bool in_lanes : {false, true}) {
        Doubles out = in;
        SPOOR_DISPATCH(isa, probe, apply)
        (function, in_lanes, out.data(), static_cast<int>(in.size()));
        CHECK(worst_error(function, in, out) <= bound.second);
      }
      if (function == Function::kExp || function == Function::kExpm1) {
        std::vector<float> out = singles;
        SPOOR_DISPATCH(isa, probe, apply_single)
        (function, out.data(), static_cast<int>(out.size()));
        CHECK(worst_error(function, singles, out) <= bound.second);
      }
    }
  }
}

TEST_CASE("quick_exp departs from exp only at the ends of its range") {
  Doubles in = arguments<double>();
  in.insert(in.end(), {-708.3, -708.5, -708.8, -709, 709.1, 709.5, 709.7});
  for (const spoor_isa isa : instruction_sets()) {
    for (const bool in_lanes : {false, true}) {
      Doubles out = in;
      SPOOR_DISPATCH(isa, probe, apply)
      (Function::kQuickExp, in_lanes, out.data(), static_cast<int>(in.size()));
      for (std::size_t at = 0; at < in.size(); ++at) {
        const double value = std::exp(in[at]);
        if ((value < 2e-308 && out[at] == 0) || (value > 1e308 && out[at] == HUGE_VAL)) {
          out[at] = value;
        }
      }
      CHECK(worst_error(Function::kExp, in, out) <= 1.5);
    }
  }
}

TEST_CASE("partial vectors stay inside their arrays") {
  for (const spoor_isa isa : instruction_sets()) {
    for (int count = 1; count <= 33; ++count) {
      Doubles doubles(count, 0);
      std::vector<float> singles(count, 0);
      SPOOR_DISPATCH(isa, probe, apply)(Function::kExp, true, doubles.data(), count);
      SPOOR_DISPATCH(isa, probe, apply_single)(Function::kExp, singles.data(), count);
      CHECK(doubles == Doubles(count, 1));
      CHECK(singles == std::vector<float>(count, 1));
    }
  }
}

TEST_CASE("Philox gives the known answers that its authors publish") {
  for (const spoor_isa isa : instruction_sets()) {
    uint64_t out[2];
    SPOOR_DISPATCH(isa, probe, philox_block)(0, 0, 0, out);
    CHECK(out[0] == 0xe169c58d6627e8d5);
    CHECK(out[1] == 0x9b00dbd8bc57ac4c);
    SPOOR_DISPATCH(isa, probe, philox_block)
    (0x299f31d0a4093822, 0x85a308d3243f6a88, 0x0370734413198a2e, out);
    CHECK(out[0] == 0x94fdccebd16cfe09);
    CHECK(out[1] == 0x24126ea15001e420);
  }
}

}  // namespace
}  // namespace spoor::testing
