#include "hmm/streams/recursions.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

SPOOR_INLINE int move_of(int states, int from, int to) {
  return from * (states - 1) + (to > from ? to - 1 : to);
}

// Subtracts each step's largest log density from them all.
SPOOR_INLINE Real subtract_largest(int n, const Trellis& trellis, Real* __restrict log_units) {
  Real total{};
  Real* own = trellis.weights;
  for (int t = 0, steps = trellis.steps; t < steps; ++t, own += n) {
    Real largest = own[0];
    SPOOR_UNROLL_WIDE
    for (int state = 1; state < n; ++state) {
      largest = max(largest, own[state]);
    }
    SPOOR_UNROLL_WIDE
    for (int state = 0; state < n; ++state) {
      own[state] -= largest;
    }
    log_units[t] = largest;
    total += largest;
  }
  return total;
}

// kStates is the number of states, or 0 for any number.
template <int kStates>
struct Plain {
  static constexpr int kRoom = kStates > 0 ? kStates : kMostStreamStates;

  // Added to every forecast, so that an impossible state's has an inverse.
  static constexpr double kFloor = 1e-300;

  static SPOOR_INLINE int count(int states) { return kStates > 0 ? kStates : states; }

  static SPOOR_INLINE Real sum(const Real* values, int n) {
    Real total = values[0];
    SPOOR_UNROLL_WIDE
    for (int index = 1; index < n; ++index) {
      total += values[index];
    }
    return total;
  }

  // Odds that overflow leave NaN, and the block is then redone in logs.
  static void find_matrices(int states, int steps, Real* __restrict odds,
                            Real* __restrict matrices) {
    const int n = count(states);
    exponentiate_tiles(odds, steps * n * (n - 1));
    for (int t = 0; t < steps; ++t, odds += n * (n - 1), matrices += n * n) {
      SPOOR_UNROLL_WIDE
      for (int from = 0; from < n; ++from) {
        const Real total = n > 1 ? 1 + sum(odds + from * (n - 1), n - 1) : splat<Real>(1);
        const Real stay = 1 / total;
        SPOOR_UNROLL_WIDE
        for (int to = 0; to < n; ++to) {
          matrices[from * n + to] =
              to == from ? stay + 0 * total : odds[move_of(n, from, to)] * stay;
        }
      }
    }
  }

  static Real find_emissions(const Trellis& trellis, Real* __restrict log_units) {
    if constexpr (kStates != 2) {
      const Real total = subtract_largest(count(trellis.states), trellis, log_units);
      exponentiate_tiles(trellis.weights, trellis.steps * count(trellis.states));
      return total;
    }
    // One of the two emissions is 1.
    Real* weights = trellis.weights;
    Real smaller[kChunk];
    Real total{};
    for (int t = 0; t < trellis.steps; ++t) {
      smaller[t] = -abs(weights[2 * t] - weights[2 * t + 1]);
      log_units[t] = max(weights[2 * t], weights[2 * t + 1]);
      total += log_units[t];
    }
    exponentiate_tiles(smaller, trellis.steps);
    for (int t = 0; t < trellis.steps; ++t) {
      const auto leads = weights[2 * t] > weights[2 * t + 1];
      weights[2 * t] = leads ? splat<Real>(1) : smaller[t];
      weights[2 * t + 1] = leads ? smaller[t] : splat<Real>(1);
    }
    return total;
  }

  static Real forward(const Trellis& trellis, Real& least) {
    const int n = count(trellis.states);
    const Real* __restrict emissions = trellis.weights;
    Real* __restrict filters = trellis.filters;
    Real* __restrict inverses = trellis.inverse_forecasts;
    Real filter[kRoom] = {};
    SPOOR_UNROLL_WIDE
    for (int state = 0; state < n; ++state) {
      filter[state] = filters[state - n];
    }
    const Real first_size = sum(filter, n);
    Real size = first_size;
    Real lowest = least;
    Real tally{};
    for (int t = 0, steps = trellis.steps; t < steps; ++t) {
      const Real* __restrict matrix = trellis.matrices[t];
      const Real factor = Scaled::shrink(size, tally);
      Real forecast[kRoom];
      SPOOR_UNROLL_WIDE
      for (int to = 0; to < n; ++to) {
        forecast[to] = filter[0] * matrix[to] + kFloor;
        SPOOR_UNROLL_WIDE
        for (int from = 1; from < n; ++from) {
          forecast[to] += filter[from] * matrix[from * n + to];
        }
      }
      Real low{};
      SPOOR_UNROLL_WIDE
      for (int state = 0; state < n; ++state) {
        filter[state] = forecast[state] * (emissions[t * n + state] * factor);
        filters[t * n + state] = filter[state];
        inverses[t * n + state] = 1 / forecast[state];
        low = state == 0 ? forecast[0] : min(low, forecast[state]);
      }
      lowest = min(low * factor, lowest);
      size = sum(filter, n);
    }
    least = lowest;
    return log(size / first_size) + Scaled::log_shrinkage(tally, trellis.steps);
  }

