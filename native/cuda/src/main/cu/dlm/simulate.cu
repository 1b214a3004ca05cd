// Draws paths from the prior, and outcomes given paths.
#include "dlm/model.hpp"

namespace spoor::dlm::SPOOR_TARGET {

// A thread for each draw.
SPOOR_KERNEL(dlm_prior_paths, const Shape* given, const double* prior_mean,
             const double* prior_root, const double* transitions, const double* evolution_roots,
             Word64 seed, Word64 first, int count, const double* variances, double* work,
             double* paths) {
  const Index d = grid_thread();
  if (d >= count) {
    return;
  }
  const Shape shape = *given;
  const Index p = shape.p;
  const double sd = sqrt(variances[d]);
  const Column noise{work + d, count};
  Column state = noise + p;
  Column next = state + p;
  fill_normals(seed, kPriorDraws, first + d, sd, noise, p);
  for (Index j = 0; j < p; ++j) {
    state[j] = prior_mean[j] + dot(prior_root + j, p, noise, p);
  }
  for (Index t = 0; t < shape.steps; ++t) {
    const double* root = shape.at(evolution_roots, shape.evolutions, t);
    fill_normals(seed, kPriorDraws + (t + 1) * p, first + d, sd, noise, p);
    for (Index j = 0; j < p; ++j) {
      next[j] = moved(shape, transitions, t, state, j) + dot(root + j, p, noise, j + 1);
      paths[(d * shape.steps + t) * p + j] = next[j];
    }
    const Column spare = state;
    state = next;
    next = spare;
  }
}

// A thread for each step and draw.
SPOOR_KERNEL(dlm_outcomes, const Shape* shape, const int* offsets, const double* noise_roots,
             const Index* noise_starts, const double* design, Word64 seed, Word64 first, int count,
             const double* variances, const double* paths, double* outcomes) {
  const Index t = grid_thread() / count;
  const Index d = grid_thread() % count;
  if (t >= shape->steps) {
    return;
  }
  const Index p = shape->p;
  const Index row = offsets[t];
  const Index rows = offsets[t + 1] - row;
  double* values = outcomes + d * shape->rows + row;
  fill_normals(seed, kOutcomeDraws + row, first + d, sqrt(variances[d]), values, rows);
  // From the last row up, as dense V mixes in the variates of the rows above.
  for (Index i = rows - 1; i >= 0; --i) {
    double error = values[i];
    if (shape->noise == kDiagonal) {
      error *= noise_roots[row + i];
    } else if (shape->noise == kDense) {
      error = dot(noise_roots + noise_starts[t] + i * rows, 1, values, i + 1);
    }
    values[i] = dot(design + (row + i) * p, 1, paths + (d * shape->steps + t) * p, p) + error;
  }
}

}  // namespace spoor::dlm::SPOOR_TARGET
