// The two sweeps of the movement kernel over a stretch of consecutive rows in each lane.
//
// A stretch may start or end anywhere in a track, so the forward sweep cannot know its starting
// probabilities. It forms instead the product P(t) = P(t-1) G(t) diag(e(t)) of transitions and
// emissions, from the identity. Joining the stretches' last products gives the likelihood, and for
// each stretch the filtered probabilities a before it and the smoothed ones at its end.
//
// The backward sweep then has the filter at any row as a P(t). Given state j at t, the state before
// is i with probability filter(t-1, i) G(t, i, j) / forecast(t, j). The gradient is the posterior
// mean of the complete-data gradient.
//
// At a track's first row G is all ones and e includes the initial terms, which makes the likelihood
// of tracks laid end to end the product of their own.
#pragma once

#include "math/hmm/logit.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// Each row holds these fields, then its covariates. A missing value is stored as 0.
enum RowField { kStep, kLogStep, kCos, kSin, kRowFields };

// One word describes a row of every lane: bit (flag + lane).
enum RowFlag { kHasStep = 0, kHasAngle = 8, kStart = 16, kZeroStep = 24, kKnown = 32 };

// Pointers may be of any type that has [] and +, so that a GPU can interleave its threads' arrays.
template <class Values, class Words>
struct Stretch {
  int length;
  // length x (kRowFields + covariates).
  Values rows;
  Words flags;
  // length; read only where kKnown is set.
  Values known_states;
};

// kStates is the number of states, or 0 to take it from the layout.
template <class V, int kStates, class Algebra>
class MovementSweeps {
 public:
  static constexpr int kStateCapacity = kStates > 0 ? kStates : kMostStates;

  SPOOR_INLINE MovementSweeps(const MovementLayout& layout, const StatePoint* points,
                              const double* coefficients)
      : layout_(layout), points_(points), logit_(layout, coefficients) {}

  // `work` holds P(-1), then G(t) and P(t) for each row if `keep`, or else for the latest. Returns
  // the log of the factor that the last product lacks; `least` is lowered to the least transition.
  template <class Rows, class Work>
  SPOOR_INLINE V forward(const Rows& stretch, Work work, bool keep, V& least) const {
    const int n = states();
    for (int cell = 0; cell < n * n; ++cell) {
      work[cell] = splat<V>(cell % (n + 1) == 0 ? Algebra::kOne : Algebra::kZero);
    }
    V log_scale{};
    V size = splat<V>(Algebra::kOne);
    V lowest = least;
    const Index stride = keep ? 2 * n * n : 0;
    const int chunk = keep ? kChunk : 1;
    const bool varies = layout_.covariates > 0;
    bool has_plain_transitions = false;
    for (int first = 0; first < stretch.length; first += chunk) {
      const int end = min(first + chunk, stretch.length);
      const auto transition = [&](int t) { return work + (t * stride + n * n); };
      for (int t = first; varies && t < end; ++t) {
        logit_.find_log_odds(row_of(stretch, t) + kRowFields, transition(t));
      }
      for (int t = first; varies && t < end; ++t) {
        logit_.raise_odds(transition(t));
      }
      for (int t = first; t < end; ++t) {
        const Word64 flags = stretch.flags[t];
        if (varies) {
          lowest = lower(flags, lowest, logit_.normalise(transition(t)));
        } else if (!has_plain_transitions) {
          logit_.find_log_odds(row_of(stretch, t) + kRowFields, transition(t));
          logit_.raise_odds(transition(t));
          lowest = lower(flags, lowest, logit_.normalise(transition(t)));
        } else {
          SPOOR_UNROLL
          for (int cell = 0; cell < n * n; ++cell) {
            transition(t)[cell] = transition(t - 1)[cell];
          }
        }
        has_plain_transitions = !any(flags, kStart);
        for (int cell = 0; !has_plain_transitions && cell < n * n; ++cell) {
          transition(t)[cell] = where(flags, kStart, splat<V>(Algebra::kOne), transition(t)[cell]);
        }
      }
      V emissions[kChunk][kStateCapacity];
      log_scale += find_emissions(stretch, first, end, emissions);
      V shrinkage{};
      for (int t = first; t < end; ++t) {
        const Work product = work + (t * stride + 2 * n * n);
        // Rescaling by the previous product's size keeps it off the chain of dependent operations.
        const V factor = Algebra::shrink(size, shrinkage);
        size = advance(keep || t == 0 ? work + t * stride : product, transition(t),
                       emissions[t - first], factor, product);
      }
      log_scale += Algebra::log_shrinkage(shrinkage, end - first);
    }
    least = lowest;
    return log_scale;
  }

