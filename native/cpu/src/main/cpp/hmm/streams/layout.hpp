// How rows are dealt to lanes, and how repeated rows of a design are looked up.
#pragma once

#include <algorithm>
#include <utility>

#include "core/buffer.hpp"
#include "core/interrupt.hpp"
#include "hmm/streams/model.hpp"
#include "math/elementary.hpp"

namespace spoor::hmm::SPOOR_TARGET {

constexpr int kWidth = kLanes<Real>;

// A step is one row in each lane. A chunk of this many steps goes through each stage of the work in
// turn, while it is in the nearest cache.
constexpr int kChunk = 16;

// Every range of steps is a multiple of this, which is how many a product takes at once.
constexpr int kTile = 4;

inline Index round_up(Index count, Index unit) { return (count + unit - 1) / unit * unit; }

// The steps from `first` on. `kept` is where a stage may keep what it finds for them until the
// backward pass: an index that is below Layout::kept_steps().
struct Chunk {
  Index first;
  int steps;
  Index kept;
};

// Calls visit(from, to) for each run of a chunk's steps, given a bit for each that starts one.
template <class Visit>
SPOOR_INLINE void split_into_runs(const Chunk& chunk, unsigned starts, Visit visit) {
  int from = 0;
  for (unsigned ends = (starts & ~1U) | 1U << chunk.steps; ends != 0; ends &= ends - 1) {
    const int to = __builtin_ctz(ends);
    visit(from, to);
    from = to;
  }
}

// The rows of all tracks, end to end, are cut into blocks, and each block into one stretch for
// each lane. So lanes are full however long the tracks are. Rows past the end have no data.
class Layout {
 public:
  Layout(Index rows, int states) : rows_(rows), steps_(round_up(rows, kWidth * kTile) / kWidth) {
    // Longer stretches spend less on joining lanes, and shorter ones stay in the cache.
    const Index longest = states <= 2 ? 256 : states <= 4 ? 1280 / std::max(kWidth, 4) : 128;
    const Index blocks = round_up(steps_, longest) / longest;
    block_steps_ = static_cast<int>(round_up(round_up(steps_, blocks) / blocks, kChunk));
  }

  Index rows() const { return rows_; }
  Index steps() const { return steps_; }
  Index blocks() const { return round_up(steps_, block_steps_) / block_steps_; }
  int block_steps() const { return block_steps_; }
  // Two blocks are in hand at a time.
  Index kept_steps() const { return 2 * block_steps_; }
  Index first_step(Index block) const { return block * block_steps_; }
  int length(Index block) const {
    return static_cast<int>(std::min<Index>(block_steps_, steps_ - first_step(block)));
  }

  // Calls visit(row, step, lane) for a block's rows in order, those past the end included.
  template <class Visit>
  void for_each_row(Index block, Visit visit) const {
    const Index first = first_step(block);
    const Index end = first + length(block);
    Index row = first * kWidth;
    for (int lane = 0; lane < kWidth; ++lane) {
      for (Index step = first; step < end; ++step) {
        visit(row++, step, lane);
      }
    }
  }

  template <class Visit>
  void for_each_row(Visit visit) const {
    for (Index block = 0; block < blocks(); ++block) {
      count_work(Index{block_steps_} * kWidth * 16);
      for_each_row(block, visit);
    }
  }

 private:
  Index rows_;
  Index steps_;
  int block_steps_;
};

// Of each 2 kSpan lanes, takes kSpan from a and then kSpan from b, starting at lane kFrom.
template <int kSpan, int kFrom, std::size_t... kLane>
SPOOR_INLINE Real interleave(Real a, Real b, std::index_sequence<kLane...> /*lanes*/) {
#ifdef __clang__
  return __builtin_shufflevector(
      a, b, ((kLane & kSpan) == 0 ? kLane + kFrom : kLane + kFrom + kWidth - kSpan)...);
#else
  return __builtin_shuffle(
      a, b,
      BitsOf<Real>{((kLane & kSpan) == 0 ? kLane + kFrom : kLane + kFrom + kWidth - kSpan)...});
#endif
}

template <int kSpan = 1>
SPOOR_INLINE void transpose(Real (&square)[kWidth]) {
  if constexpr (kSpan < kWidth) {
    SPOOR_UNROLL_WIDE
    for (int row = 0; row < kWidth; ++row) {
      if ((row & kSpan) == 0) {
        const Real a = square[row];
        const Real b = square[row | kSpan];
        square[row] = interleave<kSpan, 0>(a, b, std::make_index_sequence<kWidth>());
        square[row | kSpan] = interleave<kSpan, kSpan>(a, b, std::make_index_sequence<kWidth>());
      }
    }
    transpose<2 * kSpan>(square);
  }
}

// A record of some numbers for each pattern. Its methods take a pattern for each lane, and an array
// with a vector for each number. They touch up to kWidth - 1 vectors past the end of that array.
class Table {
 public:
  Table() = default;
  Table(Index patterns, int numbers)
      : vectors_(static_cast<int>(padded<Real>(numbers)) / kWidth),
        records_(padded<Real>(patterns) * vectors_) {}

