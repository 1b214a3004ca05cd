// The backward passes over a Filter's factors that give means and scales.
#pragma once

#include "core/interrupt.hpp"
#include "dlm/filter.hpp"

namespace spoor::dlm::SPOOR_TARGET {

class Smoother {
 public:
  Smoother(Bound& model, Filter& filter)
      : model_(model),
        filter_(filter),
        p_(model.p),
        half_(model.width),
        states_(2, kSeries, 2 * half_),
        root_(1, p_, half_),
        spread_(1, 2 * p_, 2 * half_),
        product_(2, p_, half_) {}

  void run(double* smoothed_means, double* smoothed_scales, double* lag_one) {
    with_sizes(p_, padded<Real>(p_ + 1), model_.algebra, [&](auto in) {
      means(in, smoothed_means);
      scales(in, smoothed_scales, lag_one);
    });
  }

 private:
  // Series are smoothed this many at a time.
  static constexpr Index kSeries = 32;

  template <class In>
  __attribute__((noinline)) void means(In in, double* out) {
    const Index stride = model_.steps * in.p;
    for (Index first = 0; first < filter_.series(); first += kSeries) {
      const Index count = std::min(kSeries, filter_.series() - first);
      count_work(count * in.p);
      const Index step_work = 8 * count * in.p;
      in.count_pass(model_.steps * step_work);
      for (Index t = model_.steps - 1; t >= 0; --t) {
        in.count_step(t, step_work);
        // [m + L z, h + J z], where z is the right half of the step after.
        const PaddedRows both = states_.at(t % 2);
        copy_rows(both, filter_.centres(t).below(first), count, 2 * in.half);
        if (t + 1 < model_.steps) {
          in.algebra.add_product(both, plain(states_.at(1 - t % 2).from(in.half)),
                                 filter_.loadings(t), {count, in.p}, 2 * in.half);
        }
        unpad(out + first * stride + t * in.p, stride, both, count, in.p);
      }
    }
  }

  // Carries the triangle F, where F'F is the scale of z given all data.
  template <class In>
  __attribute__((noinline)) void scales(In in, double* out, double* lag_one) {
    const PaddedRows root = root_.at();
    const PaddedRows spread = spread_.at();
    const PaddedRows stacked = spread.from(in.half);
    const PaddedRows product = product_.at(0);
    set_identity(root, in.p, in.half);
    const Index step_work = 32 * in.p * in.half;
    in.count_pass(model_.steps * step_work);
    for (Index t = model_.steps - 1; t >= 0; --t) {
      in.count_step(t, step_work);
      in.algebra.multiply(spread, plain(root), filter_.loadings(t), {in.p, in.p, true},
                          2 * in.half);
      in.algebra.multiply(product, transposed(spread), spread, {in.p, in.p}, in.half);
      unpad(out + t * in.p * in.p, in.p, product, in.p, in.p);
      if (t > 0 && lag_one != nullptr) {
        const PaddedRows earlier = product_.at(1);
        in.algebra.multiply(earlier, plain(stacked), filter_.loadings(t - 1), {in.p, in.p},
                            in.half);
        in.algebra.multiply(product, transposed(earlier), spread, {in.p, in.p}, in.half);
        unpad(lag_one + (t - 1) * in.p * in.p, in.p, product, in.p, in.p);
      }
      if (t > 0) {
        copy_rows(stacked.below(in.p), filter_.innovations(t), in.p, in.half);
        clear_rows(root, in.p, in.half);
        in.algebra.eliminate(root, in.p, stacked, 2 * in.p, in.half);
      }
    }
  }

  Bound& model_;
  Filter& filter_;
  const Index p_;
  const Index half_;
  Matrices states_;
  Matrices root_;
  // [F L', F J'] above [unused, C'].
  Matrices spread_;
  Matrices product_;
};

}  // namespace spoor::dlm::SPOOR_TARGET