  // Takes the filter before the stretch, and the plain smoothed probabilities at its last row.
  // Adds to each state's sums and to the derivatives by the coefficients, if kGradient; otherwise
  // leaves each row's smoothed probabilities at the start of its P(t).
  template <bool kGradient, class Rows, class Work>
  SPOOR_INLINE void backward(const Rows& stretch, Work work, const V* entry, const V* last,
                             StateSums<V>* totals, Work by_coefficient) const {
    const int n = states();
    V start[kStateCapacity];
    V smoothed[kStateCapacity];
    StateSums<V> sums[kStateCapacity];
    SPOOR_UNROLL
    for (int state = 0; state < n; ++state) {
      start[state] = entry[state];
      smoothed[state] = last[state];
      sums[state] = totals[state];
    }
    for (int t = stretch.length - 1; t >= 0; --t) {
      const auto row = row_of(stretch, t);
      const Work before = work + static_cast<Index>(t) * 2 * n * n;
      if (is_usual(stretch.flags[t])) {
        step_back<kGradient>(usual(), row, before, start, smoothed, sums, by_coefficient);
      } else {
        step_back<kGradient>(kind(stretch.flags[t]), row, before, start, smoothed, sums,
                             by_coefficient);
      }
    }
    SPOOR_UNROLL
    for (int state = 0; state < n; ++state) {
      totals[state] = sums[state];
    }
  }

 private:
  // A CPU takes this many rows through each stage in turn: in a short loop, it overlaps one row's
  // exponentials with the next's.
  static constexpr int kChunk = kLanes<V> > 1 && kStates > 0 ? 16 : 1;

  struct RowKind {
    Word64 flags;
    Steps steps;
    Angles angles;
  };

  // Most rows are of this kind. Given it as a constant, the compiler drops their masks and
  // branches.
  static constexpr Word64 kAllLanes = (1ULL << kLanes<V>)-1;
  static constexpr Word64 kComplete = kAllLanes << kHasStep | kAllLanes << kHasAngle;
  static constexpr SPOOR_INLINE RowKind usual() {
    return {kComplete, Steps::kGamma, Angles::kVonMises};
  }

  SPOOR_INLINE RowKind kind(Word64 flags) const { return {flags, layout_.steps, layout_.angles}; }

  SPOOR_INLINE bool is_usual(Word64 flags) const {
    return kChunk > 1 && flags == kComplete && layout_.steps == Steps::kGamma &&
           layout_.angles == Angles::kVonMises;
  }

  template <class Rows>
  SPOOR_INLINE auto row_of(const Rows& stretch, Index t) const {
    return stretch.rows + t * (kRowFields + layout_.covariates);
  }

  // Writes before x transition x diag(emission) x factor, and returns its largest element.
  template <class Work>
  SPOOR_INLINE V advance(Work before, Work transition, const V* emission, V factor,
                         Work product) const {
    const int n = states();
    V size{};
    SPOOR_UNROLL
    for (int origin = 0; origin < n; ++origin) {
      V forecast[kStateCapacity];
      multiply(before + origin * n, transition, forecast);
      V largest{};
      SPOOR_UNROLL
      for (int to = 0; to < n; ++to) {
        const V weight = Algebra::times(forecast[to], Algebra::times(emission[to], factor));
        product[origin * n + to] = weight;
        largest = to == 0 ? weight : max(largest, weight);
      }
      size = origin == 0 ? largest : max(size, largest);
    }
    return size;
  }

