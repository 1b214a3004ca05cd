// The handle of spoor/streams.h, and the checked description that it is bound from.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/isa.hpp"
#include "spoor/streams.h"

namespace spoor::hmm {

// Each row stores `width` entries besides the intercept.
struct Design {
  std::int32_t columns;
  std::int32_t width;
  const std::int32_t* entry_columns;
  const double* entry_values;
};

struct Stream {
  std::int32_t family;
  bool has_zero_mass;
  bool has_one_mass;
  const double* values;
  // One for each parameter, masses included.
  std::vector<Design> designs;
};

struct StreamModel {
  std::int32_t states;
  std::int32_t tracks;
  const std::int32_t* lengths;
  std::int32_t rows;
  std::vector<Stream> streams;
  Design transitions;
  // These two may be null.
  const std::int32_t* forbidden;
  const std::int32_t* known_states;
};

// What an evaluation writes besides the log-likelihood.
enum class Output { kNothing, kGradient, kProbabilities, kRowTerms };

}  // namespace spoor::hmm

struct spoor_streams {
  virtual ~spoor_streams() = default;

  virtual std::int32_t parameter_count() const = 0;
  // Returns the log-likelihood.
  virtual double evaluate(const double* parameters, spoor::hmm::Output output, double* out) = 0;
};

namespace spoor::hmm {

SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_streams> bind_streams(const StreamModel& model);)

}  // namespace spoor::hmm
