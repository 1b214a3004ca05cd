// The mixture kernel, in blocks of one individual for each lane.
#include "math/cluster/mixture.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "cluster/engines.hpp"
#include "core/buffer.hpp"
#include "core/interrupt.hpp"

namespace spoor::cluster::SPOOR_TARGET {
namespace {

constexpr int kBlock = kLanes<Real>;
// The most vectors of groups that are scored in one pass over an individual's counts.
constexpr int kGroupVectors = 8;

SPOOR_INLINE bool any_at_least(Real values, Real least) {
#if SPOOR_VECTOR_BYTES == 32
  return _mm256_movemask_pd(bit_cast<Real>(values >= least)) != 0;
#else
  return largest_lane(values - least) >= 0;
#endif
}

// Cuts a and b into runs of kRun lanes, and alternates their even runs or their odd ones.
template <int kRun, int kOdd, int... kLane>
SPOOR_INLINE Real interleave(Real a, Real b, std::integer_sequence<int, kLane...> /*lanes*/) {
#ifdef __clang__
  return __builtin_shufflevector(a, b,
                                 (kLane + kOdd * kRun + kLane / kRun % 2 * (kBlock - kRun))...);
#else
  return __builtin_shuffle(
      a, b, BitsOf<Real>{(kLane + kOdd * kRun + kLane / kRun % 2 * (kBlock - kRun))...});
#endif
}

// Swaps the off-diagonal squares of side kRun, then those of twice the side, and so on.
template <int kRun>
SPOOR_INLINE void swap_squares(Real* rows) {
  constexpr auto kAll = std::make_integer_sequence<int, kBlock>{};
  SPOOR_UNROLL_WIDE
  for (int row = 0; row < kBlock; ++row) {
    if ((row & kRun) == 0) {
      const Real upper = rows[row];
      rows[row] = interleave<kRun, 0>(upper, rows[row + kRun], kAll);
      rows[row + kRun] = interleave<kRun, 1>(upper, rows[row + kRun], kAll);
    }
  }
  if constexpr (2 * kRun < kBlock) {
    swap_squares<2 * kRun>(rows);
  }
}

// Transposes a square of kBlock vectors.
SPOOR_INLINE void transpose(const double* from, Index from_stride, double* to, Index to_stride) {
  Real rows[kBlock];
  SPOOR_UNROLL_WIDE
  for (int row = 0; row < kBlock; ++row) {
    rows[row] = load<Real>(from + row * from_stride);
  }
  swap_squares<1>(rows);
  SPOOR_UNROLL_WIDE
  for (int row = 0; row < kBlock; ++row) {
    store(to + row * to_stride, rows[row]);
  }
}

class Mixture final : public spoor_cluster {
 public:
  Mixture(const Shape& bound, const Rows& rows)
      : spoor_cluster(bound),
        width_(padded<Real>(bound.groups)),
        order_(padded<Real>(bound.individuals)),
        starts_(order_.size() + 1),
        entries_(rows.starts[bound.individuals]),
        block_work_(width_ * kBlock * (entries_.size() / bound.individuals + 8)),
        log_weights_(width_),
        ceilings_(width_),
        log_rates_(width_ * bound.locations),
        by_individual_(width_ * kBlock),
        by_group_(width_ * kBlock),
        contenders_(width_) {
    sort_by_length(rows);
    int filled = 0;
    for (Index slot = 0; slot < order_.size(); ++slot) {
      count_turn(slot, block_work_ / (width_ * kBlock));
      if (slot < shape.individuals) {
        const int32_t* start = rows.starts + order_[slot];
        for (int entry = start[0]; entry < start[1]; ++entry) {
          entries_[filled++] = {rows.columns[entry], rows.counts[entry]};
        }
      }
      starts_[slot + 1] = filled;
    }
  }

