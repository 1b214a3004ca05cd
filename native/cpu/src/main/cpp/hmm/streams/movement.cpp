// The movement model of spoor/hmm.h as a model of streams: steps, then angles, then a counter.
#include <algorithm>
#include <cmath>

#include "core/buffer.hpp"
#include "hmm/engines.hpp"
#include "hmm/streams/model.hpp"

namespace spoor::hmm {
namespace {

// A zero mass of exactly 0 or 1 is given a logit of this size. Its derivative is then the expected
// number of steps in the state, which the logit's own derivative no longer shows. A last stream, of
// zero counts with a negligible mean, shows it instead: its derivative is minus that mean for each.
constexpr double kLargest = 1e100;
constexpr double kLogCounterMean = -230;

// The origin has no direction, but this near to it the derivatives are the same.
constexpr double kLeastRadius = 1e-90;

enum Block { kMean, kSd, kZeroMass, kX, kY, kInitial, kBeta };

class MovementOnStreams final : public spoor_movement {
 public:
  MovementOnStreams(spoor_isa isa, const Tracks& tracks)
      : n_(tracks.sequences.states),
        moves_(n_ * (n_ - 1)),
        rows_(tracks.sequences.rows),
        columns_(tracks.columns),
        has_sd_(tracks.step_distribution != SPOOR_STEPS_EXPONENTIAL),
        has_zero_mass_(tracks.has_zero_mass),
        angles_(tracks.angle_distribution),
        column_sizes_(columns_) {
    column_sizes_[0] = tracks.design == nullptr ? 1 : 0;
    for (std::int64_t at = 0; tracks.design != nullptr && at < rows_ * columns_; ++at) {
      double& size = column_sizes_[at % columns_];
      size = std::max(size, std::abs(tracks.design[at]));
      added_ = at % columns_ == 0 && tracks.design[at] != 1 ? 1 : added_;
    }
    bind(isa, tracks);
    links_ = Buffer<double>(streams_->parameter_count());
    by_link_ = Buffer<double>(links_.size());
  }

  std::int32_t parameter_count() const override { return kBeta * n_ + columns_ * moves_; }

  double evaluate(const double* parameters, double* gradient, double* probabilities) override {
    const Output output = gradient != nullptr        ? Output::kGradient
                          : probabilities != nullptr ? Output::kProbabilities
                                                     : Output::kNothing;
    double* out = gradient != nullptr ? by_link_.data() : probabilities;
    const double result = set(parameters) ? streams_->evaluate(links_.data(), output, out) : NAN;
    if (result > (is_on_boundary_ ? -kLargest / 2 : -HUGE_VAL) &&
        (gradient == nullptr || pull_back(parameters, gradient))) {
      return result;
    }
    std::fill_n(gradient, gradient == nullptr ? 0 : parameter_count(), 0.0);
    std::fill_n(probabilities, probabilities == nullptr ? 0 : rows_ * n_, 0.0);
    return -HUGE_VAL;
  }

 private:
  void bind(spoor_isa isa, const Tracks& tracks) {
    const Design constant{1, 0, nullptr, nullptr};
    const std::int32_t width = columns_ + added_ - 1;
    Buffer<std::int32_t> entry_columns(rows_ * width);
    Buffer<double> entry_values(entry_columns.size());
    for (std::int64_t at = 0; at < entry_columns.size(); ++at) {
      entry_columns[at] = static_cast<std::int32_t>(1 + at % width);
      entry_values[at] = tracks.design[at / width * columns_ + entry_columns[at] - added_];
    }
    StreamModel model{n_,
                      tracks.sequences.count,
                      tracks.sequences.lengths,
                      tracks.sequences.rows,
                      {},
                      {width + 1, width, entry_columns.data(), entry_values.data()},
                      nullptr,
                      tracks.known_states};
    // Both lists of families are in the same order.
    model.streams.push_back({SPOOR_FAMILY_GAMMA + tracks.step_distribution, has_zero_mass_, false,
                             tracks.steps, std::vector<Design>(first_angle(), constant)});
    if (angles_ != SPOOR_ANGLES_NONE) {
      model.streams.push_back(
          {SPOOR_FAMILY_VON_MISES + angles_, false, false, tracks.angles, {constant, constant}});
    }
    Buffer<double> zeros(has_zero_mass_ ? rows_ : 0);
    if (has_zero_mass_) {
      std::transform(tracks.steps, tracks.steps + rows_, zeros.begin(),
                     [](double step) { return 0 * step; });
      model.streams.push_back({SPOOR_FAMILY_POISSON, false, false, zeros.data(), {constant}});
    }
    streams_ = SPOOR_DISPATCH(isa, hmm, bind_streams)(model);
  }

  // These count the streams' parameters, each of which has a value for each state.
  int first_angle() const { return 1 + (has_sd_ ? 1 : 0) + (has_zero_mass_ ? 1 : 0); }
  int counter() const { return first_angle() + (angles_ == SPOOR_ANGLES_NONE ? 0 : 2); }

  std::int64_t coefficient(int column, int move) const {
    return (counter() + (has_zero_mass_ ? 1 : 0)) * n_ + move * (columns_ + added_) + added_ +
           column;
  }

