// The group likelihood, with its seven derivatives in the lanes of a vector.
#include "math/group/likelihood.hpp"

#include "core/buffer.hpp"
#include "group/engines.hpp"

namespace spoor::group::SPOOR_TARGET {
namespace {

using herd::kParameters;

constexpr int kWidth = kLanes<Real>;
constexpr int kParts = (kParameters + kWidth - 1) / kWidth;
using Number = herd::Dual<Real, kParts>;

template <class T>
Buffer<T> copy_of(const std::vector<T>& values) {
  return Buffer<T>(values.data(), static_cast<Index>(values.size()));
}

// Flattened, so that the numbers' small lambdas never become calls.
template <class N>
__attribute__((flatten)) N run_filter(const herd::Plan& plan, const N* parameters, N* work) {
  return herd::Filter<N, N*>(plan, parameters, work).log_likelihood();
}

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
        plain_work_(herd::work_size(plan_)),
        dual_work_(herd::work_size(plan_)) {}

  double evaluate(const double* parameters, double* gradient) override {
    double value = -kInfinity;
    if (herd::is_in_range(parameters)) {
      value = gradient == nullptr ? run_filter(plan_, parameters, plain_work_.data())
                                  : differentiate(parameters, gradient);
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
      seeds[at] = herd::make_dual<Real, kParts>(splat<Real>(parameters[at]), [at](int part) {
        return lane_numbers<Real>() == static_cast<double>(at - part * kWidth) ? splat<Real>(1)
                                                                               : Real{};
      });
    }
    const Number result = run_filter(plan_, seeds, dual_work_.data());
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
  Buffer<double> plain_work_;
  Buffer<Number> dual_work_;
};

}  // namespace

std::unique_ptr<spoor_group> bind_plan(const Fixes& fixes, const PlanArrays& arrays) {
  return std::make_unique<Group>(fixes, arrays);
}

void find_laws(const double* parameters, std::int32_t count, const double* intervals,
               double* laws) {
  for (std::int32_t at = 0; at < count; ++at) {
    herd::find_law(parameters, intervals[at], laws + at * herd::kLawSize);
  }
}

}  // namespace spoor::group::SPOOR_TARGET
