// The product of many inputs with the weights of all units that read them, through OpenBLAS.
#pragma once

#include <algorithm>

#include "core/blas.hpp"
#include "core/buffer.hpp"
#include "flow/products.hpp"

namespace spoor::flow::SPOOR_TARGET {

// From this many inputs on, a panel of their weights and a tile of them are far beyond the
// first-level cache, and the blocking of a BLAS pays.
constexpr Index kWideInputs = 1024;
// The most rows in one product.
constexpr Index kWideRows = 8 * kTile;

// The weights are one row-major matrix, inputs x columns.
class WideInputs {
 public:
  WideInputs() = default;
  WideInputs(Index inputs, Index columns)
      : gemm_(true),
        inputs_(static_cast<int>(inputs)),
        columns_(static_cast<int>(columns)),
        sums_(kWideRows * columns) {}

  bool in_use() const { return gemm_.is_loaded(); }
  Index columns() const { return columns_; }
  Index size() const { return Index{inputs_} * columns_; }
  // A row of the product, which the backward pass replaces by its gradient.
  float* row(Index index) { return sums_.data() + index * columns_; }

  void multiply(const float* inputs, Index rows, const float* weights) {
    gemm_.multiply(rows, columns_, inputs_, {inputs, inputs_}, {weights, columns_}, false, row(0),
                   columns_);
    std::fill(row(rows), row(padded<Single>(rows)), 0.0F);
  }

  void take_gradient(const float* patches, Index panels, int rows, Index first, Index column) {
    for (Index panel = 0; panel < panels; ++panel) {
      for (int at = 0; at < rows; ++at) {
        std::copy_n(patches + panel * kPatch + at * kPanel, kPanel,
                    row(first + at) + column + panel * kPanel);
      }
    }
  }

  // Sets or adds to the gradient by the weights.
  void backward(const float* inputs, Index rows, bool more, float* gradient) {
    gemm_.multiply(inputs_, columns_, rows, {inputs, inputs_, true}, {row(0), columns_}, more,
                   gradient, columns_);
  }

  double squared_norm(const float* gradient) const {
    double total = 0;
    for (Index input = 0; input < inputs_; ++input) {
      Single squares{};
      for (Index at = 0; at < columns_; at += kWidth, gradient += kWidth) {
        squares += load<Single>(gradient) * load<Single>(gradient);
      }
      total += sum_of_lanes(squares);
    }
    return total;
  }

 private:
  Gemm<float> gemm_;
  int inputs_ = 0;
  int columns_ = 0;
  Buffer<float> sums_;
};

}  // namespace spoor::flow::SPOOR_TARGET
