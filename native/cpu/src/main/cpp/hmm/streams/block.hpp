// One block of rows, and how its lanes are joined.
//
// A lane's stretch starts in the middle of a track, where its filter is not yet known. But filters
// forget. So each lane starts from a guess, then starts again from where the lane before it ended,
// and stops as soon as it meets its first attempt, to rounding. If some lane never does, all start
// again; each such pass makes one more lane exact. The backward pass is joined in the same way.
#pragma once

#include "hmm/streams/recursions.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// Two attempts have met when each state's weights differ by no more than this share.
constexpr double kRounding = 1e-13;

// One number for each state.
using States = double[kMostStreamStates];

inline void normalise(const Real* weights, int n, Real* out) {
  Real total{};
  for (int state = 0; state < n; ++state) {
    total += weights[state];
  }
  const Real inverse = 1 / total;
  for (int state = 0; state < n; ++state) {
    out[state] = weights[state] * inverse;
  }
}

// Compares weights of any scale in every lane. Shares under `negligible` need not agree.
inline bool have_met(const Real* first, const Real* second, int n, double negligible) {
  Real a[kMostStreamStates];
  Real b[kMostStreamStates];
  normalise(first, n, a);
  normalise(second, n, b);
  Real apart{};
  for (int state = 0; state < n; ++state) {
    apart = abs(a[state] - b[state]) <= kRounding * a[state] + negligible ? apart : splat<Real>(1);
  }
  return largest_lane(apart) == 0;
}

inline bool have_met_in_logs(const Real* a, const Real* b, int n) {
  Real apart{};
  for (int state = 0; state < n; ++state) {
    const Real gap = a[state] == b[state] ? Real{} : abs(a[state] - b[state]);
    const Real size = min(abs(a[state]), abs(b[state]));
    apart = gap <= kRounding * (1 + size) ? apart : splat<Real>(1);
  }
  return largest_lane(apart) == 0;
}

class Block {
 public:
  Block(int states, const Layout& layout, int place)
      : n_(states),
        kept_(Index{place} * layout.block_steps()),
        matrices_(layout.block_steps()),
        weights_(Index{layout.block_steps() + 1} * n_),
        filters_(weights_.size()),
        inverse_forecasts_(weights_.size()),
        log_units_(layout.block_steps()),
        by_chunk_(layout.block_steps() / kChunk) {}

  void begin(const Layout& layout, Index block, const Recursions& recursions) {
    index_ = block;
    first_ = layout.first_step(block);
    length_ = layout.length(block);
    recursions_ = &recursions;
    least_forecast_ = splat<Real>(1);
  }

  Index index() const { return index_; }
  int length() const { return length_; }
  int chunks() const { return (length_ + kChunk - 1) / kChunk; }
  const Recursions& recursions() const { return *recursions_; }
  bool may_have_underflowed() const { return !(smallest_lane(least_forecast_) >= kLeastForecast); }

  Chunk chunk(int index) const {
    const int t = index * kChunk;
    return {first_ + t, std::min(kChunk, length_ - t), kept_ + t};
  }

  Trellis trellis(int index) {
    const int t = index * kChunk;
    return {n_, chunk(index).steps, matrices(t), weights(t), filter(t), inverse_forecast(t)};
  }

  // Each of these takes a step of the block.
  const Real** matrices(int t) { return &matrices_[t]; }
  Real* weights(int t) { return &weights_[(t + 1) * n_]; }
  Real* filter(int t) { return &filters_[(t + 1) * n_]; }
  Real* inverse_forecast(int t) { return &inverse_forecasts_[t * n_]; }
  Real* log_unit(int t) { return &log_units_[t]; }

  // Takes the log filter before the block, which is the first lane's, and the others' guess.
  void enter(const double* log_filter) {
    for (int state = 0; state < n_; ++state) {
      filter(-1)[state] = splat<Real>(recursions_->in_logs ? 0 : 1);
      filter(-1)[state][0] = recursions_->in_logs ? log_filter[state] : exp(log_filter[state]);
    }
  }

