// The terms of an evaluation as plain weights of at most 1, for the scaled recursions.
//
// With filtered probabilities a and forecasts f(t) = a(t-1) G(t), the state before j has
// probability a(t-1, i) G(t, i, j) / f(t, j), which is all that the backward passes need. While
// every forecast is at least kLeastForecast, mass lost to underflow is under 1e-27 of any later
// one. A sequence for which that fails is marked, for the caller to redo in log space.
#pragma once

#include "core/arrays.hpp"
#include "core/buffer.hpp"
#include "core/interrupt.hpp"
#include "hmm/engines.hpp"

namespace spoor::hmm::SPOOR_TARGET {

constexpr double kLeastForecast = 1e-140;

struct Member {
  int sequence;
  int first_row;
  int length;
  // Results of filtering: the likelihood is exp(log_likelihood) x factor until it has finished.
  bool is_safe;
  double log_likelihood;
  double factor;
};

// A constant matrix has rows `width` apart, padded with zeros. Varying ones are not padded.
class ScaledTransitions {
 public:
  ScaledTransitions(int states, int width) : n_(states), width_(width), matrix_(n_ * width) {}

  void start(const Terms& terms) {
    terms_ = terms;
    if (terms.varies) {
      return;
    }
    constant_log_scale_ = largest_of<Real>(terms.log_transition, n_ * n_, 0);
    for (int from = 0; from < n_; ++from) {
      exponentiate(terms.log_transition + from * n_, n_, constant_log_scale_,
                   &matrix_[from * width_]);
    }
  }

  // Makes a sequence's matrices ready, and returns the log of the factors taken out of them.
  double prepare(const Member& member) {
    if (!terms_.varies) {
      return constant_log_scale_ * (member.length - 1);
    }
    const Index cells = n_ * n_;
    varying_.reserve(member.length * cells + kLanes<Real>);
    const double* given = terms_.log_transition + member.first_row * cells;
    const Index count = (member.length - 1) * cells;
    if (largest_of<Real>(given + cells, count, 0) == 0) {
      exponentiate(given + cells, count, 0, &varying_[cells]);
      return 0;
    }
    double total = 0;
    for (int t = 1; t < member.length; ++t) {
      count_turn(t, 8 * cells);
      const double log_scale = largest_of<Real>(given + t * cells, cells, 0);
      exponentiate(given + t * cells, cells, log_scale, &varying_[t * cells]);
      total += log_scale;
    }
    return total;
  }

  const Terms& terms() const { return terms_; }

  // The move into the prepared sequence's row t.
  double* into(int t) {
    return terms_.varies ? &varying_[static_cast<Index>(t) * n_ * n_] : matrix_.data();
  }
  int stride() const { return terms_.varies ? n_ : width_; }

  // Adds to `moves` the constant matrix times `counts`, which has its shape.
  void add_moves(const double* counts, double* moves) const {
    for (int from = 0; from < n_; ++from) {
      for (int to = 0; to < n_; ++to) {
        moves[from * n_ + to] += counts[from * width_ + to] * matrix_[from * width_ + to];
      }
    }
  }

  // Writes the N x N weights of the states before row t (from) given the state at it (to).
  SPOOR_INLINE void weigh_predecessors(int n, int t, const double* before, double* weights) {
    const double* matrix = into(t);
    const int step = stride();
    for (int from = 0; from < n; ++from) {
      for (int to = 0; to < n; ++to) {
        weights[from * n + to] = before[from] * matrix[from * step + to];
      }
    }
  }

 private:
  const int n_;
  const int width_;
  Buffer<double> matrix_;
  Buffer<double> varying_;
  double constant_log_scale_ = 0;
  Terms terms_{};
};

}  // namespace spoor::hmm::SPOOR_TARGET
