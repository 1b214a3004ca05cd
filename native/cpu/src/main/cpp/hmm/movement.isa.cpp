// The movement kernel: runs the sweeps over each block, and joins the lanes and the blocks.
#include <algorithm>
#include <optional>

#include "hmm/track_blocks.hpp"
#include "math/hmm/joins.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

constexpr int kWidth = TrackBlocks::kWidth;

// The sweeps for one number of states and one algebra.
struct Sweeps {
  using Rows = Stretch<const Real*, const Word64*>;
  using Backward = void(const MovementForm&, const StatePoint*, const double*, const Rows&, Real*,
                        const Real*, const Real*, StateSums<Real>*, Real*);

  Real (*forward)(const MovementForm&, const StatePoint*, const double*, const Rows&, Real*, Real&);
  Backward* gradient;
  Backward* probabilities;

  template <int kStates, class Algebra>
  static Sweeps of() {
    return {&run_forward<kStates, Algebra>, &run_backward<kStates, Algebra, true>,
            &run_backward<kStates, Algebra, false>};
  }

  template <int kStates, class Algebra>
  static Real run_forward(const MovementForm& form, const StatePoint* __restrict points,
                          const double* __restrict coefficients, const Rows& rows,
                          Real* __restrict work, Real& least) {
    const MovementSweeps<Real, kStates, Algebra> sweeps(form, points, coefficients);
    return sweeps.forward(Rows(rows), work, true, least);
  }

  template <int kStates, class Algebra, bool kGradient>
  static void run_backward(const MovementForm& form, const StatePoint* __restrict points,
                           const double* coefficients, const Rows& rows, Real* __restrict work,
                           const Real* entry, const Real* last, StateSums<Real>* sums,
                           Real* __restrict by_coefficient) {
    const MovementSweeps<Real, kStates, Algebra> sweeps(form, points, coefficients);
    sweeps.template backward<kGradient>(Rows(rows), work, entry, last, sums, by_coefficient);
  }
};

Sweeps scaled_sweeps(int states) {
  switch (states) {
    case 2:
      return Sweeps::of<2, Scaled>();
    case 3:
      return Sweeps::of<3, Scaled>();
    case 4:
      return Sweeps::of<4, Scaled>();
    default:
      return Sweeps::of<0, Scaled>();
  }
}

class Movement final : public spoor_movement {
 public:
  explicit Movement(const Tracks& tracks)
      : data_(tracks),
        form_(data_.form()),
        n_(form_.states),
        points_(n_),
        coefficients_((1 + form_.covariates) * form_.moves()),
        work_((2 * data_.longest_stretch() + 1) * n_ * n_),
        later_evidence_(data_.blocks().size() * n_),
        filters_((kWidth + 1) * n_),
        entry_(n_),
        last_(n_),
        sums_(n_),
        by_coefficient_(coefficients_.size()) {}

  std::int32_t parameter_count() const override { return form_.parameters(); }

  double evaluate(const double* parameters, double* gradient, double* probabilities) override {
    double result = -kInfinity;
    if (set(parameters)) {
      const auto scaled = run<Scaled>(scaled_sweeps(n_), gradient != nullptr, probabilities);
      result = scaled ? *scaled
                      : run<InLogs>(Sweeps::of<0, InLogs>(), gradient != nullptr, probabilities)
                            .value_or(-kInfinity);
    }
    if (is_finite(result) && (gradient == nullptr || finish(gradient))) {
      return result;
    }
    std::fill_n(gradient, gradient == nullptr ? 0 : form_.parameters(), 0.0);
    std::fill_n(probabilities, probabilities == nullptr ? 0 : data_.rows() * n_, 0.0);
    return -kInfinity;
  }

 private:
  bool set(const double* parameters) {
    for (int state = 0; state < n_; ++state) {
      if (!points_[state].set(form_, parameters + state)) {
        return false;
      }
    }
    return gather_coefficients(form_, data_.design(), parameters + 6 * n_, coefficients_.data());
  }

