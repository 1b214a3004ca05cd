#include "group/planner.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

#include "core/interrupt.hpp"
#include "core/status.hpp"

namespace spoor::group {
namespace {

constexpr double kLogTwoPi = 1.8378770664093453;
constexpr int kMaxSlots = 10000;

using Animals = std::vector<int>;
using Point = std::array<double, 2>;

struct Slot {
  Animals members;
  // The row of their previous fix, or -1.
  int since;
};

class Planner {
 public:
  explicit Planner(const Fixes& fixes) : fixes_(fixes), before_(fixes.animals) {
    open(fixes.leader < 0 ? Animals{} : Animals{fixes.leader}, -1);
    Animals followers;
    for (int animal = 0; animal < fixes.animals; ++animal) {
      if (animal != fixes.leader) {
        followers.push_back(animal);
      }
    }
    if (fixes.has_error) {
      open_by_pattern(followers);
    } else {
      open_by_next_fix(followers, -1);
    }
    plan.starts = event_count();
    plan.first_members.resize(plan.starts);
    for (int slot = 2; slot < plan.starts; ++slot) {
      plan.first_members[slot] = plan.first_members[slot - 1] + size_of(slots_[slot - 1].members);
    }
    for (int row = 0; row < fixes.rows; ++row) {
      step(row);
    }
  }

  PlanArrays plan;

 private:
  template <class Vector>
  static int size_of(const Vector& vector) {
    return static_cast<int>(vector.size());
  }

  int event_count() const { return size_of(plan.means) / 2; }

  bool has_fix(int row, int animal) const {
    return !std::isnan(fixes_.positions[row * fixes_.animals + animal]);
  }

  double position(int row, int animal, int c) const {
    return row < 0 || c >= fixes_.coordinates
               ? 0
               : fixes_.positions[(c * fixes_.rows + row) * fixes_.animals + animal] -
                     fixes_.start_mean[c];
  }

  int interval(int from, int to) {
    const double length = fixes_.times[to] - fixes_.times[std::max(0, from)];
    const auto [found, is_new] = intervals_.try_emplace(length, size_of(plan.intervals));
    if (is_new) {
      plan.intervals.push_back(length);
      if (!fixes_.has_error) {
        plan.deviations.resize(8 * plan.intervals.size());
      }
    }
    return found->second;
  }

  void step(int row) {
    count_turn(row, int64_t{16} * fixes_.animals);
    while (slots_.size() > 1 && slots_.back().members.empty()) {
      slots_.pop_back();
    }
    plan.steps.insert(plan.steps.end(), {interval(row - 1, row), size_of(slots_)});
    Animals freed;
    for (int slot = 0; slot < size_of(slots_); ++slot) {
      Animals& members = slots_[slot].members;
      if (!members.empty() && has_fix(row, members[0])) {
        observe(slot, row);
        if (slot > 0 && !fixes_.has_error) {
          freed.insert(freed.end(), members.begin(), members.end());
          members.clear();
        }
      }
    }
    plan.steps.push_back(event_count());
    open_by_next_fix(freed, row);
    plan.steps.push_back(event_count());
  }

  void observe(int slot, int row) {
    const Animals& members = slots_[slot].members;
    const int since = std::exchange(slots_[slot].since, row);
    const int size = size_of(members);
    const int gap = size > 1 ? interval(since, row) : 0;
    const Point mean = add_event(slot, row, gap);
    plan.constant -= fixes_.coordinates * (size * kLogTwoPi + std::log(size)) / 2;
    if (size == 1) {
      return;
    }
    if (fixes_.has_error) {
      for (const int animal : members) {
        plan.deviations.insert(plan.deviations.end(), {position(row, animal, 0) - mean[0],
                                                       position(row, animal, 1) - mean[1]});
      }
      return;
    }
    double* sums = &plan.deviations[std::size_t{8} * gap + (since < 0 ? 4 : 0)];
    sums[0] += (size - 1) * fixes_.coordinates;
    for (const int animal : members) {
      for (int c = 0; c < 2; ++c) {
        const double earlier = before_[animal][c];
        const double change = position(row, animal, c) - mean[c] - earlier;
        sums[1] += change * change;
        sums[2] += change * earlier;
        sums[3] += earlier * earlier;
      }
    }
  }

  void open_by_next_fix(const Animals& animals, int row) {
    std::map<int, Animals> sets;
    for (const int animal : animals) {
      int next = row + 1;
      while (next < fixes_.rows && !has_fix(next, animal)) {
        ++next;
      }
      if (next < fixes_.rows) {
        sets[next].push_back(animal);
      }
    }
    for (const auto& set : sets) {
      open(set.second, row);
    }
  }

  void open_by_pattern(const Animals& animals) {
    std::unordered_map<std::vector<bool>, int> numbers;
    std::vector<Animals> sets;
    std::vector<bool> pattern(fixes_.rows);
    for (const int animal : animals) {
      for (int row = 0; row < fixes_.rows; ++row) {
        pattern[row] = has_fix(row, animal);
      }
      const int number = numbers.try_emplace(pattern, size_of(sets)).first->second;
      sets.resize(numbers.size());
      sets[number].push_back(animal);
    }
    for (const Animals& set : sets) {
      open(set, -1);
    }
  }

  // Takes the first free slot. The leader's is never free.
  void open(const Animals& members, int row) {
    int slot = slots_.empty() ? 0 : 1;
    while (slot < size_of(slots_) && !slots_[slot].members.empty()) {
      ++slot;
    }
    plan.slots = std::max(plan.slots, slot + 1);
    require_range("the number of sets of followers", plan.slots, 1, kMaxSlots);
    slots_.resize(std::max(size_of(slots_), slot + 1));
    slots_[slot] = {members, row};
    const Point mean = add_event(slot, row, 0);
    for (const int animal : members) {
      before_[animal] = {position(row, animal, 0) - mean[0], position(row, animal, 1) - mean[1]};
    }
  }

  Point add_event(int slot, int row, int gap) {
    const int size = std::max(1, size_of(slots_[slot].members));
    Point mean{};
    for (int c = 0; c < 2; ++c) {
      for (const int animal : slots_[slot].members) {
        mean[c] += position(row, animal, c);
      }
      mean[c] /= size;
      plan.means.push_back(mean[c]);
    }
    plan.events.insert(plan.events.end(), {slot, size, gap});
    return mean;
  }

  const Fixes& fixes_;
  std::vector<Slot> slots_;
  // Each animal's previous fix, less its slot's mean.
  std::vector<Point> before_;
  std::unordered_map<double, int> intervals_;
};

}  // namespace

PlanArrays make_plan(const Fixes& fixes) { return std::move(Planner(fixes).plan); }

}  // namespace spoor::group
