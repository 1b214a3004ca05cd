// A model's arrays, copied into the layouts that the passes read.
#pragma once

#include "core/status.hpp"
#include "dlm/algebra.hpp"
#include "dlm/engine.hpp"

namespace spoor::dlm::SPOOR_TARGET {

struct Bound {
  explicit Bound(const Model& model)
      : p(model.coefficients),
        width(padded<Real>(p)),
        steps(model.steps),
        rows(model.offsets[steps]),
        noise(model.noise),
        moves(model.transition_count > 0),
        most_rows(most_rows_of(model)),
        algebra(std::max(p, noise == SPOOR_NOISE_DENSE ? most_rows : 0)),
        offsets(model.offsets, steps + 1),
        // A row is read in whole vectors, which may reach past the last.
        design(rows * p + kVector),
        prior_mean(1, 1, width),
        prior_root(1, p, width),
        transitions(model.transition_count, p, width),
        evolution_roots(model.evolution_count, p, width) {
    std::copy_n(model.design, rows * p, design.data());
    std::copy_n(model.prior_mean, p, prior_mean.at()[0]);
    for (Index i = 0; i < p; ++i) {
      std::copy_n(model.prior_root + i * p, p, prior_root.at()[i]);
    }
    for (Index row = 0; row < model.evolution_count * p; ++row) {
      const Index i = row % p;
      std::copy_n(model.evolution_roots + row * p + i, p - i, evolution_roots.at(row / p)[i] + i);
    }
    for (Index row = 0; row < model.transition_count * p; ++row) {
      for (Index j = 0; j < p; ++j) {
        transitions.at(row / p)[j][row % p] = model.transitions[row * p + j];
      }
    }
    copy_noise(model.noise_roots);
  }

  Index rows_in(Index step) const { return offsets[step + 1] - offsets[step]; }

  // The lower Cholesky factor of a step's dense V.
  Weights noise_root(Index step) const {
    return {noise_roots.data() + noise_starts[step], rows_in(step), 1};
  }

  const Index p;
  // p, padded.
  const Index width;
  const Index steps;
  const Index rows;
  const std::int32_t noise;
  // Whether G is other than the identity.
  const bool moves;
  const Index most_rows;
  Algebra algebra;
  Buffer<std::int32_t> offsets;
  Buffer<double> design;
  Buffer<double> noise_roots;
  Buffer<Index> noise_starts;
  Matrices prior_mean;
  Matrices prior_root;
  // G', so that a row times it is moved.
  Matrices transitions;
  Matrices evolution_roots;

 private:
  static Index most_rows_of(const Model& model) {
    Index most = 0;
    for (Index t = 0; t < model.steps; ++t) {
      most = std::max<Index>(most, model.offsets[t + 1] - model.offsets[t]);
    }
    return most;
  }

  void copy_noise(const double* roots) {
    if (noise == SPOOR_NOISE_DIAGONAL) {
      noise_roots = Buffer<double>(roots, rows);
    } else if (noise == SPOOR_NOISE_DENSE) {
      noise_starts = Buffer<Index>(steps + 1);
      for (Index t = 0; t < steps; ++t) {
        noise_starts[t + 1] = noise_starts[t] + rows_in(t) * rows_in(t);
      }
      noise_roots = Buffer<double>(noise_starts[steps]);
      for (Index t = 0; t < steps; ++t) {
        for (Index i = 0, at = noise_starts[t]; i < rows_in(t); ++i, at += rows_in(t)) {
          std::copy_n(roots + at, i + 1, noise_roots.data() + at);
        }
      }
    } else if (noise != SPOOR_NOISE_IDENTITY) {
      refuse_kind("noise", noise);
    }
  }
};

}  // namespace spoor::dlm::SPOOR_TARGET
