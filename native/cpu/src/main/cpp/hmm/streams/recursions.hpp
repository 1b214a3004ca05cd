// The recursions of an HMM over one chunk of steps, with a different stretch of rows in each lane.
//
// Forwards, with emissions e and the matrix G of the move into a row, the forecast is
// f(t) = a(t-1) G(t) and the filter is a(t) = f(t) e(t), to any scale. Backwards, the probabilities
// given all data are p(t-1, i) = sum over j of a(t-1, i) G(t, i, j) p(t, j) / f(t, j), whose terms
// are the joint probabilities of the moves. Both cost N^2 a row.
#pragma once

#include "hmm/streams/layout.hpp"
#include "math/hmm/algebra.hpp"

namespace spoor::hmm::SPOOR_TARGET {

constexpr int kMostStreamStates = 32;

// A chunk's part of a block's workspace. The last three have a vector for each step and state.
struct Trellis {
  int states;
  int steps;
  const Real* const* matrices;
  // The emissions, until the backward pass overwrites them with p. Step -1 is there too.
  Real* weights;
  // Step -1 is there too.
  Real* filters;
  Real* inverse_forecasts;
};

// One way to do the arithmetic. Only the probabilities p and the surpluses are never logs.
struct Recursions {
  bool in_logs;
  // Turns log odds, by step and move, into matrices. It overwrites the log odds.
  void (*find_matrices)(int states, int steps, Real* log_odds, Real* matrices);
  // Turns log densities into emissions that are at most 1, and writes the log of each step's unit.
  // Returns the sum of those.
  Real (*find_emissions)(const Trellis& trellis, Real* log_units);
  // Returns the chunk's log-likelihood, in those units. Lowers `least` to the smallest forecast.
  Real (*forward)(const Trellis& trellis, Real& least);
  void (*backward)(const Trellis& trellis);
  // Adds each move's observed less its expected count, the derivative by its log odds, to an array
  // for each step.
  void (*add_surpluses)(const Trellis& trellis, Real* const* sums);
};

// Plain numbers, kept near 1 by powers of two. They are exact to rounding while every possible
// state's forecast is at least kLeastForecast: what underflows is then under 1e-28 of any of them.
constexpr double kLeastForecast = 1e-140;
const Recursions& scaled_recursions(int states);

// Logarithms: several times slower, and safe for any terms.
const Recursions& recursions_in_logs();

// Replaces a multiple of kTile values x by e^x, within (2 + |x|) ulp. The range is quick_exp's.
void exponentiate_tiles(Real* values, int count);

// Returns the log of the sum of exp(values).
Real log_sum(const Real* values, int count);

}  // namespace spoor::hmm::SPOOR_TARGET
