// Where a flow's weights lie, and the four arrays of that shape.
#pragma once

#include <vector>

#include "flow/engines.hpp"
#include "flow/networks.hpp"
#include "flow/wide_inputs.hpp"
#include "math/flow/coupling.hpp"

namespace spoor::flow::SPOOR_TARGET {

// The matrix of wide inputs, if any, comes first; then each layer's weights.
class Parameters {
 public:
  Parameters(const Shape& shape, const std::int32_t* known) : inputs_(shape.inputs) {
    const bool is_wide = shape.inputs >= kWideInputs;
    const Index read = is_wide ? 1 : shape.inputs + 1;
    const Index conditions = shape.conditions;
    const Index units = shape.summary_hidden;
    Index shared = 0;
    if (units > 0) {
      const Places places{0, 0, inputs_ * units, units, (inputs_ + 1) * units};
      layers.push_back({1, units, 0, read, conditions, 0, places});
      shared = places.to_outputs + conditions * units + conditions;
    }
    const Index pair = 2 * Index{shape.hidden};
    const Index stride = pair * shape.couplings;
    Index own = shared + (conditions + 1) * stride;
    for (Index at = 0; at < shape.couplings; ++at, shared += pair) {
      const Index changed = shape.dimension - known[at];
      const Places places{own, shared, shared + conditions * stride, stride,
                          own + known[at] * pair};
      layers.push_back(
          {2, shape.hidden, known[at], units > 0 ? conditions + 1 : read, changed, 0, places});
      own = places.to_outputs + changed * (pair + 2);
    }
    columns.push_back(0);
    for (const Networks& layer : layers) {
      columns.push_back(columns.back() + layer.panels() * kPanel);
    }
    if (is_wide) {
      wide_layers = units > 0 ? 1 : shape.couplings;
      wide = WideInputs(inputs_, columns[wide_layers]);
    }
    size_ = wide.size();
    for (Networks& layer : layers) {
      layer.start = size_;
      size_ = layer.end();
    }
    parts_ = Buffer<float>((kGradient + 1) * size_);
  }

  float* part(std::int32_t index) { return parts_.data() + index * size_; }

  // As Networks::each_run.
  template <class Visit>
  void each_run(Visit visit) const {
    for (const Networks& layer : layers) {
      layer.each_run(visit);
    }
    for (Index index = 0; index < wide_layers; ++index) {
      const Places& places = layers[index].places;
      layers[index].each_panel([&](Index panel, Index unit, Index used) {
        for (Index input = 0; input < inputs_; ++input) {
          visit(input * wide.columns() + columns[index] + panel * kPanel,
                places.from_conditions + input * places.condition_stride + unit, used);
        }
      });
    }
  }

  void update(AdamFactors step) {
    const float* gradient = part(kGradient);
    float* first = part(SPOOR_FLOW_FIRST_MOMENTS);
    float* second = part(SPOOR_FLOW_SECOND_MOMENTS);
    float* weights = part(SPOOR_FLOW_WEIGHTS);
    for (Index at = 0; at < size_; at += kWidth) {
      adam_update<Single>(step, gradient + at, first + at, second + at, weights + at);
    }
  }

  // The summary network, if any, then the couplings.
  std::vector<Networks> layers;
  // Where each layer starts in a row of all units, and then the row's length.
  std::vector<Index> columns;
  WideInputs wide;
  // How many layers read the inputs through `wide`.
  Index wide_layers = 0;

 private:
  Index inputs_;
  Index size_ = 0;
  Buffer<float> parts_;
};

}  // namespace spoor::flow::SPOOR_TARGET