  void clear() { std::fill(records_.begin(), records_.end(), Real{}); }

  SPOOR_INLINE void read(const int* patterns, Real* numbers) const {
    for_each_square(patterns, [&](int first, Real* const* parts) SPOOR_BODY {
      Real square[kWidth];
      SPOOR_UNROLL_WIDE
      for (int lane = 0; lane < kWidth; ++lane) {
        square[lane] = *parts[lane];
      }
      transpose(square);
      SPOOR_UNROLL_WIDE
      for (int index = 0; index < kWidth; ++index) {
        numbers[first + index] = square[index];
      }
    });
  }

  template <bool kAdds>
  SPOOR_INLINE void write(const int* patterns, const Real* numbers) {
    for_each_square(patterns, [&](int first, Real* const* parts) SPOOR_BODY {
      Real square[kWidth];
      SPOOR_UNROLL_WIDE
      for (int index = 0; index < kWidth; ++index) {
        square[index] = numbers[first + index];
      }
      transpose(square);
      SPOOR_UNROLL_WIDE
      for (int lane = 0; lane < kWidth; ++lane) {
        *parts[lane] = kAdds ? *parts[lane] + square[lane] : square[lane];
      }
    });
  }

 private:
  template <class Visit>
  SPOOR_INLINE void for_each_square(const int* patterns, Visit visit) const {
    Real* parts[kWidth];
    SPOOR_UNROLL_WIDE
    for (int lane = 0; lane < kWidth; ++lane) {
      parts[lane] = const_cast<Real*>(records_.data()) + Index{patterns[lane]} * vectors_;
    }
    for (int first = 0, end = vectors_ * kWidth; first < end; first += kWidth) {
      visit(first, parts);
      SPOOR_UNROLL_WIDE
      for (int lane = 0; lane < kWidth; ++lane) {
        ++parts[lane];
      }
    }
  }

  int vectors_ = 0;
  Buffer<Real> records_;
};

// The distinct rows of some designs, side by side. Real designs repeat (24 hours, a few habitats,
// one row for each animal), so what follows from a row is found once for each pattern, and tabled.
class Patterns {
 public:
  Patterns(const Layout& layout, const Design* designs, int count) : layout_(layout) {
    if (std::all_of(designs, designs + count, [](const Design& d) { return d.width == 0; })) {
      first_rows_ = Buffer<int>(1);
      count_ = 1;
    } else {
      find(designs, count);
    }
    if (count_ == 1) {
      by_step_ = Buffer<int>(kWidth);
      run_starts_ = {};
    }
  }

  // Whether the patterns are few enough for a table. If not, the methods for runs do not apply.
  bool repeat() const { return count_ > 0; }
  int count() const { return count_; }

  // The rows that predictors are found for are the patterns, in order, or else the layout's rows.
  Index steps() const {
    return repeat() ? round_up(count_, kWidth * kTile) / kWidth : layout_.steps();
  }

  // Calls visit(row, step, lane) for those.
  template <class Visit>
  void for_each_row(Visit visit) const {
    if (!repeat()) {
      layout_.for_each_row([&](Index row, Index step, int lane) {
        visit(std::min(row, layout_.rows() - 1), step, lane);
      });
    }
    for (int pattern = 0; repeat() && pattern < steps() * kWidth; ++pattern) {
      visit(first_rows_[std::min(pattern, count_ - 1)], pattern / kWidth, pattern % kWidth);
    }
  }

  // Calls visit(t, patterns) for each step of a chunk of steps() that holds any pattern.
  template <class Visit>
  SPOOR_INLINE void for_each_step(const Chunk& chunk, Visit visit) const {
    for (int t = 0; t < chunk.steps && (chunk.first + t) * kWidth < count_; ++t) {
      int patterns[kWidth];
      for (int lane = 0; lane < kWidth; ++lane) {
        patterns[lane] = static_cast<int>(chunk.first + t) * kWidth + lane;
      }
      visit(t, patterns);
    }
  }