  // Returns whether the parameters are in range.
  bool set(const double* parameters) {
    bool in_range = true;
    is_on_boundary_ = false;
    for (int state = 0; state < n_; ++state) {
      in_range &= set_state(parameters + state, &links_[state]);
      links_[links_.size() - n_ + state] = parameters[kInitial * n_ + state];
    }
    for (int column = 0; column < columns_; ++column) {
      for (int move = 0; move < moves_; ++move) {
        const double beta = parameters[kBeta * n_ + column * moves_ + move];
        in_range &= std::abs(beta) * column_sizes_[column] <= kLargest;
        links_[coefficient(column, move)] = std::clamp(beta, -kLargest, kLargest);
      }
    }
    return in_range;
  }

  bool set_state(const double* own, double* link) {
    const double mean = own[kMean * n_];
    const double variation = has_sd_ ? own[kSd * n_] / mean : 1;
    bool in_range = mean >= 1e-100 && mean <= 1e100 && variation >= 1e-6 && variation <= 1e6;
    link[0] = std::log(mean);
    if (has_sd_) {
      link[n_] = std::log(own[kSd * n_]);
    }
    if (has_zero_mass_) {
      const double mass = own[kZeroMass * n_];
      in_range &= mass >= 0 && mass <= 1;
      is_on_boundary_ |= mass == 0 || mass == 1;
      link[(first_angle() - 1) * n_] =
          std::clamp(std::log(mass) - std::log1p(-mass), -kLargest, kLargest);
      link[counter() * n_] = kLogCounterMean;
    }
    if (angles_ != SPOOR_ANGLES_NONE) {
      const double radius = radius_of(own);
      in_range &= std::abs(own[kX * n_]) <= 1e12 && std::abs(own[kY * n_]) <= 1e12;
      link[first_angle() * n_] = std::atan2(own[kY * n_], own[kX * n_]);
      link[(first_angle() + 1) * n_] = std::log(radius / radius_over_odds(radius));
    }
    return in_range;
  }

  double radius_of(const double* own) const {
    return std::max(std::hypot(own[kX * n_], own[kY * n_]), kLeastRadius);
  }

  // The radius divided by kappa, or by the odds of rho.
  double radius_over_odds(double radius) const {
    return angles_ == SPOOR_ANGLES_VON_MISES ? 1 : 1 + 1 / (radius + std::hypot(1.0, radius));
  }

  // Returns whether the gradient is finite.
  bool pull_back(const double* parameters, double* gradient) const {
    std::fill_n(gradient, kBeta * n_, 0.0);
    for (int state = 0; state < n_; ++state) {
      pull_back_state(parameters + state, &by_link_[state], gradient + state);
      gradient[kInitial * n_ + state] = by_link_[by_link_.size() - n_ + state];
    }
    for (int column = 0; column < columns_; ++column) {
      for (int move = 0; move < moves_; ++move) {
        gradient[kBeta * n_ + column * moves_ + move] = by_link_[coefficient(column, move)];
      }
    }
    return std::all_of(gradient, gradient + parameter_count(),
                       [](double value) { return std::isfinite(value); });
  }

  void pull_back_state(const double* own, const double* by_link, double* by_own) const {
    by_own[kMean * n_] = by_link[0] / own[kMean * n_];
    if (has_sd_) {
      by_own[kSd * n_] = by_link[n_] / own[kSd * n_];
    }
    if (has_zero_mass_) {
      const double mass = own[kZeroMass * n_];
      const double steps = -by_link[counter() * n_] / std::exp(kLogCounterMean);
      by_own[kZeroMass * n_] = mass == 0 ? -steps
                               : mass == 1
                                   ? steps
                                   : by_link[(first_angle() - 1) * n_] / (mass * (1 - mass));
    }
    if (angles_ != SPOOR_ANGLES_NONE) {
      const double radius = radius_of(own);
      const double mean = std::atan2(own[kY * n_], own[kX * n_]);
      const double root = std::hypot(1.0, radius);
      const double link_by_log_radius =
          angles_ == SPOOR_ANGLES_VON_MISES ? 1 : (1 + root) / (root * radius_over_odds(radius));
      const double across = by_link[first_angle() * n_] / radius;
      const double along = by_link[(first_angle() + 1) * n_] * link_by_log_radius / radius;
      by_own[kX * n_] = along * std::cos(mean) - across * std::sin(mean);
      by_own[kY * n_] = along * std::sin(mean) + across * std::cos(mean);
    }
  }

  const int n_;
  const int moves_;
  const std::int64_t rows_;
  const int columns_;
  const bool has_sd_;
  const bool has_zero_mass_;
  const int angles_;
  // The largest size of a value in each column of the design.
  Buffer<double> column_sizes_;
  // 1 if the design does not start with an intercept, so that one with no effect is put before it.
  int added_ = 0;
  std::unique_ptr<spoor_streams> streams_;
  Buffer<double> links_;
  Buffer<double> by_link_;
  bool is_on_boundary_ = false;
};

}  // namespace

std::unique_ptr<spoor_movement> bind_tracks_as_streams(spoor_isa isa, const Tracks& tracks) {
  return std::make_unique<MovementOnStreams>(isa, tracks);
}

}  // namespace spoor::hmm
