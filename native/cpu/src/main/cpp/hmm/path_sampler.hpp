// Backward sampling of many paths through one filtered sequence.
//
// The state of path p at row r is the first whose cumulative weight reaches the share
// uniform(seed, r, p) of the total.
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/buffer.hpp"
#include "math/philox.hpp"

namespace spoor::hmm::SPOOR_TARGET {

struct Draws {
  Word64 seed;
  int count;
  int rows;
  std::int32_t* paths;
};

// kStates is the number of states, or 0 for any.
template <int kStates>
class PathSampler {
 public:
  explicit PathSampler(int states) : states_(states), cumulative_(states * states) {}

  // `last` has the weights at the last row, and weigh(t, out) writes the N x N weights of the
  // states before row t (from) given the state at it (to).
  template <class Weigh>
  void draw(const Draws& draws, int first_row, int length, const double* last, Weigh weigh) {
    const int n = kStates > 0 ? kStates : states_;
    double* cumulative = cumulative_.data();
    for (int first = 0; first < draws.count; first += kChunk) {
      const int count = min(kChunk, draws.count - first);
      std::fill_n(current_, count, 0);
      for (int t = length - 1; t >= 0; --t) {
        if (t == length - 1) {
          for (int state = 0; state < n; ++state) {
            cumulative[state * n] = last[state];
          }
        } else {
          weigh(t + 1, cumulative);
        }
        const int columns = t == length - 1 ? 1 : n;
        for (int from = 1; from < n; ++from) {
          for (int to = 0; to < columns; ++to) {
            cumulative[from * n + to] += cumulative[(from - 1) * n + to];
          }
        }
        step(draws, first_row + t, first, count);
      }
    }
  }

 private:
  // As many paths as keep their latest rows in the first-level cache.
  static constexpr int kChunk = 256;

  void step(const Draws& draws, int row, int first, int count) {
    const int n = kStates > 0 ? kStates : states_;
    for (int path = 0; path < count; path += kLanes<Real>) {
      store(shares_ + path, uniform<Real>(draws.seed, BitsOf<Real>{} + static_cast<Word64>(row),
                                          counters_from<Real>(first + path)));
    }
    std::int32_t* out = draws.paths + first * draws.rows + row;
    for (int path = 0; path < count; ++path) {
      const double* column = &cumulative_[current_[path]];
      const double target = shares_[path] * column[(n - 1) * n];
      // A binary search without branches.
      int state = 0;
      for (int span = n; span > 1; span -= span / 2) {
        state += column[(state + span / 2 - 1) * n] < target ? span / 2 : 0;
      }
      current_[path] = state;
      out[path * draws.rows] = state;
    }
  }

  const int states_;
  Buffer<double> cumulative_;
  double shares_[kChunk]{};
  int current_[kChunk]{};
};

}  // namespace spoor::hmm::SPOOR_TARGET
