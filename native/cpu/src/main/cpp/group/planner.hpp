// Reduces a group's fixes to the arrays of the Plan in math/group/likelihood.hpp.
#pragma once

#include <cstdint>
#include <vector>

namespace spoor::group {

// The checked arguments of spoor_group_bind.
struct Fixes {
  std::int32_t rows;
  std::int32_t animals;
  std::int32_t coordinates;
  const double* times;
  const double* positions;
  std::int32_t leader;
  bool has_error;
  double start_mean[2];
  double start_sd;
};

struct PlanArrays {
  int starts = 0;
  int slots = 0;
  double constant = 0;
  std::vector<int> steps;
  std::vector<int> events;
  std::vector<double> means;
  std::vector<double> intervals;
  std::vector<double> deviations;
  std::vector<int> first_members;
};

PlanArrays make_plan(const Fixes& fixes);

}  // namespace spoor::group