  // Reads so many numbers from a table for each step of such a chunk; 0 after the last pattern.
  void read(const Chunk& chunk, const Table& table, int numbers, Real* out) const {
    int steps = 0;
    for_each_step(chunk,
                  [&](int /*t*/, const int* own) { table.read(own, out + numbers * steps++); });
    std::fill(out + numbers * steps, out + numbers * chunk.steps, Real{});
  }

  // Returns the pattern in each lane of one of the layout's steps.
  const int* at(Index step) const { return &by_step_[count_ > 1 ? step * kWidth : 0]; }

  // Calls visit(from, to, patterns) for each run of a chunk's steps in which no lane changes.
  template <class Visit>
  SPOOR_INLINE void for_each_run(const Chunk& chunk, Visit visit) const {
    const unsigned starts = count_ > 1 ? run_starts_[chunk.first / kChunk] : 0;
    split_into_runs(chunk, starts,
                    [&](int from, int to) SPOOR_BODY { visit(from, to, at(chunk.first + from)); });
  }

 private:
  // A table of more patterns would not stay in the cache.
  static constexpr Index kMost = 1 << 14;

  void find(const Design* designs, int count) {
    first_rows_ = Buffer<int>(std::min(kMost, layout_.rows() / 4 + 1));
    by_step_ = Buffer<int>(layout_.steps() * kWidth);
    run_starts_ = Buffer<unsigned>(layout_.steps() / kChunk + 1);
    // An open hash table of 1 + a pattern.
    Buffer<int> slots(4 * first_rows_.size());
    bool are_few = true;
    layout_.for_each_row([&](Index any_row, Index step, int lane) {
      const Index row = std::min(any_row, layout_.rows() - 1);
      Index slot = are_few ? hash(designs, count, row) % slots.size() : 0;
      while (are_few && slots[slot] != 0 &&
             !are_equal(designs, count, row, first_rows_[slots[slot] - 1])) {
        slot = (slot + 1) % slots.size();
      }
      are_few = are_few && (slots[slot] != 0 || count_ < first_rows_.size());
      if (are_few && slots[slot] == 0) {
        first_rows_[count_++] = static_cast<int>(row);
        slots[slot] = count_;
      }
      int* own = &by_step_[step * kWidth + lane];
      *own = slots[slot] - 1;
      if (step % kChunk != 0 && *own != own[-kWidth]) {
        run_starts_[step / kChunk] |= 1U << step % kChunk;
      }
    });
    if (!are_few) {
      count_ = 0;
      by_step_ = {};
      run_starts_ = {};
    }
  }

  static Index hash(const Design* designs, int count, Index row) {
    Word64 mixed = 0;
    for (const Design* design = designs; design < designs + count; ++design) {
      for (Index at = row * design->width; at < (row + 1) * design->width; ++at) {
        const Word64 bits = bit_cast<Word64>(design->entry_values[at]) + design->entry_columns[at];
        mixed = ((mixed << 29 | mixed >> 35) ^ bits ^ bits >> 32) * 0x9E3779B97F4A7C15ULL;
      }
    }
    return static_cast<Index>(mixed >> 40);
  }

  static bool are_equal(const Design* designs, int count, Index row, Index other) {
    return std::all_of(designs, designs + count, [&](const Design& design) {
      const auto same = [&](const auto* entries) {
        return std::equal(entries + row * design.width, entries + (row + 1) * design.width,
                          entries + other * design.width);
      };
      return same(design.entry_columns) && same(design.entry_values);
    });
  }

  const Layout& layout_;
  int count_ = 0;
  Buffer<int> first_rows_;
  Buffer<int> by_step_;
  // For each chunk, a bit for each step at which some lane's pattern changes.
  Buffer<unsigned> run_starts_;
};

// Calls visit(chunk) for each chunk of so many steps.
template <class Visit>
SPOOR_INLINE void for_each_chunk(Index steps, Visit visit) {
  for (Index first = 0; first < steps; first += kChunk) {
    visit(Chunk{first, static_cast<int>(std::min<Index>(kChunk, steps - first)), 0});
  }
}

}  // namespace spoor::hmm::SPOOR_TARGET
