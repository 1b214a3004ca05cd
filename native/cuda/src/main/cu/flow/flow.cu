// What lies between a coupling flow's matrix products, which cuBLAS does. Matrices are row-major
// with a row for each point, and a thread takes one element.
#include "core/kernel.hpp"
#include "math/flow/coupling.hpp"

namespace spoor::flow::SPOOR_TARGET {
namespace {

// This thread's element in a matrix of `columns` columns. Its row may be past the last.
struct Cell {
  SPOOR_INLINE explicit Cell(int columns)
      : row(grid_thread() / columns), column(static_cast<int>(grid_thread() % columns)) {}

  SPOOR_INLINE Index in(Index stride) const { return row * stride + column; }

  Index row;
  int column;
};

}  // namespace

// Copies the points with their coordinates in a coupling's order.
SPOOR_KERNEL(flow_gather, int rows, int dimension, const int* order, const float* points,
             float* arrived) {
  const Cell cell(dimension);
  if (cell.row < rows) {
    arrived[cell.in(dimension)] = points[cell.row * dimension + order[cell.column]];
  }
}

// Rectifies units, after adding any offsets. An `offset_stride` of 0 shares one row of those.
SPOOR_KERNEL(flow_rectify, int rows, int columns, float* units, int stride, const float* offsets,
             int offset_stride) {
  const Cell cell(columns);
  if (cell.row < rows) {
    const float sum =
        units[cell.in(stride)] + (offsets == nullptr ? 0.0F : offsets[cell.in(offset_stride)]);
    units[cell.in(stride)] = sum < 0 ? 0.0F : sum;
  }
}

// Takes a gradient back through rectified units.
SPOOR_KERNEL(flow_mask, int rows, int columns, int stride, const float* units, float* by_units) {
  const Cell cell(columns);
  if (cell.row < rows && units[cell.in(stride)] == 0) {
    by_units[cell.in(stride)] = 0;
  }
}

// A row of `outputs` holds r and then t, without their biases; r gets its own here. `moved` lists
// the changed coordinates, and `logs` sums each coordinate's log scales.
SPOOR_KERNEL(flow_couple, int rows, int dimension, int changed, const int* moved, int inverse,
             const float* biases, float* outputs, float* points, float* logs) {
  const Cell cell(changed);
  if (cell.row >= rows) {
    return;
  }
  float* raw = outputs + cell.in(2 * Index{changed});
  *raw += biases[cell.column];
  const BoundedScale<float> bounded(*raw);
  const float shift = raw[changed] + biases[changed + cell.column];
  const Index at = cell.row * dimension + moved[cell.column];
  points[at] =
      inverse != 0 ? bounded.inverse(points[at], shift) : bounded.forward(points[at], shift);
  logs[at] += bounded.logarithm;
}

// Turns `outputs` into the gradient by r and t, and takes the changed part of `by_points` back.
SPOOR_KERNEL(flow_couple_back, int rows, int dimension, int changed, const int* moved, float weight,
             const float* arrived, float* outputs, float* by_points) {
  const Cell cell(changed);
  if (cell.row >= rows) {
    return;
  }
  float* raw = outputs + cell.in(2 * Index{changed});
  const BoundedScale<float> bounded(*raw);
  float* by_point = by_points + cell.row * dimension + moved[cell.column];
  *raw = bounded.by_raw(arrived[cell.in(dimension) + dimension - changed], *by_point, weight);
  raw[changed] = *by_point;
  *by_point *= bounded.factor;
}

// Adds the gradient by a coupling's known coordinates to that by the points.
SPOOR_KERNEL(flow_scatter, int rows, int dimension, int known, const int* order,
             const float* by_known, float* by_points) {
  const Cell cell(known);
  if (cell.row < rows) {
    by_points[cell.row * dimension + order[cell.column]] += by_known[cell.in(known)];
  }
}

// Adds each element's share of the loss to `losses`, and turns latent points into its gradient.
SPOOR_KERNEL(flow_loss, Index count, float weight, const float* logs, float* points,
             double* losses) {
  const Index i = grid_thread();
  if (i < count) {
    losses[i] += 0.5F * points[i] * points[i] - logs[i];
    points[i] *= weight;
  }
}

// Each of `threads` threads sums the squares of every so many values.
SPOOR_KERNEL(flow_squares, Index count, Index threads, const float* values, double* sums) {
  if (grid_thread() < threads) {
    double sum = 0;
    for (Index i = grid_thread(); i < count; i += threads) {
      sum += values[i] * values[i];
    }
    sums[grid_thread()] = sum;
  }
}

SPOOR_KERNEL(flow_adam, Index count, float shrink, float size, float floor, const float* gradient,
             float* first, float* second, float* weights) {
  const Index i = grid_thread();
  if (i < count) {
    adam_update<float>({shrink, size, floor}, gradient + i, first + i, second + i, weights + i);
  }
}

}  // namespace spoor::flow::SPOOR_TARGET
