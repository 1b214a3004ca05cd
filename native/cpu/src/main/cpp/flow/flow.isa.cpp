// A coupling flow. A batch passes through all the layers one tile of rows at a time.
#include "flow/parameters.hpp"

namespace spoor::flow::SPOOR_TARGET {
namespace {

// Copies rows of `width` values into a tile, and zeros up to a whole vector.
void to_tile(const float* from, Index width, int rows, float* tile) {
  for (Index k = 0; k < width; ++k, tile += kTile) {
    store(tile + (rows - 1) / kWidth * kWidth, Single{});
    for (int row = 0; row < rows; ++row) {
      tile[row] = from[row * width + k];
    }
  }
}

class Flow final : public spoor_flow {
 public:
  Flow(const Shape& bound, const std::int32_t* known, const std::int32_t* orders)
      : spoor_flow(bound),
        net_(bound, known),
        first_(bound.summary_hidden > 0 ? 1 : 0),
        layers_(first_ + bound.couplings),
        tile_size_(Index{bound.dimension} * kTile),
        orders_(orders, Index{bound.couplings} * bound.dimension),
        inputs_(ending_in_ones(net_.layers[0].conditions)),
        summaries_(ending_in_ones(first_ * bound.conditions + 1)),
        by_summaries_(summaries_.size()),
        points_(tile_size_),
        arrived_(bound.couplings * tile_size_),
        results_(2 * arrived_.size()),
        hidden_(net_.columns.back() * kTile),
        offsets_(net_.columns.back()) {}

  void read(std::int32_t part, float* values) override {
    const float* stored = net_.part(part);
    net_.each_run([=](Index at, Index to, Index n) { std::copy_n(stored + at, n, values + to); });
  }

  void write(std::int32_t part, const float* values) override {
    float* stored = net_.part(part);
    net_.each_run(
        [=](Index at, Index from, Index n) { std::copy_n(values + from, n, stored + at); });
  }

  void transform(bool inverse, const Batch& batch, float* to, float* log_determinants) override {
    for (Index first = 0; first < batch.rows; first += kTile) {
      const int rows = load_tile(batch, first);
      for (Index at = first_; at < layers_; ++at) {
        couple(inverse ? layers_ - 1 - (at - first_) : at, inverse, rows, 0);
      }
      for (int row = 0; row < rows; ++row) {
        for (Index k = 0; k < shape.dimension; ++k) {
          *to++ = points_[k * kTile + row];
        }
      }
      std::copy_n(log_determinants_, rows, log_determinants + first);
    }
  }

  Descent backpropagate(const Batch& batch) override {
    Descent descent{0, 0};
    for (Index first = 0; first < batch.rows; first += kTile) {
      const int rows = load_tile(batch, first);
      for (Index at = first_; at < layers_; ++at) {
        couple(at, false, rows, at - first_);
      }
      descent.loss += start_backward(rows, 1.0F / static_cast<float>(batch.rows));
      // Each tile adds to the gradient, so the last norm is the whole batch's.
      descent.squared_norm = backward(rows, first > 0);
      if (net_.wide.in_use() && (first + rows == batch.rows || wide_row_ + rows == kWideRows)) {
        const Index start = first - wide_row_;
        net_.wide.backward(batch.inputs + start * shape.inputs, wide_row_ + rows, start > 0,
                           net_.part(kGradient));
      }
    }
    if (net_.wide.in_use()) {
      descent.squared_norm += net_.wide.squared_norm(net_.part(kGradient));
    }
    descent.loss = descent.loss / batch.rows + shape.dimension * kLogTwoPi / 2;
    return descent;
  }

  void update(float shrink, float size, float floor) override {
    net_.update({shrink, size, floor});
  }

 private:
  static Buffer<float> ending_in_ones(Index features) {
    Buffer<float> tile(features * kTile);
    std::fill(tile.end() - kTile, tile.end(), 1.0F);
    return tile;
  }

  const float* weights() { return net_.part(SPOOR_FLOW_WEIGHTS); }

