// The matrix exponential and the OU law: products of a fixed size in registers, or by OpenBLAS.
#include "core/blas.hpp"
#include "core/buffer.hpp"
#include "core/interrupt.hpp"
#include "linalg/engines.hpp"
#include "math/linalg/exponential.hpp"
#include "math/linalg/ou.hpp"

namespace spoor::linalg::SPOOR_TARGET {
namespace {

constexpr int kWidth = kLanes<Real>;
constexpr int kMaxFixed = 8;
// Up to here the matrices fit in the cache, and OpenBLAS's packing costs more than it saves.
constexpr int kMaxLooped = 64;
constexpr int kTileRows = 6;
constexpr int kTileParts = kWidth == 8 ? 4 : 2;

// The Space of math/linalg/squares.hpp, for kSize rows or, if that is 0, for any number.
template <int kSize>
class Space {
 public:
  using Number = Real;

  Space(int rows, int matrices)
      : gemm_(rows > kMaxLooped),
        rows_(rows),
        memory_(static_cast<Index>(matrices) * rows * width()),
        first_(memory_.data()) {}

  int size() const { return kSize == 0 ? rows_ : kSize; }
  int width() const { return (size() + kWidth - 1) / kWidth; }

  Real& chunk(int matrix, int k) const {
    return first_[static_cast<Index>(matrix) * size() * width() + k];
  }

  double& at(int matrix, int i, int j) const {
    return reinterpret_cast<double*>(&chunk(matrix, i * width()))[j];
  }

  template <bool kTransposes>
  void multiply(int a, int b, int c) const {
    if constexpr (kSize != 0) {
      multiply_rows<kTransposes, kSize, 1>(a, b, c, 0, 0);
    } else if (!gemm_.is_loaded()) {
      count_work(rows_ * rows_ * rows_);
      // The last tile of rows may overlap the one before.
      for (int first = 0; first < rows_; first += kTileRows) {
        const int top = first + kTileRows <= rows_ ? first : rows_ - kTileRows;
        multiply_rows<kTransposes, kTileRows, kTileParts>(a, b, c, top, 0);
      }
    } else {
      const int stride = width() * kWidth;
      gemm_.multiply(rows_, rows_, rows_, {&at(a, 0, 0), stride, kTransposes},
                     {&at(b, 0, 0), stride}, false, &at(c, 0, 0), stride);
    }
  }

 private:
  // Finds kRows rows from the chunk `part` on, in tiles of kParts chunks and then narrower ones.
  template <bool kTransposes, int kRows, int kParts>
  void multiply_rows(int a, int b, int c, int top, int part) const {
    for (; part + kParts <= width(); part += kParts) {
      Real sums[kRows][kParts] = {};
      for (int k = 0; k < size(); ++k) {
        for (int i = 0; i < kRows; ++i) {
          const double left = kTransposes ? at(a, k, top + i) : at(a, top + i, k);
          for (int j = 0; j < kParts; ++j) {
            sums[i][j] += left * chunk(b, k * width() + part + j);
          }
        }
      }
      for (int i = 0; i < kRows; ++i) {
        for (int j = 0; j < kParts; ++j) {
          chunk(c, (top + i) * width() + part + j) = sums[i][j];
        }
      }
    }
    if constexpr (kParts > 1) {
      multiply_rows<kTransposes, kRows, kParts / 2>(a, b, c, top, part);
    }
  }

  Gemm<double> gemm_;
  int rows_;
  Buffer<Real> memory_;
  Real* first_;
};

template <int kSize>
class Exponential final : public spoor_exponential {
 public:
  explicit Exponential(int size)
      : spoor_exponential(size), space_(size, squares::kExponentialMatrices) {}

  void evaluate(const double* matrix, double* result) override {
    squares::exponential(space_, matrix, result);
  }

 private:
  Space<kSize> space_;
};

template <int kSize>
class Process final : public spoor_ou {
 public:
  Process(int size, const double* drift, const double* noise)
      : spoor_ou(size),
        series_(size, squares::kOuSeriesMatrices),
        space_(size, squares::kOuMatrices),
        rate_(squares::prepare_ou(series_, drift, noise)) {}

  void evaluate(double interval, double* transition, double* covariance) override {
    squares::ou_transition(series_, rate_, interval, space_, transition, covariance);
  }

 private:
  Space<kSize> series_;
  Space<kSize> space_;
  double rate_;
};

// Makes an Engine<size>, or an Engine<0> if the size has no code of its own.
template <class Handle, template <int> class Engine, int kSize = kMaxFixed, class... Arguments>
std::unique_ptr<Handle> sized(int size, Arguments... arguments) {
  if constexpr (kSize != 0) {
    if (size != kSize) {
      return sized<Handle, Engine, kSize - 1>(size, arguments...);
    }
  }
  return std::make_unique<Engine<kSize>>(size, arguments...);
}

}  // namespace

std::unique_ptr<spoor_exponential> bind_exponential(std::int32_t size) {
  return sized<spoor_exponential, Exponential>(size);
}

std::unique_ptr<spoor_ou> bind_ou(std::int32_t size, const double* drift, const double* noise) {
  return sized<spoor_ou, Process>(size, drift, noise);
}

}  // namespace spoor::linalg::SPOOR_TARGET
