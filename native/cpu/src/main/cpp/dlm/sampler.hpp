// Draws in batches, with a draw in each lane: a matrix here has a row for each coefficient or
// outcome, and a column for each draw.
#pragma once

#include "core/interrupt.hpp"
#include "dlm/filter.hpp"
#include "math/dlm/normals.hpp"

namespace spoor::dlm::SPOOR_TARGET {

class Sampler {
 public:
  explicit Sampler(Bound& model)
      : model_(model),
        p_(model.p),
        half_(model.width),
        chunk_(model.noise == SPOOR_NOISE_DENSE ? model.most_rows : kRows),
        states_(2, half_ + p_, kBatch),
        noise_(1, std::max(p_, chunk_) + 1, kBatch),
        outcomes_(1, chunk_, kBatch) {}

  void posterior_paths(Filter& filter, Index series, const Draws& draws, double* paths) {
    const Algebra& algebra = model_.algebra;
    for (Index first = 0; first < draws.count; first += kBatch) {
      start(draws, first);
      PaddedRows state = normals(kPosteriorDraws, p_);
      for (Index t = model_.steps - 1; t >= 0; --t) {
        const PaddedRows beta = states_.at(t % 2);
        const PaddedRows earlier = beta.below(half_);
        const double* centre = filter.centres(t)[series];
        fill(beta, centre);
        algebra.add_product(beta, transposed(filter.loadings(t)), state, {p_, p_}, width_);
        scatter(beta, p_, paths + t * p_, model_.steps * p_);
        if (t > 0) {
          fill(earlier, centre + half_);
          algebra.add_product(earlier, transposed(filter.loadings(t).from(half_)), state, {p_, p_},
                              width_);
          algebra.add_product(earlier, transposed(filter.innovations(t)),
                              normals(kPosteriorDraws + t * p_, p_), {p_, p_}, width_);
          state = earlier;
        }
      }
    }
  }

  void prior_paths(const Draws& draws, double* paths) {
    const Algebra& algebra = model_.algebra;
    for (Index first = 0; first < draws.count; first += kBatch) {
      start(draws, first);
      PaddedRows state = states_.at(1);
      fill(state, model_.prior_mean.at()[0]);
      algebra.add_product(state, transposed(model_.prior_root.at()), normals(kPriorDraws, p_),
                          {p_, p_}, width_);
      for (Index t = 0; t < model_.steps; ++t) {
        if (model_.moves) {
          algebra.multiply(states_.at(t % 2), transposed(model_.transitions.at(t)), state, {p_, p_},
                           width_);
          state = states_.at(t % 2);
        }
        algebra.add_product(state, transposed(model_.evolution_roots.at(t)),
                            normals(kPriorDraws + (t + 1) * p_, p_), {p_, p_}, width_);
        scatter(state, p_, paths + t * p_, model_.steps * p_);
      }
    }
  }

  void outcomes(const Draws& draws, const double* paths, double* out) {
    const PaddedRows beta = states_.at(0);
    for (Index first = 0; first < draws.count; first += kBatch) {
      start(draws, first);
      clear_rows(beta, p_, width_);
      for (Index t = 0; t < model_.steps; ++t) {
        count_turn(t, count_ * p_);
        for (Index d = 0; d < count_; ++d) {
          for (Index j = 0; j < p_; ++j) {
            beta[j][d] = paths[((first + d) * model_.steps + t) * p_ + j];
          }
        }
        for (Index row = model_.offsets[t]; row < model_.offsets[t + 1]; row += chunk_) {
          const Index count = std::min(chunk_, model_.offsets[t + 1] - row);
          const PaddedRows values = errors(t, row, count);
          model_.algebra.add_product(values, {model_.design.data() + row * p_, p_, 1}, beta,
                                     {count, p_}, width_);
          scatter(values, count, out + row, model_.rows);
        }
      }
    }
  }

 private:
  static constexpr Index kBatch = 4 * kVector;
  // Even, so that no pair of variates is split.
  static constexpr Index kRows = 64;

  void start(const Draws& draws, Index first) {
    seed_ = draws.seed;
    number_ = draws.first + first;
    first_ = first;
    count_ = std::min(kBatch, draws.count - first);
    width_ = padded<Real>(count_);
    for (Index d = 0; d < kBatch; ++d) {
      sds_[d] = d < count_ ? ::sqrt(draws.variances[first + d]) : 0;
    }
  }

  __attribute__((noinline)) PaddedRows normals(Word64 index, Index count) {
    // Every step of every pass draws here.
    count_turn(turn_++, 16 * count * width_);
    const PaddedRows noise = noise_.at();
    for (Index d = 0; d < width_; d += kVector) {
      const BitsOf<Real> numbers = counters_from<Real>(number_ + d);
      for (Index i = 0; i < count; i += 2) {
        const auto pair = normal_pair(seed_, index + i, numbers, load<Real>(sds_ + d));
        store(noise[i] + d, pair.first);
        store(noise[i + 1] + d, pair.second);
      }
    }
    return noise;
  }

  // The noise of some rows of a step, which with dense V are all of them.
  PaddedRows errors(Index step, Index row, Index count) {
    const PaddedRows noise = normals(kOutcomeDraws + row, count);
    if (model_.noise == SPOOR_NOISE_DENSE) {
      model_.algebra.multiply(outcomes_.at(), model_.noise_root(step), noise, {count, count},
                              width_);
      return outcomes_.at();
    }
    for (Index i = 0; i < count && model_.noise == SPOOR_NOISE_DIAGONAL; ++i) {
      const double sd = model_.noise_roots[row + i];
      map_rows(noise.below(i), noise.below(i), 1, width_, [=](Real x, Index) { return x * sd; });
    }
    return noise;
  }

  void fill(PaddedRows out, const double* values) const {
    for (Index j = 0; j < p_; ++j) {
      for (Index d = 0; d < kBatch; d += kVector) {
        store(out[j] + d, splat<Real>(values[j]));
      }
    }
  }

  // Writes each draw's column to its own part of the output.
  void scatter(PaddedRows in, Index rows, double* out, Index stride) const {
    for (Index d = 0; d < count_; ++d) {
      double* to = out + (first_ + d) * stride;
      for (Index j = 0; j < rows; ++j) {
        to[j] = in.data[j * kBatch + d];
      }
    }
  }

  Bound& model_;
  const Index p_;
  const Index half_;
  const Index chunk_;
  Matrices states_;
  Matrices noise_;
  Matrices outcomes_;
  Word64 seed_ = 0;
  Word64 number_ = 0;
  Index first_ = 0;
  Index count_ = 0;
  Index width_ = 0;
  Index turn_ = 0;
  double sds_[kBatch] = {};
};

}  // namespace spoor::dlm::SPOOR_TARGET
