// Filtering and smoothing on scaled probabilities, with states across the lanes.
//
// Sequences that share one matrix may advance together, which makes each step a matrix product.
#pragma once

#include <algorithm>

#include "core/blas.hpp"
#include "core/interrupt.hpp"
#include "core/panel_loop.hpp"
#include "hmm/scaled_terms.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// With AVX2, OpenBLAS draws level with the panels at these sizes, and leads beyond them.
constexpr int kLeastBlasStates = 64;
constexpr int kLeastBlasMembers = 16;

class ScaledBatch {
  using V = Real;

 public:
  // `slots` bounds a batch's size times its longest length.
  ScaledBatch(int states, int most_members, Index slots)
      : states_(states),
        width_(static_cast<int>(padded<V>(states))),
        gemm_(most_members >= kLeastBlasMembers && states >= kLeastBlasStates),
        filtered_(slots * width()),
        forecasts_(slots * width()),
        smoothed_(most_members * width()),
        transitions_(n(), width()),
        transposed_(n() * width()),
        counts_(n() * width()) {}

  void start(const Terms& terms) {
    transitions_.start(terms);
    for (int from = 0; !terms.varies && from < n(); ++from) {
      for (int to = 0; to < n(); ++to) {
        transposed_[to * width() + from] = transition(0)[from * width() + to];
      }
    }
    std::fill(counts_.begin(), counts_.end(), 0.0);
  }

  // Members are longest first, and there is only one if transitions vary.
  void filter(Member* members, int size) {
    members_ = members;
    size_ = size;
    for (int index = 0; index < size; ++index) {
      prepare(index);
    }
    exponentiate(filtered_.data(), slot(members[0].length, 0), 0, filtered_.data());
    for (int t = 0, active = size; t < members[0].length; ++t) {
      count_turn(t, Index{size} * n() * n());
      while (members[active - 1].length <= t) {
        --active;
      }
      if (t > 0) {
        multiply(active, filtered(t - 1, 0), transition(t), transitions_.stride(), forecast(t, 0));
      }
      for (int index = 0; index < active; ++index) {
        update(t, index);
      }
      if (size == 1 && !members[0].is_safe) {
        return;
      }
    }
    for (int index = 0; index < size; ++index) {
      members[index].log_likelihood += log(members[index].factor);
    }
  }

  // Writes the rows of the members that are safe. Constant moves wait for add_constant_moves.
  void smooth(double* probabilities, double* moves) {
    if (size_ == 1 && !members_[0].is_safe) {
      return;
    }
    for (int t = members_[0].length - 1, active = 0; t >= 0; --t) {
      count_turn(t, Index{2} * size_ * n() * n());
      for (; active < size_ && members_[active].length > t; ++active) {
        const double* last = filtered(t, active);
        for (int state = 0; state < width(); ++state) {
          smoothed_[active * width() + state] = members_[active].is_safe ? last[state] : 0;
        }
      }
      for (int index = 0; index < active; ++index) {
        double* out = probabilities + (members_[index].first_row + t) * n();
        for (int at = 0; at < n(); at += kLanes<V>) {
          const V value = load<V>(&smoothed_[index * width() + at]);
          store_first(out + at, value, n() - at);
          if (t > 0) {
            store(forecast(t, index) + at, value / load<V>(forecast(t, index) + at));
          }
        }
      }
      if (t > 0) {
        step_back(t, active, moves);
      }
    }
  }

  void add_constant_moves(double* moves) const { transitions_.add_moves(counts_.data(), moves); }

  double* filtered(int t, int index) { return &filtered_[slot(t, index)]; }

  void weigh_predecessors(int t, int index, double* weights) {
    transitions_.weigh_predecessors(n(), t, filtered(t - 1, index), weights);
  }

  // The constant matrix's column of moves into a state, padded with zeros.
  const double* moves_into(int state) const { return &transposed_[state * width()]; }

 private:
  int n() const { return states_; }
  // Rows of the workspace are padded with zeros to whole vectors.
  int width() const { return width_; }
  Index slot(int t, int index) const { return (static_cast<Index>(t) * size_ + index) * width(); }
  double* forecast(int t, int index) { return &forecasts_[slot(t, index)]; }
  auto is_state(int at) const { return lane_numbers<V>() < static_cast<double>(n() - at); }

  // Varying matrices are not padded, so lanes beyond a row hold part of the next, and are ignored.
  double* transition(int t) { return transitions_.into(t); }
  const Terms& terms() const { return transitions_.terms(); }

