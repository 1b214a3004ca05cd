// The identity, uniform, dense and Kronecker operators.
#include "core/blas.hpp"
#include "core/interrupt.hpp"
#include "core/status.hpp"
#include "lmdp/operator.hpp"

namespace spoor::lmdp::SPOOR_TARGET {
namespace {

// Up to this many elements, a product does not repay the loading of OpenBLAS.
constexpr Index kSmallElements = Index{128} * 128;

// out = left x right, where left is rows x depth. The rows of right are padded to whole vectors.
struct Product {
  const double* left;
  const double* right;
  double* out;
  Index rows;
  Index depth;
  Index columns;
  Index out_stride;

  template <int kRows, int kVectors>
  SPOOR_INLINE void tile(Index row, Index column) const {
    const Index stride = padded<Real>(columns);
    Real sums[kRows][kVectors] = {};
    for (Index k = 0; k < depth; ++k) {
      SPOOR_UNROLL
      for (int i = 0; i < kRows; ++i) {
        const double factor = left[(row + i) * depth + k];
        SPOOR_UNROLL
        for (int j = 0; j < kVectors; ++j) {
          sums[i][j] += factor * load<Real>(right + k * stride + column + j * kWidth);
        }
      }
    }
    SPOOR_UNROLL
    for (int i = 0; i < kRows; ++i) {
      SPOOR_UNROLL
      for (int j = 0; j < kVectors; ++j) {
        const Index at = column + j * kWidth;
        store_first(out + (row + i) * out_stride + at, sums[i][j], out_stride - at);
      }
    }
  }

  template <int kVectors>
  void strip(Index column) const {
    count_turn(0, rows * depth * kVectors * kWidth);
    Index row = 0;
    for (; row + 4 <= rows; row += 4) {
      tile<4, kVectors>(row, column);
    }
    for (; row < rows; ++row) {
      tile<1, kVectors>(row, column);
    }
  }

  void run() const {
    Index column = 0;
    for (; column + 2 * kWidth < columns; column += 3 * kWidth) {
      strip<3>(column);
    }
    if (column + kWidth < columns) {
      strip<2>(column);
    } else if (column < columns) {
      strip<1>(column);
    }
  }
};

Buffer<double> padded_transpose(const double* values, Index rows, Index columns) {
  const Index stride = padded<Real>(rows);
  Buffer<double> flipped(columns * stride);
  for (Index row = 0; row < rows; ++row) {
    count_turn(row, 4 * columns);
    for (Index column = 0; column < columns; ++column) {
      flipped[column * stride + row] = values[row * columns + column];
    }
  }
  return flipped;
}

// y = log(M exp(x)), from the padded transpose of M.
void log_product(const double* flipped, Index rows, Index columns, const double* x, double* y) {
  const Index stride = padded<Real>(rows);
  for_each_span(rows, [&](Span span) {
    count_turn(span.at / kWidth, 16 * kWidth * columns);
    const auto weight = [&](Index k) { return load<Real>(flipped + k * stride + span.at); };
    span.put(y,
             log_weighted_sum<Real>(columns, weight, [&](Index k) { return splat<Real>(x[k]); }));
  });
}

class Identity final : public Operator {
 public:
  explicit Identity(Index size) : size_(size) {}

  void multiply(const double* x, double* y) override { memcpy(y, x, size_ * sizeof(double)); }
  void log_multiply(const double* x, double* y) override { multiply(x, y); }

 private:
  Index size_;
};

class Uniform final : public Operator {
 public:
  explicit Uniform(Index size) : size_(size), share_(1 / static_cast<double>(size)) {}

  void multiply(const double* x, double* y) override {
    Real sum{};
    for_each_span(size_, [&](Span span) { sum += span.get(x); });
    fill(sum_of_lanes(sum) * share_, y);
  }

  void log_multiply(const double* x, double* y) override {
    fill(log_weighted_sum<double>(
             size_, [&](Index) { return share_; }, [&](Index k) { return x[k]; }),
         y);
  }

 private:
  void fill(double value, double* y) const {
    for_each_span(size_, [&](Span span) { span.put(y, splat<Real>(value)); });
  }

