// The sum of each row of a row-major matrix, with a block for each row.
#include "core/kernel.hpp"

namespace spoor {

SPOOR_KERNEL(core_sum_rows, const double* matrix, Index columns, double* sums) {
  const double* row = matrix + grid_block() * columns;
  double sum = 0;
  for (Index column = block_thread(); column < columns; column += kBlock) {
    sum += row[column];
  }
  sum = block_sum(sum);
  if (block_thread() == 0) {
    sums[grid_block()] = sum;
  }
}

}  // namespace spoor
