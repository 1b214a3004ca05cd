// The most probable path of one sequence, with states across the lanes of V.
#pragma once

#include <algorithm>

#include "core/buffer.hpp"
#include "core/interrupt.hpp"
#include "hmm/engines.hpp"
#include "math/lanes.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// kStates is the number of states, or 0 for any.
template <class V, int kStates>
class Viterbi {
 public:
  explicit Viterbi(int states) : states_(states) {}

  // Writes the sequence's rows of `path`, and returns the path's log joint probability. The forward
  // pass keeps only the best scores; the backward one finds again the few moves that it needs.
  double decode(const Terms& terms, int first_row, int length, std::int32_t* path) {
    const int n = states();
    const Index width = padded<V>(n);
    scores_.reserve(length * width);
    count_turn(0, Index{4} * kStates * length);
    const double* emission = terms.log_emission + Index{first_row} * n;
    const Index step = terms.varies ? n * n : 0;
    const double* matrices = terms.log_transition + first_row * step;
    double* scores = scores_.data();
    for (int state = 0; state < n; ++state) {
      scores[state] = terms.log_initial[state] + emission[state];
    }
    for (Index t = 1; t < length; ++t, scores += width) {
      count_row(t, Index{n} * n);
      advance<kStates == 0 ? 8 : kStates>(0, scores, matrices + t * step, emission + t * n,
                                          scores + width);
    }
    int state = static_cast<int>(std::max_element(scores, scores + n) - scores);
    const double score = scores[state];
    if (score == -kInfinity) {
      std::fill_n(path + first_row, length, -1);
      return score;
    }
    for (Index t = length - 1; t > 0; --t) {
      count_row(t, 4 * n);
      path[first_row + t] = state;
      scores -= width;
      const double* matrix = matrices + t * step;
      if constexpr (kStates != 2 && kStates != 3) {
        state = best_origin(scores, matrix + state);
      } else {
        // Finding every state's origin is quicker than waiting to know which is wanted.
        int origins = 0;
        for (int to = 0; to < kStates; ++to) {
          origins |= best_origin(scores, matrix + to) << 4 * to;
        }
        state = origins >> 4 * state & 15;
      }
    }
    path[first_row] = state;
    return score;
  }

 private:
  int states() const { return kStates > 0 ? kStates : states_; }

  // With few states a row is too short to count itself, so the sequence is counted as a whole.
  static SPOOR_INLINE void count_row([[maybe_unused]] Index t, [[maybe_unused]] Index work) {
    if constexpr (kStates == 0) {
      count_turn(t, work);
    }
  }

  // Scores the states from `at` on, kVectors whole vectors at a time, and then fewer.
  template <int kVectors>
  SPOOR_INLINE void advance(int at, const double* scores, const double* matrix,
                            const double* emission, double* next) const {
    const int n = states();
    for (; at + (kVectors == 1 ? 1 : kVectors * kLanes<V>) <= n; at += kVectors * kLanes<V>) {
      const auto read = [=](const double* row, int v) {
        return kVectors == 1 ? load_first<V>(row + at, n - at) : load<V>(row + at + v * kLanes<V>);
      };
      V best[kVectors];
      SPOOR_UNROLL_WIDE
      for (int v = 0; v < kVectors; ++v) {
        best[v] = scores[0] + read(matrix, v);
      }
      for (int from = 1; from < n; ++from) {
        SPOOR_UNROLL_WIDE
        for (int v = 0; v < kVectors; ++v) {
          best[v] = max(scores[from] + read(matrix + from * n, v), best[v]);
        }
      }
      SPOOR_UNROLL_WIDE
      for (int v = 0; v < kVectors; ++v) {
        store(next + at + v * kLanes<V>, best[v] + read(emission, v));
      }
    }
    if constexpr (kStates == 0 && kVectors > 1) {
      advance<kVectors / 2>(at, scores, matrix, emission, next);
    }
  }

  SPOOR_INLINE int best_origin(const double* scores, const double* column) const {
    const int n = states();
    int origin = 0;
    double best = scores[0] + column[0];
    for (int from = 1; from < n; ++from) {
      const double score = scores[from] + column[from * n];
      // Arithmetic in place of a branch, which could not be predicted.
      origin += (from - origin) & -static_cast<int>(score > best);
      best = max(score, best);
    }
    return origin;
  }

  const int states_;
  // Of every row; allocated when first needed.
  Buffer<double> scores_;
};

}  // namespace spoor::hmm::SPOOR_TARGET