  // Takes the smoothed probabilities back across one row.
  template <bool kGradient, class Values, class Work>
  SPOOR_INLINE void step_back(RowKind kind, Values row, Work before, const V* start, V* smoothed,
                              StateSums<V>* sums, Work by_coefficient) const {
    const int n = states();
    const Work transition = before + n * n;
    V filter[kStateCapacity];
    V inverse[kStateCapacity];
    V later[kStateCapacity];
    multiply(start, before, filter);
    multiply(filter, transition, inverse);
    SPOOR_UNROLL
    for (int state = 0; state < n; ++state) {
      inverse[state] = Algebra::inverse(inverse[state]);
      later[state] = smoothed[state];
      if constexpr (kGradient) {
        add_scores(points_[state], kind, row, later[state], sums[state]);
      } else {
        transition[n * n + state] = later[state];
      }
    }
    SPOOR_UNROLL
    for (int from = 0; from < n; ++from) {
      V joint[kStateCapacity];
      V departures{};
      SPOOR_UNROLL
      for (int to = 0; to < n; ++to) {
        const V weight = Algebra::times(filter[from], transition[from * n + to]);
        joint[to] = Algebra::to_plain(Algebra::times(weight, inverse[to])) * later[to];
        departures = to == 0 ? joint[to] : departures + joint[to];
      }
      smoothed[from] = departures;
      if constexpr (kGradient) {
        add_moves(row + kRowFields, kind.flags, from, joint, departures, transition + from * n,
                  by_coefficient + from * (n - 1));
      }
    }
  }

  SPOOR_INLINE int states() const { return kStates > 0 ? kStates : layout_.states; }

  static SPOOR_INLINE bool any(Word64 flags, RowFlag flag) { return (flags >> flag & 0xFF) != 0; }

  // Whether any lane starts a track, has a step of zero or has a known state: the three highest
  // flags.
  static SPOOR_INLINE bool has_rare_flag(Word64 flags) { return flags >> kStart != 0; }

  static SPOOR_INLINE V where(Word64 flags, RowFlag flag, V set, V clear) {
    const BitsOf<V> own = (BitsOf<V>{} + (1ULL << flag)) << counters_from<V>(0);
    return (own & flags) == own ? set : clear;
  }

  // A track's first row has no transition.
  static SPOOR_INLINE V lower(Word64 flags, V least, V lowest) {
    return min(any(flags, kStart) ? where(flags, kStart, least, lowest) : lowest, least);
  }

  // out = vector x matrix.
  template <class Vector, class Matrix>
  SPOOR_INLINE void multiply(Vector vector, Matrix matrix, V* out) const {
    const int n = states();
    SPOOR_UNROLL
    for (int to = 0; to < n; ++to) {
      V sum = Algebra::times(vector[0], matrix[to]);
      SPOOR_UNROLL
      for (int from = 1; from < n; ++from) {
        sum = Algebra::plus(sum, Algebra::times(vector[from], matrix[from * n + to]));
      }
      out[to] = sum;
    }
  }

  // Writes some rows' emissions, each relative to its largest, and returns the logs of those.
  template <class Rows>
  SPOOR_INLINE V find_emissions(const Rows& stretch, int first, int end,
                                V (*emissions)[kStateCapacity]) const {
    [[maybe_unused]] const int n = states();
    V total{};
    for (int t = first; t < end; ++t) {
      const auto known = stretch.known_states + t;
      V* emission = emissions[t - first];
      total += is_usual(stretch.flags[t])
                   ? find_densities(usual(), row_of(stretch, t), known, emission)
                   : find_densities(kind(stretch.flags[t]), row_of(stretch, t), known, emission);
    }
    for (int t = 0; t < end - first; ++t) {
      V* emission = emissions[t];
      if constexpr (kStates == 2) {
        // One of the two is the largest, whose log is 0.
        const V smaller = Algebra::from_log(emission[0] + emission[1]);
        const auto leads = emission[0] > emission[1];
        emission[0] = leads ? splat<V>(Algebra::kOne) : smaller;
        emission[1] = leads ? smaller : splat<V>(Algebra::kOne);
      } else {
        SPOOR_UNROLL
        for (int state = 0; state < n; ++state) {
          emission[state] = Algebra::from_log(emission[state]);
        }
      }
    }
    return total;
  }

