// The stream kernel: runs the recursions over each block, and joins the lanes and the blocks.
//
// A lane's stretch starts in the middle of a track, where its filter is not yet known. But filters
// forget. So each lane starts from a guess, then starts again from where the lane before it ended,
// and stops as soon as it meets its first attempt, to rounding. If some lane never does, all start
// again; each such pass makes one more lane exact. The backward pass is joined in the same way.
#include "hmm/streams/emissions.hpp"
#include "hmm/streams/transitions.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

// Two attempts have met when each state's weights differ by no more than this share.
constexpr double kRounding = 1e-13;

// One number for each state.
using States = double[kMostStreamStates];

void normalise(const Real* weights, int n, Real* out) {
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
bool have_met(const Real* first, const Real* second, int n, double negligible) {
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

bool have_met_in_logs(const Real* a, const Real* b, int n) {
  Real apart{};
  for (int state = 0; state < n; ++state) {
    const Real gap = a[state] == b[state] ? Real{} : abs(a[state] - b[state]);
    const Real size = min(abs(a[state]), abs(b[state]));
    apart = gap <= kRounding * (1 + size) ? apart : splat<Real>(1);
  }
  return largest_lane(apart) == 0;
}

// The workspace of one block, and the passes that join its lanes.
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

class Streams final : public spoor_streams {
 public:
  explicit Streams(const StreamModel& model)
      : n_(model.states),
        layout_(model.rows, n_),
        emissions_(model, layout_),
        transitions_(model, layout_, emissions_.size()),
        blocks_{{n_, layout_, 0}, {n_, layout_, 1}},
        log_entries_((layout_.blocks() + 1) * n_),
        first_states_(n_) {
    if (model.known_states != nullptr) {
      find_possible_states(model);
    }
  }

  std::int32_t parameter_count() const override {
    return static_cast<std::int32_t>(transitions_.end() + n_);
  }

  double evaluate(const double* parameters, Output output, double* out) override {
    output_ = output;
    out_ = out;
    double result = -kInfinity;
    if (set(parameters) && !run_in_one_pass(result)) {
      set(parameters);
      result = run_in_two_passes();
    }
    if (is_finite(result) && (output != Output::kGradient || write_gradient())) {
      return result + emissions_.total_constant();
    }
    const Index count = output == Output::kGradient        ? parameter_count()
                        : output == Output::kProbabilities ? layout_.rows() * n_
                        : output == Output::kRowTerms      ? layout_.rows()
                                                           : 0;
    std::fill_n(out, count, output == Output::kRowTerms ? -kInfinity : 0.0);
    return -kInfinity;
  }

 private:
  // A known state rules out the others, and after it so do forbidden moves. A forecast of zero for
  // a state that is ruled out is exact, and needs no logs.
  void find_possible_states(const StreamModel& model) {
    const Word64 all = (1ULL << n_) - 1;
    Word64 successors[kMostStreamStates] = {};
    for (int cell = 0; cell < n_ * n_; ++cell) {
      const bool is_allowed = model.forbidden == nullptr || model.forbidden[cell] == 0;
      successors[cell / n_] |= is_allowed ? 1ULL << cell % n_ : 0;
    }
    possible_ = Buffer<BitsOf<Real>>(layout_.steps());
    Word64 possible = all;
    Index next_start = 0;
    int track = 0;
    layout_.for_each_row([&](Index row, Index step, int lane) {
      Word64 reached = 0;
      for (int state = 0; state < n_; ++state) {
        reached |= (possible >> state & 1) != 0 ? successors[state] : 0;
      }
      if (row == next_start && track < model.tracks) {
        reached = all;
        next_start += model.lengths[track++];
      }
      const int known = row < model.rows ? model.known_states[row] : -1;
      possible = known < 0 ? reached : reached & 1ULL << known;
      possible_[step][lane] = possible;
    });
  }

  SPOOR_INLINE Real if_possible(Index step, int state, Real yes, Real no) const {
    const BitsOf<Real> own = BitsOf<Real>{} + (1ULL << state);
    return possible_.size() == 0 ? yes : (possible_[step] & own) == own ? yes : no;
  }

  bool set(const double* parameters) {
    log_initial_ = parameters + transitions_.end();
    std::fill(first_states_.begin(), first_states_.end(), Real{});
    return *std::max_element(log_initial_, log_initial_ + n_) <= kLargestCoefficient &&
           emissions_.set(parameters) && transitions_.set(parameters);
  }

  // A chain nearly always forgets within a block, so that one block is enough to smooth the block
  // before it, while that is still in the cache. Returns false if this proves untrue.
  bool run_in_one_pass(double& total) {
    const bool smooths = output_ == Output::kGradient || output_ == Output::kProbabilities;
    States handed = {};
    total = 0;
    for (Index index = 0; index < layout_.blocks(); ++index) {
      Block& block = blocks_[index % 2];
      total += filter(block, index);
      if (!is_finite(total)) {
        return true;
      }
      if (output_ == Output::kRowTerms) {
        write_row_terms(block);
      } else if (smooths) {
        block.smooth(nullptr);
        if (index > 0 && !settle(blocks_[(index - 1) % 2], block, handed)) {
          return false;
        }
      }
    }
    if (smooths) {
      deliver(blocks_[(layout_.blocks() - 1) % 2]);
    }
    return true;
  }

  // Corrects a block by the next. `handed` has what it told the block before it, which must stand.
  bool settle(Block& block, Block& next, States& handed) {
    States last = {};
    next.hand_back(last);
    block.join_probabilities(last);
    if (block.index() > 0 && !block.hand_back(handed)) {
      return false;
    }
    std::copy_n(last, n_, handed);
    deliver(block);
    return true;
  }

  // Filters all the blocks, then again from the last, smoothing each.
  double run_in_two_passes() {
    Block& block = blocks_[0];
    double total = 0;
    for (Index index = 0; index < layout_.blocks() && is_finite(total); ++index) {
      total += filter(block, index);
    }
    States last = {};
    for (Index index = layout_.blocks() - 1; index >= 0 && is_finite(total); --index) {
      filter(block, index);
      block.smooth(index + 1 < layout_.blocks() ? last : nullptr);
      block.hand_back(last);
      deliver(block);
    }
    return total;
  }

  // Returns a block's log-likelihood, and leaves the log filter that enters the next.
  double filter(Block& block, Index index) {
    const double scaled = filter(block, index, scaled_recursions(n_));
    return is_finite(scaled) && is_exact(block) ? scaled
                                                : filter(block, index, recursions_in_logs());
  }

  double filter(Block& block, Index index, const Recursions& recursions) {
    block.begin(layout_, index, recursions);
    count_work(Index{block.length()} * kWidth * (n_ + 4) * (n_ + 4));
    block.enter(&log_entries_[index * n_]);
    transitions_.begin(block.chunk(0), recursions);
    double* leaving = &log_entries_[(index + 1) * n_];
    Real log_units{};
    for (int at = 0; at < block.chunks(); ++at) {
      const Chunk chunk = block.chunk(at);
      const Trellis trellis = block.trellis(at);
      if (!find_log_emissions(chunk, trellis.weights)) {
        return -kInfinity;
      }
      for (int state = 0; at + 1 == block.chunks() && state < n_; ++state) {
        leaving[state] = trellis.weights[(chunk.steps - 1) * n_ + state][kWidth - 1];
      }
      log_units += recursions.find_emissions(trellis, block.log_unit(at * kChunk));
      transitions_.find(chunk, recursions, block.matrices(at * kChunk));
      block.filter_chunk(at);
    }
    const double total = sum_of_lanes(log_units) + block.join_filters();
    // The last filter itself may have underflowed, which the next block could not make good.
    for (int state = 0; state < n_; ++state) {
      const double inverse = block.inverse_forecast(block.length() - 1)[state][kWidth - 1];
      leaving[state] -= recursions.in_logs ? inverse : log(inverse);
    }
    const double largest = *std::max_element(leaving, leaving + n_);
    std::for_each(leaving, leaving + n_, [&](double& own) { own -= largest; });
    return total;
  }

  bool find_log_emissions(const Chunk& chunk, Real* out) {
    const bool in_range = emissions_.find_log_densities(chunk, out);
    transitions_.for_each_start(chunk, [&](int t, unsigned lanes) {
      for (int state = 0; state < n_; ++state) {
        out[t * n_ + state] += where(lanes, splat<Real>(log_initial_[state]), Real{});
      }
    });
    for (int t = 0; possible_.size() > 0 && t < chunk.steps; ++t) {
      for (int state = 0; state < n_; ++state) {
        Real& own = out[t * n_ + state];
        own = if_possible(chunk.first + t, state, own, splat<Real>(-kInfinity));
      }
    }
    return in_range;
  }

  // Returns whether every possible state's forecast was large enough for scaled arithmetic.
  bool is_exact(Block& block) const {
    Real lost{};
    for (int t = 0; block.may_have_underflowed() && t < block.length(); ++t) {
      Real size{};
      for (int state = 0; state < n_; ++state) {
        size += block.filter(t - 1)[state];
      }
      for (int state = 0; state < n_; ++state) {
        const Real rarity = size * block.inverse_forecast(t)[state];
        const Real own = if_possible(block.chunk(0).first + t, state, rarity, Real{});
        lost = own <= 1 / kLeastForecast ? lost : splat<Real>(1);
      }
    }
    return largest_lane(lost) == 0;
  }

  // Uses a block's probabilities.
  void deliver(Block& block) {
    if (output_ == Output::kProbabilities) {
      write_rows(block, n_, block.weights(0));
      return;
    }
    transitions_.begin_scores(block.chunk(0));
    for (int at = 0; at < block.chunks(); ++at) {
      const Chunk chunk = block.chunk(at);
      const Trellis trellis = block.trellis(at);
      emissions_.add_scores(chunk, trellis.weights);
      transitions_.add_scores(chunk, block.recursions(), trellis);
      transitions_.for_each_start(chunk, [&](int t, unsigned lanes) {
        for (int state = 0; state < n_; ++state) {
          first_states_[state] += where(lanes, trellis.weights[t * n_ + state], Real{});
        }
      });
    }
    transitions_.end_scores(block.chunk(0));
  }

  void write_row_terms(Block& block) {
    for (int t = 0; t < block.length(); ++t) {
      const Real* emission = block.weights(t);
      const Real* inverse = block.inverse_forecast(t);
      const Real* before = block.filter(t - 1);
      if (block.recursions().in_logs) {
        Real terms[kMostStreamStates];
        std::transform(emission, emission + n_, inverse, terms,
                       [](Real a, Real b) { return a - b; });
        *block.log_unit(t) += log_sum(terms, n_) - log_sum(before, n_);
      } else {
        Real density{};
        Real size{};
        for (int state = 0; state < n_; ++state) {
          density += emission[state] / inverse[state];
          size += before[state];
        }
        *block.log_unit(t) += log(density / size);
      }
    }
    write_rows(block, 1, block.log_unit(0));
    const Index first = block.chunk(0).first * kWidth;
    const Index end = std::min(first + Index{block.length()} * kWidth, layout_.rows());
    for (Index row = first; row < end; ++row) {
      out_[row] += emissions_.constant(row);
    }
  }

  // Copies so many values for each of a block's rows to the output.
  void write_rows(const Block& block, int count, const Real* by_step) {
    const Index first = block.chunk(0).first;
    layout_.for_each_row(block.index(), [&](Index row, Index step, int lane) {
      for (int index = 0; row < layout_.rows() && index < count; ++index) {
        out_[row * count + index] = by_step[(step - first) * count + index][lane];
      }
    });
  }

  // Returns whether the gradient is finite.
  bool write_gradient() {
    emissions_.write_gradient(out_);
    transitions_.write_gradient(out_);
    std::transform(first_states_.begin(), first_states_.end(), out_ + transitions_.end(),
                   [](Real lanes) { return sum_of_lanes(lanes); });
    return std::all_of(out_, out_ + parameter_count(), [](double own) { return is_finite(own); });
  }

  const int n_;
  const Layout layout_;
  Emissions emissions_;
  Transitions transitions_;
  Block blocks_[2];
  // For each step, a bit for each state that its row can be in. Empty without known states.
  Buffer<BitsOf<Real>> possible_;
  // The log filter before each block, whose largest value is 0. The first is all 0.
  Buffer<double> log_entries_;
  // The expected number of tracks that start in each state.
  Buffer<Real> first_states_;
  const double* log_initial_ = nullptr;
  Output output_ = Output::kNothing;
  double* out_ = nullptr;
};

}  // namespace

std::unique_ptr<spoor_streams> bind_streams(const StreamModel& model) {
  return std::make_unique<Streams>(model);
}

}  // namespace spoor::hmm::SPOOR_TARGET