  // A coupling's workspace is numbered by a slot. Without a backward pass, one serves them all.
  float* arrived(Index slot) { return arrived_.data() + slot * tile_size_; }
  float* results(Index slot) { return results_.data() + 2 * slot * tile_size_; }
  float* hidden(Index slot) { return hidden_.data() + net_.columns[first_ + slot] * kTile; }

  float* coordinate(Index layer, Index place) {
    return points_.data() + Index{orders_[(layer - first_) * shape.dimension + place]} * kTile;
  }

  const float* conditions(Index layer) {
    return layer >= first_ && first_ > 0 ? summaries_.data() : inputs_.data();
  }

  Features features(Index layer, const float* known) {
    if (shared_) {
      return {known, nullptr, offsets_.data() + net_.columns[layer], 0};
    }
    if (layer < net_.wide_layers) {
      const float* sums = net_.wide.row(wide_row_) + net_.columns[layer];
      return {known, conditions(layer), sums, net_.wide.columns()};
    }
    return {known, conditions(layer), nullptr, 0};
  }

  // Returns the number of rows.
  int load_tile(const Batch& batch, Index first) {
    const int rows = static_cast<int>(std::min<Index>(kTile, batch.rows - first));
    to_tile(batch.points + first * shape.dimension, shape.dimension, rows, points_.data());
    std::fill_n(log_determinants_, kTile, 0.0F);
    if (!batch.shared) {
      load_inputs(batch.inputs + first * shape.inputs, first, batch.rows - first);
    } else if (first == 0) {
      share_inputs(batch.inputs);
    }
    return rows;
  }

  void load_inputs(const float* inputs, Index first, Index remaining) {
    const int rows = static_cast<int>(std::min<Index>(kTile, remaining));
    shared_ = false;
    wide_row_ = first % kWideRows;
    if (!net_.wide.in_use()) {
      to_tile(inputs, shape.inputs, rows, inputs_.data());
    } else if (wide_row_ == 0) {
      net_.wide.multiply(inputs, std::min(kWideRows, remaining), weights());
    }
    if (first_ > 0) {
      net_.layers[0].forward(weights(), features(0, inputs_.data()),
                             static_cast<int>(padded<Single>(rows)), hidden_.data(),
                             summaries_.data());
    }
  }

  // Does all the layers' work on one row of inputs.
  void share_inputs(const float* inputs) {
    load_inputs(inputs, 0, 1);
    std::fill(offsets_.begin(), offsets_.end(), 0.0F);
    if (net_.wide.in_use()) {
      std::copy_n(net_.wide.row(0), net_.wide.columns(), offsets_.data());
    }
    for (Index at = first_; at < layers_; ++at) {
      net_.layers[at].add_offsets(weights(), conditions(at), offsets_.data() + net_.columns[at]);
    }
    shared_ = true;
  }

  void couple(Index at, bool inverse, int rows, Index slot) {
    const Networks& layer = net_.layers[at];
    float* x = arrived(slot);
    for (Index k = 0; k < shape.dimension; ++k) {
      memcpy(x + k * kTile, coordinate(at, k), kTile * sizeof(float));
    }
    const float* raw = results(slot);
    const float* shifts = raw + layer.outputs * kTile;
    layer.forward(weights(), features(at, x), static_cast<int>(padded<Single>(rows)), hidden(slot),
                  results(slot));
    for (int row = 0; row < rows; row += kWidth) {
      Single sum = load<Single>(log_determinants_ + row);
      for (Index j = 0; j < layer.outputs; ++j) {
        const BoundedScale<Single> scale(load<Single>(raw + j * kTile + row));
        const Single value = load<Single>(x + (layer.known + j) * kTile + row);
        const Single shift = load<Single>(shifts + j * kTile + row);
        store(coordinate(at, layer.known + j) + row,
              inverse ? scale.inverse(value, shift) : scale.forward(value, shift));
        sum += scale.logarithm;
      }
      store(log_determinants_ + row, sum);
    }
  }

