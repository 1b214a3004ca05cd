// The functions of spoor/streams.h: argument checks and dispatch.
#include <cmath>

#include "core/interrupt.hpp"
#include "core/status.hpp"
#include "hmm/streams/model.hpp"

namespace spoor::hmm {
namespace {

enum class Support { kReal, kPositive, kUnitInterval, kCount, kCategory };

struct Family {
  int32_t parameters;
  Support support;
};

Family checked_family(int32_t family, int32_t categories) {
  switch (family) {
    case SPOOR_FAMILY_NORMAL:
    case SPOOR_FAMILY_VON_MISES:
    case SPOOR_FAMILY_WRAPPED_CAUCHY:
      return {2, Support::kReal};
    case SPOOR_FAMILY_STUDENT:
      return {3, Support::kReal};
    case SPOOR_FAMILY_GAMMA:
    case SPOOR_FAMILY_WEIBULL:
    case SPOOR_FAMILY_LOG_NORMAL:
      return {2, Support::kPositive};
    case SPOOR_FAMILY_EXPONENTIAL:
      return {1, Support::kPositive};
    case SPOOR_FAMILY_BETA:
      return {2, Support::kUnitInterval};
    case SPOOR_FAMILY_POISSON:
      return {1, Support::kCount};
    case SPOOR_FAMILY_NEGATIVE_BINOMIAL:
      return {2, Support::kCount};
    case SPOOR_FAMILY_BERNOULLI:
      return {1, Support::kCategory};
    case SPOOR_FAMILY_CATEGORICAL:
      require_range("the number of categories", categories, 2, 64);
      return {categories - 1, Support::kCategory};
    default:
      refuse_kind("family", family);
  }
}

bool supports(const Family& family, double y) {
  switch (family.support) {
    case Support::kReal:
      return std::isfinite(y);
    case Support::kPositive:
      return y > 0 && std::isfinite(y);
    case Support::kUnitInterval:
      return y > 0 && y < 1;
    default:
      const double most = family.support == Support::kCount ? 0x1p53 : family.parameters;
      return y >= 0 && y <= most && y == std::floor(y);
  }
}

// Reads one design after another from the caller's arrays.
class DesignReader {
 public:
  DesignReader(const StreamModel& model, const int32_t* shapes, const int32_t* entry_columns,
               const double* entry_values)
      : model_(model), shapes_(shapes), columns_(entry_columns), values_(entry_values) {
    SPOOR_REQUIRE_PRESENT(shapes);
  }

  // Takes the number of predictors in each state that use the design.
  Design next(int32_t uses) {
    Design design{shapes_[0], shapes_[1], nullptr, nullptr};
    shapes_ += 2;
    require_range("the columns of a design", design.columns, 1, 1 << 24);
    require_range("the entries in a row of a design", design.width, 0, design.columns - 1);
    each_state_ += int64_t{uses} * design.columns;
    checked_size("the parameter vector", {each_state_, model_.states});
    if (design.width > 0) {
      require(columns_ != nullptr && values_ != nullptr, "entry_columns or entry_values is NULL");
      design.entry_columns = columns_ + at_;
      design.entry_values = values_ + at_;
    }
    for (const int64_t end = at_ + int64_t{model_.rows} * design.width; at_ < end; ++at_) {
      if (columns_[at_] < 1 || columns_[at_] >= design.columns) {
        refuse("entry_columns", at_, columns_[at_], "a column of its design, from 1");
      }
      if (!std::isfinite(values_[at_])) {
        refuse("entry_values", at_, values_[at_], "finite");
      }
    }
    return design;
  }

