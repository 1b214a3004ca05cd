// What each build implements, for arguments that api.cpp has checked.
#pragma once

#include <cstdint>
#include <memory>

#include "core/isa.hpp"
#include "spoor/dlm.h"

namespace spoor::dlm {

// The arguments of spoor_dlm_bind.
struct Model {
  std::int32_t coefficients;
  std::int32_t steps;
  const std::int32_t* offsets;
  const double* design;
  std::int32_t noise;
  const double* noise_roots;
  const double* prior_mean;
  const double* prior_root;
  std::int32_t transition_count;
  const double* transitions;
  std::int32_t evolution_count;
  const double* evolution_roots;
};

// The draws numbered from `first`, each with its variance.
struct Draws {
  std::uint64_t seed;
  std::uint64_t first;
  std::int32_t count;
  const double* variances;
};

}  // namespace spoor::dlm

struct spoor_dlm {
  explicit spoor_dlm(const spoor::dlm::Model& model)
      : coefficients(model.coefficients), steps(model.steps), rows(model.offsets[model.steps]) {}
  virtual ~spoor_dlm() = default;

  virtual void observe(std::int32_t count, const double* outcomes) = 0;
  // Returns the log determinant.
  virtual double filter(double evolution_factor, double* squares) = 0;
  virtual void filtered(double* means, double* scales) = 0;
  virtual void last_root(double* root) = 0;
  virtual void smooth(double* means, double* scales, double* lag_one_scales) = 0;
  virtual void sample_paths(std::int32_t which, const spoor::dlm::Draws& draws, double* paths) = 0;
  virtual void simulate_paths(const spoor::dlm::Draws& draws, double* paths) = 0;
  virtual void simulate_outcomes(const spoor::dlm::Draws& draws, const double* paths,
                                 double* outcomes) = 0;

  const std::int32_t coefficients;
  const std::int32_t steps;
  const std::int32_t rows;
  std::int32_t series = 0;
  bool is_filtered = false;
};

namespace spoor::dlm {

SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_dlm> bind_model(const Model& model);)

}  // namespace spoor::dlm
