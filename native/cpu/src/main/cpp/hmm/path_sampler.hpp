// Backward sampling of many paths through one filtered sequence.
//
// The state of path p at row r is the first whose cumulative weight reaches the share
// uniform(seed, r, p) of the total.
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/buffer.hpp"
#include "core/interrupt.hpp"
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
  explicit PathSampler(int states) : states_(states), cumulative_(padded<Real>(states) * states) {}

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
        count_turn(t, kStates > 0 ? 1024 : Index{n} * n + 16 * count);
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

  // The same for fewer paths than states, where most columns of weights would go unused. It takes
  // a row's filter and a state's column of the one transition matrix, both padded with zeros.
  template <class Filtered, class Column>
  void draw_few(const Draws& draws, int first_row, int length, Filtered filtered, Column column) {
    for (int first = 0; first < draws.count; first += kChunk) {
      const int count = min(kChunk, draws.count - first);
      for (int t = length - 1; t >= 0; --t) {
        count_turn(t, Index{count} * (states_ + 16));
        find_shares(draws, first_row + t, first, count);
        const double* filter = filtered(t);
        if (t == length - 1) {
          choose(count, [=](int /*path*/, int at) { return load<Real>(filter + at); });
        } else {
          choose(count, [&](int path, int at) {
            return load<Real>(filter + at) * load<Real>(column(current_[path]) + at);
          });
        }
        for (int path = 0; path < count; ++path) {
          draws.paths[(first + path) * draws.rows + first_row + t] = current_[path];
        }
      }
    }
  }

 private:
  // As many paths as keep their latest rows in the first-level cache.
  static constexpr int kChunk = 256;

  // Finds the vector that holds each path's state from running totals, and then its lane. All
  // paths pass each stage together, as a single one would only wait on its own sums.
  template <class Weights>
  SPOOR_INLINE void choose(int count, Weights weights) {
    constexpr int kWidth = kLanes<Real>;
    const auto width = static_cast<int>(padded<Real>(states_));
    double* totals = cumulative_.data();
    int places[kChunk];
    for (int path = 0; path < count; ++path) {
      Real running{};
      for (int at = 0; at < width; at += kWidth) {
        store(totals + path * width + at, running);
        running += weights(path, at);
      }
      shares_[path] *= sum_of_lanes(running);
      places[path] = 0;
    }
    const auto before = [=](int path, int at) {
      return sum_of_lanes(load<Real>(totals + path * width + at));
    };
    for (int span = width / kWidth; span > 1; span -= span / 2) {
      for (int path = 0; path < count; ++path) {
        const int later = places[path] + span / 2 * kWidth;
        places[path] = before(path, later) < shares_[path] ? later : places[path];
      }
    }
    for (int path = 0; path < count; ++path) {
      double sum = before(path, places[path]);
      const Real own = weights(path, places[path]);
      int chosen = 0;
      for (int lane = 0; lane < kWidth; ++lane) {
        // Rounding must not lead to a state of no weight.
        const int fits = static_cast<int>(sum < shares_[path]) & static_cast<int>(own[lane] > 0);
        chosen = max(chosen, lane * fits);
        sum += own[lane];
      }
      current_[path] = places[path] + chosen;
    }
  }

  SPOOR_INLINE void find_shares(const Draws& draws, int row, int first, int count) {
    for (int path = 0; path < count; path += kLanes<Real>) {
      store(shares_ + path, uniform<Real>(draws.seed, BitsOf<Real>{} + static_cast<Word64>(row),
                                          counters_from<Real>(first + path)));
    }
  }

  void step(const Draws& draws, int row, int first, int count) {
    const int n = kStates > 0 ? kStates : states_;
    find_shares(draws, row, first, count);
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
