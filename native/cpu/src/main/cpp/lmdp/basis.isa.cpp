// Products with a basis and with its transpose.
#include "lmdp/operator.hpp"

namespace spoor::lmdp::SPOOR_TARGET {
namespace {

class TwoOperators final : public Basis {
 public:
  explicit TwoOperators(const Matrix& matrix)
      : forwards_(make_operator(matrix)), backwards_(make_operator(transposed(matrix))) {}

  void expand(const double* weights, double* values) override {
    forwards_->multiply(weights, values);
  }
  void project(const double* values, double* weights) override {
    backwards_->multiply(values, weights);
  }

 private:
  std::unique_ptr<Operator> forwards_;
  std::unique_ptr<Operator> backwards_;
};

// Calls visit(row, entry, block) for each entry of a sparse matrix, and returns the number of
// blocks. A block is one column of kWidth adjacent rows; they are numbered row after row.
template <class Visit>
Index for_each_block_entry(const Matrix& matrix, Visit visit) {
  // For each column, 1 + its latest block.
  Buffer<Index> latest(matrix.columns);
  Index blocks = 0;
  Index first_block = 0;
  for (Index row = 0; row < matrix.rows; ++row) {
    first_block = row % kWidth == 0 ? blocks : first_block;
    for (Index at = matrix.row_starts[row]; at < matrix.row_starts[row + 1]; ++at) {
      Index& block = latest[matrix.column_indices[at]];
      block = block > first_block ? block : ++blocks;
      visit(row, at, block - 1);
    }
  }
  return blocks;
}

// Adjacent states lie under much the same smooth functions. So blocks are mostly full, neither
// product needs a gather, and both read the same memory.
class Blocks final : public Basis {
 public:
  Blocks(const Matrix& matrix, Index blocks)
      : rows_(matrix.rows),
        ends_(padded<Real>(rows_) / kWidth),
        columns_(blocks),
        values_(blocks * kWidth),
        sums_(matrix.columns) {
    for_each_block_entry(matrix, [&](Index row, Index at, Index block) {
      ends_[row / kWidth] = max(ends_[row / kWidth], block + 1);
      columns_[block] = matrix.column_indices[at];
      values_[block * kWidth + row % kWidth] += matrix.values[at];
    });
  }

  void expand(const double* weights, double* values) override {
    const std::int32_t* columns = columns_.data();
    const double* blocks = values_.data();
    const auto term = [&](Index k) {
      return load<Real>(blocks + k * kWidth) * weights[columns[k]];
    };
    Index k = 0;
    for_each_span(rows_, [&](Span span) SPOOR_BODY {
      const Index end = ends_[span.at / kWidth];
      Real even{};
      Real odd{};
      for (; k + 2 <= end; k += 2) {
        even += term(k);
        odd += term(k + 1);
      }
      if (k < end) {
        even += term(k++);
      }
      span.put(values, even + odd);
    });
  }

  void project(const double* values, double* weights) override {
    const std::int32_t* columns = columns_.data();
    const double* blocks = values_.data();
    Real* sums = sums_.data();
    Index k = 0;
    for_each_span(rows_, [&](Span span) SPOOR_BODY {
      const Real factor = span.get(values);
      for (const Index end = ends_[span.at / kWidth]; k < end; ++k) {
        sums[columns[k]] += load<Real>(blocks + k * kWidth) * factor;
      }
    });
    for (Index column = 0; column < sums_.size(); ++column) {
      weights[column] = sum_of_lanes(sums[column]);
      sums[column] = Real{};
    }
  }

 private:
  Index rows_;
  // For each span of rows, the block after its last; 0 if it has none.
  Buffer<Index> ends_;
  Buffer<std::int32_t> columns_;
  Buffer<double> values_;
  Buffer<Real> sums_;
};

}  // namespace

std::unique_ptr<Basis> make_basis(const Matrix& matrix) {
  if (matrix.structure == SPOOR_LMDP_SPARSE) {
    const Index blocks = for_each_block_entry(matrix, [](Index, Index, Index) {});
    // Up to here, blocks take no more memory than two sparse operators.
    if (blocks * kWidth <= 3 * matrix.values.size()) {
      return std::make_unique<Blocks>(matrix, blocks);
    }
  }
  return std::make_unique<TwoOperators>(matrix);
}

}  // namespace spoor::lmdp::SPOOR_TARGET
