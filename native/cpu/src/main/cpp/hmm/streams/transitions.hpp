// The transition matrices of a chunk's steps, and the gradient by their coefficients.
#pragma once

#include "hmm/streams/predictor.hpp"
#include "hmm/streams/recursions.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// Chooses by lane: `set` where that lane's bit is 1.
SPOOR_INLINE Real where(unsigned lanes, Real set, Real clear) {
  const BitsOf<Real> own = (BitsOf<Real>{} + 1) << counters_from<Real>(0);
  return (own & lanes) == own ? set : clear;
}

// At a track's first row the matrix is all ones, and the emissions hold the initial terms. That
// makes the likelihood of tracks laid end to end the product of their own.
class Transitions {
 public:
  Transitions(const StreamModel& model, const Layout& layout, Index offset)
      : states_(model.states),
        cells_(states_ * states_),
        moves_(cells_ - states_),
        patterns_(layout, &model.transitions, 1),
        predictor_(model.transitions, patterns_, moves_, offset),
        forbidden_(moves_),
        starts_(layout.steps()),
        tables_{{patterns_.count(), cells_}, {patterns_.count(), cells_}},
        surplus_table_(patterns_.count(), moves_),
        by_move_(Index{patterns_.repeat() ? layout.block_steps() : kChunk} * moves_ + kWidth),
        at_starts_(kChunk * moves_),
        // A tabled step can need two matrices, if a track starts there.
        matrices_(layout.kept_steps() * (patterns_.repeat() ? 2 : 1) * cells_ + kWidth) {
    if (patterns_.repeat()) {
      find_kinds(layout);
    }
    for (int cell = 0, move = 0; model.forbidden != nullptr && cell < cells_; ++cell) {
      if (cell % (states_ + 1) != 0) {
        forbidden_[move++] = model.forbidden[cell] != 0;
      }
    }
    Index next_start = 0;
    int track = 0;
    layout.for_each_row([&](Index row, Index step, int lane) {
      if (row == next_start && track < model.tracks) {
        starts_[step] |= 1U << lane;
        next_start += model.lengths[track++];
      }
    });
  }

  Index end() const { return predictor_.end(); }

  // Calls visit(t, lanes) for each of a chunk's steps at which tracks start, with a bit for each.
  template <class Visit>
  SPOOR_INLINE void for_each_start(const Chunk& chunk, Visit visit) const {
    const unsigned char* starts = &starts_[chunk.first];
    for (int first = 0; first < chunk.steps; first += kTile) {
      Word32 any = 0;
      memcpy(&any, starts + first, kTile);
      for (int t = first; any != 0 && t < first + kTile; ++t) {
        if (starts[t] != 0) {
          visit(t, starts[t]);
        }
      }
    }
  }

  // Takes a parameter vector and clears the sums. Returns whether it is in range.
  bool set(const double* parameters) {
    is_tabled_[0] = is_tabled_[1] = false;
    surplus_table_.clear();
    return predictor_.set(parameters, forbidden_.data());
  }

  // Makes ready to find the matrices of the block that starts with this chunk.
  void begin(const Chunk& first, const Recursions& recursions) {
    free_ = &matrices_[first.kept * (patterns_.repeat() ? 2 : 1) * cells_];
    by_kind_ = free_;
    if (patterns_.repeat()) {
      const Table& table = tabulate(recursions);
      for_each_kind(first, [&](int /*kind*/, const int* patterns) {
        table.read(patterns, std::exchange(free_, free_ + cells_));
      });
    }
  }

  // Points at each step's matrix.
  void find(const Chunk& chunk, const Recursions& recursions, const Real** matrices) {
    const Index cells = cells_;
    Real* const own = free_;
    if (patterns_.repeat()) {
      point_by_kind(chunk, by_kind_, cells, matrices);
    } else {
      predictor_.predict(chunk, by_move_.data(), moves_);
      recursions.find_matrices(states_, chunk.steps, by_move_.data(), own);
      point_in_order(chunk, own, cells, matrices);
      free_ += chunk.steps * cells;
    }
    const Real one = splat<Real>(recursions.in_logs ? 0 : 1);
    for_each_start(chunk, [&](int t, unsigned lanes) {
      Real* changed = patterns_.repeat() ? std::exchange(free_, free_ + cells) : own + t * cells;
      for (Index cell = 0; cell < cells; ++cell) {
        changed[cell] = where(lanes, one, matrices[t][cell]);
      }
      matrices[t] = changed;
    });
  }

  // Call this before, and the next after, adding the scores of the block that starts with a chunk.
  void begin_scores(const Chunk& first) {
    for_each_kind(first, [&](int kind, const int* /*patterns*/) {
      std::fill_n(by_move_.data() + kind * moves_, moves_, Real{});
    });
  }

  void end_scores(const Chunk& first) {
    for_each_kind(first, [&](int kind, const int* patterns) {
      surplus_table_.write<true>(patterns, by_move_.data() + kind * moves_);
    });
  }

