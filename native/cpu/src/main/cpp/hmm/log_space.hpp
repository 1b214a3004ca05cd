// Filtering and smoothing of one sequence in log space, for any terms.
#pragma once

#include <algorithm>

#include "core/arrays.hpp"
#include "core/buffer.hpp"
#include "core/interrupt.hpp"
#include "hmm/engines.hpp"

namespace spoor::hmm::SPOOR_TARGET {

class LogSpace {
 public:
  explicit LogSpace(int states)
      : n_(states), weights_(n_ * n_), largest_(n_), totals_(n_), last_(n_) {}

  // Returns the log-likelihood. The other methods need it to be finite.
  double filter(const Terms& terms, int first_row, int length) {
    terms_ = terms;
    first_row_ = first_row;
    length_ = length;
    filtered_.reserve(length * n_);
    double log_likelihood = 0;
    for (int t = 0; t < length; ++t) {
      double* row = &filtered_[t * n_];
      if (t == 0) {
        std::copy_n(terms.log_initial, n_, row);
      } else {
        weigh_predecessors(t, weights_.data());
        transform<Real>(totals_.data(), n_, row, [](Real total) { return log(total); });
      }
      const double* emission = terms.log_emission + (first_row + t) * n_;
      for (int state = 0; state < n_; ++state) {
        row[state] += emission[state] + (t == 0 ? 0 : largest_[state]);
      }
      const double shift = largest_of<Real>(row, n_, -kInfinity);
      if (shift == -kInfinity) {
        return shift;
      }
      for (int state = 0; state < n_; ++state) {
        row[state] -= shift;
      }
      log_likelihood += shift;
    }
    exponentiate(&filtered_[(length - 1) * n_], n_, 0, last_.data());
    double total = 0;
    for (const double weight : last_) {
      total += weight;
    }
    for (double& weight : last_) {
      weight /= total;
    }
    return log_likelihood + log(total);
  }

  // The probabilities of the states at the last row.
  const double* last() const { return last_.data(); }

  // Writes the sequence's probabilities, and adds its moves if they are wanted.
  void smooth(double* probabilities, double* moves) {
    double* row = probabilities + (first_row_ + length_ - 1) * n_;
    std::copy_n(last(), n_, row);
    for (int t = length_ - 1; t > 0; --t, row -= n_) {
      weigh_predecessors(t, weights_.data());
      for (int to = 0; to < n_; ++to) {
        totals_[to] = totals_[to] > 0 ? row[to] / totals_[to] : 0;
      }
      for (int from = 0; from < n_; ++from) {
        double departures = 0;
        for (int to = 0; to < n_; ++to) {
          const double joint = weights_[from * n_ + to] * totals_[to];
          departures += joint;
          if (moves != nullptr) {
            moves[matrix_offset(t) + from * n_ + to] += joint;
          }
        }
        row[from - n_] = departures;
      }
    }
  }

  // Writes the N x N weights of the states before row t (from) given the state at it (to), relative
  // to each column's largest. Leaves the logs of those in largest_, and the sums in totals_.
  void weigh_predecessors(int t, double* weights) {
    count_turn(t, Index{16} * n_ * n_);
    const double* before = &filtered_[(t - 1) * n_];
    const double* matrix = terms_.log_transition + matrix_offset(t);
    // A floor far below any sum of terms keeps a column of -infinity from giving NaN.
    std::fill(largest_.begin(), largest_.end(), -1e300);
    for (int from = 0; from < n_; ++from) {
      for (int to = 0; to < n_; ++to) {
        largest_[to] = max(largest_[to], before[from] + matrix[from * n_ + to]);
      }
    }
    for (int from = 0; from < n_; ++from) {
      for (int to = 0; to < n_; ++to) {
        weights[from * n_ + to] = before[from] + matrix[from * n_ + to] - largest_[to];
      }
    }
    exponentiate(weights, n_ * n_, 0, weights);
    std::copy_n(weights, n_, totals_.data());
    for (int from = 1; from < n_; ++from) {
      for (int to = 0; to < n_; ++to) {
        totals_[to] += weights[from * n_ + to];
      }
    }
  }

 private:
  int matrix_offset(int t) const { return terms_.varies ? (first_row_ + t) * n_ * n_ : 0; }

  const int n_;
  Buffer<double> weights_;
  Buffer<double> largest_;
  Buffer<double> totals_;
  Buffer<double> last_;
  // Log probabilities, relative to each row's largest. Allocated when first needed.
  Buffer<double> filtered_;
  Terms terms_{};
  int first_row_ = 0;
  int length_ = 0;
};

}  // namespace spoor::hmm::SPOOR_TARGET
