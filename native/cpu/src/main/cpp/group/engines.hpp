// The group handle. api.cpp checks its arguments; each build implements it.
#pragma once

#include <cstdint>
#include <memory>

#include "core/isa.hpp"
#include "group/planner.hpp"
#include "spoor/group.h"

struct spoor_group {
  virtual ~spoor_group() = default;

  // Returns the log-likelihood. The gradient may be null.
  virtual double evaluate(const double* parameters, double* gradient) = 0;
};

namespace spoor::group {

SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_group> bind_plan(const Fixes& fixes,
                                                           const PlanArrays& arrays);)
SPOOR_IN_EACH_BUILD(void find_laws(const double* parameters, std::int32_t count,
                                   const double* intervals, double* laws);)

}  // namespace spoor::group