  double membership(const Parameters& parameters, double* probabilities) override {
    return each_block<false>(parameters, [&](Index first, int count, Real sum) {
      const Real scale = normaliser(sum);
      std::fill(by_group_.data() + scored_ * kBlock, by_group_.end(), 0.0);
      for (Index k = 0; k < width_; k += kBlock) {
        transpose(&by_group_[k * kBlock], kBlock, &by_individual_[k], width_);
      }
      for (int member = 0; member < count; ++member) {
        double* out = probabilities + order_[first + member] * shape.groups;
        for (Index k = 0; k < width_; k += kBlock) {
          const Real odds = load<Real>(&by_individual_[member * width_ + k]);
          store_first(out + k, odds * scale[member], shape.groups - k);
        }
      }
    });
  }

  double assign(const Parameters& parameters, uint64_t seed, int32_t* assignments, int32_t* sizes,
                int64_t* totals) override {
    std::fill_n(sizes, shape.groups, 0);
    std::fill_n(totals, shape.groups * shape.locations, 0);
    return each_block<true>(parameters, [&](Index first, int count, Real sum) {
      BitsOf<Real> individuals;
      memcpy(&individuals, &order_[first], sizeof(individuals));
      const Real drawn = draw_group(by_group_.data(), kBlock, scored_, sum, seed, individuals);
      for (int member = 0; member < count; ++member) {
        const int32_t group = drawn[member] < 0 ? -1 : contenders_[static_cast<int>(drawn[member])];
        assignments[order_[first + member]] = group;
        if (group >= 0) {
          ++sizes[group];
          int64_t* visits = totals + group * shape.locations;
          const Entry* last = row(first + member + 1);
          for (const Entry* entry = row(first + member); entry != last; ++entry) {
            visits[entry->location] += entry->count;
          }
        }
      }
    });
  }

 private:
  // Rows of one length lie together, so that the processor can predict where each loop ends.
  void sort_by_length(const Rows& rows) {
    constexpr int kLongest = 255;
    const auto length = [&](int i) {
      return std::min(rows.starts[i + 1] - rows.starts[i], int{kLongest});
    };
    int next[kLongest + 2] = {};
    for (int i = 0; i < shape.individuals; ++i) {
      ++next[length(i) + 1];
    }
    std::partial_sum(next, next + kLongest + 2, next);
    for (int i = 0; i < shape.individuals; ++i) {
      order_[next[length(i)]++] = i;
    }
  }

  const Entry* row(Index slot) const { return entries_.data() + starts_[slot]; }

  // Puts each block's odds in by_group_ and calls use(first slot, individuals, sums of odds).
  template <bool kDraws, class Use>
  double each_block(const Parameters& parameters, const Use& use) {
    constexpr double kCutoff = kDraws ? kLeastForDraws : kLeastForProbabilities;
    for (int k = 0; k < shape.groups; ++k) {
      count_turn(k, Index{4} * shape.locations);
      log_weights_[k] = parameters.log_weights[k];
      for (int location = 0; location < shape.locations; ++location) {
        log_rates_[location * width_ + k] =
            parameters.log_visitation[k * shape.locations + location];
      }
    }
    find_ceilings(parameters);
    expected_ = width_;
    Real log_likelihood{};
    Real product = splat<Real>(1);
    for (Index first = 0; first < shape.individuals; first += kBlock) {
      count_turn(first / kBlock, block_work_);
      score_block(first, kCutoff);
      const Real best = best_score<Real>(by_group_.data(), kBlock, scored_);
      if constexpr (kDraws) {
        keep_contenders(best + kCutoff);
      }
      const Real sum = to_odds(by_group_.data(), kBlock, scored_, best, kCutoff);
      const auto count = static_cast<int>(std::min<Index>(kBlock, shape.individuals - first));
      const auto is_member = lane_numbers<Real>() < static_cast<double>(count);
      log_likelihood += is_member ? best : Real{};
      // No sum exceeds the number of groups, so many can share a logarithm.
      product *= is_member ? sum : splat<Real>(1);
      if (first % (16 * kBlock) == 0) {
        log_likelihood += log(product);
        product = splat<Real>(1);
      }
      use(first, count, sum);
    }
    return sum_of_lanes(log_likelihood + log(product));
  }

