// The functions of spoor/hmm.h: argument checks and dispatch.
#include <cmath>

#include "core/interrupt.hpp"
#include "core/status.hpp"
#include "hmm/engines.hpp"

namespace spoor::hmm {
namespace {

Sequences checked_sequences(int32_t states, int32_t count, const int32_t* lengths) {
  require_range("states", states, 1, INT32_MAX);
  const int32_t rows = checked_total("lengths", lengths, count);
  checked_size("a transition matrix", {states, states});
  checked_size("the emission matrix", {rows, states});
  return {states, count, lengths, rows};
}

void require_logs(const spoor_hmm& hmm, const char* name, const double* values, int32_t count) {
  require_present(name, values);
  in_counted_pieces(count, [&](std::int64_t first, std::int64_t size) {
    const std::int64_t bad = hmm.find_bad_log(values + first, size);
    if (bad >= 0) {
      refuse(name, first + bad, values[first + bad], "-Infinity or at most 1e250 in size");
    }
  });
}

Terms checked_terms(const spoor_hmm* hmm, const double* log_initial, const double* log_transition,
                    int32_t matrices, const double* log_emission, const double* by_sequence) {
  SPOOR_REQUIRE_PRESENT(hmm);
  SPOOR_REQUIRE_PRESENT(by_sequence);
  require(matrices == 1 || matrices == hmm->rows, "matrices must be 1 or the number of rows");
  require_logs(*hmm, "log_initial", log_initial, hmm->states);
  require_logs(*hmm, "log_transition", log_transition,
               checked_size("log_transition", {matrices, hmm->states, hmm->states}));
  require_logs(*hmm, "log_emission", log_emission, hmm->rows * hmm->states);
  return {log_initial, log_transition, matrices > 1, log_emission};
}

void check_rows(const Tracks& tracks) {
  require_present("steps", tracks.steps);
  require_present("angles", tracks.angles);
  for (int32_t row = 0; row < tracks.sequences.rows; ++row) {
    const double step = tracks.steps[row];
    if (step < 0 || std::isinf(step) || (step == 0 && !tracks.has_zero_mass)) {
      refuse("steps", row, step, "finite and positive, missing, or zero with zero mass");
    }
    if (std::isinf(tracks.angles[row])) {
      refuse("angles", row, tracks.angles[row], "finite or missing");
    }
    const int32_t known = tracks.known_states == nullptr ? -1 : tracks.known_states[row];
    if (known < -1 || known >= tracks.sequences.states) {
      refuse("known_states", row, known, "a state or -1");
    }
  }
  require(tracks.design != nullptr || tracks.columns == 1, "without a design, columns must be 1");
  if (tracks.design != nullptr) {
    require_finite("design", tracks.design,
                   checked_size("design", {tracks.sequences.rows, tracks.columns}));
  }
}

}  // namespace
}  // namespace spoor::hmm

using namespace spoor;
using namespace spoor::hmm;

spoor_status spoor_hmm_bind(spoor_isa isa, int32_t states, int32_t sequences,
                            const int32_t* lengths, spoor_hmm** hmm) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(hmm);
    *hmm = nullptr;
    const Sequences checked = checked_sequences(states, sequences, lengths);
    *hmm = SPOOR_DISPATCH(isa, hmm, bind_sequences)(checked).release();
  });
}

spoor_status spoor_hmm_smooth(spoor_hmm* hmm, const double* log_initial,
                              const double* log_transition, int32_t matrices,
                              const double* log_emission, double* by_sequence,
                              double* probabilities, double* moves) {
  return guarded([&] {
    const Terms terms =
        checked_terms(hmm, log_initial, log_transition, matrices, log_emission, by_sequence);
    require(probabilities != nullptr || moves == nullptr, "moves come only with probabilities");
    hmm->smooth(terms, by_sequence, probabilities, moves);
  });
}

spoor_status spoor_hmm_viterbi(spoor_hmm* hmm, const double* log_initial,
                               const double* log_transition, int32_t matrices,
                               const double* log_emission, double* by_sequence, int32_t* path) {
  return guarded([&] {
    const Terms terms =
        checked_terms(hmm, log_initial, log_transition, matrices, log_emission, by_sequence);
    SPOOR_REQUIRE_PRESENT(path);
    hmm->viterbi(terms, by_sequence, path);
  });
}

spoor_status spoor_hmm_sample(spoor_hmm* hmm, const double* log_initial,
                              const double* log_transition, int32_t matrices,
                              const double* log_emission, double* by_sequence, uint64_t seed,
                              int32_t count, int32_t* paths) {
  return guarded([&] {
    const Terms terms =
        checked_terms(hmm, log_initial, log_transition, matrices, log_emission, by_sequence);
    require_range("count", count, 1, INT32_MAX / hmm->rows);
    SPOOR_REQUIRE_PRESENT(paths);
    hmm->sample(terms, by_sequence, seed, count, paths);
  });
}

void spoor_hmm_free(spoor_hmm* hmm) { delete hmm; }

spoor_status spoor_movement_bind(spoor_isa isa, int32_t states, int32_t step_distribution,
                                 int32_t angle_distribution, int32_t has_zero_mass, int32_t tracks,
                                 const int32_t* lengths, const double* steps, const double* angles,
                                 int32_t columns, const double* design, const int32_t* known_states,
                                 spoor_movement** movement) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(movement);
    *movement = nullptr;
    require_range("states", states, 1, 32);
    require_range("columns", columns, 1, 1024);
    require_range("step_distribution", step_distribution, 0, SPOOR_STEPS_EXPONENTIAL);
    require_range("angle_distribution", angle_distribution, 0, SPOOR_ANGLES_NONE);
    const Tracks checked{checked_sequences(states, tracks, lengths),
                         step_distribution,
                         angle_distribution,
                         has_zero_mass != 0,
                         steps,
                         angles,
                         columns,
                         design,
                         known_states};
    check_rows(checked);
    const bool is_fused = states == 2 && step_distribution == SPOOR_STEPS_GAMMA &&
                          angle_distribution == SPOOR_ANGLES_VON_MISES;
    *movement = is_fused ? SPOOR_DISPATCH(isa, hmm, bind_two_states)(checked).release()
                         : bind_tracks_as_streams(isa, checked).release();
  });
}

spoor_status spoor_movement_evaluate(spoor_movement* movement, int32_t count,
                                     const double* parameters, double* log_likelihoods,
                                     double* gradients) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(movement);
    const int32_t size = movement->parameter_count();
    require_no_nan("parameters", parameters, checked_size("parameters", {count, size}));
    require(count == 0 || log_likelihoods != nullptr, "log_likelihoods is NULL");
    for (int32_t point = 0; point < count; ++point) {
      count_turn(point, 16 * int64_t{size});
      double* gradient = gradients == nullptr ? nullptr : gradients + point * size;
      log_likelihoods[point] = movement->evaluate(parameters + point * size, gradient, nullptr);
    }
  });
}

spoor_status spoor_movement_smooth(spoor_movement* movement, const double* parameters,
                                   double* log_likelihood, double* probabilities) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(movement);
    SPOOR_REQUIRE_PRESENT(log_likelihood);
    SPOOR_REQUIRE_PRESENT(probabilities);
    require_no_nan("parameters", parameters, movement->parameter_count());
    *log_likelihood = movement->evaluate(parameters, nullptr, probabilities);
  });
}

void spoor_movement_free(spoor_movement* movement) { delete movement; }
