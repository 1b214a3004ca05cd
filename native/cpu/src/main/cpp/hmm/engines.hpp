// The HMM handles. api.cpp checks their arguments; each build implements them.
#pragma once

#include <cstdint>
#include <memory>

#include "core/isa.hpp"
#include "spoor/hmm.h"

namespace spoor::hmm {

struct Sequences {
  std::int32_t states;
  std::int32_t count;
  const std::int32_t* lengths;
  std::int32_t rows;
};

struct Terms {
  const double* log_initial;
  const double* log_transition;
  // Whether there is a transition matrix for each row.
  bool varies;
  const double* log_emission;
};

struct Tracks {
  Sequences sequences;
  std::int32_t step_distribution;
  std::int32_t angle_distribution;
  bool has_zero_mass;
  const double* steps;
  const double* angles;
  std::int32_t columns;
  const double* design;
  const std::int32_t* known_states;
};

}  // namespace spoor::hmm

struct spoor_hmm {
  explicit spoor_hmm(const spoor::hmm::Sequences& bound) : states(bound.states), rows(bound.rows) {}
  virtual ~spoor_hmm() = default;

  // Returns the index of the first value that is not a usable logarithm, or -1.
  virtual std::int64_t find_bad_log(const double* values, std::int64_t count) const = 0;
  virtual void smooth(const spoor::hmm::Terms& terms, double* by_sequence, double* probabilities,
                      double* moves) = 0;
  virtual void viterbi(const spoor::hmm::Terms& terms, double* by_sequence, std::int32_t* path) = 0;
  virtual void sample(const spoor::hmm::Terms& terms, double* by_sequence, std::uint64_t seed,
                      std::int32_t count, std::int32_t* paths) = 0;

  const std::int32_t states;
  const std::int32_t rows;
};

struct spoor_movement {
  virtual ~spoor_movement() = default;

  virtual std::int32_t parameter_count() const = 0;
  // Returns the log-likelihood. At most one of the outputs is wanted; the others are null.
  virtual double evaluate(const double* parameters, double* gradient, double* probabilities) = 0;
};

namespace spoor::hmm {

SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_hmm> bind_sequences(const Sequences& sequences);)
SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_movement> bind_two_states(const Tracks& tracks);)
std::unique_ptr<spoor_movement> bind_tracks_as_streams(spoor_isa isa, const Tracks& tracks);

}  // namespace spoor::hmm
