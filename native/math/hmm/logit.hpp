// A row's transition matrix from its covariates, by a multinomial logit with staying as the
// reference. It takes three stages, of which the first two leave the diagonal undefined.
#pragma once

#include "math/hmm/algebra.hpp"
#include "math/hmm/movement_point.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// kStates is the number of states, or 0 to take it from the layout.
template <class V, int kStates, class Algebra>
class Logit {
 public:
  static constexpr int kRoom = kStates > 0 ? kStates : kMostStates;

  SPOOR_INLINE Logit(const MovementLayout& layout, const double* coefficients)
      : states_(layout.states), covariates_(layout.covariates), coefficients_(coefficients) {}

  template <class Values, class Work>
  SPOOR_INLINE void find_log_odds(Values covariates, Work transition) const {
    const int n = states();
    // With two states, one pass over the covariates serves both.
    constexpr int kTogether = kStates == 2 ? 2 : 1;
    const int moves = kTogether * (n - 1);
    SPOOR_UNROLL
    for (int from = 0; from < n; from += kTogether) {
      const double* coefficients = coefficients_ + from * (n - 1);
      V odds[kRoom];
      SPOOR_UNROLL
      for (int move = 0; move < moves; ++move) {
        odds[move] = splat<V>(coefficients[move]);
      }
      for (int covariate = 0; covariate < covariates_; ++covariate) {
        coefficients += n * (n - 1);
        SPOOR_UNROLL
        for (int move = 0; move < moves; ++move) {
          odds[move] += coefficients[move] * covariates[covariate];
        }
      }
      SPOOR_UNROLL
      for (int move = 0; move < moves; ++move) {
        transition[kTogether == 2 ? cell_of(move, 0) : cell_of(from, move)] = odds[move];
      }
    }
  }

  template <class Work>
  SPOOR_INLINE void raise_odds(Work transition) const {
    const int n = states();
    SPOOR_UNROLL
    for (int from = 0; from < n; ++from) {
      SPOOR_UNROLL
      for (int move = 0; move < n - 1; ++move) {
        transition[cell_of(from, move)] = Algebra::from_log(transition[cell_of(from, move)]);
      }
    }
  }

  // Returns the least transition, which is 0 if scaled odds have overflowed.
  template <class Work>
  SPOOR_INLINE V normalise(Work transition) const {
    const int n = states();
    V lowest = splat<V>(1);
    SPOOR_UNROLL
    for (int from = 0; from < n; ++from) {
      V total = splat<V>(Algebra::kOne);
      SPOOR_UNROLL
      for (int move = 0; move < n - 1; ++move) {
        total = Algebra::plus(total, transition[cell_of(from, move)]);
      }
      const V stay = Algebra::inverse(total);
      transition[from * n + from] = stay;
      lowest = min(stay, lowest);
      SPOOR_UNROLL
      for (int move = 0; move < n - 1; ++move) {
        const V leave = Algebra::times(transition[cell_of(from, move)], stay);
        transition[cell_of(from, move)] = leave;
        lowest = min(leave, lowest);
      }
    }
    return lowest;
  }

 private:
  SPOOR_INLINE int states() const { return kStates > 0 ? kStates : states_; }

  SPOOR_INLINE int cell_of(int from, int move) const {
    return from * states() + move + (move >= from ? 1 : 0);
  }

  const int states_;
  const int covariates_;
  const double* coefficients_;
};

}  // namespace spoor::hmm::SPOOR_TARGET
