// Filtering and smoothing of one sequence with a few states, which stay in scalar registers.
//
// A row waits for the one before, so no division lies between them: the forward weights are
// rescaled only when they leave a wide range, and are normalised on the side.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/interrupt.hpp"
#include "hmm/scaled_terms.hpp"

namespace spoor::hmm::SPOOR_TARGET {

template <int kStates>
class ScaledFew {
 public:
  ScaledFew(int /*states*/, int /*most_members*/, Index longest)
      : transitions_(kStates, kStates), filtered_(longest * kStates), gains_(longest * kStates) {}

  void start(const Terms& terms) {
    transitions_.start(terms);
    std::fill_n(counts_, kCells, 0.0);
  }

  void filter(Member* member, int /*size*/) {
    member_ = member;
    // A row is too short to count itself. This covers the backward sweep too.
    count_turn(0, Index{8} * kStates * member->length);
    member->log_likelihood = transitions_.prepare(*member) + prepare_emissions();
    member->is_safe = member->log_likelihood > -kInfinity && sweep_forwards();
  }

  // Writes the member's rows, if it is safe. Constant moves wait for add_constant_moves.
  void smooth(double* probabilities, double* moves) {
    if (!member_->is_safe) {
      return;
    }
    const Index first = member_->first_row;
    if (transitions_.terms().varies) {
      sweep_backwards<true>(probabilities + first * kStates,
                            moves == nullptr ? nullptr : moves + first * kCells);
    } else {
      sweep_backwards<false>(probabilities + first * kStates, nullptr);
    }
  }

  void add_constant_moves(double* moves) const { transitions_.add_moves(counts_, moves); }

  double* filtered(int t, int /*index*/) { return &filtered_[Index{t} * kStates]; }

  void weigh_predecessors(int t, int index, double* weights) {
    transitions_.weigh_predecessors(kStates, t, filtered(t - 1, index), weights);
  }

 private:
  static constexpr int kCells = kStates * kStates;

  // Leaves the emissions, relative to each row's largest, in gains_. Returns the logs of those.
  double prepare_emissions() {
    const Terms& terms = transitions_.terms();
    const double* given = terms.log_emission + Index{member_->first_row} * kStates;
    const auto relate = [](const double* from, double* to) {
      double largest = from[0];
      for (int state = 1; state < kStates; ++state) {
        largest = max(largest, from[state]);
      }
      for (int state = 0; state < kStates; ++state) {
        to[state] = from[state] - largest;
      }
      return largest;
    };
    double first[kStates];
    for (int state = 0; state < kStates; ++state) {
      first[state] = given[state] + terms.log_initial[state];
    }
    double* out = gains_.data();
    double total = relate(first, out);
    const Index count = Index{member_->length} * kStates;
    for (Index at = kStates; at < count; at += kStates) {
      total += relate(given + at, out + at);
    }
    exponentiate(out, count, 0, out);
    return total;
  }

  // Divides each row's emissions by its likelihood given the past. Returns whether it was safe.
  bool sweep_forwards() {
    const Index step = transitions_.terms().varies ? kCells : 0;
    const double* matrix = transitions_.into(0);
    double* gain = gains_.data();
    double* out = filtered_.data();
    double forecast[kStates];
    std::fill_n(forecast, kStates, 1.0);
    double sum = 1;
    Index power = 0;
    for (int left = member_->length;; gain += kStates, out += kStates) {
      const double before = sum;
      double weights[kStates];
      double least = forecast[0];
      SPOOR_UNROLL
      for (int state = 0; state < kStates; ++state) {
        weights[state] = forecast[state] * gain[state];
        least = min(least, forecast[state]);
        sum = state == 0 ? weights[0] : sum + weights[state];
      }
      if (!(least >= kLeastForecast * before)) {
        return false;
      }
      const double inverse = 1 / sum;
      SPOOR_UNROLL
      for (int state = 0; state < kStates; ++state) {
        out[state] = weights[state] * inverse;
        gain[state] *= before * inverse;
      }
      if (--left == 0) {
        break;
      }
      if (__builtin_expect(sum < 1 || sum > 0x1p600, 0)) {
        const double factor = sum < 1 ? 0x1p500 : 0x1p-500;
        power += sum < 1 ? -500 : 500;
        sum *= factor;
        SPOOR_UNROLL
        for (double& weight : weights) {
          weight *= factor;
        }
      }
      matrix += step;
      SPOOR_UNROLL
      for (int to = 0; to < kStates; ++to) {
        forecast[to] = weights[0] * matrix[to];
        SPOOR_UNROLL
        for (int from = 1; from < kStates; ++from) {
          forecast[to] += weights[from] * matrix[from * kStates + to];
        }
      }
    }
    int exponent = 0;
    const double fraction = 2 * std::frexp(sum, &exponent);
    member_->log_likelihood += log(fraction) + static_cast<double>(power + exponent - 1) * kLogTwo;
    return true;
  }

  // `evidence` is smoothed over filtered, and `ratios` is smoothed over forecast.
  template <bool kVaries>
  void sweep_backwards(double* __restrict probabilities, double* __restrict moves) {
    double evidence[kStates];
    double counts[kCells] = {};
    std::fill_n(evidence, kStates, 1.0);
    const double* filtered = filtered_.data();
    const double* gains = gains_.data();
    const double* matrices = transitions_.into(0);
    for (Index t = member_->length - 1;; --t) {
      double ratios[kStates];
      SPOOR_UNROLL
      for (int state = 0; state < kStates; ++state) {
        probabilities[t * kStates + state] = filtered[t * kStates + state] * evidence[state];
        ratios[state] = gains[t * kStates + state] * evidence[state];
      }
      if (t == 0) {
        break;
      }
      const double* matrix = matrices + (kVaries ? t * kCells : 0);
      SPOOR_UNROLL
      for (int from = 0; from < kStates; ++from) {
        const double before = filtered[(t - 1) * kStates + from];
        SPOOR_UNROLL
        for (int to = 0; to < kStates; ++to) {
          const int cell = from * kStates + to;
          const double weight = matrix[cell] * ratios[to];
          evidence[from] = to == 0 ? weight : evidence[from] + weight;
          if constexpr (!kVaries) {
            counts[cell] += before * ratios[to];
          } else if (moves != nullptr) {
            moves[t * kCells + cell] = before * weight;
          }
        }
      }
    }
    for (int cell = 0; cell < kCells; ++cell) {
      counts_[cell] += counts[cell];
    }
  }

  ScaledTransitions transitions_;
  Buffer<double> filtered_;
  Buffer<double> gains_;
  double counts_[kCells] = {};
  Member* member_ = nullptr;
};

}  // namespace spoor::hmm::SPOOR_TARGET