  // Leaves the log emissions, relative to each row's largest, where the filter will go.
  void prepare(int index) {
    Member& member = members_[index];
    double log_scale = transitions_.prepare(member);
    member.is_safe = true;
    for (int t = 0; t < member.length; ++t) {
      count_turn(t, 4 * n());
      const double* given = terms().log_emission + (member.first_row + t) * n();
      double* row = filtered(t, index);
      V most = splat<V>(-kInfinity);
      for (int at = 0; at < n(); at += kLanes<V>) {
        V value = load_first<V>(given + at, n() - at);
        value += t == 0 ? load_first<V>(terms().log_initial + at, n() - at) : V{};
        value = is_state(at) ? value : splat<V>(-kInfinity);
        store(row + at, value);
        most = max(most, value);
      }
      const double largest = largest_lane(most);
      member.is_safe &= largest > -kInfinity;
      log_scale += largest;
      for (int at = 0; at < n(); at += kLanes<V>) {
        const V relative = largest > -kInfinity ? load<V>(row + at) - largest : V{};
        store(row + at, relative);
      }
    }
    member.log_likelihood = log_scale;
    member.factor = 1;
  }

  // Multiplies the emissions by the forecast, and normalises. An unsafe member stays finite.
  SPOOR_INLINE void update(int t, int index) {
    Member& member = members_[index];
    double* row = filtered(t, index);
    V total{};
    V least = splat<V>(1);
    for (int at = 0; at < n(); at += kLanes<V>) {
      V weight = load<V>(row + at);
      if (t > 0) {
        V expected = is_state(at) ? load<V>(forecast(t, index) + at) : splat<V>(1);
        least = min(least, expected);
        expected = max(expected, splat<V>(kLeastForecast));
        store(forecast(t, index) + at, expected);
        weight *= expected;
      }
      store(row + at, weight);
      total += weight;
    }
    const double sum = sum_of_lanes(total);
    const double inverse = 1 / sum;
    for (int at = 0; at < n(); at += kLanes<V>) {
      store(row + at, load<V>(row + at) * inverse);
    }
    member.is_safe &= smallest_lane(least) >= kLeastForecast;
    member.factor *= sum;
    if (member.factor < 1e-150 || member.factor > 1e150) {
      member.log_likelihood += log(member.factor);
      member.factor = 1;
    }
  }

  // Takes smoothed / forecast in the forecasts' place, and moves the smoothed rows back to t - 1.
  SPOOR_INLINE void step_back(int t, int active, double* moves) {
    const double* before = filtered(t - 1, 0);
    double* ratios = forecast(t, 0);
    if (terms().varies) {
      double* joint = moves == nullptr ? nullptr : moves + (members_[0].first_row + t) * n() * n();
      for (int from = 0; from < n(); ++from) {
        V departures{};
        for (int at = 0; at < n(); at += kLanes<V>) {
          const V move =
              before[from] * load<V>(transition(t) + from * n() + at) * load<V>(ratios + at);
          departures += move;
          if (joint != nullptr) {
            store_first(joint + from * n() + at, move, n() - at);
          }
        }
        smoothed_[from] = sum_of_lanes(departures);
      }
      return;
    }
    if (moves != nullptr) {
      count_moves(active, before, ratios);
    }
    multiply(active, ratios, transposed_.data(), width(), smoothed_.data());
    for (int at = 0; at < active * width(); at += kLanes<V>) {
      store(&smoothed_[at], load<V>(&smoothed_[at]) * load<V>(before + at));
    }
  }

  SPOOR_INLINE void count_moves(int active, const double* before, double* ratios) {
    if (gemm_.is_loaded() && active >= kLeastBlasMembers) {
      gemm_.multiply(n(), width(), active, {before, width(), true}, {ratios, width()}, true,
                     counts_.data(), width());
      return;
    }
    multiply_rows<true>(n(), {before, 1, width()}, active, ratios, width(), counts_.data());
  }

  // out = in x matrix, for `rows` rows of the workspace.
  SPOOR_INLINE void multiply(int rows, const double* in, double* matrix, int step,
                             double* out) const {
    if (gemm_.is_loaded() && rows >= kLeastBlasMembers) {
      gemm_.multiply(rows, width(), n(), {in, width()}, {matrix, step}, false, out, width());
      return;
    }
    multiply_rows<false>(rows, {in, width(), 1}, n(), matrix, step, out);
  }

  // Sets, or adds to, rows of the workspace the product of weights and `inner` rows of a matrix.
  template <bool kAdds>
  SPOOR_INLINE void multiply_rows(int rows, Weights weights, int inner, double* matrix, int step,
                                  double* out) const {
    for_each_panel<4>(0, width(), [&](Index at, auto vectors) SPOOR_BODY {
      multiply_panel<V, vectors.value, kAdds>({out + at, width()}, weights, {matrix + at, step},
                                              {rows, inner});
    });
  }

  const int states_;
  const int width_;
  Gemm<double> gemm_;
  Buffer<double> filtered_;
  Buffer<double> forecasts_;
  Buffer<double> smoothed_;
  ScaledTransitions transitions_;
  Buffer<double> transposed_;
  Buffer<double> counts_;
  Member* members_ = nullptr;
  int size_ = 1;
};

}  // namespace spoor::hmm::SPOOR_TARGET
