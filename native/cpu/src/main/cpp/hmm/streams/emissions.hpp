// The log densities of all streams together, and their gradient.
#pragma once

#include "hmm/streams/predictor.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// One factor of the emission density: a stream, or one of its point masses. Arrays of steps hold a
// vector for each state.
class Factor {
 public:
  virtual ~Factor() = default;

  // Takes a parameter vector and clears the sums. Returns false if it is out of range.
  virtual bool set(const double* parameters) = 0;
  // Returns false if some row's parameters are out of range.
  virtual bool add_log_densities(const Chunk& /*chunk*/, Real* /*sums*/) { return true; }
  virtual void add_scores(const Chunk& /*chunk*/, const Real* /*probabilities*/) {}
  virtual void write_gradient(double* gradient) = 0;
};

class Emissions {
 public:
  Emissions(const StreamModel& model, const Layout& layout);

  // The number of coefficients, which come first in a parameter vector.
  Index size() const { return size_; }

  // The part of the log densities that no parameter affects, which the methods below leave out.
  double constant(Index row) const { return constants_[row]; }
  double total_constant() const { return total_constant_; }

  // These do for all factors what Factor's do for one.
  bool set(const double* parameters);
  bool find_log_densities(const Chunk& chunk, Real* out);
  void add_scores(const Chunk& chunk, const Real* probabilities);
  void write_gradient(double* gradient);

 private:
  class Builder;

  const int states_;
  Index size_ = 0;
  Buffer<double> constants_;
  double total_constant_ = 0;
  // The features of every factor that is linear in them and has constant parameters. One product
  // then serves all such factors, which only set its weights and read its sums.
  DenseProduct pool_;
  std::vector<std::unique_ptr<Factor>> factors_;
  // Those that are not in the pool.
  std::vector<Factor*> separate_;
};

}  // namespace spoor::hmm::SPOOR_TARGET
