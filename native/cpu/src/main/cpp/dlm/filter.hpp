// The forward pass. For unit variance it leaves the posterior in the form
//
//   beta[t] = m[t] + L[t] z[t]        z[t-1] = h[t] + J[t] z[t] + C[t] e[t]
//
// where the last z and every e are standard normal. The only matrix ever inverted is U, with
// U'U = I + A'X'X A and A A' the predicted scale; so nothing needs to be of full rank.
#pragma once

#include "core/interrupt.hpp"
#include "dlm/reduction.hpp"

namespace spoor::dlm::SPOOR_TARGET {

class Filter {
 public:
  Filter(Bound& model, Reduction& reduction)
      : model_(model), reduction_(reduction), p_(model.p), half_(model.width) {}

  // Makes room for the series that were reduced last.
  void prepare() {
    series_ = reduction_.series();
    width_ = reduction_.width();
    loadings_.reshape(model_.steps, p_, 2 * half_);
    innovations_.reshape(model_.steps, p_, half_);
    centres_.reshape(model_.steps, series_, 2 * half_);
    moved_.reshape(1, p_, 2 * half_);
    for (Matrices* matrix : {&predicted_, &precision_, &errors_}) {
      matrix->reshape(1, p_ + 1, width_);
      clear_rows(matrix->at(), p_, width_);
    }
  }

  // Returns the sum of log det U'U.
  double run(double evolution_sd, double* squares) {
    return with_sizes(p_, width_, model_.algebra,
                      [&](auto in) { return run(in, evolution_sd, squares); });
  }

  void write(double* means, double* scales) {
    with_sizes(p_, padded<Real>(p_ + 1), model_.algebra,
               [&](auto in) { write(in, means, scales); });
  }

  Index series() const { return series_; }
  // The p rows of [L' J'], with each half padded.
  PaddedRows loadings(Index step) { return loadings_.at(step); }
  // The p rows of C'.
  PaddedRows innovations(Index step) { return innovations_.at(step); }
  // [m' h'] for each series.
  PaddedRows centres(Index step) { return centres_.at(step); }

 private:
  template <class In>
  __attribute__((noinline)) double run(In in, double evolution_sd, double* squares) {
    double logs = 0;
    double product = 1;
    const Index step_work = 32 * in.p * in.width;
    in.count_pass(model_.steps * step_work);
    for (Index t = 0; t < model_.steps; ++t) {
      in.count_step(t, step_work);
      predict(in, t, evolution_sd);
      weigh(in, t, squares);
      // U' [L' J'] = [A' B'], and the centres gain c' [L' J'].
      const PaddedRows precision = precision_.at();
      in.algebra.solve(transposed(precision), in.p, loadings(t), 2 * in.half);
      in.algebra.add_product(centres(t), transposed(precision.from(in.p)), loadings(t),
                             {series_, in.p}, 2 * in.half);
      for (Index i = 0; i < in.p; ++i) {
        // Each factor is at least 1. Beside one over 1e14, the identity is lost in rounding.
        if (precision[i][i] > 1e14) {
          logs = kInfinity;
        }
        product *= precision[i][i];
        if (product > 1e150) {
          logs += ::log(product);
          product = 1;
        }
      }
    }
    return 2 * (logs + ::log(product));
  }

  template <class In>
  __attribute__((noinline)) void write(In in, double* means, double* scales) {
    const Index step_work = 8 * in.p * (in.p + series_);
    in.count_pass(model_.steps * step_work);
    for (Index t = 0; t < model_.steps; ++t) {
      in.count_step(t, step_work);
      in.algebra.multiply(moved_.at(), transposed(loadings(t)), loadings(t), {in.p, in.p}, in.half);
      unpad(scales + t * in.p * in.p, in.p, moved_.at(), in.p, in.p);
      unpad(means + t * in.p, model_.steps * in.p, centres(t), series_, in.p);
    }
  }

  // Reflects [(G L)' I] into [root(W) 0], which leaves [A' B'] above [0 C'].
  template <class In>
  SPOOR_INLINE void predict(In in, Index t, double evolution_sd) {
    const PaddedRows top = loadings(t);
    const PaddedRows moved = moved_.at();
    // Adding zero turns a negative zero, whose sign LAPACK would heed, into a positive one.
    map_rows(top, model_.evolution_roots.at(t), in.p, in.half,
             [=](Real x, Index) { return x * evolution_sd + 0.0; });
    clear_rows(top.from(in.half), in.p, in.half);
    move(in, t, t == 0 ? model_.prior_root.at() : loadings(t - 1), in.p, moved);
    set_identity(moved.from(in.half), in.p, in.half);
    in.algebra.eliminate(top, in.p, moved, in.p, 2 * in.half);
    copy_rows(innovations(t), moved.from(in.half), in.p, in.half);
    if (t == 0) {
      move(in, 0, model_.prior_mean.at(), 1, centres(0));
      copy_rows(centres(0), {centres(0).data, 0}, series_, in.half);
    } else {
      move(in, t, centres(t - 1), series_, centres(t));
    }
    clear_rows(centres(t).from(in.half), series_, in.half);
  }

  template <class In>
  SPOOR_INLINE void move(In in, Index t, PaddedRows from, Index count, PaddedRows out) {
    if (model_.moves) {
      in.algebra.multiply(out, plain(from), model_.transitions.at(t), {count, in.p}, in.half);
    } else {
      copy_rows(out, from, count, in.half);
    }
  }

  // Reflects [X A, y - X a] into [I 0], which leaves [U c] above the residuals.
  template <class In>
  SPOOR_INLINE void weigh(In in, Index t, double* squares) {
    const Index p = in.p;
    const PaddedRows top = loadings(t);
    const PaddedRows means = centres(t);
    const PaddedRows predicted = predicted_.at();
    const PaddedRows errors = errors_.at();
    for (Index k = 0; k < p; ++k) {
      for (Index j = 0; j <= k; ++j) {
        predicted[k][j] = top[j][k];
      }
      for (Index s = 0; s < series_; ++s) {
        predicted[k][p + s] = -means[s][k];
      }
    }
    const ProductShape shape = reduction_.shape(t);
    map_rows(errors, reduction_.rows(t), shape.rows, in.width, [=](Real x, Index j) {
      return lane_numbers<Real>() < static_cast<double>(p - j) ? Real{} : x;
    });
    set_identity(precision_.at(), p, in.width);
    in.algebra.add_product(errors, plain(reduction_.rows(t)), predicted, shape, in.width);
    in.algebra.eliminate(precision_.at(), p, errors, shape.rows, in.width);
    double* sums = errors[p];
    copy_rows({sums, 0}, {reduction_.residuals(t), 0}, 1, in.width);
    add_squares(sums, errors, shape.rows, p, in.width);
    for (Index s = 0; s < series_; ++s) {
      squares[s * model_.steps + t] = sums[p + s];
    }
  }

  Bound& model_;
  Reduction& reduction_;
  const Index p_;
  const Index half_;
  Index series_ = 0;
  Index width_ = 0;
  Matrices loadings_;
  Matrices innovations_;
  Matrices centres_;
  Matrices moved_;
  // [A, -a], with a column of predicted means for each series.
  Matrices predicted_;
  Matrices precision_;
  Matrices errors_;
};

}  // namespace spoor::dlm::SPOOR_TARGET
