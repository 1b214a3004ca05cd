// Z-iteration. Undiscounted sweeps multiply z = exp(level - v) directly, with no exp or log
// between them. If a sum comes near underflow, they are made again on logarithms or, with
// sparse dynamics, on z = exp(level + base - v), where the base is a recent v.
#include "core/interrupt.hpp"
#include "lmdp/operator.hpp"

namespace spoor::lmdp::SPOOR_TARGET {
namespace {

// How one vector's desirability is scaled.
struct Scaling {
  double level;
  double least_cost;
  double scale;
  // So far in this sweep.
  double largest;
};

// Arrays start a third of a page apart: a load waits for any recent store at its place in a page.
constexpr Index stride(Index size) { return (size + 511) / 512 * 512 + 168; }

// Fewer sweeps than this do not repay a new base.
constexpr Index kLeastRebased = 3;

class Forward final : public spoor_lmdp_forward {
 public:
  Forward(const Matrix& passive, double discount, const std::int32_t* terminal)
      : passive_(make_operator(passive)),
        rebased_(discount == 1 ? passive_->make_rebased() : nullptr),
        states_(passive.rows),
        sweep_work_(product_work(passive)),
        batch_(passive_->batch_size()),
        discount_(discount),
        terminal_(states_),
        work_(3 * stride(batch_ * states_)),
        gain_(work_.data()),
        desirability_(gain_ + work_.size() / 3),
        reach_(desirability_ + work_.size() / 3),
        scalings_(batch_) {
    for (Index i = 0; i < states_ && terminal != nullptr; ++i) {
      terminal_[i] = terminal[i] != 0 ? 1 : 0;
      is_first_exit_ = is_first_exit_ || terminal[i] != 0;
    }
  }

  std::int32_t states() const override { return static_cast<std::int32_t>(states_); }

  bool is_in_range(std::int32_t count, const double* costs,
                   const double* cost_to_go) const override {
    Real bad{};
    for (Index at = 0; at < count * states_; at += states_) {
      for_each_span(states_, [&](Span span) SPOOR_BODY {
        const Real most = span.get(terminal_.data()) * 1e250 + 1e101;
        bad = abs(span.get(costs + at)) <= most ? bad : splat<Real>(1);
        bad = abs(span.get(cost_to_go + at)) <= 1e250 ? bad : splat<Real>(1);
      });
    }
    return largest_lane(bad) == 0;
  }

  void iterate(std::int32_t count, const double* costs, const double* cost_to_go,
               std::int32_t sweeps, double* result) override {
    const Index per_try = discount_ == 1 ? sweeps : 1;
    for (Index first = 0; first < count; first += batch_) {
      const Index size = min(batch_, count - first);
      const Index at = first * states_;
      const double* from = cost_to_go + at;
      Index left = sweeps;
      while (left > 0 && sweep_scaled(size, costs + at, from, per_try, result + at)) {
        from = result + at;
        left -= per_try;
      }
      for (Index k = 0; k < size * states_; k += states_) {
        sweep_wide(costs + at + k, from + k, left, result + at + k);
      }
    }
  }

 private:
  // Returns false, having written nothing, if the range is too wide.
  bool sweep_scaled(Index count, const double* costs, const double* from, Index sweeps,
                    double* to) {
    count_work(count * (sweep_work_ + 16 * states_));
    for (Index k = 0; k < count; ++k) {
      begin(k, costs + k * states_, from + k * states_, sweeps > 1);
    }
    for (Index sweep = 1; sweep < sweeps; ++sweep) {
      if (!advance(*passive_, count)) {
        return false;
      }
    }
    for (Index row = 0; row < states_;) {
      row = passive_->multiply_from(row, states_, count, desirability_, reach_);
    }
    for (Index k = 0; k < count; ++k) {
      if (!is_safe(k)) {
        return false;
      }
    }
    for (Index k = 0; k < count; ++k) {
      const Index at = k * states_;
      const double level = scalings_[k].level;
      for_each_span(states_, [&](Span span) SPOOR_BODY {
        const Real ahead = level - log(span.get(&reach_[at]));
        span.put(to + at, span.get(costs + at) + (span.get(terminal_.data()) > 0 ? Real{} : ahead));
      });
    }
    return true;
  }

  void begin(Index k, const double* costs, const double* values, bool needs_gain) {
    const double discount = discount_;
    const double least = least_of(values, states_);
    const double level = discount * least;
    const double least_cost = is_first_exit_ || !needs_gain ? 0 : least_of(costs, states_);
    scalings_[k] = {level, least_cost, 1, 0};
    // The difference comes first: a fused product would leave the rounding of a huge level.
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      span.put(&desirability_[k * states_], exp(discount * (least - span.get(values))));
      if (needs_gain) {
        span.put(&gain_[k * states_],
                 sweep_gain(span.get(costs), span.get(terminal_.data()), least_cost, level));
      }
    });
  }

