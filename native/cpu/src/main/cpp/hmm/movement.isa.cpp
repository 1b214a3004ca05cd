// The movement kernel for two states: runs the sweeps over each block, and joins the lanes and the
// blocks. They cost N^3 a row but are fused, which at that size beats the kernel for any streams.
#include <algorithm>
#include <optional>

#include "core/interrupt.hpp"
#include "hmm/track_blocks.hpp"
#include "math/hmm/joins.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

constexpr int kWidth = TrackBlocks::kWidth;

template <class Algebra>
using Sweeps = MovementSweeps<Real, 2, Algebra>;
using Rows = Stretch<const Real*, const Word64*>;

// Apart from their caller, these have the registers to themselves.
template <class Algebra>
__attribute__((noinline)) Real sweep_forward(const MovementLayout& layout,
                                             const StatePoint* __restrict points,
                                             const double* __restrict coefficients,
                                             const Rows& rows, Real* __restrict work, Real& least) {
  return Sweeps<Algebra>(layout, points, coefficients).forward(Rows(rows), work, true, least);
}

template <class Algebra, bool kGradient>
__attribute__((noinline)) void sweep_backward(const MovementLayout& layout,
                                              const StatePoint* __restrict points,
                                              const double* coefficients, const Rows& rows,
                                              Real* __restrict work, const Real* entry,
                                              const Real* last, StateSums<Real>* sums,
                                              Real* __restrict by_coefficient) {
  Sweeps<Algebra>(layout, points, coefficients)
      .template backward<kGradient>(Rows(rows), work, entry, last, sums, by_coefficient);
}

class Movement final : public spoor_movement {
 public:
  explicit Movement(const Tracks& tracks)
      : data_(tracks),
        layout_(data_.layout()),
        n_(layout_.states),
        points_(n_),
        coefficients_((1 + layout_.covariates) * layout_.moves()),
        work_size_((2 * data_.longest_stretch() + 1) * n_ * n_),
        work_(2 * work_size_),
        later_evidence_(data_.blocks().size() * n_),
        filters_((kWidth + 1) * n_),
        entry_(n_),
        last_(n_),
        sums_(n_),
        by_coefficient_(coefficients_.size()) {}

  std::int32_t parameter_count() const override { return layout_.parameters(); }

  double evaluate(const double* parameters, double* gradient, double* probabilities) override {
    double result = -kInfinity;
    if (set(parameters)) {
      const auto scaled = run<Scaled>(gradient != nullptr, probabilities);
      result =
          scaled ? *scaled : run<InLogs>(gradient != nullptr, probabilities).value_or(-kInfinity);
    }
    if (is_finite(result) && (gradient == nullptr || finish(gradient))) {
      return result;
    }
    std::fill_n(gradient, gradient == nullptr ? 0 : layout_.parameters(), 0.0);
    std::fill_n(probabilities, probabilities == nullptr ? 0 : data_.rows() * n_, 0.0);
    return -kInfinity;
  }

 private:
  bool set(const double* parameters) {
    for (int state = 0; state < n_; ++state) {
      if (!points_[state].set(layout_, parameters + state)) {
        return false;
      }
    }
    return gather_coefficients(layout_, data_.design(), parameters + 6 * n_, coefficients_.data());
  }

  // Returns the log-likelihood, or nothing if the algebra may have lost mass.
  template <class Algebra>
  std::optional<double> run(bool wants_gradient, double* probabilities) {
    const bool smoothing = wants_gradient || probabilities != nullptr;
    const Buffer<Block>& blocks = data_.blocks();
    least_transition_ = splat<Real>(1);
    if (smoothing) {
      std::fill(sums_.begin(), sums_.end(), StateSums<Real>{});
      std::fill(by_coefficient_.begin(), by_coefficient_.end(), Real{});
      std::fill(later_evidence_.begin(), later_evidence_.end(), Algebra::kOne);
    }
    std::fill_n(filter(kWidth), n_, Algebra::kZero);
    filter(kWidth)[0] = Algebra::kOne;
    double total = 0;
    double ahead = forward<Algebra>(0);
    // The later evidence of the blocks before this one has been found.
    Index known = 0;
    for (Index index = 0; index < blocks.size() && is_finite(total); ++index) {
      total += ahead;
      std::copy_n(filter(kWidth), n_, filter(0));
      for (int lane = 0; lane < kWidth; ++lane) {
        total +=
            carry_filter<Algebra>(n_, filter(lane), product(index, lane), kWidth, filter(lane + 1));
      }
      if (index + 1 < blocks.size()) {
        ahead = forward<Algebra>(index + 1);
        if (smoothing && index >= known && continues(index + 1) &&
            !look_one_block_ahead<Algebra>(index)) {
          known = look_to_end_of_track<Algebra>(index);
        }
      }
      if (!Algebra::kInLogs && smallest_lane(least_transition_) < Scaled::kLeastTransition) {
        return std::nullopt;
      }
      if (smoothing) {
        join_lanes<Algebra>(index);
        (wants_gradient ? sweep_backward<Algebra, true>
                        : sweep_backward<Algebra, false>)(layout_, points_.data(),
                                                          coefficients_.data(),
                                                          data_.stretch(blocks[index]), work(index),
                                                          entry_.data(), last_.data(), sums_.data(),
                                                          by_coefficient_.data());
      }
      if (probabilities != nullptr) {
        copy_probabilities(index, probabilities);
      }
    }
    return total;
  }

  template <class Algebra>
  double forward(Index block) {
    count_work(Index{data_.blocks()[block].rows} * n_ * n_ * (n_ + layout_.covariates + 8));
    return sum_of_lanes(sweep_forward<Algebra>(layout_, points_.data(), coefficients_.data(),
                                               data_.stretch(data_.blocks()[block]), work(block),
                                               least_transition_));
  }

