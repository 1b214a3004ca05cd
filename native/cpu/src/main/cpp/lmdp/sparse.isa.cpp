// The sparse operator. A slice has a row in each lane, and its slot k has each row's entry k.
// On a grid, a slot's columns are mostly consecutive and its values equal: it then needs one load
// in place of a gather, and stores one value in place of a vector. A slice that is the one before
// it moved along, as in a stencil, stores no slots of its own.
#include <utility>

#include "core/status.hpp"
#include "lmdp/operator.hpp"

namespace spoor::lmdp::SPOOR_TARGET {
namespace {

constexpr Index kRowsInCache = 512;
constexpr int kRun = 8;

struct Slot {
  // The first of consecutive columns, or -1 - the place of each lane's column in the pool.
  std::int32_t column;
  // The place of each lane's value in the pool, or -1 - the place of the value of all.
  std::int32_t value;
};

struct Slice {
  std::int32_t first_slot;
  std::int32_t slots;
  // Added to every column.
  std::int32_t shift;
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
      : rows_(matrix.rows), slices_(padded<Real>(rows_) / kWidth) {
    lay_out(matrix);
    // Where few slots are regular, telling them apart costs more than it saves.
    is_regular_ = 2 * used_.columns < matrix.values.size();
    lay_out(matrix);
    slots_ = Buffer<Slot>(checked_size("the padded sparse matrix", {used_.slots}));
    columns_ = Buffer<std::int32_t>(checked_size("the padded sparse matrix", {used_.columns}));
    values_ = Buffer<double>(checked_size("the padded sparse matrix", {used_.values}));
    lay_out(matrix);
  }

  void multiply(const double* x, double* y) override {
    if (is_regular_) {
      multiply_regular(0, rows_, x, y);
    } else {
      multiply_irregular(x, y);
    }
  }

  Index multiply_from(Index first, Index rows, Index /*count*/, const double* x,
                      double* y) override {
    if (!is_regular_) {
      multiply_irregular(x, y);
      return rows;
    }
    const Index end = min(first + kRowsInCache, rows);
    multiply_regular(first, end, x, y);
    return end;
  }

  void log_multiply(const double* x, double* y) override {
    const Pools pools{columns_.data(), values_.data()};
    for_each_span(rows_, [&](Span span) SPOOR_BODY {
      const Slice slice = slices_[span.at / kWidth];
      const Slot* slots = slots_.data() + slice.first_slot;
      const auto weight = [&](Index k) { return pools.weight(slots[k]); };
      const auto operand = [&](Index k) { return pools.operand(slots[k], x + slice.shift); };
      span.put(y, log_weighted_sum<Real>(slice.slots, weight, operand));
    });
  }

  std::unique_ptr<Rebased> make_rebased() const override {
    return std::make_unique<Reweighted>(*this);
  }

 private:
  // The same slices and columns, with a vector of values for each slot of each slice, in order.
  class Reweighted final : public Rebased {
   public:
    explicit Reweighted(const Sparse& matrix)
        : matrix_(matrix), starts_(matrix.slices_.size() + 1) {
      for (Index slice = 0; slice < matrix.slices_.size(); ++slice) {
        starts_[slice + 1] = starts_[slice] + kWidth * matrix.slices_[slice].slots;
      }
      values_ = Buffer<double>(starts_[matrix.slices_.size()]);
    }

    void set(const double* base, const double* costs) override {
      const Pools pools{matrix_.columns_.data(), matrix_.values_.data()};
      double* values = values_.data();
      for_each_span(matrix_.rows_, [&](Span span) SPOOR_BODY {
        const Slice slice = matrix_.slices_[span.at / kWidth];
        for (Index k = slice.first_slot; k < slice.first_slot + slice.slots; ++k) {
          const Real weight = pools.weight(matrix_.slots_[k]);
          const Real drop = span.get(base) - pools.operand(matrix_.slots_[k], base + slice.shift);
          store(values, weight > 0 ? weight * exp(drop - span.get(costs)) : Real{});
          values += kWidth;
        }
      });
    }

    Index multiply_from(Index first, Index rows, Index /*count*/, const double* x,
                        double* y) override {
      const Pools pools{matrix_.columns_.data(), nullptr};
      const Slice* slices = matrix_.slices_.data();
      const Slot* slots = matrix_.slots_.data();
      const double* values = values_.data() + starts_[first / kWidth];
      const auto body = [&](Span span) SPOOR_BODY {
        const Slice slice = slices[span.at / kWidth];
        Real sum{};
        for (Index k = slice.first_slot; k < slice.first_slot + slice.slots; ++k) {
          sum += load<Real>(values) * pools.operand(slots[k], x + slice.shift);
          values += kWidth;
        }
        span.put(y, sum);
      };
      const Index end = min(first + kRowsInCache, rows);
      for_each_span(end, body, first);
      return end;
    }

   private:
    const Sparse& matrix_;
    Buffer<Index> starts_;
    Buffer<double> values_;
  };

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

  struct Sizes {
    Index slots = 0;
    Index columns = 0;
    Index values = 0;
  };

