// The group likelihood, with its seven derivatives in the lanes of a vector.
#include "core/interrupt.hpp"
#include "group/engines.hpp"
#include "group/in_lanes.hpp"

namespace spoor::group::SPOOR_TARGET {
namespace {

template <class T>
Buffer<T> copy_of(const std::vector<T>& values) {
  return Buffer<T>(values.data(), static_cast<Index>(values.size()));
}

// A filter's memory, for one kind of number.
template <class N>
class Evaluator {
 public:
  explicit Evaluator(const herd::Plan& plan)
      : plan_(plan), work_(herd::work_size(plan)), members_(plan) {}

  // Flattened, so that the numbers' small lambdas never become calls.
  __attribute__((flatten)) N run(const N* parameters) {
    find_laws_in_lanes(parameters, plan_.interval_count, plan_.intervals, work_.data());
    members_.clear();
    return herd::Filter<N, N*>(plan_, parameters, work_.data())
        .log_likelihood([this](const auto&... arguments) { return members_.update(arguments...); },
                        [](Index turn, Index work) { count_turn(turn, work); });
  }

 private:
  const herd::Plan& plan_;
  Buffer<N> work_;
  MembersInLanes<N> members_;
};

class Group final : public spoor_group {
 public:
  Group(const Fixes& fixes, const PlanArrays& arrays)
      : steps_(copy_of(arrays.steps)),
        events_(copy_of(arrays.events)),
        means_(copy_of(arrays.means)),
        intervals_(copy_of(arrays.intervals)),
        deviations_(copy_of(arrays.deviations)),
        first_members_(copy_of(arrays.first_members)),
        plan_{fixes.rows,
              fixes.animals,
              fixes.coordinates,
              fixes.has_error,
              arrays.starts,
              arrays.slots,
              static_cast<int>(intervals_.size()),
              fixes.start_mean[0],
              fixes.start_mean[1],
              fixes.start_sd * fixes.start_sd,
              arrays.constant,
              steps_.data(),
              events_.data(),
              means_.data(),
              intervals_.data(),
              deviations_.data(),
              first_members_.data()},
        plain_(plan_),
        dual_(plan_) {}

  double evaluate(const double* parameters, double* gradient) override {
    // The passes whose time is linear in the data. The filter counts the rest.
    count_work(4 * (steps_.size() + deviations_.size()));
    double value = -kInfinity;
    if (herd::is_in_range(parameters)) {
      value = gradient == nullptr ? plain_.run(parameters) : differentiate(parameters, gradient);
    }
    if (is_finite(value)) {
      return value;
    }
    for (int at = 0; gradient != nullptr && at < kParameters; ++at) {
      gradient[at] = 0;
    }
    return -kInfinity;
  }

 private:
  double differentiate(const double* parameters, double* gradient) {
    Number seeds[kParameters];
    for (int at = 0; at < kParameters; ++at) {
      seeds[at] = {{}, splat<Real>(parameters[at])};
      set_slope(seeds[at], at, 1);
    }
    const Number result = dual_.run(seeds);
    bool is_usable = true;
    for (int at = 0; at < kParameters; ++at) {
      gradient[at] = result.slopes[at / kWidth][at % kWidth];
      is_usable = is_usable && is_finite(gradient[at]);
    }
    return is_usable ? herd::value_of(result) : -kInfinity;
  }

  const Buffer<int> steps_;
  const Buffer<int> events_;
  const Buffer<double> means_;
  const Buffer<double> intervals_;
  const Buffer<double> deviations_;
  const Buffer<int> first_members_;
  const herd::Plan plan_;
  Evaluator<double> plain_;
  Evaluator<Number> dual_;
};

}  // namespace

std::unique_ptr<spoor_group> bind_plan(const Fixes& fixes, const PlanArrays& arrays) {
  return std::make_unique<Group>(fixes, arrays);
}

void find_laws(const double* parameters, std::int32_t count, const double* intervals,
               double* laws) {
  find_laws_in_lanes(parameters, count, intervals, laws);
}

}  // namespace spoor::group::SPOOR_TARGET
