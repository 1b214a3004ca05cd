// A movement model at one parameter vector, whose layout spoor/hmm.h gives.
#pragma once

#include "math/hmm/laws.hpp"

namespace spoor::hmm::SPOOR_TARGET {

constexpr int kMostStates = 32;

// A design column's range. One whose values are all the same is not stored by row.
struct DesignColumn {
  double largest;
  double first;
  bool varies;
};

struct MovementLayout {
  int states;
  Steps steps;
  Angles angles;
  bool has_zero_mass;
  int columns;
  // How many columns vary, and so are stored with the rows.
  int covariates;

  SPOOR_INLINE int moves() const { return states * (states - 1); }
  SPOOR_INLINE int parameters() const { return 6 * states + columns * moves(); }
};

// Sums over rows that are weighted by one state's probability.
template <class V>
struct StateSums {
  V steps;
  Pair<V> step_scores;
  V angles;
  Pair<V> angle_scores;
  V zeros;
  V starts;
};

class StatePoint {
 public:
  // `own` points at this state's stepMean. Returns whether its parameters are in range.
  SPOOR_FUNCTION bool set(const MovementLayout& layout, const double* own) {
    const int n = layout.states;
    zero_mass_ = layout.has_zero_mass ? own[2 * n] : 0;
    log_zero = log(zero_mass_);
    log_initial = own[5 * n];
    return zero_mass_ >= 0 && zero_mass_ <= 1 && log_initial <= 1e100 &&
           step.set(layout.steps, own[0], own[n], log1p(-zero_mass_)) &&
           angle.set(layout.angles, own[3 * n], own[4 * n]);
  }

  // `own` points at this state's place for stepMean.
  SPOOR_FUNCTION void gradient(const MovementLayout& layout, const StateSums<double>& sums,
                               double* own) const {
    const int n = layout.states;
    const Pair<double> by_step = step.gradient(layout.steps, sums.steps, sums.step_scores);
    const Pair<double> by_angle = angle.gradient(sums.angles, sums.angle_scores);
    const double by_zeros = sums.zeros > 0 ? sums.zeros / zero_mass_ : 0;
    const double by_positives = sums.steps > 0 ? sums.steps / (1 - zero_mass_) : 0;
    own[0] = by_step.first;
    own[n] = by_step.second;
    own[2 * n] = layout.has_zero_mass ? by_zeros - by_positives : 0;
    own[3 * n] = by_angle.first;
    own[4 * n] = by_angle.second;
    own[5 * n] = sums.starts;
  }

  StepLaw step;
  AngleLaw angle;
  double log_zero = 0;
  double log_initial = 0;

 private:
  double zero_mass_ = 0;
};

// Writes (1 + covariates) x moves coefficients: the log odds that the constant columns give, then
// beta's rows for the others. Returns false if log odds could overflow when summed over rows.
SPOOR_FUNCTION bool gather_coefficients(const MovementLayout& layout, const DesignColumn* design,
                                        const double* beta, double* coefficients) {
  const int moves = layout.moves();
  for (int move = 0; move < moves; ++move) {
    double constant = 0;
    int covariate = 0;
    for (int column = 0; column < layout.columns; ++column) {
      const double value = beta[column * moves + move];
      if (!(abs(value) * design[column].largest <= 1e100)) {
        return false;
      }
      if (design[column].varies) {
        coefficients[++covariate * moves + move] = value;
      } else {
        constant += value * design[column].first;
      }
    }
    coefficients[move] = constant;
  }
  return true;
}

// Turns derivatives by those coefficients into derivatives by beta.
SPOOR_FUNCTION void scatter_gradient(const MovementLayout& layout, const DesignColumn* design,
                                     const double* by_coefficient, double* by_beta) {
  const int moves = layout.moves();
  for (int column = 0, covariate = 0; column < layout.columns; ++column) {
    const bool varies = design[column].varies;
    const double* from = varies ? by_coefficient + ++covariate * moves : by_coefficient;
    for (int move = 0; move < moves; ++move) {
      by_beta[column * moves + move] = from[move] * (varies ? 1 : design[column].first);
    }
  }
}

}  // namespace spoor::hmm::SPOOR_TARGET