  void filter_chunk(int index) {
    by_chunk_[index] = recursions_->forward(trellis(index), least_forecast_);
  }

  // Makes the lanes' filters exact. Returns the log-likelihood, less the emissions' units.
  double join_filters() {
    bool has_met = false;
    for (int pass = 1; pass < kWidth && !has_met; ++pass) {
      for (int state = 0; state < n_; ++state) {
        for (int lane = 1; lane < kWidth; ++lane) {
          filter(-1)[state][lane] = filter(length_ - 1)[state][lane - 1];
        }
      }
      for (int index = 0; index < chunks() && !has_met; ++index) {
        Real* last = filter(index * kChunk + chunk(index).steps - 1);
        Real earlier[kMostStreamStates];
        std::copy_n(last, n_, earlier);
        filter_chunk(index);
        has_met = recursions_->in_logs ? have_met_in_logs(earlier, last, n_)
                                       : have_met(earlier, last, n_, 1e-20 * kLeastForecast);
        // The next forecast is on the scale of the earlier attempt.
        std::copy_n(earlier, has_met ? n_ : 0, last);
      }
    }
    Real total{};
    for (int index = 0; index < chunks(); ++index) {
      total += by_chunk_[index];
    }
    return sum_of_lanes(total);
  }

  // Finds the states' probabilities as if the data ended with this block, or else given the
  // probabilities at its last row.
  void smooth(const double* last) {
    Real* end = weights(length_ - 1);
    for (int state = 0; state < n_; ++state) {
      const Real own = filter(length_ - 1)[state];
      end[state] = recursions_->in_logs ? exp(own) : own;
    }
    normalise(end, n_, end);
    for (int index = chunks() - 1; index >= 0; --index) {
      recursions_->backward(trellis(index));
    }
    join_probabilities(last);
  }

  // Corrects them, given the probabilities at the last row unless that is null.
  void join_probabilities(const double* last) {
    bool has_met = false;
    for (int pass = 0; pass < kWidth && !has_met; ++pass) {
      for (int state = 0; state < n_; ++state) {
        Real& end = weights(length_ - 1)[state];
        for (int lane = 0; lane < kWidth - 1; ++lane) {
          end[lane] = weights(-1)[state][lane + 1];
        }
        end[kWidth - 1] = last == nullptr ? end[kWidth - 1] : last[state];
      }
      for (int index = chunks() - 1; index >= 0 && !has_met; --index) {
        const Real* before = weights(index * kChunk - 1);
        Real earlier[kMostStreamStates];
        std::copy_n(before, n_, earlier);
        recursions_->backward(trellis(index));
        has_met = have_met(earlier, before, n_, kNegligibleProbability);
      }
    }
  }

  // Writes the probabilities at the row before the block. Returns whether they were there already.
  bool hand_back(double* probabilities) {
    bool is_same = true;
    for (int state = 0; state < n_; ++state) {
      const double own = weights(-1)[state][0];
      is_same &= abs(own - probabilities[state]) <= 4 * kRounding * own + kNegligibleProbability;
      probabilities[state] = own;
    }
    return is_same;
  }

 private:
  // Going backwards, an error in the probabilities can only shrink.
  static constexpr double kNegligibleProbability = 1e-17;

  const int n_;
  const Index kept_;
  Index index_ = 0;
  Index first_ = 0;
  int length_ = 0;
  const Recursions* recursions_ = nullptr;
  Real least_forecast_{};
  Buffer<const Real*> matrices_;
  Buffer<Real> weights_;
  Buffer<Real> filters_;
  Buffer<Real> inverse_forecasts_;
  Buffer<Real> log_units_;
  Buffer<Real> by_chunk_;
};

}  // namespace spoor::hmm::SPOOR_TARGET
