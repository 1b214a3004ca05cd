// The general HMM kernel: groups sequences into batches, and redoes unsafe ones in log space.
#include <algorithm>
#include <type_traits>
#include <vector>

#include "core/interrupt.hpp"
#include "hmm/log_space.hpp"
#include "hmm/path_sampler.hpp"
#include "hmm/scaled_batch.hpp"
#include "hmm/scaled_few.hpp"
#include "hmm/viterbi.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

// Sequences that advance together need not wait for their own previous rows.
constexpr int kLeastBatchStates = 5;
constexpr int kLeastBatch = 2;
constexpr int kLargestBatch = 32;

// The sequences, longest first, in batches whose lengths differ by less than a factor of 2.
struct Plan {
  explicit Plan(const Sequences& sequences) : members(sequences.count) {
    for (int sequence = 0, row = 0; sequence < sequences.count; ++sequence) {
      members[sequence] = {sequence, row, sequences.lengths[sequence], true, 0, 1};
      row += sequences.lengths[sequence];
    }
    const bool batched = sequences.states >= kLeastBatchStates;
    if (batched) {
      std::stable_sort(members.begin(), members.end(),
                       [](const Member& a, const Member& b) { return a.length > b.length; });
    }
    for (int first = 0; first < sequences.count; first += sizes.back()) {
      int size = 1;
      while (batched && size < kLargestBatch && first + size < sequences.count &&
             members[first + size].length > members[first].length / 2) {
        ++size;
      }
      sizes.push_back(size >= kLeastBatch ? size : 1);
      largest = max(largest, sizes.back());
      slots = max(slots, static_cast<Index>(sizes.back()) * members[first].length);
    }
  }

  Buffer<Member> members;
  std::vector<int> sizes;
  int largest = 1;
  Index slots = 0;
};

template <class V, int kStates>
class Hmm final : public spoor_hmm {
 public:
  explicit Hmm(const Sequences& sequences)
      : spoor_hmm(sequences),
        plan_(sequences),
        scaled_(states, plan_.largest, plan_.slots),
        log_space_(states),
        viterbi_(states),
        sampler_(states) {}

  std::int64_t find_bad_log(const double* values, std::int64_t count) const override {
    const auto badness = [](auto value) {
      using Number = decltype(value);
      return (value == -kInfinity ? Number{} : abs(value)) <= 1e250 ? Number{} : splat<Number>(1);
    };
    Real bad{};
    for (Index at = 0; at < count; at += kLanes<Real>) {
      bad += badness(load_first<Real>(values + at, count - at));
    }
    const auto is_bad = [&](double value) { return badness(value) > 0; };
    return sum_of_lanes(bad) == 0 ? -1 : std::find_if(values, values + count, is_bad) - values;
  }

  void smooth(const Terms& terms, double* by_sequence, double* probabilities,
              double* moves) override {
    if (moves != nullptr) {
      std::fill_n(moves, (terms.varies ? rows : 1) * states * states, 0.0);
    }
    for_each_batch(terms, [&](const Member* members, int size) {
      if (probabilities != nullptr) {
        scaled_.smooth(probabilities, moves);
      }
      for (const Member* member = members; member < members + size; ++member) {
        const bool is_possible = finish(terms, *member, by_sequence);
        if (probabilities != nullptr && !is_possible) {
          std::fill_n(probabilities + member->first_row * states, member->length * states, 0.0);
        } else if (probabilities != nullptr && !member->is_safe) {
          log_space_.smooth(probabilities, moves);
        }
      }
    });
    if (moves != nullptr && !terms.varies) {
      scaled_.add_constant_moves(moves);
    }
  }

  void viterbi(const Terms& terms, double* by_sequence, std::int32_t* path) override {
    for (const Member& member : plan_.members) {
      count_sequences(1);
      by_sequence[member.sequence] = viterbi_.decode(terms, member.first_row, member.length, path);
    }
  }

  void sample(const Terms& terms, double* by_sequence, std::uint64_t seed, std::int32_t count,
              std::int32_t* paths) override {
    const Draws draws{seed, count, rows, paths};
    for_each_batch(terms, [&](const Member* members, int size) {
      for (int index = 0; index < size; ++index) {
        const Member& member = members[index];
        if (!finish(terms, member, by_sequence)) {
          for (int path = 0; path < count; ++path) {
            count_turn(path, member.length);
            std::fill_n(paths + path * rows + member.first_row, member.length, -1);
          }
        } else if (member.is_safe) {
          draw_scaled(terms, draws, member, index);
        } else {
          sampler_.draw(draws, member.first_row, member.length, log_space_.last(),
                        [&](int t, double* out) { log_space_.weigh_predecessors(t, out); });
        }
      }
    });
  }

 private:
  // Long sequences count their own rows. This stands for those that are too short to.
  static void count_sequences(int count) { count_work(Index{4096} * count); }

  void draw_scaled(const Terms& terms, const Draws& draws, const Member& member, int index) {
    if constexpr (kStates == 0) {
      if (!terms.varies && draws.count < states) {
        sampler_.draw_few(
            draws, member.first_row, member.length,
            [&](int t) { return scaled_.filtered(t, index); },
            [&](int state) { return scaled_.moves_into(state); });
        return;
      }
    }
    sampler_.draw(draws, member.first_row, member.length,
                  scaled_.filtered(member.length - 1, index),
                  [&](int t, double* out) { scaled_.weigh_predecessors(t, index, out); });
  }

  // Filters each batch, then hands it on.
  template <class Use>
  void for_each_batch(const Terms& terms, Use use) {
    scaled_.start(terms);
    Member* members = plan_.members.data();
    for (const int planned : plan_.sizes) {
      const int size = terms.varies ? 1 : planned;
      for (int done = 0; done < planned; done += size, members += size) {
        count_sequences(size);
        scaled_.filter(members, size);
        use(members, size);
      }
    }
  }

  // Records the log-likelihood, from log space if need be, and returns whether it is finite.
  bool finish(const Terms& terms, const Member& member, double* by_sequence) {
    by_sequence[member.sequence] = member.is_safe
                                       ? member.log_likelihood
                                       : log_space_.filter(terms, member.first_row, member.length);
    return by_sequence[member.sequence] > -kInfinity;
  }

  Plan plan_;
  std::conditional_t<kStates == 0, ScaledBatch, ScaledFew<kStates>> scaled_;
  LogSpace log_space_;
  Viterbi<V, kStates> viterbi_;
  PathSampler<kStates> sampler_;
};

}  // namespace

// A few states are fastest in scalar registers, with only their exponentials in lanes.
std::unique_ptr<spoor_hmm> bind_sequences(const Sequences& sequences) {
  switch (sequences.states) {
    case 2:
      return std::make_unique<Hmm<double, 2>>(sequences);
    case 3:
      return std::make_unique<Hmm<double, 3>>(sequences);
    case 4:
      return std::make_unique<Hmm<double, 4>>(sequences);
    default:
      return std::make_unique<Hmm<Real, 0>>(sequences);
  }
}

}  // namespace spoor::hmm::SPOOR_TARGET
