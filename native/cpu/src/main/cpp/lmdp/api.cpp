// The functions of spoor/lmdp.h: argument checks and dispatch.
#include <cmath>

#include "core/interrupt.hpp"
#include "core/status.hpp"
#include "lmdp/engines.hpp"

namespace spoor::lmdp {
namespace {

constexpr int32_t kMaxSize = 1 << 28;

// Returns the number of entries.
int32_t copy_pattern(const int32_t* row_starts, const int32_t* column_indices, Matrix& matrix) {
  SPOOR_REQUIRE_PRESENT(row_starts);
  require(row_starts[0] == 0, "row_starts must begin with 0");
  for (int32_t row = 0; row < matrix.rows; ++row) {
    require(row_starts[row] <= row_starts[row + 1], "row_starts must not decrease");
  }
  const int32_t entries = row_starts[matrix.rows];
  for (int32_t at = 0; at < entries; ++at) {
    SPOOR_REQUIRE_PRESENT(column_indices);
    require_range("a column index", column_indices[at], 0, matrix.columns - 1);
  }
  matrix.row_starts = Buffer<int32_t>(row_starts, matrix.rows + 1);
  matrix.column_indices = Buffer<int32_t>(column_indices, entries);
  return entries;
}

int32_t factor_elements(const Matrix& matrix) {
  require(matrix.inner > 0 && matrix.rows % matrix.inner == 0, "inner must divide rows");
  const int64_t inner = matrix.inner;
  const int64_t outer = matrix.rows / inner;
  return checked_size("the factors", {outer * outer + inner * inner});
}

void check_probabilities(const double* row, int64_t length) {
  double sum = 0;
  for (int64_t at = 0; at < length; ++at) {
    require(row[at] >= 0, "passive probabilities must not be negative");
    sum += row[at];
  }
  require(std::abs(sum - 1) <= 2e-6, "each passive row must sum to 1");
}

void check_square(const double* values, int64_t size) {
  for (int64_t row = 0; row < size; ++row) {
    check_probabilities(values + row * size, size);
  }
}

void check_dynamics(const Matrix* passive, double discount) {
  SPOOR_REQUIRE_PRESENT(passive);
  require(discount > 0 && discount <= 1, "discount must be above 0 and at most 1");
  require(passive->rows == passive->columns, "passive must be square");
  const double* values = passive->values.data();
  switch (passive->structure) {
    case SPOOR_LMDP_IDENTITY:
    case SPOOR_LMDP_UNIFORM:
      break;
    case SPOOR_LMDP_DENSE:
      check_square(values, passive->rows);
      break;
    case SPOOR_LMDP_KRONECKER: {
      const int64_t outer = passive->rows / passive->inner;
      check_square(values, outer);
      check_square(values + outer * outer, passive->inner);
      break;
    }
    case SPOOR_LMDP_SPARSE: {
      const Buffer<int32_t>& starts = passive->row_starts;
      for (int32_t row = 0; row < passive->rows; ++row) {
        check_probabilities(values + starts[row], starts[row + 1] - starts[row]);
      }
      break;
    }
    default:
      refuse_kind("structure", passive->structure);
  }
}

void check_counts(const char* name, const double* counts, int32_t states) {
  require_present(name, counts);
  for (int32_t state = 0; state < states; ++state) {
    if (std::isnan(counts[state]) || counts[state] < 0 || counts[state] > 1e30) {
      refuse(name, state, counts[state], "from 0 to 1e30");
    }
  }
}

void flip(const double* values, int64_t rows, int64_t columns, double* flipped) {
  for (int64_t row = 0; row < rows; ++row) {
    count_turn(row, 4 * columns);
    for (int64_t column = 0; column < columns; ++column) {
      flipped[column * rows + row] = values[row * columns + column];
    }
  }
}

void flip_sparse(const Matrix& matrix, Matrix& flipped) {
  flipped.row_starts = Buffer<int32_t>(flipped.rows + 1);
  flipped.column_indices = Buffer<int32_t>(matrix.values.size());
  for (const int32_t column : matrix.column_indices) {
    ++flipped.row_starts[column + 1];
  }
  for (int32_t row = 0; row < flipped.rows; ++row) {
    flipped.row_starts[row + 1] += flipped.row_starts[row];
  }
  Buffer<int32_t> next(flipped.row_starts.data(), flipped.rows);
  for (int32_t row = 0; row < matrix.rows; ++row) {
    for (int32_t at = matrix.row_starts[row]; at < matrix.row_starts[row + 1]; ++at) {
      const int32_t place = next[matrix.column_indices[at]]++;
      flipped.column_indices[place] = row;
      flipped.values[place] = matrix.values[at];
    }
  }
}

}  // namespace

Matrix transposed(const Matrix& matrix) {
  Matrix flipped{matrix.structure,
                 matrix.columns,
                 matrix.rows,
                 matrix.inner,
                 Buffer<double>(matrix.values.size()),
                 {},
                 {}};
  const double* from = matrix.values.data();
  double* to = flipped.values.data();
  switch (matrix.structure) {
    case SPOOR_LMDP_IDENTITY:
    case SPOOR_LMDP_UNIFORM:
      break;
    case SPOOR_LMDP_DENSE:
      flip(from, matrix.rows, matrix.columns, to);
      break;
    case SPOOR_LMDP_KRONECKER: {
      const int64_t outer = matrix.rows / matrix.inner;
      flip(from, outer, outer, to);
      flip(from + outer * outer, matrix.inner, matrix.inner, to + outer * outer);
      break;
    }
    case SPOOR_LMDP_SPARSE:
      flip_sparse(matrix, flipped);
      break;
    default:
      refuse_kind("structure", matrix.structure);
  }
  return flipped;
}

}  // namespace spoor::lmdp