 private:
  const StreamModel& model_;
  const int32_t* shapes_;
  const int32_t* const columns_;
  const double* const values_;
  int64_t at_ = 0;
  int64_t each_state_ = 1;
};

Stream checked_stream(const int32_t* form, const double* values, int64_t first, int32_t rows,
                      DesignReader& designs) {
  const Family family = checked_family(form[0], form[1]);
  const int32_t masses = form[2];
  const bool has_no_mass = family.support == Support::kReal || family.support == Support::kCategory;
  require_range("the masses of a stream", masses, 0,
                has_no_mass                                ? 0
                : family.support == Support::kUnitInterval ? 3
                                                           : 1);
  Stream stream{form[0],
                (masses & SPOOR_MASS_AT_ZERO) != 0,
                (masses & SPOOR_MASS_AT_ONE) != 0,
                values + first,
                {}};
  for (int32_t row = 0; row < rows; ++row) {
    const double y = stream.values[row];
    const bool is_on_mass = (y == 0 && stream.has_zero_mass) || (y == 1 && stream.has_one_mass);
    if (!std::isnan(y) && !is_on_mass && !supports(family, y)) {
      refuse("values", first + row, y, "a value that its stream can take, or missing");
    }
  }
  const int32_t parameters =
      family.parameters + (stream.has_zero_mass ? 1 : 0) + (stream.has_one_mass ? 1 : 0);
  for (int32_t parameter = 0; parameter < parameters; ++parameter) {
    stream.designs.push_back(designs.next(1));
  }
  return stream;
}

void check_states(const StreamModel& model) {
  for (int32_t state = 0; model.forbidden != nullptr && state < model.states; ++state) {
    const int32_t cell = state * (model.states + 1);
    if (model.forbidden[cell] != 0) {
      refuse("forbidden", cell, model.forbidden[cell], "0, as staying cannot be forbidden");
    }
  }
  for (int32_t row = 0; model.known_states != nullptr && row < model.rows; ++row) {
    if (model.known_states[row] < -1 || model.known_states[row] >= model.states) {
      refuse("known_states", row, model.known_states[row], "a state or -1");
    }
  }
}

void evaluate_one(spoor_streams* model, const double* parameters, double* log_likelihood,
                  Output output, double* out) {
  SPOOR_REQUIRE_PRESENT(model);
  SPOOR_REQUIRE_PRESENT(log_likelihood);
  require_no_nan("parameters", parameters, model->parameter_count());
  *log_likelihood = model->evaluate(parameters, output, out);
}

}  // namespace
}  // namespace spoor::hmm

using namespace spoor;
using namespace spoor::hmm;

spoor_status spoor_streams_bind(spoor_isa isa, int32_t states, int32_t tracks,
                                const int32_t* lengths, int32_t streams, const int32_t* forms,
                                const double* values, const int32_t* shapes,
                                const int32_t* entry_columns, const double* entry_values,
                                const int32_t* forbidden, const int32_t* known_states,
                                spoor_streams** model) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(model);
    *model = nullptr;
    require_range("states", states, 1, 32);
    require_range("streams", streams, 1, INT32_MAX / 3);
    SPOOR_REQUIRE_PRESENT(forms);
    SPOOR_REQUIRE_PRESENT(values);
    const int32_t rows = checked_total("lengths", lengths, tracks);
    checked_size("the state probabilities", {rows, states});
    StreamModel checked{states, tracks, lengths, rows, {}, {}, forbidden, known_states};
    DesignReader designs(checked, shapes, entry_columns, entry_values);
    for (int32_t stream = 0; stream < streams; ++stream) {
      checked.streams.push_back(
          checked_stream(forms + 3 * stream, values, int64_t{stream} * rows, rows, designs));
    }
    checked.transitions = designs.next(states - 1);
    check_states(checked);
    *model = SPOOR_DISPATCH(isa, hmm, bind_streams)(checked).release();
  });
}

spoor_status spoor_streams_evaluate(spoor_streams* model, int32_t count, const double* parameters,
                                    double* log_likelihoods, double* gradients) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(model);
    const int32_t size = model->parameter_count();
    require_no_nan("parameters", parameters, checked_size("parameters", {count, size}));
    require(count == 0 || log_likelihoods != nullptr, "log_likelihoods is NULL");
    for (int32_t point = 0; point < count; ++point) {
      count_turn(point, 16 * int64_t{size});
      log_likelihoods[point] =
          gradients == nullptr
              ? model->evaluate(parameters + point * size, Output::kNothing, nullptr)
              : model->evaluate(parameters + point * size, Output::kGradient,
                                gradients + point * size);
    }
  });
}

spoor_status spoor_streams_smooth(spoor_streams* model, const double* parameters,
                                  double* log_likelihood, double* probabilities) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(probabilities);
    evaluate_one(model, parameters, log_likelihood, Output::kProbabilities, probabilities);
  });
}

spoor_status spoor_streams_forecast(spoor_streams* model, const double* parameters,
                                    double* log_likelihood, double* by_row) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(by_row);
    evaluate_one(model, parameters, log_likelihood, Output::kRowTerms, by_row);
  });
}

void spoor_streams_free(spoor_streams* model) { delete model; }