  // A sampler's empty groups are mostly out of reach of the whole block, and cost no exponential.
  void keep_contenders(Real least) {
    int kept = 0;
    double* scores = by_group_.data();
    int32_t* contenders = contenders_.data();
    for (int k = 0; k < scored_; ++k) {
      contenders[kept] = k;
      kept += static_cast<int>(any_at_least(load<Real>(scores + k * kBlock), least));
    }
    for (int k = 0; k < kept; ++k) {
      store(scores + k * kBlock, load<Real>(scores + contenders[k] * kBlock));
    }
    scored_ = kept;
  }

  // Rates of at most 1 keep a score under its group's log weight.
  void find_ceilings(const Parameters& parameters) {
    double ceiling = -kInfinity;
    for (int k = shape.groups - 1; k >= 0; --k) {
      const double* rates = parameters.log_visitation + Index{k} * shape.locations;
      const bool is_bounded =
          std::all_of(rates, rates + shape.locations, [](double rate) { return rate <= 0; });
      ceiling = std::max(ceiling, is_bounded ? log_weights_[k] : kInfinity);
      ceilings_[k] = ceiling;
    }
  }

  // Fills by_group_ with the scores of the first scored_ groups. The rest cannot pass the cutoff:
  // under a stick-breaking prior, the weights of empty groups soon vanish.
  void score_block(Index first, double cutoff) {
    Real best = splat<Real>(-kInfinity);
    Index k = 0;
    do {
      const Index start = k;
      k += score_groups<kGroupVectors>(first, k, k < expected_ ? expected_ : width_);
      for (Index at = start; at < k; at += kBlock) {
        transpose(&by_individual_[at], width_, &by_group_[at * kBlock], kBlock);
      }
      for (Index at = start; at < k && k < width_; ++at) {
        best = max(best, load<Real>(&by_group_[at * kBlock]));
      }
    } while (k < width_ && ceilings_[k] - smallest_lane(best) > cutoff);
    scored_ = static_cast<int>(std::min<Index>(k, shape.groups));
    // A further pass costs more than a wider one, so the expectation falls only now and then.
    if (k > expected_ || first % (64 * kBlock) == 0) {
      const double least = smallest_lane(best) + cutoff;
      while (k > kBlock && ceilings_[k - kBlock] <= least) {
        k -= kBlock;
      }
      expected_ = k;
    }
  }

  // Scores up to kVectors vectors of groups from k towards `end`, and returns their number.
  template <int kVectors>
  Index score_groups(Index first, Index k, Index end) {
    if constexpr (kVectors > 1) {
      if (k + kVectors * kBlock > end) {
        return score_groups<kVectors - 1>(first, k, end);
      }
    }
    for (int member = 0; member < kBlock; ++member) {
      score<Real, kVectors>(row(first + member), row(first + member + 1), &log_weights_[k],
                            &log_rates_[k], width_, &by_individual_[member * width_ + k]);
    }
    return kVectors * kBlock;
  }

  // The groups, padded to whole vectors.
  const Index width_;
  // The individual in each slot. Empty rows fill the last block.
  Buffer<Index> order_;
  Buffer<int> starts_;
  Buffer<Entry> entries_;
  // The mean work of a block, for count_turn.
  const Index block_work_;
  Buffer<double> log_weights_;
  // No group from this one on can score more.
  Buffer<double> ceilings_;
  // locations x width.
  Buffer<double> log_rates_;
  // One block, as kBlock x width and as width x kBlock.
  Buffer<double> by_individual_;
  Buffer<double> by_group_;
  // For draws, the group of each row of by_group_.
  Buffer<int32_t> contenders_;
  int scored_ = 0;
  // How many groups the next block is likely to need, in whole vectors.
  Index expected_ = 0;
};

}  // namespace

std::unique_ptr<spoor_cluster> bind_counts(const Shape& shape, const Rows& rows) {
  return std::make_unique<Mixture>(shape, rows);
}

}  // namespace spoor::cluster::SPOOR_TARGET