  void add_scores(const Chunk& chunk, const Recursions& recursions, const Trellis& trellis) {
    const Index moves = moves_;
    Real* sums[kChunk];
    Real* set_aside[kChunk];
    if (patterns_.repeat()) {
      point_by_kind(chunk, by_move_.data(), moves, sums);
    } else {
      std::fill_n(by_move_.data(), chunk.steps * moves, Real{});
      point_in_order(chunk, by_move_.data(), moves, sums);
    }
    // There is no move into a track's first row, so those steps are added lane by lane.
    for_each_start(chunk, [&](int t, unsigned /*lanes*/) {
      set_aside[t] = std::exchange(sums[t], at_starts_.data() + t * moves);
    });
    recursions.add_surpluses(trellis, sums);
    for_each_start(chunk, [&](int t, unsigned lanes) {
      for (Index move = 0; move < moves; ++move) {
        set_aside[t][move] += where(lanes, Real{}, std::exchange(sums[t][move], Real{}));
      }
    });
    if (!patterns_.repeat()) {
      predictor_.pull_back(chunk, by_move_.data(), moves_);
    }
  }

  void write_gradient(double* gradient) {
    for_each_chunk(patterns_.repeat() ? patterns_.steps() : 0, [&](const Chunk& chunk) {
      patterns_.read(chunk, surplus_table_, moves_, by_move_.data());
      predictor_.pull_back(chunk, by_move_.data(), moves_);
    });
    predictor_.write_gradient(gradient);
  }

 private:
  // Steps of a block that have the same pattern in each lane are of one kind, and share a matrix.
  void find_kinds(const Layout& layout) {
    kinds_ = Buffer<short>(layout.steps());
    examples_ = Buffer<short>(layout.steps() + 1);
    for (Index block = 0; block < layout.blocks(); ++block) {
      const Index first = layout.first_step(block);
      short* const examples = &examples_[first];
      short* end = examples;
      count_work(Index{layout.length(block)} * kChunk * kWidth);
      for (int t = 0; t < layout.length(block); ++t) {
        const int* own = patterns_.at(first + t);
        const short* same = std::find_if(examples, end, [&](short other) {
          return std::equal(own, own + kWidth, patterns_.at(first + other));
        });
        kinds_[first + t] = static_cast<short>(same - examples);
        if (same == end) {
          *end++ = static_cast<short>(t);
        }
      }
    }
  }

  // Calls visit(kind, patterns) for each kind in the block that starts with a chunk.
  template <class Visit>
  SPOOR_INLINE void for_each_kind(const Chunk& first, Visit visit) const {
    for (int kind = 0; patterns_.repeat() && (kind == 0 || examples_[first.first + kind] > 0);
         ++kind) {
      visit(kind, patterns_.at(first.first + examples_[first.first + kind]));
    }
  }

  template <class Pointer>
  SPOOR_INLINE void point_by_kind(const Chunk& chunk, Real* first, Index size, Pointer* out) const {
    const short* kinds = &kinds_[chunk.first];
    for (int t = 0, steps = chunk.steps; t < steps; ++t) {
      out[t] = first + kinds[t] * size;
    }
  }

  template <class Pointer>
  static SPOOR_INLINE void point_in_order(const Chunk& chunk, Real* first, Index size,
                                          Pointer* out) {
    for (int t = 0, steps = chunk.steps; t < steps; ++t) {
      out[t] = first + t * size;
    }
  }

  // Each table is filled when a block first needs it.
  const Table& tabulate(const Recursions& recursions) {
    Table& table = tables_[recursions.in_logs];
    const bool is_filled = std::exchange(is_tabled_[recursions.in_logs], true);
    for_each_chunk(is_filled ? 0 : patterns_.steps(), [&](const Chunk& chunk) {
      predictor_.predict(chunk, by_move_.data(), moves_);
      recursions.find_matrices(states_, chunk.steps, by_move_.data(), free_);
      patterns_.for_each_step(chunk, [&](int t, const int* patterns) {
        table.write<false>(patterns, free_ + t * cells_);
      });
    });
    return table;
  }

  const int states_;
  const int cells_;
  const int moves_;
  const Patterns patterns_;
  Predictor predictor_;
  Buffer<bool> forbidden_;
  Buffer<unsigned char> starts_;
  // Each step's kind, and from each block's first step on, the first step of each of its kinds.
  Buffer<short> kinds_;
  Buffer<short> examples_;
  // The patterns' matrices, and their logs.
  Table tables_[2];
  bool is_tabled_[2] = {};
  Table surplus_table_;
  // Log odds, or the derivatives by them: for each step of a chunk, or for each kind.
  Buffer<Real> by_move_;
  // All 0 between calls.
  Buffer<Real> at_starts_;
  Buffer<Real> matrices_;
  Real* by_kind_ = nullptr;
  Real* free_ = nullptr;
};

}  // namespace spoor::hmm::SPOOR_TARGET