  static void backward(const Trellis& trellis) {
    const int n = count(trellis.states);
    Real* __restrict smoothed = trellis.weights;
    const Real* __restrict filters = trellis.filters;
    const Real* __restrict inverses = trellis.inverse_forecasts;
    Real later[kRoom];
    SPOOR_UNROLL_WIDE
    for (int state = 0; state < n; ++state) {
      later[state] = smoothed[(trellis.steps - 1) * n + state];
    }
    for (int t = trellis.steps - 1; t >= 0; --t) {
      const Real* __restrict matrix = trellis.matrices[t];
      Real ratio[kRoom];
      SPOOR_UNROLL_WIDE
      for (int state = 0; state < n; ++state) {
        ratio[state] = later[state] * inverses[t * n + state];
      }
      SPOOR_UNROLL_WIDE
      for (int from = 0; from < n; ++from) {
        Real evidence = matrix[from * n] * ratio[0];
        SPOOR_UNROLL_WIDE
        for (int to = 1; to < n; ++to) {
          evidence += matrix[from * n + to] * ratio[to];
        }
        later[from] = evidence * filters[(t - 1) * n + from];
        smoothed[(t - 1) * n + from] = later[from];
      }
    }
  }

  static void add_surpluses(const Trellis& trellis, Real* const* sums) {
    const int n = count(trellis.states);
    const Real* __restrict smoothed = trellis.weights;
    const Real* __restrict filters = trellis.filters;
    const Real* __restrict inverses = trellis.inverse_forecasts;
    for (int t = 0, steps = trellis.steps; t < steps; ++t) {
      Real* __restrict surpluses = sums[t];
      const Real* __restrict matrix = trellis.matrices[t];
      Real ratio[kRoom];
      SPOOR_UNROLL_WIDE
      for (int state = 0; state < n; ++state) {
        ratio[state] = smoothed[t * n + state] * inverses[t * n + state];
      }
      SPOOR_UNROLL_WIDE
      for (int from = 0; from < n; ++from) {
        const Real filter = filters[(t - 1) * n + from];
        const Real departures = smoothed[(t - 1) * n + from];
        SPOOR_UNROLL_WIDE
        for (int to = 0; to < n; ++to) {
          if (to != from) {
            surpluses[move_of(n, from, to)] +=
                matrix[from * n + to] * (filter * ratio[to] - departures);
          }
        }
      }
    }
  }

  static constexpr Recursions kAll{false,   find_matrices, find_emissions,
                                   forward, backward,      add_surpluses};
};

// Each step's largest log filter is 0.
struct Logarithmic {
  static void find_matrices(int n, int steps, Real* log_odds, Real* matrices) {
    for (int row = 0; row < steps * n; ++row, matrices += n) {
      for (int to = 0; to < n; ++to) {
        matrices[to] = to == row % n ? Real{} : *log_odds++;
      }
      const Real total = log_sum(matrices, n);
      std::for_each(matrices, matrices + n, [&](Real& cell) { cell -= total; });
    }
  }

  static Real find_emissions(const Trellis& trellis, Real* log_units) {
    return subtract_largest(trellis.states, trellis, log_units);
  }

  static Real forward(const Trellis& trellis, Real& /*least*/) {
    const int n = trellis.states;
    Real total = -log_sum(trellis.filters - n, n);
    for (int t = 0; t < trellis.steps; ++t) {
      Real* filter = trellis.filters + t * n;
      Real largest = splat<Real>(-kInfinity);
      for (int to = 0; to < n; ++to) {
        Real terms[kMostStreamStates];
        for (int from = 0; from < n; ++from) {
          terms[from] = filter[from - n] + trellis.matrices[t][from * n + to];
        }
        const Real forecast = log_sum(terms, n);
        trellis.inverse_forecasts[t * n + to] = -forecast;
        filter[to] = forecast + trellis.weights[t * n + to];
        largest = max(largest, filter[to]);
      }
      std::for_each(filter, filter + n, [&](Real& own) { own -= largest; });
      total += largest;
    }
    return total + log_sum(trellis.filters + (trellis.steps - 1) * n, n);
  }

