// The sparse operator. A slice has a row in each lane, and its slot k has each row's entry k.
// On a grid, a slot's columns are mostly consecutive and its values equal: it then needs one load
// in place of a gather, and stores one value in place of a vector.
#include <utility>

#include "core/status.hpp"
#include "lmdp/operator.hpp"

namespace spoor::lmdp::SPOOR_TARGET {
namespace {

struct Slot {
  // The first of consecutive columns, or -1 - the place of each lane's column in the pool.
  std::int32_t column;
  // The place of each lane's value in the pool, or -1 - the place of the value of all.
  std::int32_t value;
};

// A slot before it is stored. A row that has run out has the value 0.
struct Entries {
  std::int32_t columns[kWidth] = {};
  double values[kWidth] = {};
  bool is_consecutive = true;
  bool is_level = true;

  Entries(const Matrix& matrix, Index first_row, Index k) {
    for (Index i = 0; i < kWidth; ++i) {
      const Index row = first_row + i;
      if (row < matrix.rows && matrix.row_starts[row] + k < matrix.row_starts[row + 1]) {
        columns[i] = matrix.column_indices[matrix.row_starts[row] + k];
        values[i] = matrix.values[matrix.row_starts[row] + k];
      }
      is_consecutive = is_consecutive && columns[i] == columns[0] + i;
      is_level = is_level && values[i] == values[0];
    }
  }
};

template <std::size_t... kLane>
SPOOR_INLINE Real gather(const double* x, const std::int32_t* columns,
                         std::index_sequence<kLane...> /*lanes*/) {
  return Real{x[columns[kLane]]...};
}

class Sparse final : public Operator {
 public:
  explicit Sparse(const Matrix& matrix)
      : rows_(matrix.rows), slice_starts_(padded<Real>(rows_) / kWidth + 1) {
    Index slots = 0;
    Index columns = 0;
    Index values = 0;
    for_each_slot(matrix, [&](const Entries& entries) {
      ++slots;
      columns += entries.is_consecutive ? 0 : kWidth;
      values += entries.is_level ? 1 : kWidth;
    });
    slots_ = Buffer<Slot>(slots);
    columns_ = Buffer<std::int32_t>(checked_size("the padded sparse matrix", {columns}));
    values_ = Buffer<double>(checked_size("the padded sparse matrix", {values}));
    fill(matrix);
  }

  void multiply(const double* x, double* y) override {
    const Pools pools{columns_.data(), values_.data()};
    const Index* starts = slice_starts_.data();
    const Slot* slots = slots_.data();
    for_each_span(rows_, [&](Span span) SPOOR_LMDP_BODY {
      const Index slice = span.at / kWidth;
      Real sum{};
      for (Index k = starts[slice]; k < starts[slice + 1]; ++k) {
        sum += pools.weight(slots[k]) * pools.operand(slots[k], x);
      }
      span.put(y, sum);
    });
  }

  void log_multiply(const double* x, double* y) override {
    const Pools pools{columns_.data(), values_.data()};
    for_each_span(rows_, [&](Span span) SPOOR_LMDP_BODY {
      const Index slice = span.at / kWidth;
      const Slot* slots = slots_.data() + slice_starts_[slice];
      span.put(y, log_weighted_sum<Real>(
                      slice_starts_[slice + 1] - slice_starts_[slice],
                      [&](Index k) { return pools.weight(slots[k]); },
                      [&](Index k) { return pools.operand(slots[k], x); }));
    });
  }

 private:
  struct Pools {
    const std::int32_t* columns;
    const double* values;

    SPOOR_INLINE Real weight(Slot slot) const {
      return slot.value >= 0 ? load<Real>(values + slot.value)
                             : splat<Real>(values[-1 - slot.value]);
    }

    SPOOR_INLINE Real operand(Slot slot, const double* x) const {
      return slot.column >= 0
                 ? load<Real>(x + slot.column)
                 : gather(x, columns + (-1 - slot.column), std::make_index_sequence<kWidth>());
    }
  };

  template <class Visit>
  void for_each_slot(const Matrix& matrix, Visit visit) {
    for (Index first = 0; first < rows_; first += kWidth) {
      std::int32_t longest = 0;
      for (Index row = first; row < min(first + kWidth, rows_); ++row) {
        longest = max(longest, matrix.row_starts[row + 1] - matrix.row_starts[row]);
      }
      slice_starts_[first / kWidth + 1] = slice_starts_[first / kWidth] + longest;
      for (Index k = 0; k < longest; ++k) {
        visit(Entries(matrix, first, k));
      }
    }
  }

  void fill(const Matrix& matrix) {
    Index slot = 0;
    std::int32_t column = 0;
    std::int32_t value = 0;
    for_each_slot(matrix, [&](const Entries& entries) {
      slots_[slot++] = {entries.is_consecutive ? entries.columns[0] : -1 - column,
                        entries.is_level ? -1 - value : value};
      for (Index i = 0; i < kWidth && !entries.is_consecutive; ++i) {
        columns_[column++] = entries.columns[i];
      }
      for (Index i = 0; i < (entries.is_level ? 1 : kWidth); ++i) {
        values_[value++] = entries.values[i];
      }
    });
  }

  Index rows_;
  Buffer<Index> slice_starts_;
  Buffer<Slot> slots_;
  Buffer<std::int32_t> columns_;
  Buffer<double> values_;
};

}  // namespace

std::unique_ptr<Operator> make_sparse(const Matrix& matrix) {
  return std::make_unique<Sparse>(matrix);
}

}  // namespace spoor::lmdp::SPOOR_TARGET
