// The functions of spoor/dlm.h: argument checks and dispatch.
#include <cmath>

#include "core/status.hpp"
#include "dlm/engine.hpp"

namespace spoor::dlm {
namespace {

void require_output(const char* name, const void* pointer, std::int64_t count) {
  if (count > 0) {
    require_present(name, pointer);
  }
}

void check_noise(const Model& model) {
  require_range("noise", model.noise, SPOOR_NOISE_IDENTITY, SPOOR_NOISE_DENSE);
  const bool is_dense = model.noise == SPOOR_NOISE_DENSE;
  std::int64_t from = 0;
  for (int32_t t = 0; t < model.steps && model.noise != SPOOR_NOISE_IDENTITY; ++t) {
    const std::int64_t n = model.offsets[t + 1] - model.offsets[t];
    const std::int64_t end = checked_size("noise_roots", {from + (is_dense ? n * n : n)});
    require_output("noise_roots", model.noise_roots, n);
    for (std::int64_t i = 0; i < n; ++i) {
      const std::int64_t diagonal = from + (is_dense ? i * n + i : i);
      for (std::int64_t at = is_dense ? diagonal - i : diagonal; at <= diagonal; ++at) {
        const double value = model.noise_roots[at];
        if (!std::isfinite(value) || (at == diagonal && value <= 0)) {
          refuse("noise_roots", at, value, "finite, and positive on the diagonal");
        }
      }
    }
    from = end;
  }
}

void check_system(const Model& model) {
  const int32_t p = model.coefficients;
  require_finite("prior_mean", model.prior_mean, p);
  require_finite("prior_root", model.prior_root, p * p);
  const int32_t moves = model.transition_count;
  require(moves == 0 || moves == 1 || moves == model.steps,
          "transition_count must be 0, 1 or the number of steps");
  require_finite("transitions", model.transitions, moves * p * p);
  require(model.evolution_count == 1 || model.evolution_count == model.steps,
          "evolution_count must be 1 or the number of steps");
  require_finite("evolution_roots", model.evolution_roots, model.evolution_count * p * p);
  for (int32_t row = 0; row < model.evolution_count * p; ++row) {
    const int32_t at = row * p + row % p;
    if (model.evolution_roots[at] < 0) {
      refuse("evolution_roots", at, model.evolution_roots[at], "at least 0 on the diagonal");
    }
  }
}

void check_model(const Model& model) {
  require_range("coefficients", model.coefficients, 1, INT32_MAX);
  require_range("steps", model.steps, 1, INT32_MAX - 1);
  checked_size("the scale matrices", {model.steps, model.coefficients, model.coefficients});
  require_present("offsets", model.offsets);
  require(model.offsets[0] == 0, "offsets must start at 0");
  for (int32_t t = 0; t < model.steps; ++t) {
    require(model.offsets[t + 1] >= model.offsets[t], "offsets must not decrease");
  }
  require_finite("design", model.design,
                 checked_size("design", {model.offsets[model.steps], model.coefficients}));
  check_noise(model);
  check_system(model);
}

spoor_dlm& after_filter(spoor_dlm* dlm) {
  SPOOR_REQUIRE_PRESENT(dlm);
  require(dlm->is_filtered, "spoor_dlm_filter must be called first");
  return *dlm;
}

Draws checked_draws(const spoor_dlm* dlm, const Draws& draws, const double* paths) {
  SPOOR_REQUIRE_PRESENT(dlm);
  require_range("count", draws.count, 0, INT32_MAX);
  require_output("paths", paths,
                 checked_size("paths", {draws.count, dlm->steps, dlm->coefficients}));
  require_finite("variances", draws.variances, draws.count);
  for (int32_t i = 0; i < draws.count; ++i) {
    if (draws.variances[i] < 0) {
      refuse("variances", i, draws.variances[i], "at least 0");
    }
  }
  return draws;
}

}  // namespace
}  // namespace spoor::dlm

using namespace spoor;
using namespace spoor::dlm;

