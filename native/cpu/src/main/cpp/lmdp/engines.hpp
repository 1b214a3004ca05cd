// The handles of spoor/lmdp.h, and the builds that make them.
#pragma once

#include <cstdint>
#include <memory>

#include "core/buffer.hpp"
#include "core/isa.hpp"
#include "spoor/lmdp.h"

struct spoor_lmdp_matrix {
  std::int32_t structure = 0;
  std::int32_t rows = 0;
  std::int32_t columns = 0;
  std::int32_t inner = 0;
  spoor::Buffer<double> values;
  spoor::Buffer<std::int32_t> row_starts;
  spoor::Buffer<std::int32_t> column_indices;
};

struct spoor_lmdp_forward {
  virtual ~spoor_lmdp_forward() = default;

  virtual std::int32_t states() const = 0;
  virtual bool is_in_range(std::int32_t count, const double* costs,
                           const double* cost_to_go) const = 0;
  virtual void iterate(std::int32_t count, const double* costs, const double* cost_to_go,
                       std::int32_t sweeps, double* result) = 0;
};

struct spoor_lmdp_inverse {
  virtual ~spoor_lmdp_inverse() = default;

  virtual std::int32_t functions() const = 0;
  virtual double evaluate(const double* weights, double* gradient) = 0;
};

namespace spoor::lmdp {

using Matrix = spoor_lmdp_matrix;

struct Visits {
  const double* departures;
  const double* arrivals;
};

Matrix transposed(const Matrix& matrix);

// Roughly the work of one product with a vector, for count_work.
inline std::int64_t product_work(const Matrix& matrix) {
  return matrix.values.size() + std::int64_t{4} * matrix.rows;
}

SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_lmdp_forward> bind_forward(const Matrix& passive,
                                                                     double discount,
                                                                     const std::int32_t* terminal);)
SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_lmdp_inverse> bind_inverse(const Matrix& passive,
                                                                     double discount, Visits visits,
                                                                     const Matrix& basis);)

}  // namespace spoor::lmdp