  bool continues(Index block) const {
    return block < data_.blocks().size() && data_.blocks()[block].continues;
  }

  // What the rest of its last track says about a block's last row.
  double* later_evidence(Index block) { return &later_evidence_[block * n_]; }

  // A chain nearly always forgets its start within a block. That block's evidence is then the same
  // to rounding whichever state ends it, and so whatever follows. Returns whether that is so.
  template <class Algebra>
  bool look_one_block_ahead(Index block) {
    constexpr double kRounding = 1e-14;
    double* agreed = later_evidence(block);
    if (!continues(block + 2)) {
      cross_block<Algebra>(block + 1, agreed);
      return true;
    }
    bool has_any = false;
    for (int ending = 0; !Algebra::kInLogs && ending < n_; ++ending) {
      double evidence[kMostStates] = {};
      evidence[ending] = 1;
      cross_block<Algebra>(block + 1, evidence);
      // An impossible ending has no weight at all, which leaves 0 / 0.
      if (evidence[0] != evidence[0]) {
        continue;
      }
      for (int state = 0; state < n_; ++state) {
        if (has_any && !(abs(evidence[state] - agreed[state]) <= kRounding * agreed[state])) {
          return false;
        }
        agreed[state] = evidence[state];
      }
      has_any = true;
    }
    return has_any;
  }

  // Sweeping the blocks twice costs less than keeping their workspace out of the cache. Returns the
  // last of them.
  template <class Algebra>
  Index look_to_end_of_track(Index block) {
    Index last = block + 1;
    while (continues(last + 1)) {
      ++last;
    }
    for (Index index = last; index > block; --index) {
      forward<Algebra>(index);
      std::copy_n(later_evidence(index), n_, later_evidence(index - 1));
      cross_block<Algebra>(index, later_evidence(index - 1));
    }
    forward<Algebra>(block);
    return last;
  }

  // Finds where each lane's backward sweep starts from.
  template <class Algebra>
  void join_lanes(Index block) {
    double* evidence = later_evidence(block);
    double smoothed[kMostStates];
    for (int lane = kWidth - 1; lane >= 0; --lane) {
      smooth<Algebra>(n_, filter(lane + 1), evidence, smoothed);
      for (int state = 0; state < n_; ++state) {
        entry_[state][lane] = filter(lane)[state];
        last_[state][lane] = smoothed[state];
      }
      cross_lane<Algebra>(block, lane, evidence);
    }
  }

  template <class Algebra>
  void cross_block(Index block, double* evidence) {
    for (int lane = kWidth - 1; lane >= 0; --lane) {
      cross_lane<Algebra>(block, lane, evidence);
    }
  }

  template <class Algebra>
  void cross_lane(Index block, int lane, double* evidence) {
    double after[kMostStates];
    std::copy_n(evidence, n_, after);
    carry_evidence<Algebra>(n_, after, product(block, lane), kWidth, evidence);
  }

  void copy_probabilities(Index index, double* probabilities) {
    const Block& block = data_.blocks()[index];
    double* out = probabilities + Index{block.first_row} * n_;
    for (int lane = 0, row = 0; row < block.rows; ++lane) {
      for (int t = 0; t < block.length && row < block.rows; ++t, ++row) {
        for (int state = 0; state < n_; ++state) {
          out[row * n_ + state] = work(index)[(t + 1) * 2 * n_ * n_ + state][lane];
        }
      }
    }
  }

  // Returns whether the gradient is finite.
  bool finish(double* gradient) {
    const auto both = [](const Pair<Real>& pair) {
      return Pair<double>{sum_of_lanes(pair.first), sum_of_lanes(pair.second)};
    };
    for (int state = 0; state < n_; ++state) {
      const StateSums<Real>& sums = sums_[state];
      points_[state].gradient(
          layout_,
          {sum_of_lanes(sums.steps), both(sums.step_scores), sum_of_lanes(sums.angles),
           both(sums.angle_scores), sum_of_lanes(sums.zeros), sum_of_lanes(sums.starts)},
          gradient + state);
    }
    // This evaluation no longer needs the coefficients, so their array holds their derivatives.
    std::transform(by_coefficient_.begin(), by_coefficient_.end(), coefficients_.begin(),
                   [](Real lanes) { return sum_of_lanes(lanes); });
    scatter_gradient(layout_, data_.design(), coefficients_.data(), gradient + 6 * n_);
    return std::all_of(gradient, gradient + layout_.parameters(),
                       [](double value) { return is_finite(value); });
  }

  // The filter before a lane's stretch; that of lane kWidth follows the block.
  double* filter(int lane) { return &filters_[lane * n_]; }

  Real* work(Index block) { return &work_[block % 2 * work_size_]; }

  const double* product(Index block, int lane) {
    const Real* last = work(block) + data_.blocks()[block].length * 2 * n_ * n_;
    return reinterpret_cast<const double*>(last) + lane;
  }

  const TrackBlocks data_;
  const MovementLayout layout_;
  const int n_;
  Buffer<StatePoint> points_;
  Buffer<double> coefficients_;
  // A block is swept forwards before the previous one is swept back, so they take turns in two.
  const Index work_size_;
  Buffer<Real> work_;
  Buffer<double> later_evidence_;
  Buffer<double> filters_;
  Buffer<Real> entry_;
  Buffer<Real> last_;
  Buffer<StateSums<Real>> sums_;
  Buffer<Real> by_coefficient_;
  Real least_transition_{};
};

}  // namespace

std::unique_ptr<spoor_movement> bind_two_states(const Tracks& tracks) {
  return std::make_unique<Movement>(tracks);
}

}  // namespace spoor::hmm::SPOOR_TARGET
