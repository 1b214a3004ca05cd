// The inverse likelihood. With x = -discount v, it is arrivals . x - departures . log(P exp(x)),
// and its gradient by v is discount (expected arrivals - arrivals).
#include "core/interrupt.hpp"
#include "lmdp/operator.hpp"

namespace spoor::lmdp::SPOOR_TARGET {
namespace {

class Inverse final : public spoor_lmdp_inverse {
 public:
  Inverse(const Matrix& passive, double discount, Visits visits, const Matrix& basis)
      : passive_(make_operator(passive)),
        backwards_(make_operator(transposed(passive))),
        basis_(make_basis(basis)),
        states_(passive.rows),
        work_(2 * (product_work(passive) + product_work(basis)) + 16 * states_),
        functions_(basis.columns),
        discount_(discount),
        departures_(visits.departures, states_),
        arrivals_(visits.arrivals, states_),
        exponent_(states_),
        desirability_(states_),
        reach_(states_),
        slope_(states_) {}

  std::int32_t functions() const override { return functions_; }

  double evaluate(const double* weights, double* gradient) override {
    count_work(work_);
    basis_->expand(weights, exponent_.data());
    if (!is_in_range()) {
      memset(gradient, 0, functions_ * sizeof(double));
      return -kInfinity;
    }
    const double least = least_of(exponent_.data(), states_);
    Real total{};
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      const Real exponent = discount_ * (least - span.get(exponent_.data()));
      total += span.get(arrivals_.data()) * exponent;
      span.put(exponent_.data(), exponent);
      span.put(desirability_.data(), exp(exponent));
    });
    Real normaliser{};
    if (!slope_scaled(normaliser)) {
      normaliser = slope_in_logs();
    }
    basis_->project(slope_.data(), gradient);
    return sum_of_lanes(total - normaliser);
  }

 private:
  bool is_in_range() const {
    Real bad{};
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      bad = abs(span.get(exponent_.data())) <= kMaxInverseCostToGo ? bad : splat<Real>(1);
    });
    return largest_lane(bad) == 0;
  }

  // Writes the gradient by v and adds up departures . log(P exp(x)), unless a sum is too small.
  bool slope_scaled(Real& normaliser) {
    passive_->multiply(desirability_.data(), reach_.data());
    Real least = splat<Real>(1);
    Real total{};
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      const Real departures = span.get(departures_.data());
      const Real reach = departures > 0 ? span.get(reach_.data()) : splat<Real>(1);
      least = min(least, reach);
      total += departures * log(reach);
      span.put(reach_.data(), departures / reach);
    });
    if (smallest_lane(least) < kSafeReach) {
      return false;
    }
    backwards_->multiply(reach_.data(), slope_.data());
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      put_slope(span, span.get(slope_.data()) * span.get(desirability_.data()));
    });
    normaliser = total;
    return true;
  }

  Real slope_in_logs() {
    passive_->log_multiply(exponent_.data(), reach_.data());
    Real total{};
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      total += span.get(departures_.data()) * span.get(reach_.data());
      span.put(reach_.data(), log_flow(span.get(departures_.data()), span.get(reach_.data())));
    });
    backwards_->log_multiply(reach_.data(), slope_.data());
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      put_slope(span, expected_arrivals(span.get(exponent_.data()), span.get(slope_.data())));
    });
    return total;
  }

  SPOOR_INLINE void put_slope(Span span, Real expected) {
    span.put(slope_.data(), discount_ * (expected - span.get(arrivals_.data())));
  }

  std::unique_ptr<Operator> passive_;
  std::unique_ptr<Operator> backwards_;
  std::unique_ptr<Basis> basis_;
  Index states_;
  Index work_;
  std::int32_t functions_;
  double discount_;
  Buffer<double> departures_;
  Buffer<double> arrivals_;
  Buffer<double> exponent_;
  Buffer<double> desirability_;
  Buffer<double> reach_;
  Buffer<double> slope_;
};

}  // namespace

std::unique_ptr<spoor_lmdp_inverse> bind_inverse(const Matrix& passive, double discount,
                                                 Visits visits, const Matrix& basis) {
  return std::make_unique<Inverse>(passive, discount, visits, basis);
}

}  // namespace spoor::lmdp::SPOOR_TARGET
