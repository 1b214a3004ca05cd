// Whitens each step's rows [X Y] and reflects them into at most p, which give the same posterior.
#pragma once

#include "core/interrupt.hpp"
#include "dlm/bound.hpp"
#include "dlm/columns.hpp"

namespace spoor::dlm::SPOOR_TARGET {

// Adds the sums of squares of some rows' columns, from the vector that holds column `from`.
SPOOR_INLINE void add_squares(double* sums, PaddedRows rows, Index count, Index from, Index width) {
  for (Index j = from / kVector * kVector; j < width; j += kVector) {
    Real even = load<Real>(sums + j);
    Real odd{};
    Index i = count % 2;
    if (i == 1) {
      odd = load<Real>(rows[0] + j) * load<Real>(rows[0] + j);
    }
    for (; i < count; i += 2) {
      even += load<Real>(rows[i] + j) * load<Real>(rows[i] + j);
      odd += load<Real>(rows[i + 1] + j) * load<Real>(rows[i + 1] + j);
    }
    store(sums + j, even + odd);
  }
}

class Reduction {
 public:
  explicit Reduction(Bound& model) : model_(model) {}

  void reduce(Index series, const double* outcomes) {
    const Index p = model_.p;
    series_ = series;
    width_ = padded<Real>(p + series);
    const Index chunk = chunk_rows();
    reduced_.reshape(model_.steps, std::min(p, model_.most_rows), width_);
    residuals_.reshape(model_.steps, 1, width_);
    block_.reshape(1, chunk, width_);
    const bool is_narrow = p + series <= kNarrow && model_.noise != SPOOR_NOISE_DENSE;
    if (is_narrow) {
      columns_.reshape(p + series, chunk);
    }
    model_.algebra.reserve(std::max(width_, 2 * model_.width));
    for (Index t = 0; t < model_.steps; ++t) {
      count_turn(t, 8 * p * width_);
      const Index end = model_.offsets[t + 1];
      clear_rows(residuals_.at(t), 1, width_);
      if (model_.rows_in(t) <= p) {
        gather(t, model_.offsets[t], model_.rows_in(t), outcomes, rows(t));
        continue;
      }
      clear_rows(rows(t), p, width_);
      for (Index first = model_.offsets[t]; first < end; first += chunk) {
        const Index count = std::min(chunk, end - first);
        count_turn(t, count * p * width_);
        if (is_narrow && count >= kTall) {
          gather_columns(first, count, outcomes);
          columns_.eliminate(rows(t), p, residuals(t));
          continue;
        }
        gather(t, first, count, outcomes, block_.at());
        model_.algebra.eliminate(rows(t), p, block_.at(), count, width_);
        add_squares(residuals(t), block_.at(), count, p, width_);
      }
    }
  }

  Index series() const { return series_; }
  // p plus the series, padded.
  Index width() const { return width_; }

  // The rows that remain of a step. They are a triangle if the step had more than p.
  PaddedRows rows(Index step) { return reduced_.at(step); }
  ProductShape shape(Index step) const {
    const Index count = model_.rows_in(step);
    return {std::min(count, model_.p), model_.p, count > model_.p};
  }

  // From column p, each series' sum of squares that no coefficients could explain.
  double* residuals(Index step) { return residuals_.at(step)[0]; }

 private:
  // A block of up to this many columns, and at least this many rows, is held by columns.
  static constexpr Index kNarrow = 48;
  static constexpr Index kTall = 32;

  // Rows are taken a cache full at a time, unless dense V ties them together.
  Index chunk_rows() const {
    if (model_.noise == SPOOR_NOISE_DENSE) {
      return model_.most_rows;
    }
    const Index fitting = model_.p >= Algebra::kLarge ? 256 : 3072 / width_;
    return std::min(model_.most_rows, std::max<Index>(fitting, 32));
  }

  void gather_columns(Index first, Index count, const double* outcomes) {
    const Index p = model_.p;
    columns_.start(count);
    for (Index j = 0; j < p + series_; ++j) {
      double* __restrict column = columns_.column(j);
      if (j < p) {
        const double* from = model_.design.data() + first * p + j;
        for (Index i = 0; i < count; ++i) {
          column[i] = from[i * p];
        }
      } else {
        std::copy_n(outcomes + (j - p) * model_.rows + first, count, column);
      }
    }
    for (Index i = 0; model_.noise == SPOOR_NOISE_DIAGONAL && i < count; i += kVector) {
      const Real roots = load_first<Real>(&model_.noise_roots[first + i], count - i);
      const Real weights = roots > 0 ? 1 / roots : Real{};
      for (Index j = 0; j < p + series_; ++j) {
        store(columns_.column(j) + i, load<Real>(columns_.column(j) + i) * weights);
      }
    }
  }

  void gather(Index step, Index first, Index count, const double* outcomes, PaddedRows into) {
    const Index p = model_.p;
    const double* design = model_.design.data() + first * p;
    for (Index j = 0; j < width_; j += kVector) {
      const auto is_covariate = lane_numbers<Real>() < static_cast<double>(p - j);
      const double* from = design + std::min(j, p);
      for (Index i = 0; i < count; ++i) {
        store(into[i] + j, is_covariate ? load<Real>(from + i * p) : Real{});
      }
    }
    for (Index s = 0; s < series_; ++s) {
      for (Index i = 0, from = s * model_.rows + first; i < count; ++i) {
        into[i][p + s] = outcomes[from + i];
      }
    }
    if (model_.noise == SPOOR_NOISE_DENSE) {
      model_.algebra.solve(model_.noise_root(step), count, into, width_);
    } else if (model_.noise == SPOOR_NOISE_DIAGONAL) {
      for (Index i = 0; i < count; ++i) {
        const double weight = 1 / model_.noise_roots[first + i];
        map_rows(into.below(i), into.below(i), 1, width_,
                 [=](Real x, Index) { return x * weight; });
      }
    }
  }

  Bound& model_;
  Index series_ = 0;
  Index width_ = 0;
  Matrices reduced_;
  Matrices residuals_;
  Matrices block_;
  Columns columns_;
};

}  // namespace spoor::dlm::SPOOR_TARGET
