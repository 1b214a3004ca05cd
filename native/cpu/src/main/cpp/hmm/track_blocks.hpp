// Tracks laid out for the movement sweeps.
//
// The tracks lie end to end, and are cut into blocks whose workspace fits in the cache. A block is
// shared evenly between the lanes, so the number and lengths of tracks make no difference to speed.
// Blocks end with a track where they can. Such a block is padded with rows of missing data, which
// change nothing.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/buffer.hpp"
#include "core/interrupt.hpp"
#include "hmm/engines.hpp"
#include "math/hmm/movement_sweeps.hpp"

namespace spoor::hmm::SPOOR_TARGET {

struct Block {
  int first_row;
  int rows;
  // The rows of each lane, and where they start in the arrays of lanes.
  int length;
  Index offset;
  // Whether its first row belongs to the previous block's last track.
  bool continues;
};

class TrackBlocks {
 public:
  static constexpr int kWidth = kLanes<Real>;

  explicit TrackBlocks(const Tracks& tracks)
      : layout_{tracks.sequences.states,
                static_cast<Steps>(tracks.step_distribution),
                static_cast<Angles>(tracks.angle_distribution),
                tracks.has_zero_mass,
                tracks.columns,
                0},
        design_(tracks.columns),
        rows_(tracks.sequences.rows) {
    survey_design(tracks);
    cut(tracks.sequences);
    const Block& last = blocks_[blocks_.size() - 1];
    const Index length = last.offset + last.length;
    values_ = Buffer<Real>(length * fields());
    flags_ = Buffer<Word64>(length);
    known_states_ = Buffer<Real>(tracks.known_states == nullptr ? longest_ : length);
    has_known_states_ = tracks.known_states != nullptr;
    fill(tracks);
  }

  const MovementLayout& layout() const { return layout_; }
  const DesignColumn* design() const { return design_.data(); }
  const Buffer<Block>& blocks() const { return blocks_; }
  int rows() const { return rows_; }
  int longest_stretch() const { return longest_; }

  Stretch<const Real*, const Word64*> stretch(const Block& block) const {
    return {block.length, &values_[block.offset * fields()], &flags_[block.offset],
            &known_states_[has_known_states_ ? block.offset : 0]};
  }

 private:
  int fields() const { return kRowFields + layout_.covariates; }

  void survey_design(const Tracks& tracks) {
    for (int column = 0; column < tracks.columns; ++column) {
      const double first = tracks.design == nullptr ? 1 : tracks.design[column];
      design_[column] = {abs(first), first, false};
    }
    for (Index row = 1; tracks.design != nullptr && row < rows_; ++row) {
      for (int column = 0; column < tracks.columns; ++column) {
        const double value = tracks.design[row * tracks.columns + column];
        design_[column].largest = max(design_[column].largest, abs(value));
        design_[column].varies |= value != design_[column].first;
      }
    }
    for (const DesignColumn& column : design_) {
      layout_.covariates += column.varies ? 1 : 0;
    }
  }

  void cut(const Sequences& sequences) {
    // Two matrices for each row come to 80 kB. A lane still gets enough rows to hide the joins.
    const int cells = layout_.states * layout_.states;
    const int capacity = static_cast<int>(padded<Real>(std::clamp(5120 / cells, 512, 1280)));
    std::vector<Block> blocks;
    Block open{};
    const auto close = [&](bool within_track) {
      open.length = (open.rows + kWidth - 1) / kWidth;
      longest_ = max(longest_, open.length);
      blocks.push_back(open);
      open = {open.first_row + open.rows, 0, 0, open.offset + open.length, within_track};
    };
    for (int track = 0; track < sequences.count; ++track) {
      int left = sequences.lengths[track];
      if (open.rows > 0 && left > capacity - open.rows) {
        close(false);
      }
      for (; left > capacity; left -= capacity) {
        open.rows = capacity;
        close(true);
      }
      open.rows += left;
    }
    close(false);
    blocks_ = Buffer<Block>(blocks.data(), static_cast<Index>(blocks.size()));
  }

  void fill(const Tracks& tracks) {
    int track = 0;
    int next_start = 0;
    for (const Block& block : blocks_) {
      for (int index = 0; index < block.length * kWidth; ++index) {
        const int lane = index / block.length;
        const Index at = block.offset + index % block.length;
        const int row = block.first_row + min(index, block.rows - 1);
        count_turn(row, 32 + tracks.columns);
        fill_covariates(tracks, row, at, lane);
        if (index < block.rows) {
          fill_observations(tracks, row, at, lane);
          if (row == next_start) {
            flags_[at] |= 1ULL << (kStart + lane);
            next_start += tracks.sequences.lengths[track++];
          }
        }
      }
    }
  }

  void fill_covariates(const Tracks& tracks, Index row, Index at, int lane) {
    Real* covariate = &values_[at * fields()] + kRowFields;
    for (int column = 0; column < tracks.columns; ++column) {
      if (design_[column].varies) {
        (*covariate++)[lane] = tracks.design[row * tracks.columns + column];
      }
    }
  }

  void fill_observations(const Tracks& tracks, int row, Index at, int lane) {
    Real* values = &values_[at * fields()];
    const double step = tracks.steps[row];
    const double angle = tracks.angles[row];
    Word64 flags = 0;
    if (step > 0) {
      values[kStep][lane] = step;
      values[kLogStep][lane] = std::log(step);
      flags |= 1ULL << kHasStep;
    } else if (step == 0) {
      flags |= 1ULL << kZeroStep;
    }
    if (!std::isnan(angle) && layout_.angles != Angles::kNone) {
      values[kCos][lane] = std::cos(angle);
      values[kSin][lane] = std::sin(angle);
      flags |= 1ULL << kHasAngle;
    }
    if (has_known_states_ && tracks.known_states[row] >= 0) {
      known_states_[at][lane] = tracks.known_states[row];
      flags |= 1ULL << kKnown;
    }
    flags_[at] |= flags << lane;
  }

  MovementLayout layout_;
  Buffer<DesignColumn> design_;
  int rows_;
  int longest_ = 0;
  bool has_known_states_ = false;
  Buffer<Block> blocks_;
  Buffer<Real> values_;
  Buffer<Word64> flags_;
  Buffer<Real> known_states_;
};

}  // namespace spoor::hmm::SPOOR_TARGET
