// The linear algebra handles. api.cpp checks their arguments; each build implements them.
#pragma once

#include <cstdint>
#include <memory>

#include "core/isa.hpp"
#include "spoor/linalg.h"

struct spoor_exponential {
  explicit spoor_exponential(std::int32_t size) : cells(size * size) {}
  virtual ~spoor_exponential() = default;

  virtual void evaluate(const double* matrix, double* result) = 0;

  const std::int32_t cells;
};

struct spoor_ou {
  explicit spoor_ou(std::int32_t size) : cells(size * size) {}
  virtual ~spoor_ou() = default;

  virtual void evaluate(double interval, double* transition, double* covariance) = 0;

  const std::int32_t cells;
};

namespace spoor::linalg {

SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_exponential> bind_exponential(std::int32_t size);)
SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_ou> bind_ou(std::int32_t size, const double* drift,
                                                      const double* noise);)

}  // namespace spoor::linalg
