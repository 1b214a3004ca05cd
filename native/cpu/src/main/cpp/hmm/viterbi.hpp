// The most probable path of one sequence, with states across the lanes of V.
#pragma once

#include "core/buffer.hpp"
#include "hmm/engines.hpp"
#include "math/lanes.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// kStates is the number of states, or 0 for any.
template <class V, int kStates>
class Viterbi {
 public:
  explicit Viterbi(int states) : states_(states), scores_(2 * padded<V>(states)) {}

  // Writes the sequence's rows of `path`, and returns the path's log joint probability.
  double decode(const Terms& terms, int first_row, int length, std::int32_t* path) {
    const int n = kStates > 0 ? kStates : states_;
    const Index width = padded<V>(n);
    predecessors_.reserve(length * width);
    const double* emission = terms.log_emission + first_row * n;
    double fixed[2 * (kStates > 0 ? kStates : 1)];
    double* scores = kStates > 0 ? fixed : scores_.data();
    double* next = scores + width;
    for (int state = 0; state < n; ++state) {
      scores[state] = terms.log_initial[state] + emission[state];
    }
    for (int t = 1; t < length; ++t) {
      const double* matrix = terms.log_transition + (terms.varies ? (first_row + t) * n * n : 0);
      for (int at = 0; at < n; at += kLanes<V>) {
        V best = scores[0] + load_first<V>(matrix + at, n - at);
        BitsOf<V> origin{};
        for (int from = 1; from < n; ++from) {
          const V score = scores[from] + load_first<V>(matrix + from * n + at, n - at);
          origin = score > best ? BitsOf<V>{} + static_cast<Word64>(from) : origin;
          best = max(score, best);
        }
        store(next + at, best + load_first<V>(emission + t * n + at, n - at));
        memcpy(&predecessors_[t * width + at], &origin, sizeof(origin));
      }
      for (int at = 0; at < n; at += kLanes<V>) {
        store(scores + at, load<V>(next + at));
      }
    }
    int state = 0;
    double score = scores[0];
    for (int other = 1; other < n; ++other) {
      state = scores[other] > score ? other : state;
      score = max(scores[other], score);
    }
    for (int t = length - 1; t >= 0; --t) {
      path[first_row + t] = score == -kInfinity ? -1 : state;
      state = static_cast<int>(predecessors_[t * width + state]);
    }
    return score;
  }

 private:
  const int states_;
  Buffer<double> scores_;
  // Allocated when first needed.
  Buffer<Word64> predecessors_;
};

}  // namespace spoor::hmm::SPOOR_TARGET
