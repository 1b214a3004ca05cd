// The flow handle. api.cpp checks its arguments; each build implements it.
#pragma once

#include <cstdint>
#include <memory>

#include "core/isa.hpp"
#include "spoor/flow.h"

namespace spoor::flow {

struct Shape {
  std::int32_t dimension;
  std::int32_t inputs;
  std::int32_t couplings;
  std::int32_t hidden;
  std::int32_t summary_hidden;
  std::int32_t conditions;
  std::int32_t weights;
};

// Follows the parts that spoor/flow.h names.
constexpr std::int32_t kGradient = 3;

struct Batch {
  std::int32_t rows;
  const float* points;
  const float* inputs;
  // Whether one row of inputs serves all points.
  bool shared;
};

struct Descent {
  double loss;
  double squared_norm;
};

}  // namespace spoor::flow

struct spoor_flow {
  explicit spoor_flow(const spoor::flow::Shape& bound) : shape(bound) {}
  virtual ~spoor_flow() = default;

  virtual void read(std::int32_t part, float* values) = 0;
  virtual void write(std::int32_t part, const float* values) = 0;
  virtual void transform(bool inverse, const spoor::flow::Batch& batch, float* to,
                         float* log_determinants) = 0;
  // Leaves the gradient in its part.
  virtual spoor::flow::Descent backpropagate(const spoor::flow::Batch& batch) = 0;
  // Takes the members of AdamFactors.
  virtual void update(float shrink, float size, float floor) = 0;

  const spoor::flow::Shape shape;
};

namespace spoor::flow {

SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_flow> bind_flow(const Shape& shape,
                                                          const std::int32_t* known,
                                                          const std::int32_t* orders);)

}  // namespace spoor::flow