  // Returns the rows' summed loss, and replaces the latent points by the gradient by them.
  double start_backward(int rows, float weight) {
    weight_ = weight;
    double loss = 0;
    for (int row = 0; row < rows; row += kWidth) {
      Single sum = -load<Single>(log_determinants_ + row);
      for (Index k = 0; k < shape.dimension; ++k) {
        float* z = points_.data() + k * kTile + row;
        sum += 0.5F * load<Single>(z) * load<Single>(z);
        store(z, weight * load<Single>(z));
      }
      loss += sum_of_lanes(in_use(sum, rows - row));
    }
    return loss;
  }

  static Single in_use(Single values, int rows) {
    return lane_numbers<Single>() < static_cast<float>(rows) ? values : Single{};
  }

  double backward(int rows, bool more) {
    std::fill(by_summaries_.begin(), by_summaries_.end(), 0.0F);
    double squared_norm = 0;
    for (Index at = layers_ - 1; at >= first_; --at) {
      const Index slot = at - first_;
      uncouple(at, rows);
      squared_norm += through_networks(at, arrived(slot), rows, results(slot), more, hidden(slot));
      const Networks& layer = net_.layers[at];
      for (int row = 0; row < rows; row += kWidth) {
        for (Index k = 0; slot > 0 && k < layer.known; ++k) {
          float* to = coordinate(at, k) + row;
          store(to, load<Single>(to) + layer.by_feature(weights(), hidden(slot), k, row));
        }
        for (Index k = 0; k < first_ * shape.conditions; ++k) {
          float* to = by_summaries_.data() + k * kTile + row;
          const Single by = layer.by_feature(weights(), hidden(slot), layer.known + k, row);
          store(to, load<Single>(to) + by);
        }
      }
    }
    if (first_ > 0) {
      squared_norm +=
          through_networks(0, inputs_.data(), rows, by_summaries_.data(), more, hidden_.data());
    }
    return squared_norm;
  }

  // Replaces the networks' results by the gradient by them, and takes the gradient by the changed
  // coordinates back through the scaling.
  void uncouple(Index at, int rows) {
    const Networks& layer = net_.layers[at];
    const float* x = arrived(at - first_) + layer.known * kTile;
    float* raw = results(at - first_);
    for (Index j = 0; j < layer.outputs; ++j, x += kTile, raw += kTile) {
      float* by_point = coordinate(at, layer.known + j);
      for (int row = 0; row < rows; row += kWidth) {
        const BoundedScale<Single> scale(load<Single>(raw + row));
        const Single by = load<Single>(by_point + row);
        const Single by_raw = scale.by_raw(load<Single>(x + row), by, splat<Single>(weight_));
        store(raw + row, in_use(by_raw, rows - row));
        store(raw + layer.outputs * kTile + row, in_use(by, rows - row));
        store(by_point + row, by * scale.factor);
      }
    }
  }

  double through_networks(Index at, const float* known, int rows, const float* by_results,
                          bool more, float* units) {
    const Networks& layer = net_.layers[at];
    const double squared_norm = layer.backward(weights(), features(at, known), rows, by_results,
                                               more, units, net_.part(kGradient));
    if (at < net_.wide_layers) {
      net_.wide.take_gradient(units, layer.panels(), rows, wide_row_, net_.columns[at]);
    }
    return squared_norm;
  }

  Parameters net_;
  // The layer of the first coupling.
  const Index first_;
  const Index layers_;
  const Index tile_size_;
  const Buffer<std::int32_t> orders_;
  Buffer<float> inputs_;
  Buffer<float> summaries_;
  Buffer<float> by_summaries_;
  Buffer<float> points_;
  // For each slot: the points as they arrived, known coordinates first, and the networks' results.
  Buffer<float> arrived_;
  Buffer<float> results_;
  Buffer<float> hidden_;
  // The units' sums from shared inputs.
  Buffer<float> offsets_;
  float log_determinants_[kTile] = {};
  bool shared_ = false;
  // The tile's first row in the wide product.
  Index wide_row_ = 0;
  // Each row's share of the loss.
  float weight_ = 0;
};

}  // namespace

std::unique_ptr<spoor_flow> bind_flow(const Shape& shape, const std::int32_t* known,
                                      const std::int32_t* orders) {
  return std::make_unique<Flow>(shape, known, orders);
}

}  // namespace spoor::flow::SPOOR_TARGET
