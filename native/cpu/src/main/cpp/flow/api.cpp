// The functions of spoor/flow.h: argument checks, dispatch and the optimiser's schedule.
#include <algorithm>
#include <cfloat>
#include <cmath>
#include <vector>

#include "core/interrupt.hpp"
#include "core/status.hpp"
#include "flow/engines.hpp"

namespace spoor::flow {
namespace {

void require_finite_singles(const char* name, const float* values, int32_t count) {
  require_present(name, values);
  // Counting, unlike searching, is done a vector at a time.
  int32_t finite = 0;
  in_counted_pieces(count, [&](int64_t first, int64_t size) {
    for (int64_t at = first; at < first + size; ++at) {
      finite += std::abs(values[at]) <= FLT_MAX ? 1 : 0;
    }
  });
  for (int32_t at = 0; finite < count && at < count; ++at) {
    if (!std::isfinite(values[at])) {
      refuse(name, at, values[at], "finite");
    }
  }
}

int32_t count_weights(const Shape& shape, const int32_t* known) {
  const int64_t conditions = shape.conditions;
  int64_t count = (conditions + 1) * 2 * shape.hidden * shape.couplings;
  if (shape.summary_hidden > 0) {
    count += (shape.inputs + 1 + conditions) * shape.summary_hidden + conditions;
  }
  for (int32_t coupling = 0; coupling < shape.couplings; ++coupling) {
    require_range("known", known[coupling], 0, shape.dimension - 1);
    count += int64_t{2} * shape.hidden * shape.dimension + 2 * (shape.dimension - known[coupling]);
  }
  require_range("the number of weights", count, 1, 1 << 28);
  return static_cast<int32_t>(count);
}

void check_orders(const Shape& shape, const int32_t* orders) {
  std::vector<int32_t> last_seen(shape.dimension, -1);
  for (int32_t at = 0; at < shape.couplings * shape.dimension; ++at) {
    const int32_t coordinate = orders[at];
    const int32_t coupling = at / shape.dimension;
    if (coordinate < 0 || coordinate >= shape.dimension || last_seen[coordinate] == coupling) {
      refuse("orders", at, coordinate, "part of a permutation");
    }
    last_seen[coordinate] = coupling;
  }
}

Batch checked_batch(const spoor_flow* flow, int32_t rows, const float* points, int32_t input_rows,
                    const float* inputs) {
  SPOOR_REQUIRE_PRESENT(flow);
  require_range("rows", rows, 1, INT32_MAX);
  require(input_rows == 1 || input_rows == rows, "input_rows must be 1 or the number of rows");
  const int32_t coordinates = checked_size("points", {rows, flow->shape.dimension});
  const int32_t values = checked_size("inputs", {input_rows, flow->shape.inputs});
  require_finite_singles("points", points, coordinates);
  require_finite_singles("inputs", inputs, values);
  return {rows, points, inputs, input_rows < rows};
}

}  // namespace
}  // namespace spoor::flow

using namespace spoor;
using namespace spoor::flow;

spoor_status spoor_flow_bind(spoor_isa isa, int32_t dimension, int32_t inputs, int32_t couplings,
                             int32_t hidden, int32_t summary_hidden, int32_t conditions,
                             const int32_t* known, const int32_t* orders, spoor_flow** flow) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(flow);
    *flow = nullptr;
    require_range("dimension", dimension, 1, 1 << 20);
    require_range("inputs", inputs, 1, 1 << 20);
    require_range("couplings", couplings, 1, 256);
    require_range("hidden", hidden, 1, 1 << 14);
    require_range("summary_hidden", summary_hidden, 0, 1 << 14);
    require_range("conditions", conditions, summary_hidden > 0 ? 1 : inputs,
                  summary_hidden > 0 ? 1 << 14 : inputs);
    SPOOR_REQUIRE_PRESENT(known);
    SPOOR_REQUIRE_PRESENT(orders);
    Shape shape{dimension, inputs, couplings, hidden, summary_hidden, conditions, 0};
    shape.weights = count_weights(shape, known);
    check_orders(shape, orders);
    *flow = SPOOR_DISPATCH(isa, flow, bind_flow)(shape, known, orders).release();
  });
}

int32_t spoor_flow_weight_count(const spoor_flow* flow) {
  return flow == nullptr ? 0 : flow->shape.weights;
}

spoor_status spoor_flow_read(spoor_flow* flow, int32_t part, float* values) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(flow);
    SPOOR_REQUIRE_PRESENT(values);
    require_range("part", part, 0, SPOOR_FLOW_SECOND_MOMENTS);
    count_work(flow->shape.weights);
    flow->read(part, values);
  });
}

spoor_status spoor_flow_write(spoor_flow* flow, int32_t part, const float* values) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(flow);
    require_range("part", part, 0, SPOOR_FLOW_SECOND_MOMENTS);
    require_finite_singles("values", values, flow->shape.weights);
    require(part != SPOOR_FLOW_SECOND_MOMENTS ||
                *std::min_element(values, values + flow->shape.weights) >= 0,
            "second moments must not be negative");
    flow->write(part, values);
  });
}

spoor_status spoor_flow_transform(spoor_flow* flow, int32_t inverse, int32_t rows,
                                  const float* from, int32_t input_rows, const float* inputs,
                                  float* to, float* log_determinants) {
  return guarded([&] {
    const Batch batch = checked_batch(flow, rows, from, input_rows, inputs);
    SPOOR_REQUIRE_PRESENT(to);
    SPOOR_REQUIRE_PRESENT(log_determinants);
    flow->transform(inverse != 0, batch, to, log_determinants);
  });
}

spoor_status spoor_flow_gradient(spoor_flow* flow, int32_t rows, const float* points,
                                 const float* inputs, double* loss, float* gradient) {
  return guarded([&] {
    const Batch batch = checked_batch(flow, rows, points, rows, inputs);
    SPOOR_REQUIRE_PRESENT(loss);
    SPOOR_REQUIRE_PRESENT(gradient);
    *loss = flow->backpropagate(batch).loss;
    flow->read(kGradient, gradient);
  });
}

spoor_status spoor_flow_train(spoor_flow* flow, int32_t rows, const float* points,
                              const float* inputs, double rate, int32_t step, int32_t steps,
                              double clip, double* loss) {
  return guarded([&] {
    const Batch batch = checked_batch(flow, rows, points, rows, inputs);
    SPOOR_REQUIRE_PRESENT(loss);
    require(rate > 0 && rate <= 1, "rate must be above 0 and at most 1");
    require(clip > 0, "clip must be positive");
    require_range("step", step, 0, int64_t{steps} - 1);
    const Descent descent = flow->backpropagate(batch);
    if (!(std::abs(descent.loss) <= FLT_MAX && descent.squared_norm <= FLT_MAX)) {
      *loss = NAN;
      return;
    }
    const double decayed = rate * (1 + std::cos(std::acos(-1.0) * step / steps)) / 2;
    const double correction = std::sqrt(1 - std::pow(0.999, step + 1.0));
    flow->update(static_cast<float>(std::min(1.0, clip / std::sqrt(descent.squared_norm))),
                 static_cast<float>(decayed * correction / (1 - std::pow(0.9, step + 1.0))),
                 static_cast<float>(1e-8 * correction));
    *loss = descent.loss;
  });
}

void spoor_flow_free(spoor_flow* flow) { delete flow; }
