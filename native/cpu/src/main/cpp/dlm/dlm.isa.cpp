// One build's dynamic linear model.
#include "dlm/sampler.hpp"
#include "dlm/smoother.hpp"

namespace spoor::dlm::SPOOR_TARGET {
namespace {

class Dlm final : public spoor_dlm {
 public:
  explicit Dlm(const Model& model)
      : spoor_dlm(model),
        model_(model),
        reduction_(model_),
        filter_(model_, reduction_),
        smoother_(model_, filter_),
        sampler_(model_) {}

  void observe(std::int32_t count, const double* outcomes) override {
    reduction_.reduce(count, outcomes);
    filter_.prepare();
  }

  double filter(double evolution_factor, double* squares) override {
    return filter_.run(::sqrt(evolution_factor), squares);
  }

  void filtered(double* means, double* scales) override { filter_.write(means, scales); }

  void last_root(double* root) override {
    unpad(root, model_.p, filter_.loadings(steps - 1), model_.p, model_.p);
  }

  void smooth(double* means, double* scales, double* lag_one_scales) override {
    smoother_.run(means, scales, lag_one_scales);
  }

  void sample_paths(std::int32_t which, const Draws& draws, double* paths) override {
    sampler_.posterior_paths(filter_, which, draws, paths);
  }

  void simulate_paths(const Draws& draws, double* paths) override {
    sampler_.prior_paths(draws, paths);
  }

  void simulate_outcomes(const Draws& draws, const double* paths, double* outcomes) override {
    sampler_.outcomes(draws, paths, outcomes);
  }

 private:
  Bound model_;
  Reduction reduction_;
  Filter filter_;
  Smoother smoother_;
  Sampler sampler_;
};

}  // namespace

std::unique_ptr<spoor_dlm> bind_model(const Model& model) { return std::make_unique<Dlm>(model); }

}  // namespace spoor::dlm::SPOOR_TARGET