  // Returns the log-likelihood, or nothing if the algebra may have lost mass.
  template <class Algebra>
  std::optional<double> run(const Sweeps& sweeps, bool wants_gradient, double* probabilities) {
    const bool smoothing = wants_gradient || probabilities != nullptr;
    const Buffer<Block>& blocks = data_.blocks();
    least_transition_ = splat<Real>(1);
    if (smoothing) {
      std::fill(sums_.begin(), sums_.end(), StateSums<Real>{});
      std::fill(by_coefficient_.begin(), by_coefficient_.end(), Real{});
      gather_later_evidence<Algebra>(sweeps);
    }
    std::fill_n(filter(kWidth), n_, Algebra::kZero);
    filter(kWidth)[0] = Algebra::kOne;
    double total = 0;
    for (Index index = 0; index < blocks.size() && is_finite(total); ++index) {
      const Block& block = blocks[index];
      total += sum_of_lanes(forward(sweeps, block));
      if (!Algebra::kInLogs && smallest_lane(least_transition_) < Scaled::kLeastTransition) {
        return std::nullopt;
      }
      std::copy_n(filter(kWidth), n_, filter(0));
      for (int lane = 0; lane < kWidth; ++lane) {
        total += carry_filter<Algebra>(n_, filter(lane), product(lane), kWidth, filter(lane + 1));
      }
      if (smoothing) {
        join_lanes<Algebra>(&later_evidence_[index * n_]);
        (wants_gradient ? sweeps.gradient : sweeps.probabilities)(
            form_, points_.data(), coefficients_.data(), data_.stretch(block), work_.data(),
            entry_.data(), last_.data(), sums_.data(), by_coefficient_.data());
      }
      if (probabilities != nullptr) {
        copy_probabilities(block, probabilities + block.first_row * n_);
      }
    }
    return total;
  }

  Real forward(const Sweeps& sweeps, const Block& block) {
    last_product_ = &work_[block.length * 2 * n_ * n_];
    return sweeps.forward(form_, points_.data(), coefficients_.data(), data_.stretch(block),
                          work_.data(), least_transition_);
  }

  // Finds what the rest of its last track says about each block's last row. Sweeping the blocks of
  // a long track twice costs less than keeping their workspace out of the cache.
  template <class Algebra>
  void gather_later_evidence(const Sweeps& sweeps) {
    const Buffer<Block>& blocks = data_.blocks();
    std::fill(later_evidence_.begin(), later_evidence_.end(), Algebra::kOne);
    for (Index index = blocks.size() - 1; index > 0; --index) {
      if (blocks[index].continues) {
        forward(sweeps, blocks[index]);
        double* evidence = &later_evidence_[(index - 1) * n_];
        std::copy_n(evidence + n_, n_, evidence);
        for (int lane = kWidth - 1; lane >= 0; --lane) {
          cross_backwards<Algebra>(lane, evidence);
        }
      }
    }
  }

  // Finds where each lane's backward sweep starts from.
  template <class Algebra>
  void join_lanes(double* evidence) {
    double smoothed[kMostStates];
    for (int lane = kWidth - 1; lane >= 0; --lane) {
      smooth<Algebra>(n_, filter(lane + 1), evidence, smoothed);
      for (int state = 0; state < n_; ++state) {
        entry_[state][lane] = filter(lane)[state];
        last_[state][lane] = smoothed[state];
      }
      cross_backwards<Algebra>(lane, evidence);
    }
  }

  template <class Algebra>
  void cross_backwards(int lane, double* evidence) {
    double after[kMostStates];
    std::copy_n(evidence, n_, after);
    carry_evidence<Algebra>(n_, after, product(lane), kWidth, evidence);
  }

  void copy_probabilities(const Block& block, double* out) const {
    for (int lane = 0, row = 0; row < block.rows; ++lane) {
      for (int t = 0; t < block.length && row < block.rows; ++t, ++row) {
        for (int state = 0; state < n_; ++state) {
          out[row * n_ + state] = work_[(t + 1) * 2 * n_ * n_ + state][lane];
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
          form_,
          {sum_of_lanes(sums.steps), both(sums.step_scores), sum_of_lanes(sums.angles),
           both(sums.angle_scores), sum_of_lanes(sums.zeros), sum_of_lanes(sums.starts)},
          gradient + state);
    }
    // The coefficients have served, and their array takes their derivatives.
    std::transform(by_coefficient_.begin(), by_coefficient_.end(), coefficients_.begin(),
                   [](Real lanes) { return sum_of_lanes(lanes); });
    scatter_gradient(form_, data_.design(), coefficients_.data(), gradient + 6 * n_);
    return std::all_of(gradient, gradient + form_.parameters(),
                       [](double value) { return is_finite(value); });
  }

  // The filter before a lane's stretch; that of lane kWidth follows the block.
  double* filter(int lane) { return &filters_[lane * n_]; }

  const double* product(int lane) const {
    return reinterpret_cast<const double*>(last_product_) + lane;
  }

  const TrackBlocks data_;
  const MovementForm form_;
  const int n_;
  Buffer<StatePoint> points_;
  Buffer<double> coefficients_;
  Buffer<Real> work_;
  Buffer<double> later_evidence_;
  Buffer<double> filters_;
  Buffer<Real> entry_;
  Buffer<Real> last_;
  Buffer<StateSums<Real>> sums_;
  Buffer<Real> by_coefficient_;
  const Real* last_product_ = nullptr;
  Real least_transition_{};
};

}  // namespace

std::unique_ptr<spoor_movement> bind_tracks(const Tracks& tracks) {
  return std::make_unique<Movement>(tracks);
}

}  // namespace spoor::hmm::SPOOR_TARGET