  // Returns false, with the desirability unchanged, if the range becomes too wide.
  template <class Product>
  bool advance(Product& product, Index count) {
    count_work(count * sweep_work_);
    for (Index first = 0, end = 0; first < states_; first = end) {
      end = product.multiply_from(first, states_, count, desirability_, reach_);
      for (Index k = 0; k < count; ++k) {
        if (!apply_gain(k, first, end)) {
          return false;
        }
      }
    }
    std::swap(desirability_, reach_);
    for (Index k = 0; k < count; ++k) {
      Scaling& scaling = scalings_[k];
      scaling.level += scaling.least_cost + ::log(scaling.scale);
      scaling.scale = is_first_exit_ ? 1 : 1 / scaling.largest;
      scaling.largest = 0;
    }
    return true;
  }

  // Turns some rows' reach into their next desirability.
  bool apply_gain(Index k, Index first, Index end) {
    Scaling& scaling = scalings_[k];
    const double scale = scaling.scale;
    const double* gains = &gain_[k * states_];
    double* reaches = &reach_[k * states_];
    Real least = splat<Real>(1);
    Real largest = splat<Real>(scaling.largest);
    const auto body = [&](Span span) SPOOR_BODY {
      const Real gain = span.get(gains);
      const Real reach = span.get(reaches);
      const Real next = next_desirability(gain, reach, scale);
      least = min(least, gain < 0 ? splat<Real>(1) : span.or_else(reach, 1));
      largest = max(largest, next);
      span.put(reaches, next);
    };
    for_each_span(end, body, first);
    scaling.largest = largest_lane(largest);
    return smallest_lane(least) >= kSafeReach && scaling.largest <= kSafeDesirability;
  }

  bool is_safe(Index k) const {
    Real least = splat<Real>(1);
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      least =
          min(least, span.or_else(span.get(&reach_[k * states_]), 1) + span.get(terminal_.data()));
    });
    return smallest_lane(least) >= kSafeReach;
  }

  void sweep_wide(const double* costs, const double* from, Index sweeps, double* to) {
    bool is_steady = rebased_ != nullptr;
    for (Index left = sweeps; left > 0; from = to) {
      sweep_logs(costs, from, to);
      --left;
      if (is_steady && left >= kLeastRebased) {
        const Index made = sweep_rebased(costs, left, to);
        is_steady = made >= kLeastRebased;
        left -= made;
      }
    }
  }

  // Makes as many of the sweeps as are safe, and returns their number. Terminal states must
  // already have their costs as values.
  Index sweep_rebased(const double* costs, Index sweeps, double* values) {
    rebased_->set(values, costs);
    scalings_[0] = {0, 0, 1, 0};
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      span.put(desirability_, splat<Real>(1));
      span.put(gain_, sweep_gain(Real{}, span.get(terminal_.data()), 0, 0));
    });
    Index made = 0;
    while (made < sweeps && advance(*rebased_, 1)) {
      ++made;
    }
    const double level = scalings_[0].level;
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      span.put(values, span.get(values) + (level - log(span.get(desirability_))));
    });
    return made;
  }

  void sweep_logs(const double* costs, const double* from, double* to) {
    count_work(8 * sweep_work_);
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      span.put(desirability_, -discount_ * span.get(from));
    });
    passive_->log_multiply(desirability_, reach_);
    for_each_span(states_, [&](Span span) SPOOR_BODY {
      const Real ahead = span.get(terminal_.data()) > 0 ? Real{} : span.get(reach_);
      span.put(to, span.get(costs) - ahead);
    });
  }

  std::unique_ptr<Operator> passive_;
  std::unique_ptr<Rebased> rebased_;
  Index states_;
  Index sweep_work_;
  Index batch_;
  double discount_;
  bool is_first_exit_ = false;
  Buffer<double> terminal_;
  Buffer<double> work_;
  double* gain_;
  double* desirability_;
  double* reach_;
  Buffer<Scaling> scalings_;
};

}  // namespace

std::unique_ptr<spoor_lmdp_forward> bind_forward(const Matrix& passive, double discount,
                                                 const std::int32_t* terminal) {
  return std::make_unique<Forward>(passive, discount, terminal);
}

}  // namespace spoor::lmdp::SPOOR_TARGET