using namespace spoor;
using namespace spoor::lmdp;

spoor_status spoor_lmdp_matrix_create(int32_t structure, int32_t rows, int32_t columns,
                                      int32_t inner, const double* values,
                                      const int32_t* row_starts, const int32_t* column_indices,
                                      spoor_lmdp_matrix** matrix) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(matrix);
    require_range("structure", structure, SPOOR_LMDP_IDENTITY, SPOOR_LMDP_KRONECKER);
    require_range("rows", rows, 1, kMaxSize);
    require_range("columns", columns, 1, kMaxSize);
    auto made = std::make_unique<Matrix>(Matrix{structure, rows, columns, inner, {}, {}, {}});
    int32_t count = 0;
    if (structure == SPOOR_LMDP_DENSE) {
      count = checked_size("values", {rows, columns});
    } else if (structure == SPOOR_LMDP_SPARSE) {
      count = copy_pattern(row_starts, column_indices, *made);
    } else {
      require(rows == columns, "a matrix of this structure must be square");
      count = structure == SPOOR_LMDP_KRONECKER ? factor_elements(*made) : 0;
    }
    require_finite("values", values, count);
    made->values = Buffer<double>(values, count);
    *matrix = made.release();
  });
}

void spoor_lmdp_matrix_free(spoor_lmdp_matrix* matrix) { delete matrix; }

spoor_status spoor_lmdp_forward_bind(spoor_isa isa, const spoor_lmdp_matrix* passive,
                                     double discount, const int32_t* terminal,
                                     spoor_lmdp_forward** forward) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(forward);
    check_dynamics(passive, discount);
    *forward = SPOOR_DISPATCH(isa, lmdp, bind_forward)(*passive, discount, terminal).release();
  });
}

spoor_status spoor_lmdp_forward_iterate(spoor_lmdp_forward* forward, int32_t count,
                                        const double* costs, const double* cost_to_go,
                                        int32_t sweeps, double* result) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(forward);
    SPOOR_REQUIRE_PRESENT(costs);
    SPOOR_REQUIRE_PRESENT(cost_to_go);
    SPOOR_REQUIRE_PRESENT(result);
    require_range("count", count, 1, INT32_MAX);
    require_range("sweeps", sweeps, 1, INT32_MAX);
    checked_size("costs", {count, forward->states()});
    count_turn(0, int64_t{2} * count * forward->states());
    require(forward->is_in_range(count, costs, cost_to_go),
            "a cost or cost-to-go is NaN or too large");
    forward->iterate(count, costs, cost_to_go, sweeps, result);
  });
}

void spoor_lmdp_forward_free(spoor_lmdp_forward* forward) { delete forward; }

spoor_status spoor_lmdp_inverse_bind(spoor_isa isa, const spoor_lmdp_matrix* passive,
                                     double discount, const double* departures,
                                     const double* arrivals, const spoor_lmdp_matrix* basis,
                                     spoor_lmdp_inverse** inverse) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(inverse);
    SPOOR_REQUIRE_PRESENT(basis);
    check_dynamics(passive, discount);
    require(basis->rows == passive->rows, "basis must have a row for each state");
    check_counts("departures", departures, passive->rows);
    check_counts("arrivals", arrivals, passive->rows);
    const auto bind = SPOOR_DISPATCH(isa, lmdp, bind_inverse);
    *inverse = bind(*passive, discount, {departures, arrivals}, *basis).release();
  });
}

spoor_status spoor_lmdp_inverse_evaluate(spoor_lmdp_inverse* inverse, int32_t count,
                                         const double* weights, double* log_likelihoods,
                                         double* gradients) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(inverse);
    require_range("count", count, 0, INT32_MAX);
    const int64_t functions = inverse->functions();
    checked_size("weights", {count, functions});
    for (int32_t k = 0; k < count; ++k) {
      SPOOR_REQUIRE_PRESENT(weights);
      SPOOR_REQUIRE_PRESENT(log_likelihoods);
      SPOOR_REQUIRE_PRESENT(gradients);
      log_likelihoods[k] = inverse->evaluate(weights + k * functions, gradients + k * functions);
    }
  });
}

void spoor_lmdp_inverse_free(spoor_lmdp_inverse* inverse) { delete inverse; }
