// The exact likelihood of a group's fixes, by a small Kalman filter.
//
// Slot 0 of the filter is the leader. Every other slot is the mean of a set of exchangeable
// followers: those with the same previous and next fix or, with location error, the same fixes
// throughout. Their deviations from that mean are OU processes, independent of all slots. An exact
// fix closes its slot, and its animals open new ones.
#pragma once

#include "math/group/move.hpp"

namespace spoor {
inline namespace SPOOR_TARGET {
namespace herd {

// The fixes, reduced to the filter's steps. Positions are measured from the initial mean.
struct Plan {
  int rows;
  int animals;
  int coordinates;
  bool has_error;
  // The first events open this many slots with the initial law.
  int starts;
  // The most slots in use at once.
  int slots;
  int interval_count;
  double start_x;
  double start_y;
  double start_variance;
  // The part of the log-likelihood that no parameter changes.
  double constant;
  // For each row: its interval, the slots in use, its first opening event and its events' end.
  const int* steps;
  // For each event: its slot, that slot's animals, and the interval since their previous fix.
  const int* events;
  // The mean x and y of each event's animals.
  const double* means;
  const double* intervals;
  // Without error, a deviation moves from u to u + d. Each interval has the count and the sums of
  // d d, d u and u u for moves from a fix, then for those from the start. With error: each member's
  // x and y less their mean, for every event with several animals.
  const double* deviations;
  // With error, where each slot's members start in a list of all followers.
  const int* first_members;
};

SPOOR_INLINE constexpr Index triangle(Index size) { return size * (size + 1) / 2; }

// The numbers of memory that an evaluation needs.
SPOOR_INLINE Index work_size(const Plan& plan) {
  return Index{kLawSize} * plan.interval_count + triangle(plan.slots) + Index{5} * plan.slots +
         (plan.has_error ? Index{2} * plan.animals : 0);
}

// Updates one animal's filtered deviation from its slot's mean, and returns its squared forecast
// error.
template <class Seen, class N>
SPOOR_INLINE N filter_deviation(Seen seen, const N& decay, const N& kept, N& filtered) {
  const N off = seen - decay * filtered;
  filtered = seen - kept * off;
  return off * off;
}

// N is double or a Dual, and Pointer gives access to an array of them, which starts with the
// laws of the plan's intervals.
template <class N, class Pointer>
class Filter {
 public:
  SPOOR_INLINE Filter(const Plan& plan, const N* parameters, Pointer work)
      : error_(plan.has_error ? parameters[kErrorSd] * parameters[kErrorSd] : N{}),
        theta_x_(parameters[kTheta] + -plan.start_x),
        theta_y_(plan.coordinates > 1 ? parameters[kTheta + 1] + -plan.start_y : N{}),
        plan_(plan),
        laws_(work),
        cells_(laws_ + Index{kLawSize} * plan.interval_count),
        xs_(cells_ + triangle(plan.slots)),
        ys_(xs_ + plan.slots),
        shares_(ys_ + plan.slots),
        scratch_(shares_ + plan.slots),
        spreads_(scratch_ + plan.slots),
        members_(spreads_ + plan.slots) {}

  SPOOR_INLINE N log_likelihood() {
    for (int at = 0; plan_.has_error && at < 2 * plan_.animals; ++at) {
      members_[at] = N{};
    }
    return log_likelihood(
        [&](int slot, int count, const double* seen, const N& a, const N& kept) {
          const Pointer filtered = members_ + 2 * plan_.first_members[slot];
          N squares{};
          for (int at = 0; at < count; ++at) {
            squares = squares + filter_deviation(seen[at], a, kept, filtered[at]);
          }
          return squares;
        },
        [](Index /*turn*/, Index /*work*/) {});
  }

  // With location error, members(slot, count, seen, a, kept) applies filter_deviation to each of a
  // slot's `count` deviations, which start at zero, and returns the sum. Each row and fix first
  // calls count_turn(its number, its work), through which the caller can interrupt.
  template <class Members, class CountTurn>
  SPOOR_INLINE N log_likelihood(Members members, CountTurn count_turn) {
    N total = plan_.has_error ? noisy_deviations(members) : exact_deviations();
    int event = 0;
    for (; event < plan_.starts; ++event) {
      open(event, plan_.start_variance);
    }
    for (int row = 0; row < plan_.rows; ++row) {
      const int* step = plan_.steps + 4 * row;
      live_ = step[1];
      if (row > 0 && is_complete(step, event)) {
        const int crossed = cross_complete_rows(step, plan_.rows - row, event, total);
        row += crossed - 1;
        event += 2 * crossed;
        continue;
      }
      const Index work = Index{8} * live_ * live_;
      count_turn(row, work);
      predict(law(step[0]));
      for (; event < step[2]; ++event) {
        count_turn(event, work);
        total = total + observe(event);
      }
      for (; event < step[3]; ++event) {
        open(event, 0);
      }
    }
    return total * -0.5 + plan_.constant;
  }

 private:
  SPOOR_INLINE Pointer law(int interval) const { return laws_ + Index{kLawSize} * interval; }

  SPOOR_INLINE N& cell(int i, int j) const {
    return cells_[i >= j ? triangle(i) + j : triangle(j) + i];
  }

  SPOOR_INLINE void open(int event, double variance) {
    const int slot = plan_.events[3 * event];
    const double share = 1.0 / plan_.events[3 * event + 1];
    live_ = live_ > slot ? live_ : slot + 1;
    for (int i = 0; i < live_; ++i) {
      cell(i, slot) = N{};
    }
    cell(slot, slot) = N{} + variance * share;
    shares_[slot] = N{} + share;
    xs_[slot] = plan_.means[2 * event] - theta_x_;
    ys_[slot] = plan_.means[2 * event + 1] - theta_y_;
  }

  SPOOR_INLINE void predict(Pointer move) {
    const N a = move[kFollowerDecay];
    const N b = move[kPull];
    const N c = move[kLeaderDecay];
    const N a_squared = a * a;
    const N pulled = b * cells_[0];
    const N half = (b * pulled + move[kSharedVariance]) * 0.5;
    const N pull_x = b * xs_[0];
    const N pull_y = b * ys_[0];
    for (int i = 1; i < live_; ++i) {
      const Pointer row = cells_ + triangle(i);
      const N kept = a * row[0];
      const N common = b * kept + half;
      scratch_[i] = common;
      for (int j = 1; j < i; ++j) {
        row[j] = a_squared * row[j] + common + scratch_[j];
      }
      row[i] = a_squared * row[i] + common * 2.0 + move[kOwnVariance] * value_of(shares_[i]);
      row[0] = c * (kept + pulled) + move[kCrossVariance];
      xs_[i] = a * xs_[i] + pull_x;
      ys_[i] = a * ys_[i] + pull_y;
    }
    cells_[0] = c * c * cells_[0] + move[kLeaderVariance];
    xs_[0] = c * xs_[0];
    ys_[0] = c * ys_[0];
  }

  SPOOR_INLINE N observe(int event) {
    const int slot = plan_.events[3 * event];
    const N variance = cell(slot, slot) + error_ * value_of(shares_[slot]);
    const N precision = reciprocal(variance);
    const N off_x = (plan_.means[2 * event] - theta_x_) - xs_[slot];
    const N off_y = (plan_.means[2 * event + 1] - theta_y_) - ys_[slot];
    for (int i = 0; i < live_; ++i) {
      scratch_[i] = cell(i, slot);
    }
    for (int i = 0; i < live_; ++i) {
      const Pointer row = cells_ + triangle(i);
      const N gain = scratch_[i] * precision;
      for (int j = 0; j <= i; ++j) {
        row[j] = row[j] - gain * scratch_[j];
      }
      xs_[i] = xs_[i] + gain * off_x;
      ys_[i] = ys_[i] + gain * off_y;
    }
    return deviance(plan_.coordinates, off_x * off_x + off_y * off_y, variance, precision);
  }

  // Whether a single slot of followers was opened in the previous row, and is seen and opened again
  // in this one. With exact, complete rows, nearly all are so.
  SPOOR_INLINE bool is_complete(const int* step, int event) const {
    return step[1] == 2 && step[-1] > step[-2] && step[2] == event + 1 && step[3] == event + 2 &&
           plan_.events[3 * event + 1] == plan_.events[3 * event + 4];
  }

  // The same as predict, observe and open for such a row, in which only the leader is uncertain.
  // Once its variance has settled, only the means move in the like rows that follow, so those are
  // crossed too. Returns how many were.
  SPOOR_INLINE int cross_complete_rows(const int* step, int most, int event, N& total) {
    const Pointer move = law(step[0]);
    const N pulled = move[kPull] * cells_[0];
    const N variance =
        move[kPull] * pulled + (move[kSharedVariance] + move[kOwnVariance] * value_of(shares_[1]));
    const N precision = reciprocal(variance);
    const N c = move[kLeaderDecay];
    const N cross = c * pulled + move[kCrossVariance];
    const N gain = cross * precision;
    const N predicted = c * c * cells_[0] + move[kLeaderVariance];
    const N learnt = gain * cross;
    int count = 1;
    if (most > 1 && step[4] == step[0] && is_settled(cells_[0], predicted, learnt)) {
      while (count < most && step[4 * count] == step[0] &&
             is_complete(step + 4 * count, event + 2 * count)) {
        ++count;
      }
    }
    cells_[0] = predicted - learnt;
    const auto update = [&](N& leader, N& followers, const N& seen) {
      const N off = seen - move[kFollowerDecay] * followers - move[kPull] * leader;
      leader = c * leader + gain * off;
      followers = seen;
      return off * off;
    };
    const double* seen = plan_.means + 2 * event;
    N squares =
        update(xs_[0], xs_[1], seen[0] - theta_x_) + update(ys_[0], ys_[1], seen[1] - theta_y_);
    const auto go_on = [&](Pointer means, const double* positions, const N& theta) {
      N leader = means[0];
      N followers = means[1];
      for (int at = 1; at < count; ++at) {
        squares = squares + update(leader, followers, positions[4 * at] - theta);
      }
      means[0] = leader;
      means[1] = followers;
    };
    if (count > 1) {
      go_on(xs_, seen, theta_x_);
      go_on(ys_, seen + 1, theta_y_);
    }
    total = total + deviance(1.0 * count * plan_.coordinates, squares, variance, precision);
    return count;
  }

  SPOOR_INLINE N exact_deviations() const {
    N total{};
    for (int set = 0; set < 2 * plan_.interval_count; ++set) {
      const double* sums = plan_.deviations + Index{4} * set;
      if (sums[0] > 0) {
        const Pointer move = law(set / 2);
        const N a = move[kFollowerDecay];
        const N variance = move[kOwnVariance] + a * a * (set % 2 == 0 ? 0 : plan_.start_variance);
        const N lost = 1.0 - a;
        const N squares = lost * (lost * sums[3] + 2 * sums[2]) + sums[1];
        total = total + deviance(sums[0], squares, variance, reciprocal(variance));
      }
    }
    return total;
  }

  // A scalar filter for each animal; those of a slot share their variances.
  template <class Members>
  SPOOR_INLINE N noisy_deviations(Members members) const {
    for (int slot = 0; slot < plan_.slots; ++slot) {
      spreads_[slot] = N{} + plan_.start_variance;
    }
    N total{};
    const double* seen = plan_.deviations;
    for (int event = plan_.starts; event < plan_.steps[4 * plan_.rows - 1]; ++event) {
      const int slot = plan_.events[3 * event];
      const int size = plan_.events[3 * event + 1];
      if (size == 1) {
        continue;
      }
      const Pointer move = law(plan_.events[3 * event + 2]);
      const N a = move[kFollowerDecay];
      const N predicted = a * a * spreads_[slot] + move[kOwnVariance];
      const N variance = predicted + error_;
      const N precision = reciprocal(variance);
      const N kept = error_ * precision;
      spreads_[slot] = predicted * kept;
      const N squares = members(slot, 2 * size, seen, a, kept);
      seen += 2 * size;
      total = total + deviance((size - 1) * plan_.coordinates, squares, variance, precision);
    }
    return total;
  }

  const N error_;
  const N theta_x_;
  const N theta_y_;
  const Plan& plan_;
  const Pointer laws_;
  // The lower triangle of the slots' covariance, and their means less theta.
  const Pointer cells_;
  const Pointer xs_;
  const Pointer ys_;
  // One over the number of each slot's animals.
  const Pointer shares_;
  const Pointer scratch_;
  const Pointer spreads_;
  const Pointer members_;
  int live_ = 0;
};

SPOOR_INLINE bool is_in_range(const double* parameters) {
  for (int at = 0; at < kParameters; ++at) {
    if (!is_finite(parameters[at]) || (at < kTheta && parameters[at] < 0)) {
      return false;
    }
  }
  return true;
}

}  // namespace herd
}  // namespace SPOOR_TARGET
}  // namespace spoor
