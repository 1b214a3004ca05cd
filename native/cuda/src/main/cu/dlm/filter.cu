// Takes many outcome series through the factors of one design (see DlmFactors and Filter in Java):
// first each step of each series by itself, then each series forwards, then backwards.
#include "dlm/model.hpp"

namespace spoor::dlm::SPOOR_TARGET {
namespace {

// Repeats on `values` the p reflections that turned pivots of `before` into `after`, and writes
// what they move into the triangle's rows. Returns the sum of squares of what is left.
SPOOR_FUNCTION double reflect(const double* columns, Index rows, Index p, double before,
                              Strided<const double> after, Column values, Column top) {
  for (Index k = 0; k < p; ++k) {
    top[k] = 0;
    if (after[k] != 0) {
      top[k] = dot(columns + k, p, values, rows) / after[k];
      const double loss = top[k] / (before + after[k]);
      for (Index i = 0; i < rows; ++i) {
        values[i] -= columns[i * p + k] * loss;
      }
    }
  }
  double squares = 0;
  for (Index i = 0; i < rows; ++i) {
    squares += values[i] * values[i];
  }
  return squares;
}

}  // namespace

// A thread for each step and series. `reduced` gets p outcomes and then a residual sum of squares.
SPOOR_KERNEL(dlm_reduce, const Shape* shape, const int* offsets, const double* noise_roots,
             const Index* noise_starts, const double* reflections, const double* reduced_rows,
             int series, const double* outcomes, double* work, double* reduced) {
  const Index t = grid_thread() / series;
  const Index s = grid_thread() % series;
  if (t >= shape->steps) {
    return;
  }
  const Index p = shape->p;
  const Index first = offsets[t];
  const Index count = offsets[t + 1] - first;
  const Column top = Column{reduced + s, series} + t * (p + 1);
  const Column values = count <= p ? top : Column{work + s, series} + first;
  for (Index i = 0; i < count; ++i) {
    double value = outcomes[s * shape->rows + first + i];
    if (shape->noise == kDiagonal) {
      value /= noise_roots[first + i];
    } else if (shape->noise == kDense) {
      const double* row = noise_roots + noise_starts[t] + i * count;
      value = (value - dot(row, 1, values, i)) / row[i];
    }
    values[i] = value;
  }
  top[p] = count <= p ? 0
                      : reflect(reflections + first * p, count, p, 0,
                                {reduced_rows + t * p * p, p + 1}, values, top);
}

// A thread for each series. `centres` gets [m h] at each step.
SPOOR_KERNEL(dlm_filter, const Shape* given, const int* offsets, const double* prior_mean,
             const double* transitions, const double* reduced_rows, const double* reflections,
             const double* pivots, const double* loadings, int series, double* reduced,
             double* work, double* centres, double* squares) {
  const Index s = grid_thread();
  if (s >= series) {
    return;
  }
  const Shape shape = *given;
  const Index p = shape.p;
  const Column errors{work + s, series};
  const Column gains = errors + p;
  Strided<const double> last{prior_mean, 1};
  for (Index t = 0; t < shape.steps; ++t) {
    const Column centre = Column{centres + s, series} + 2 * t * p;
    const Column outcomes = Column{reduced + s, series} + t * (p + 1);
    const Index count = min<Index>(p, offsets[t + 1] - offsets[t]);
    for (Index j = 0; j < p; ++j) {
      centre[j] = moved(shape, transitions, t, last, j);
      centre[p + j] = 0;
    }
    for (Index i = 0; i < count; ++i) {
      errors[i] = outcomes[i] - dot(reduced_rows + (t * p + i) * p, 1, centre, p);
    }
    squares[s * shape.steps + t] = outcomes[p] + reflect(reflections + t * p * p, count, p, 1,
                                                         {pivots + t * p, 1}, errors, gains);
    for (Index j = 0; j < 2 * p; ++j) {
      centre[j] += dot(loadings + 2 * t * p * p + j, 2 * p, gains, p);
    }
    last = {centre.first, series};
  }
}

// A thread for each of the S x T x p filtered means.
SPOOR_KERNEL(dlm_filtered_means, const Shape* shape, int series, const double* centres,
             double* means) {
  const Index p = shape->p;
  const Index s = grid_thread() / (shape->steps * p);
  const Index at = grid_thread() % (shape->steps * p);
  if (s < series) {
    means[grid_thread()] = centres[(at + at / p * p) * series + s];
  }
}

// A thread for each of `count` paths: without variances, each series' smoothed mean; with them,
// draws from the posterior of one series.
SPOOR_KERNEL(dlm_backward, const Shape* shape, const double* loadings, const double* innovations,
             int series, const double* centres, int which, Word64 seed, Word64 first, int count,
             const double* variances, double* work, double* paths) {
  const Index d = grid_thread();
  if (d >= count) {
    return;
  }
  const Index p = shape->p;
  const bool draws = variances != nullptr;
  const double sd = draws ? sqrt(variances[d]) : 0;
  const Column state{work + d, count};
  const Column earlier = state + p;
  const Column noise = earlier + p;
  for (Index j = 0; j < p; ++j) {
    state[j] = 0;
  }
  if (draws) {
    fill_normals(seed, kPosteriorDraws, first + d, sd, state, p);
  }
  for (Index t = shape->steps - 1; t >= 0; --t) {
    const auto centre = Strided<const double>{centres + (draws ? which : d), series} + 2 * t * p;
    const double* loading = loadings + 2 * t * p * p;
    for (Index j = 0; j < p; ++j) {
      paths[(d * shape->steps + t) * p + j] = centre[j] + dot(loading + j, 2 * p, state, p);
      earlier[j] = centre[p + j] + dot(loading + p + j, 2 * p, state, p);
    }
    if (draws) {
      fill_normals(seed, kPosteriorDraws + t * p, first + d, sd, noise, p);
    }
    for (Index j = 0; j < p; ++j) {
      state[j] = earlier[j] + (draws ? dot(innovations + t * p * p + j, p, noise, p) : 0);
    }
  }
}

}  // namespace spoor::dlm::SPOOR_TARGET