  void multiply_regular(Index first, Index end, const double* x, double* y) const {
    const Pools pools{columns_.data(), values_.data()};
    const Slice* slices = slices_.data();
    const Slot* slots = slots_.data();
    for (Index row = first; row < end;) {
      const Slice slice = slices[row / kWidth];
      // A shift counts the rows since the last slice that did not repeat.
      const bool is_run = row + kRun * kWidth <= end &&
                          slices[row / kWidth + kRun - 1].shift >= (kRun - 1) * kWidth;
      if (is_run) {
        multiply_run<kRun>(pools, slots, slice, x, y + row, kWidth);
      } else {
        multiply_run<1>(pools, slots, slice, x, y + row, end - row);
      }
      row += (is_run ? kRun : 1) * kWidth;
    }
  }

  // Slices that repeat one another read each slot once. Each writes at most `rows` values.
  template <int kSlices>
  static SPOOR_INLINE void multiply_run(Pools pools, const Slot* slots, Slice slice,
                                        const double* x, double* y, Index rows) {
    Real sums[kSlices] = {};
    for (Index k = slice.first_slot; k < slice.first_slot + slice.slots; ++k) {
      const Slot slot = slots[k];
      const Real weight = pools.weight(slot);
      SPOOR_UNROLL_WIDE
      for (int each = 0; each < kSlices; ++each) {
        sums[each] += weight * pools.operand(slot, x + slice.shift + each * kWidth);
      }
    }
    SPOOR_UNROLL_WIDE
    for (int each = 0; each < kSlices; ++each) {
      store_first(y + each * kWidth, sums[each], rows);
    }
  }

  // Every slot has its own columns and values, in order.
  void multiply_irregular(const double* x, double* y) const {
    const std::int32_t* columns = columns_.data();
    const double* values = values_.data();
    for_each_span(rows_, [&](Span span) SPOOR_BODY {
      Real sum{};
      for (Index left = slices_[span.at / kWidth].slots; left > 0; --left) {
        sum += load<Real>(values) * gather(x, columns, std::make_index_sequence<kWidth>());
        values += kWidth;
        columns += kWidth;
      }
      span.put(y, sum);
    });
  }

  // Measures the pools and, once they exist, fills them.
  void lay_out(const Matrix& matrix) {
    used_ = {};
    for (Index first = 0; first < rows_; first += kWidth) {
      Slice& slice = slices_[first / kWidth];
      if (is_regular_ && first > 0 && repeats(matrix, first)) {
        slice = slices_[first / kWidth - 1];
        slice.shift += kWidth;
        continue;
      }
      slice = {static_cast<std::int32_t>(used_.slots), 0, 0};
      for (Index row = first; row < min(first + kWidth, rows_); ++row) {
        slice.slots = max(slice.slots, matrix.row_starts[row + 1] - matrix.row_starts[row]);
      }
      for (Index k = 0; k < slice.slots; ++k) {
        append(Entries(matrix, first, k));
      }
    }
  }

  // Whether each row of a slice is the row a slice before, moved as many columns along. Rows must
  // be of one length, or a padded entry would move too.
  bool repeats(const Matrix& matrix, Index first) const {
    const Buffer<std::int32_t>& starts = matrix.row_starts;
    if (first + kWidth > rows_) {
      return false;
    }
    const Index length = starts[first + 1] - starts[first];
    for (Index row = first - kWidth; row < first + kWidth; ++row) {
      if (starts[row + 1] - starts[row] != length) {
        return false;
      }
    }
    for (Index at = starts[first]; at < starts[first + kWidth]; ++at) {
      const Index before = at - length * kWidth;
      if (matrix.column_indices[at] != matrix.column_indices[before] + kWidth ||
          matrix.values[at] != matrix.values[before]) {
        return false;
      }
    }
    return true;
  }

  void append(const Entries& entries) {
    const bool is_consecutive = is_regular_ && entries.is_consecutive;
    const bool is_level = is_regular_ && entries.is_level;
    const Index columns = is_consecutive ? 0 : kWidth;
    const Index values = is_level ? 1 : kWidth;
    if (slots_.size() > 0) {
      slots_[used_.slots] = {
          static_cast<std::int32_t>(is_consecutive ? entries.columns[0] : -1 - used_.columns),
          static_cast<std::int32_t>(is_level ? -1 - used_.values : used_.values)};
      for (Index i = 0; i < columns; ++i) {
        columns_[used_.columns + i] = entries.columns[i];
      }
      for (Index i = 0; i < values; ++i) {
        values_[used_.values + i] = entries.values[i];
      }
    }
    used_ = {used_.slots + 1, used_.columns + columns, used_.values + values};
  }

  Index rows_;
  bool is_regular_ = true;
  Sizes used_;
  Buffer<Slice> slices_;
  Buffer<Slot> slots_;
  Buffer<std::int32_t> columns_;
  Buffer<double> values_;
};

}  // namespace

std::unique_ptr<Operator> make_sparse(const Matrix& matrix) {
  return std::make_unique<Sparse>(matrix);
}

}  // namespace spoor::lmdp::SPOOR_TARGET