spoor_status spoor_dlm_bind(spoor_isa isa, int32_t coefficients, int32_t steps,
                            const int32_t* offsets, const double* design, int32_t noise,
                            const double* noise_roots, const double* prior_mean,
                            const double* prior_root, int32_t transition_count,
                            const double* transitions, int32_t evolution_count,
                            const double* evolution_roots, spoor_dlm** dlm) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(dlm);
    *dlm = nullptr;
    const Model model{coefficients,    steps,          offsets,    design,           noise,
                      noise_roots,     prior_mean,     prior_root, transition_count, transitions,
                      evolution_count, evolution_roots};
    check_model(model);
    *dlm = SPOOR_DISPATCH(isa, dlm, bind_model)(model).release();
  });
}

spoor_status spoor_dlm_observe(spoor_dlm* dlm, int32_t series, const double* outcomes) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(dlm);
    require_range("series", series, 1, INT32_MAX);
    checked_size("the means", {series, dlm->steps, dlm->coefficients});
    require_finite("outcomes", outcomes, checked_size("outcomes", {series, dlm->rows}));
    dlm->series = 0;
    dlm->is_filtered = false;
    dlm->observe(series, outcomes);
    dlm->series = series;
  });
}

spoor_status spoor_dlm_filter(spoor_dlm* dlm, double evolution_factor, double* squares,
                              double* log_determinant) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(dlm);
    SPOOR_REQUIRE_PRESENT(squares);
    SPOOR_REQUIRE_PRESENT(log_determinant);
    require(dlm->series > 0, "spoor_dlm_observe must be called first");
    require(evolution_factor >= 0 && std::isfinite(evolution_factor),
            "evolution_factor must be finite and at least 0");
    dlm->is_filtered = false;
    *log_determinant = dlm->filter(evolution_factor, squares);
    dlm->is_filtered = true;
  });
}

spoor_status spoor_dlm_filtered(spoor_dlm* dlm, double* means, double* scales) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(means);
    SPOOR_REQUIRE_PRESENT(scales);
    after_filter(dlm).filtered(means, scales);
  });
}

spoor_status spoor_dlm_last_root(spoor_dlm* dlm, double* root) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(root);
    after_filter(dlm).last_root(root);
  });
}

spoor_status spoor_dlm_smooth(spoor_dlm* dlm, double* means, double* scales,
                              double* lag_one_scales) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(means);
    SPOOR_REQUIRE_PRESENT(scales);
    after_filter(dlm).smooth(means, scales, lag_one_scales);
  });
}

spoor_status spoor_dlm_sample_paths(spoor_dlm* dlm, int32_t series, uint64_t seed, uint64_t first,
                                    int32_t count, const double* variances, double* paths) {
  return guarded([&] {
    require_range("series", series, 0, after_filter(dlm).series - 1);
    dlm->sample_paths(series, checked_draws(dlm, {seed, first, count, variances}, paths), paths);
  });
}

spoor_status spoor_dlm_simulate_paths(spoor_dlm* dlm, uint64_t seed, uint64_t first, int32_t count,
                                      const double* variances, double* paths) {
  return guarded([&] {
    const Draws draws = checked_draws(dlm, {seed, first, count, variances}, paths);
    dlm->simulate_paths(draws, paths);
  });
}

spoor_status spoor_dlm_simulate_outcomes(spoor_dlm* dlm, uint64_t seed, uint64_t first,
                                         int32_t count, const double* variances,
                                         const double* paths, double* outcomes) {
  return guarded([&] {
    const Draws draws = checked_draws(dlm, {seed, first, count, variances}, paths);
    require_output("outcomes", outcomes, checked_size("outcomes", {count, dlm->rows}));
    require_finite("paths", paths, count * dlm->steps * dlm->coefficients);
    dlm->simulate_outcomes(draws, paths, outcomes);
  });
}

void spoor_dlm_free(spoor_dlm* dlm) { delete dlm; }