  // Writes a row's log densities less the largest, and returns that.
  template <class Values>
  SPOOR_INLINE V find_densities(RowKind kind, Values row, Values known, V* emission) const {
    const Word64 flags = kind.flags;
    const int n = states();
    V largest = splat<V>(-kInfinity);
    SPOOR_UNROLL
    for (int state = 0; state < n; ++state) {
      const StatePoint& point = points_[state];
      const V step = point.step.log_density(kind.steps, row[kStep], row[kLogStep]);
      const V angle = point.angle.log_density(kind.angles, row[kCos], row[kSin]);
      V sum = where(flags, kHasStep, step, V{}) + where(flags, kHasAngle, angle, V{});
      if (has_rare_flag(flags)) {
        sum = where(flags, kStart, sum + point.log_initial, sum);
        sum = where(flags, kZeroStep, sum + point.log_zero, sum);
        if (any(flags, kKnown)) {
          const V allowed = known[0] == static_cast<double>(state) ? sum : splat<V>(-kInfinity);
          sum = where(flags, kKnown, allowed, sum);
        }
      }
      emission[state] = sum;
      largest = state == 0 ? sum : max(largest, sum);
    }
    SPOOR_UNROLL
    for (int state = 0; state < n; ++state) {
      emission[state] -= largest;
    }
    return largest;
  }

  template <class Values>
  SPOOR_INLINE void add_scores(const StatePoint& point, RowKind kind, Values row, V weight,
                               StateSums<V>& sums) const {
    const Word64 flags = kind.flags;
    const V on_step = where(flags, kHasStep, weight, V{});
    const Pair<V> scores = point.step.scores(kind.steps, row[kStep], row[kLogStep]);
    sums.steps += on_step;
    sums.step_scores.first += on_step * scores.first;
    sums.step_scores.second += on_step * scores.second;
    const V on_angle = point.angle.reweigh(kind.angles, where(flags, kHasAngle, weight, V{}),
                                           row[kCos], row[kSin]);
    sums.angles += on_angle;
    sums.angle_scores.first += on_angle * row[kCos];
    sums.angle_scores.second += on_angle * row[kSin];
    if (has_rare_flag(flags)) {
      sums.zeros += where(flags, kZeroStep, weight, V{});
      sums.starts += where(flags, kStart, weight, V{});
    }
  }

  // The derivative by a move's log odds is its observed less its expected count.
  template <class Values, class Work>
  SPOOR_INLINE void add_moves(Values covariates, Word64 flags, int from, const V* joint,
                              V departures, Work transition, Work by_coefficient) const {
    const int n = states();
    V residual[kStateCapacity];
    SPOOR_UNROLL
    for (int move = 0; move < n - 1; ++move) {
      const int to = move + (move >= from ? 1 : 0);
      residual[move] =
          where(flags, kStart, V{}, joint[to] - departures * Algebra::to_plain(transition[to]));
      by_coefficient[move] += residual[move];
    }
    for (int covariate = 0; covariate < layout_.covariates; ++covariate) {
      by_coefficient = by_coefficient + n * (n - 1);
      SPOOR_UNROLL
      for (int move = 0; move < n - 1; ++move) {
        by_coefficient[move] += residual[move] * covariates[covariate];
      }
    }
  }

  const MovementLayout layout_;
  const StatePoint* points_;
  const Logit<V, kStates, Algebra> logit_;
};

}  // namespace spoor::hmm::SPOOR_TARGET
