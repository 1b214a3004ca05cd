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
        by_move_(kChunk * moves_ + kWidth),
        // A tabled step can need two matrices, if a track starts there.
        matrices_(layout.kept_steps() * (patterns_.repeat() ? 2 : 1) * cells_ + kWidth) {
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

  // Makes ready for a block's chunks, which must then be found in order.
  void begin(const Chunk& first, const Recursions& recursions) {
    free_ = &matrices_[first.kept * (patterns_.repeat() ? 2 : 1) * cells_];
    latest_patterns_ = nullptr;
    if (patterns_.repeat() && !is_tabled_[recursions.in_logs]) {
      for_each_chunk(patterns_.steps(), [&](const Chunk& chunk) {
        predictor_.predict(chunk, by_move_.data(), moves_);
        recursions.find_matrices(states_, chunk.steps, by_move_.data(), free_);
        patterns_.for_each_step(chunk, [&](int t, const int* patterns) {
          tables_[recursions.in_logs].write<false>(patterns, free_ + t * cells_);
        });
      });
      is_tabled_[recursions.in_logs] = true;
    }
  }

  // Points at each step's matrix.
  void find(const Chunk& chunk, const Recursions& recursions, const Real** matrices) {
    const Real one = splat<Real>(recursions.in_logs ? 0 : 1);
    if (patterns_.repeat()) {
      look_up(chunk, tables_[recursions.in_logs], matrices);
    } else {
      predictor_.predict(chunk, by_move_.data(), moves_);
      recursions.find_matrices(states_, chunk.steps, by_move_.data(), free_);
      for (int t = 0; t < chunk.steps; ++t) {
        matrices[t] = take_matrix();
      }
    }
    for_each_start(chunk, [&](int t, unsigned lanes) {
      Real* own = patterns_.repeat() ? take_matrix() : const_cast<Real*>(matrices[t]);
      for (int cell = 0; cell < cells_; ++cell) {
        own[cell] = where(lanes, one, matrices[t][cell]);
      }
      matrices[t] = own;
    });
  }

  void add_scores(const Chunk& chunk, const Recursions& recursions, const Trellis& trellis) {
    const int moves = moves_;
    Real* surpluses = by_move_.data();
    recursions.find_surpluses(trellis, surpluses);
    for_each_start(chunk, [&](int t, unsigned lanes) {
      for (int move = t * moves; move < (t + 1) * moves; ++move) {
        surpluses[move] = where(lanes, Real{}, surpluses[move]);
      }
    });
    if (!patterns_.repeat()) {
      predictor_.pull_back(chunk, surpluses, moves);
      return;
    }
    patterns_.for_each_run(chunk, [&](int from, int to, const int* patterns) SPOOR_BODY {
      Real* sums = surpluses + from * moves;
      // There is always an even number of moves.
      for (int move = 0; to > from + 1 && move < moves; move += 2) {
        Real pair[2] = {};
        for (int t = from; t < to; ++t) {
          pair[0] += surpluses[t * moves + move];
          pair[1] += surpluses[t * moves + move + 1];
        }
        sums[move] = pair[0];
        sums[move + 1] = pair[1];
      }
      surplus_table_.write<true>(patterns, sums);
    });
  }

  void write_gradient(double* gradient) {
    for_each_chunk(patterns_.repeat() ? patterns_.steps() : 0, [&](const Chunk& chunk) {
      patterns_.read(chunk, surplus_table_, moves_, by_move_.data());
      predictor_.pull_back(chunk, by_move_.data(), moves_);
    });
    predictor_.write_gradient(gradient);
  }

 private:
  Real* take_matrix() { return std::exchange(free_, free_ + cells_); }

  void look_up(const Chunk& chunk, const Table& table, const Real** matrices) {
    patterns_.for_each_run(chunk, [&](int from, int to, const int* patterns) SPOOR_BODY {
      if (patterns != latest_patterns_) {
        table.read(patterns, free_);
        latest_matrix_ = take_matrix();
        latest_patterns_ = patterns;
      }
      matrices[from] = latest_matrix_;
      for (int t = from + 1; t < to; ++t) {
        matrices[t] = latest_matrix_;
      }
    });
  }

  const int states_;
  const int cells_;
  const int moves_;
  const Patterns patterns_;
  Predictor predictor_;
  Buffer<bool> forbidden_;
  Buffer<unsigned char> starts_;
  // The patterns' matrices, and their logs. Each is filled when a block first needs it.
  Table tables_[2];
  bool is_tabled_[2] = {};
  Table surplus_table_;
  // A chunk's log odds, or the derivatives by them.
  Buffer<Real> by_move_;
  Buffer<Real> matrices_;
  Real* free_ = nullptr;
  const int* latest_patterns_ = nullptr;
  const Real* latest_matrix_ = nullptr;
};

}  // namespace spoor::hmm::SPOOR_TARGET