  Index size_;
  double share_;
};

class Dense final : public Operator {
 public:
  explicit Dense(const Matrix& matrix) : rows_(matrix.rows), columns_(matrix.columns) {
    if (matrix.values.size() > kSmallElements) {
      gemv_ = SPOOR_BLAS(cblas_dgemv);
      gemm_ = Gemm<double>(true);
    }
    flipped_ = padded_transpose(matrix.values.data(), rows_, columns_);
  }

  void multiply(const double* x, double* y) override { multiply_from(0, rows_, 1, x, y); }

  void log_multiply(const double* x, double* y) override {
    log_product(flipped_.data(), rows_, columns_, x, y);
  }

  Index batch_size() const override { return 16; }

  Index multiply_from(Index /*first*/, Index rows, Index count, const double* x,
                      double* y) override {
    const int stride = static_cast<int>(padded<Real>(rows_));
    if (gemv_ == nullptr) {
      Product{x, flipped_.data(), y, count, columns_, rows_, rows_}.run();
    } else if (count == 1) {
      // Memory sets the pace here, so the pieces are smaller than a matrix product's.
      const int most = static_cast<int>(max<Index>(kMostBlasWork / 128 / rows_, 1));
      for (int first = 0; first < columns_; first += most) {
        const int columns = min(most, columns_ - first);
        count_work(Index{rows_} * columns);
        gemv_(CblasColMajor, CblasNoTrans, rows_, columns, 1, &flipped_[Index{first} * stride],
              stride, x + first, 1, first > 0 ? 1 : 0, y, 1);
      }
    } else {
      gemm_.multiply(count, rows_, columns_, {x, columns_}, {flipped_.data(), stride}, false, y,
                     rows_);
    }
    return rows;
  }

 private:
  int rows_;
  int columns_;
  Buffer<double> flipped_;
  decltype(&cblas_dgemv) gemv_ = nullptr;
  Gemm<double> gemm_;
};

// With x as a matrix X, the product is A (X B').
class Kronecker final : public Operator {
 public:
  explicit Kronecker(const Matrix& matrix)
      : inner_(matrix.inner),
        outer_(matrix.rows / matrix.inner),
        stride_(padded<Real>(inner_)),
        outer_factor_(matrix.values.data(), outer_ * outer_),
        inner_flipped_(padded_transpose(matrix.values.data() + outer_ * outer_, inner_, inner_)),
        half_(outer_ * stride_) {}

  void multiply(const double* x, double* y) override {
    Product{x, inner_flipped_.data(), half_.data(), outer_, inner_, inner_, stride_}.run();
    Product{outer_factor_.data(), half_.data(), y, outer_, outer_, inner_, inner_}.run();
  }

  void log_multiply(const double* x, double* y) override {
    for (Index i = 0; i < outer_; ++i) {
      log_product(inner_flipped_.data(), inner_, inner_, x + i * inner_, &half_[i * stride_]);
    }
    for (Index i = 0; i < outer_; ++i) {
      count_work(16 * inner_ * (outer_ + inner_));
      const auto weight = [&](Index k) { return splat<Real>(outer_factor_[i * outer_ + k]); };
      for_each_span(inner_, [&](Span span) {
        const auto exponent = [&](Index k) { return span.get(&half_[k * stride_]); };
        span.put(y + i * inner_, log_weighted_sum<Real>(outer_, weight, exponent));
      });
    }
  }

 private:
  Index inner_;
  Index outer_;
  Index stride_;
  Buffer<double> outer_factor_;
  Buffer<double> inner_flipped_;
  Buffer<double> half_;
};

}  // namespace

std::unique_ptr<Operator> make_operator(const Matrix& matrix) {
  switch (matrix.structure) {
    case SPOOR_LMDP_IDENTITY:
      return std::make_unique<Identity>(matrix.rows);
    case SPOOR_LMDP_UNIFORM:
      return std::make_unique<Uniform>(matrix.rows);
    case SPOOR_LMDP_DENSE:
      return std::make_unique<Dense>(matrix);
    case SPOOR_LMDP_KRONECKER:
      return std::make_unique<Kronecker>(matrix);
    case SPOOR_LMDP_SPARSE:
      return make_sparse(matrix);
    default:
      refuse_kind("structure", matrix.structure);
  }
}

}  // namespace spoor::lmdp::SPOOR_TARGET
