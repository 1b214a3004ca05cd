// The stream kernel: takes each block through the stages of the work, and joins the blocks.
#include "hmm/streams/block.hpp"
#include "hmm/streams/emissions.hpp"
#include "hmm/streams/transitions.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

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
    std::fill_n(out, output == Output::kGradient ? parameter_count() : 0, 0.0);
    std::fill_n(out, output == Output::kProbabilities ? layout_.rows() * n_ : 0, 0.0);
    std::fill_n(out, output == Output::kRowTerms ? layout_.rows() : 0, -kInfinity);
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
