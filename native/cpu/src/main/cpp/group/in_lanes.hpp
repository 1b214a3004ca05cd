// The parts of the group likelihood that put intervals or animals in the lanes, where the filter
// has derivatives.
#pragma once

#include <algorithm>
#include <type_traits>

#include "core/buffer.hpp"
#include "core/interrupt.hpp"
#include "math/group/likelihood.hpp"

namespace spoor::group::SPOOR_TARGET {

using herd::kParameters;

constexpr int kWidth = kLanes<Real>;
constexpr int kParts = (kParameters + kWidth - 1) / kWidth;
using Number = herd::Dual<Real, kParts>;

template <class N>
constexpr bool kIsPlain = std::is_same_v<N, double>;

SPOOR_INLINE void set_slope(Number& number, int parameter, double slope) {
  Real& part = number.slopes[parameter / kWidth];
  part = lane_numbers<Real>() == 1.0 * (parameter % kWidth) ? splat<Real>(slope) : part;
}

// Finds the laws with an interval in each lane. Only alpha and beta need derivatives there.
template <class N>
SPOOR_INLINE void find_laws_in_lanes(const N* parameters, Index count, const double* intervals,
                                     N* laws) {
  using Lanes = std::conditional_t<kIsPlain<N>, Real, herd::Dual<Real, 2>>;
  const N& alpha = parameters[herd::kAlpha];
  const N& beta = parameters[herd::kBeta];
  for (Index first = 0; first < count; first += kWidth) {
    count_turn(first / kWidth, 1024);
    const int used = static_cast<int>(min<Index>(kWidth, count - first));
    // Spare lanes repeat the first, so that they call for no formula of their own.
    const Real t = lane_numbers<Real>() < 1.0 * used ? load_first<Real>(intervals + first, used)
                                                     : splat<Real>(intervals[first]);
    Lanes unit[herd::kLawSize];
    if constexpr (kIsPlain<N>) {
      herd::find_unit_law(alpha * t, beta * t, unit);
    } else {
      herd::find_unit_law(Lanes{{t, Real{}}, alpha.value * t}, Lanes{{Real{}, t}, beta.value * t},
                          unit);
    }
    for (int lane = 0; lane < used; ++lane) {
      const auto term = [&](int at) {
        if constexpr (kIsPlain<N>) {
          return unit[at][lane];
        } else {
          Number number{{}, splat<Real>(unit[at].value[lane])};
          set_slope(number, herd::kAlpha, unit[at].slopes[0][lane]);
          set_slope(number, herd::kBeta, unit[at].slopes[1][lane]);
          return number;
        }
      };
      herd::scale_law(parameters, intervals[first + lane], term,
                      laws + (first + lane) * herd::kLawSize);
    }
  }
}

// Filters the deviations under location error with the animals in the lanes. They depend on only
// three parameters.
template <class N>
class MembersInLanes {
 public:
  explicit MembersInLanes(const herd::Plan& plan)
      : plan_(plan), filtered_(plan.has_error ? 2 * plan.animals / kWidth + plan.slots : 0) {}

  void clear() { std::fill(filtered_.begin(), filtered_.end(), Lanes{}); }

  SPOOR_INLINE N update(int slot, int count, const double* seen, const N& a, const N& kept) {
    Lanes* filtered = &filtered_[2 * plan_.first_members[slot] / kWidth + slot];
    const Lanes decays = spread(a);
    const Lanes shares = spread(kept);
    Lanes squares{};
    for (int at = 0; at < count; at += kWidth, ++filtered) {
      squares = squares + herd::filter_deviation(load_first<Real>(seen + at, count - at), decays,
                                                 shares, *filtered);
    }
    if constexpr (kIsPlain<N>) {
      return sum_of_lanes(squares);
    } else {
      Number sum{{}, splat<Real>(sum_of_lanes(squares.value))};
      for (int each = 0; each < 3; ++each) {
        set_slope(sum, kPlaces[each], sum_of_lanes(squares.slopes[each]));
      }
      return sum;
    }
  }

 private:
  using Lanes = std::conditional_t<kIsPlain<N>, Real, herd::Dual<Real, 3>>;
  static constexpr int kPlaces[] = {herd::kAlpha, herd::kSigma, herd::kErrorSd};

  static SPOOR_INLINE Lanes spread(const N& number) {
    if constexpr (kIsPlain<N>) {
      return splat<Real>(number);
    } else {
      return herd::make_dual<Real, 3>(number.value, [&](int each) {
        return splat<Real>(number.slopes[kPlaces[each] / kWidth][kPlaces[each] % kWidth]);
      });
    }
  }

  const herd::Plan& plan_;
  Buffer<Lanes> filtered_;
};

}  // namespace spoor::group::SPOOR_TARGET