  static Real joint(const Trellis& trellis, int t, int from, int to) {
    const int n = trellis.states;
    const Real later = trellis.weights[t * n + to];
    const Real arriving = trellis.filters[(t - 1) * n + from] + trellis.matrices[t][from * n + to];
    return later > 0 ? later * quick_exp(arriving + trellis.inverse_forecasts[t * n + to]) : Real{};
  }

  static void backward(const Trellis& trellis) {
    const int n = trellis.states;
    for (int t = trellis.steps - 1; t >= 0; --t) {
      for (int from = 0; from < n; ++from) {
        Real departures{};
        for (int to = 0; to < n; ++to) {
          departures += joint(trellis, t, from, to);
        }
        trellis.weights[(t - 1) * n + from] = departures;
      }
    }
  }

  static void add_surpluses(const Trellis& trellis, Real* const* sums) {
    const int n = trellis.states;
    for (int t = 0; t < trellis.steps; ++t) {
      Real* surpluses = sums[t];
      for (int cell = 0; cell < n * n; ++cell) {
        const int from = cell / n;
        if (from != cell % n) {
          *surpluses++ +=
              joint(trellis, t, from, cell % n) -
              trellis.weights[(t - 1) * n + from] * quick_exp(trellis.matrices[t][cell]);
        }
      }
    }
  }

  static constexpr Recursions kAll{true,    find_matrices, find_emissions,
                                   forward, backward,      add_surpluses};
};

}  // namespace

// This is quick_exp by Horner's rule, which takes fewer operations in a longer chain. The chains of
// a tile overlap.
void exponentiate_tiles(Real* values, int count) {
  constexpr double kRounder = 0x1.8p52 + 1023;
  constexpr double kTerms[] = {2.510038549551032e-08,
                               2.7620088445409746e-07,
                               2.7557268459997064e-06,
                               2.4801521295954376e-05,
                               0.00019841269863053618,
                               0.0013888888917213717,
                               0.008333333333330062,
                               0.04166666666662413,
                               0.16666666666666669,
                               0.5000000000000001,
                               1,
                               1};
  for (Real* tile = values; tile < values + count; tile += kTile) {
    Real biased[kTile];
    Real reduced[kTile];
    Real sums[kTile];
    SPOOR_UNROLL
    for (int index = 0; index < kTile; ++index) {
      const Real bounded = min(splat<Real>(709.7), max(splat<Real>(-709), tile[index]));
      biased[index] = bounded * (1 / kLogTwo) + kRounder;
      reduced[index] = bounded - (biased[index] - kRounder) * kLogTwo;
      sums[index] = splat<Real>(kTerms[0]);
    }
    for (int term = 1; term < 12; ++term) {
      SPOOR_UNROLL
      for (int index = 0; index < kTile; ++index) {
        sums[index] = sums[index] * reduced[index] + kTerms[term];
      }
    }
    SPOOR_UNROLL
    for (int index = 0; index < kTile; ++index) {
      tile[index] = sums[index] * bit_cast<Real>(bit_cast<BitsOf<Real>>(biased[index]) << 52);
    }
  }
}

const Recursions& scaled_recursions(int states) {
  static constexpr const Recursions* kByStates[] = {
      &Plain<2>::kAll, &Plain<3>::kAll, &Plain<4>::kAll, &Plain<5>::kAll,
      &Plain<6>::kAll, &Plain<7>::kAll, &Plain<8>::kAll};
  return states >= 2 && states <= 8 ? *kByStates[states - 2] : Plain<0>::kAll;
}

const Recursions& recursions_in_logs() { return Logarithmic::kAll; }

Real log_sum(const Real* values, int count) {
  Real largest = values[0];
  for (int index = 1; index < count; ++index) {
    largest = max(largest, values[index]);
  }
  const Real shift = largest > -kInfinity ? largest : Real{};
  Real total{};
  for (int index = 0; index < count; ++index) {
    total += quick_exp(values[index] - shift);
  }
  return shift + log(total);
}

}  // namespace spoor::hmm::SPOOR_TARGET
