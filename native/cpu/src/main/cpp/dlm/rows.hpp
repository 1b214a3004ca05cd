// Matrices of padded rows. A width is a number of columns, and always a whole number of vectors.
#pragma once

#include "core/buffer.hpp"
#include "math/panels.hpp"

namespace spoor::dlm::SPOOR_TARGET {

constexpr Index kVector = kLanes<Real>;

// Owns matrices of one shape, which start as zeros.
class Matrices {
 public:
  Matrices() = default;
  Matrices(Index count, Index rows, Index width) { reshape(count, rows, width); }

  // Leaves the contents undefined.
  void reshape(Index count, Index rows, Index width) {
    // A reflection of a row's last column reads one value further.
    values_.reserve(count * rows * width + 1);
    each_ = count > 1 ? rows * width : 0;
    width_ = width;
  }

  // A single matrix serves for every index.
  PaddedRows at(Index index = 0) { return {values_.data() + index * each_, width_}; }

 private:
  Buffer<double> values_;
  Index each_ = 0;
  Index width_ = 0;
};

// Writes function(vector, its column) for each vector of some rows.
template <class Function>
SPOOR_INLINE void map_rows(PaddedRows out, PaddedRows in, Index rows, Index width,
                           Function function) {
  for (Index j = 0; j < width; j += kVector) {
    for (Index i = 0; i < rows; ++i) {
      store(out[i] + j, function(load<Real>(in[i] + j), j));
    }
  }
}

SPOOR_INLINE void copy_rows(PaddedRows out, PaddedRows in, Index rows, Index width) {
  map_rows(out, in, rows, width, [](Real x, Index) { return x; });
}

SPOOR_INLINE void clear_rows(PaddedRows out, Index rows, Index width) {
  map_rows(out, out, rows, width, [](Real, Index) { return Real{}; });
}

SPOOR_INLINE void set_identity(PaddedRows out, Index rows, Index width) {
  for (Index j = 0; j < width; j += kVector) {
    Real diagonal = lane_numbers<Real>() + static_cast<double>(j);
    for (Index i = 0; i < rows; ++i, diagonal -= 1) {
      store(out[i] + j, diagonal == 0 ? splat<Real>(1) : Real{});
    }
  }
}

// Copies the first columns of some rows to unpadded rows, `stride` apart.
SPOOR_INLINE void unpad(double* out, Index stride, PaddedRows in, Index rows, Index columns) {
  for (Index j = 0; j < columns; j += kVector) {
    for (Index i = 0; i < rows; ++i) {
      store_first(out + i * stride + j, load<Real>(in[i] + j), columns - j);
    }
  }
}

}  // namespace spoor::dlm::SPOOR_TARGET
