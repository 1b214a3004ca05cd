// The group likelihood, with its seven derivatives in the lanes of a vector.
#include "math/group/likelihood.hpp"

#include <type_traits>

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

// Finds the laws with an interval in each lane. Only alpha and beta need derivatives there.
template <class N>
SPOOR_INLINE void find_laws_in_lanes(const N* parameters, Index count, const double* intervals,
                                     N* laws) {
  constexpr bool kIsPlain = std::is_same_v<N, double>;
  using Lanes = std::conditional_t<kIsPlain, Real, herd::Dual<Real, 2>>;
  const N& alpha = parameters[herd::kAlpha];
  const N& beta = parameters[herd::kBeta];
  for (Index first = 0; first < count; first += kWidth) {
    const int used = static_cast<int>(min<Index>(kWidth, count - first));
    // Spare lanes repeat the first, so that they call for no formula of their own.
    const Real t = lane_numbers<Real>() < 1.0 * used ? load_first<Real>(intervals + first, used)
                                                     : splat<Real>(intervals[first]);
    Lanes unit[herd::kLawSize];
    if constexpr (kIsPlain) {
      herd::find_unit_law(alpha * t, beta * t, unit);
    } else {
      herd::find_unit_law(Lanes{{t, Real{}}, alpha.value * t}, Lanes{{Real{}, t}, beta.value * t},
                          unit);
    }
    for (int lane = 0; lane < used; ++lane) {
      const auto term = [&](int at) {
        if constexpr (kIsPlain) {
          return unit[at][lane];
        } else {
          return herd::make_dual<Real, kParts>(splat<Real>(unit[at].value[lane]), [&](int part) {
            const Real place = lane_numbers<Real>() + 1.0 * (part * kWidth);
            return place == 1.0 * herd::kAlpha  ? splat<Real>(unit[at].slopes[0][lane])
                   : place == 1.0 * herd::kBeta ? splat<Real>(unit[at].slopes[1][lane])
                                                : Real{};
          });
        }
      };
      herd::scale_law(parameters, intervals[first + lane], term,
                      laws + (first + lane) * herd::kLawSize);
    }
  }
}

// Flattened, so that the numbers' small lambdas never become calls.
template <class N>
__attribute__((flatten)) N run_filter(const herd::Plan& plan, const N* parameters, N* work) {
  find_laws_in_lanes(parameters, plan.interval_count, plan.intervals, work);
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
  find_laws_in_lanes(parameters, count, intervals, laws);
}

}  // namespace spoor::group::SPOOR_TARGET
