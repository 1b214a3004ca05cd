// The backward passes over a Filter's factors that give means and scales.
#pragma once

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

  void means(double* out) {
    const Index stride = model_.steps * p_;
    for (Index first = 0; first < filter_.series(); first += kSeries) {
      const Index count = std::min(kSeries, filter_.series() - first);
      for (Index t = model_.steps - 1; t >= 0; --t) {
        // [m + L z, h + J z], where z is the right half of the step after.
        const PaddedRows both = states_.at(t % 2);
        copy_rows(both, filter_.centres(t).below(first), count, 2 * half_);
        if (t + 1 < model_.steps) {
          model_.algebra.add_product(both, plain(states_.at(1 - t % 2).from(half_)),
                                     filter_.loadings(t), {count, p_}, 2 * half_);
        }
        unpad(out + first * stride + t * p_, stride, both, count, p_);
      }
    }
  }

  // Carries the triangle F, where F'F is the scale of z given all data.
  void scales(double* out, double* lag_one) {
    Algebra& algebra = model_.algebra;
    const PaddedRows root = root_.at();
    const PaddedRows spread = spread_.at();
    const PaddedRows stacked = spread.from(half_);
    const PaddedRows product = product_.at(0);
    set_identity(root, p_, half_);
    for (Index t = model_.steps - 1; t >= 0; --t) {
      algebra.multiply(spread, plain(root), filter_.loadings(t), {p_, p_, true}, 2 * half_);
      algebra.multiply(product, transposed(spread), spread, {p_, p_}, half_);
      unpad(out + t * p_ * p_, p_, product, p_, p_);
      if (t > 0 && lag_one != nullptr) {
        const PaddedRows earlier = product_.at(1);
        algebra.multiply(earlier, plain(stacked), filter_.loadings(t - 1), {p_, p_}, half_);
        algebra.multiply(product, transposed(earlier), spread, {p_, p_}, half_);
        unpad(lag_one + (t - 1) * p_ * p_, p_, product, p_, p_);
      }
      if (t > 0) {
        copy_rows(stacked.below(p_), filter_.innovations(t), p_, half_);
        clear_rows(root, p_, half_);
        algebra.eliminate(root, p_, stacked, 2 * p_, half_);
      }
    }
  }

 private:
  // Series are smoothed this many at a time.
  static constexpr Index kSeries = 32;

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
