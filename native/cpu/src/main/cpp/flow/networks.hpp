// Networks of one hidden layer that read the same features: a coupling's two, or the summary one.
#pragma once

#include <algorithm>

#include "core/interrupt.hpp"
#include "flow/products.hpp"

namespace spoor::flow::SPOOR_TARGET {

// What a tile gives the hidden units.
struct Features {
  const float* known;
  // The conditions, ending in a row of ones; null if `offsets` include their share.
  const float* conditions;
  // Starting values of all units, in rows `stride` apart; null for none.
  const float* offsets;
  Index stride;
};

// Where the networks' weights lie in the order of spoor/flow.h.
struct Places {
  Index from_known;
  Index from_conditions;
  Index biases;
  Index condition_stride;
  Index to_outputs;
};

// Weights are stored as a panel [known + conditions] for each kPanel units, then a panel [outputs]
// for each, then the outputs' biases. Units that only fill a panel have no outputs, and stay idle.
struct Networks {
  Index count;
  Index units;
  Index known;
  // Includes the ones.
  Index conditions;
  // Of each network.
  Index outputs;
  Index start;
  Places places;

  Index panels_each() const { return (units + kPanel - 1) / kPanel; }
  Index panels() const { return count * panels_each(); }
  Index in_stride() const { return (known + conditions) * kPanel; }
  Index in_at(Index panel) const { return start + panel * in_stride(); }
  Index out_at(Index panel) const { return in_at(panels()) + panel * outputs * kPanel; }
  Index biases_at() const { return out_at(panels()); }
  Index end() const { return biases_at() + padded<Single>(count * outputs); }

  // Calls visit(panel, first unit among all the networks', units in use).
  template <class Visit>
  void each_panel(Visit visit) const {
    for (Index panel = 0; panel < panels(); ++panel) {
      const Index within = panel % panels_each() * kPanel;
      visit(panel, panel / panels_each() * units + within, std::min<Index>(kPanel, units - within));
    }
  }

  // Calls visit(place here, place in the order of spoor/flow.h, length) on all weights.
  template <class Visit>
  void each_run(Visit visit) const {
    each_panel([&](Index panel, Index unit, Index used) {
      Index at = in_at(panel);
      for (Index k = 0; k < known; ++k, at += kPanel) {
        visit(at, places.from_known + k * count * units + unit, used);
      }
      for (Index k = 0; k < conditions - 1; ++k, at += kPanel) {
        visit(at, places.from_conditions + k * places.condition_stride + unit, used);
      }
      visit(at, places.biases + unit, used);
      for (Index j = 0; j < outputs; ++j) {
        const Index row = unit / units * outputs + j;
        visit(out_at(panel) + j * kPanel, places.to_outputs + row * units + unit % units, used);
      }
    });
    visit(biases_at(), places.to_outputs + count * outputs * units, count * outputs);
  }

  // Adds to one row of offsets the share of a tile's first row of conditions.
  void add_offsets(const float* weights, const float* tile, float* offsets) const {
    for (Index panel = 0; panel < panels(); ++panel, offsets += kPanel) {
      Sums<1> sums;
      sums.start(offsets, 0);
      sums.add<1, kTile>(tile, weights + in_at(panel) + known * kPanel, conditions);
      sums.put(offsets, [](Single sum, int /*at*/) { return sum; });
    }
  }

  // Fills a patch of `hidden` for each panel, and a tile of count x outputs. `rows` is a multiple
  // of kWidth.
  void forward(const float* weights, const Features& features, int rows, float* hidden,
               float* results) const {
    count_work((end() - start) * rows / 2);
    const Index each = panels_each();
    for (Index network = 0; network < count; ++network) {
      const Index first = network * each;
      for (Index panel = first; panel < first + each; ++panel) {
        rectify(weights + in_at(panel), features, panel, rows, hidden + panel * kPatch);
      }
      const float* out = weights + out_at(first);
      const float* biases = weights + biases_at() + network * outputs;
      for (int row = 0; row < rows; row += kWidth) {
        const float* patches = hidden + first * kPatch + row * kPanel;
        for (Index j = 0; j < outputs; ++j) {
          store(results + (network * outputs + j) * kTile + row,
                biases[j] + inner_products(patches, out + j * kPanel, outputs * kPanel, each));
        }
      }
    }
  }

  // Given the gradient by the results, which is 0 past `rows`, replaces the hidden units by the
  // gradient by their sums, and sets or adds to that by the weights. Returns its squared norm.
  double backward(const float* weights, const Features& features, int rows, const float* by_results,
                  bool more, float* hidden, float* gradient) const {
    count_work((end() - start) * rows);
    Single squares{};
    const Index each = panels_each();
    for (Index panel = 0; panel < count * each; ++panel) {
      float* patch = hidden + panel * kPatch;
      const float* by_outputs = by_results + panel / each * outputs * kTile;
      const Index out = out_at(panel);
      squares += outer_products(by_outputs, outputs, patch, rows, more, gradient + out);
      for (int row = 0; row < padded<Single>(rows); row += kBlock) {
        float* block = patch + row * kPanel;
        Sums<kBlock> sums;
        sums.clear();
        sums.add<1, kTile>(by_outputs + row, weights + out, outputs);
        sums.put(block, [block](Single sum, int at) {
          return load<Single>(block + at) > 0 ? sum : Single{};
        });
      }
      float* in = gradient + in_at(panel);
      squares += outer_products(features.known, known, patch, rows, more, in);
      squares +=
          outer_products(features.conditions, conditions, patch, rows, more, in + known * kPanel);
    }
    double total = sum_of_lanes(squares);
    float* biases = gradient + biases_at();
    for (Index j = 0; j < count * outputs; ++j) {
      Single sum{};
      for (int row = 0; row < rows; row += kWidth) {
        sum += load<Single>(by_results + j * kTile + row);
      }
      biases[j] = sum_of_lanes(sum) + (more ? biases[j] : 0);
      total += biases[j] * biases[j];
    }
    return total;
  }

  // After `backward`: the gradient by one feature, known ones first, for kWidth rows.
  Single by_feature(const float* weights, const float* hidden, Index feature, int row) const {
    return inner_products(hidden + row * kPanel, weights + start + feature * kPanel, in_stride(),
                          panels());
  }

 private:
  void rectify(const float* in, const Features& features, Index panel, int rows,
               float* patch) const {
    for (int row = 0; row < rows; row += kBlock) {
      Sums<kBlock> sums;
      if (features.offsets == nullptr) {
        sums.clear();
      } else {
        sums.start(features.offsets + row * features.stride + panel * kPanel, features.stride);
      }
      sums.add<1, kTile>(features.known + row, in, known);
      if (features.conditions != nullptr) {
        sums.add<1, kTile>(features.conditions + row, in + known * kPanel, conditions);
      }
      sums.put(patch + row * kPanel, [](Single sum, int /*at*/) { return max(Single{}, sum); });
    }
  }
};

}  // namespace spoor::flow::SPOOR_TARGET
