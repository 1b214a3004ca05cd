// Linear predictors over lanes of rows, and the transposed products that give their gradients.
// Arrays of steps hold `stride` vectors for each step, of which the first are the outputs.
#pragma once

#include "hmm/streams/layout.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// Coefficients beyond this could overflow when summed over rows.
constexpr double kLargestCoefficient = 1e100;

// Columns that every row has, times a matrix of weights.
class DenseProduct {
 public:
  DenseProduct() = default;
  DenseProduct(Index steps, int columns, int outputs);

  int columns() const { return columns_; }
  Real& value(Index step, int column) { return values_[step * columns_ + column]; }
  // A column's weight for each output. Column -1 is an intercept.
  double* weights(int column) { return &weights_[(column + 1) * outputs_]; }
  double sum(int column, int output) const {
    return sum_of_lanes(sums_[(column + 1) * outputs_ + output]);
  }
  void clear_sums() { std::fill(sums_.begin(), sums_.end(), Real{}); }

  void multiply(const Chunk& chunk, Real* out, int stride) const;
  // Adds each column times each output to the sums; the intercept's only if asked.
  void accumulate(const Chunk& chunk, const Real* in, int stride, bool with_intercept);

 private:
  int columns_ = 0;
  int outputs_ = 0;
  Buffer<Real> values_;
  Buffer<double> weights_;
  Buffer<Real> sums_;
};

// One design times the coefficients of several outputs (states, or moves), which lie one output
// after another in a parameter vector, from `offset` on.
class Predictor {
 public:
  Predictor(const Design& design, const Patterns& patterns, int outputs, Index offset);

  Index end() const { return offset_ + Index{outputs_} * columns_; }

  // Takes the coefficients and clears the sums. Returns whether they are in range. Outputs that are
  // `ruled_out` are -infinity; it may be null.
  bool set(const double* parameters, const bool* ruled_out);

  void predict(const Chunk& chunk, Real* out, int stride) const;
  // Takes derivatives by the outputs. It reads up to kWidth - 1 vectors past the last.
  void pull_back(const Chunk& chunk, const Real* in, int stride);
  void write_gradient(double* gradient) const;

 private:
  // Calls visit(first output, from, to, places, values) for each kWidth outputs and each run of
  // steps whose sparse entries are the same.
  template <class Visit>
  void for_each_sparse_run(const Chunk& chunk, Visit visit) const;

  const int columns_;
  const int outputs_;
  const Index offset_;
  // The design's column for each of the dense product's.
  std::vector<int> dense_columns_;
  DenseProduct dense_;

  // The other entries, by step, lane and entry. For these a vector holds several outputs of one
  // row, and each column has `vectors_` of them.
  int sparse_ = 0;
  const int vectors_;
  Buffer<int> sparse_places_;
  Buffer<double> sparse_values_;
  Buffer<unsigned> run_starts_;
  Buffer<Real> sparse_weights_;
  Buffer<Real> sparse_sums_;
};

}  // namespace spoor::hmm::SPOOR_TARGET
