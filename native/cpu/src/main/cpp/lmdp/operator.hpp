// Products with a matrix of any structure, for *.isa.cpp files.
#pragma once

#include "lmdp/engines.hpp"
#include "math/lmdp/terms.hpp"

namespace spoor::lmdp::SPOOR_TARGET {

constexpr Index kWidth = kLanes<Real>;

class Rebased;

// Vectors have exactly the matrix's sizes, and x and y do not overlap.
class Operator {
 public:
  virtual ~Operator() = default;

  // y = M x.
  virtual void multiply(const double* x, double* y) = 0;
  // y = log(M exp(x)), with each row shifted by its own largest term.
  virtual void log_multiply(const double* x, double* y) = 0;

  // How many vectors multiply_from takes to advantage.
  virtual Index batch_size() const { return 1; }
  // The same as multiply, for up to batch_size() vectors end to end. It may stop early, so that
  // the caller can use those rows while they are in cache, and returns the row to go on from.
  virtual Index multiply_from(Index /*first*/, Index rows, Index /*count*/, const double* x,
                              double* y) {
    multiply(x, y);
    return rows;
  }

  // Returns null unless the structure has a rebased form, which this operator must outlive.
  virtual std::unique_ptr<Rebased> make_rebased() const;
};

// M[i, j] exp(base[i] - cost[i] - base[j]), which sweeps exp(base - v) in place of exp(-v). That
// stays near 1 for some sweeps, however far v spans.
class Rebased {
 public:
  virtual ~Rebased() = default;

  // An element may overflow to infinity.
  virtual void set(const double* base, const double* costs) = 0;
  // As Operator::multiply_from, for one vector.
  virtual Index multiply_from(Index first, Index rows, Index count, const double* x, double* y) = 0;
};

inline std::unique_ptr<Rebased> Operator::make_rebased() const { return nullptr; }

// A matrix X that is used both ways.
class Basis {
 public:
  virtual ~Basis() = default;

  // values = X weights.
  virtual void expand(const double* weights, double* values) = 0;
  // weights = X' values.
  virtual void project(const double* values, double* weights) = 0;
};

std::unique_ptr<Basis> make_basis(const Matrix& matrix);
std::unique_ptr<Operator> make_operator(const Matrix& matrix);
std::unique_ptr<Operator> make_sparse(const Matrix& matrix);

// The states that one vector covers. Lanes beyond the last state are read as 0 and not written.
struct Span {
  Index at;
  Index count;

  SPOOR_INLINE Real get(const double* from) const { return load_first<Real>(from + at, count); }
  SPOOR_INLINE void put(double* to, Real value) const { store_first(to + at, value, count); }
  SPOOR_INLINE Real or_else(Real value, double beyond) const {
    if (count == kWidth) {
      return value;
    }
    return lane_numbers<Real>() < static_cast<double>(count) ? value : splat<Real>(beyond);
  }
};

// With a SPOOR_BODY, whole spans need no masks.
template <class Body>
SPOOR_INLINE void for_each_span(Index size, Body body, Index at = 0) {
  for (; at + kWidth <= size; at += kWidth) {
    body(Span{at, kWidth});
  }
  if (at < size) {
    body(Span{at, size - at});
  }
}

inline double least_of(const double* values, Index size) {
  Real least = splat<Real>(kInfinity);
  for_each_span(size, [&](Span span) SPOOR_BODY {
    least = min(least, span.or_else(span.get(values), kInfinity));
  });
  return smallest_lane(least);
}

}  // namespace spoor::lmdp::SPOOR_TARGET
