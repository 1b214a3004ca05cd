// The two ways in which a family of math/hmm becomes a factor of the emission density.
#pragma once

#include "hmm/streams/emissions.hpp"
#include "hmm/streams/recursions.hpp"
#include "math/hmm/family.hpp"

namespace spoor::hmm::SPOOR_TARGET {

// The link value of a category that a stream lacks.
constexpr double kAbsent = -1e300;

// Where a factor's coefficients lie, and their designs: one for each parameter.
struct Coefficients {
  const Design* designs;
  int parameters;
  int states;
  Index offset;
};

// A factor in the pool. Its laws hold a state in each lane.
template <class Law>
class PooledFactor final : public Factor {
 public:
  // `columns` has each feature's column of the pool, or -1 if it is always 0.
  PooledFactor(const Coefficients& own, DenseProduct& pool, std::vector<int> columns)
      : own_(own),
        pool_(pool),
        columns_(std::move(columns)),
        laws_(padded<Real>(own.states) / kWidth) {}

  bool set(const double* parameters) override {
    for (int first = 0; first < own_.states; first += kWidth) {
      const int count = own_.states - first;
      Real link[Law::kParameters];
      for (int index = 0; index < Law::kParameters; ++index) {
        link[index] = splat<Real>(kAbsent);
        if (index < own_.parameters) {
          link[index] = load_first<Real>(parameters + place(index, first), count);
          if (!within(link[index], kLargestCoefficient)) {
            return false;
          }
        }
      }
      Law& law = laws_[first / kWidth];
      if (!law.set(link)) {
        return false;
      }
      // The weight of a feature is the log density when that feature alone is 1.
      Real unit[Law::kFeatures] = {};
      for (int feature = 0; feature < Law::kFeatures; ++feature) {
        if (columns_[feature] >= 0) {
          double* weights = pool_.weights(columns_[feature]) + first;
          unit[feature] = splat<Real>(1);
          store_first(weights, load_first<Real>(weights, count) + law.log_density(unit), count);
          unit[feature] = Real{};
        }
      }
    }
    return true;
  }

  // The sum of the scores is the score of the sums.
  void write_gradient(double* gradient) override {
    for (int first = 0; first < own_.states; first += kWidth) {
      const int count = std::min(own_.states - first, kWidth);
      Real sums[Law::kFeatures] = {};
      for (int feature = 0; feature < Law::kFeatures; ++feature) {
        for (int lane = 0; columns_[feature] >= 0 && lane < count; ++lane) {
          sums[feature][lane] = pool_.sum(columns_[feature], first + lane);
        }
      }
      Real by_link[Law::kParameters];
      laws_[first / kWidth].score(sums, by_link);
      for (int index = 0; index < own_.parameters; ++index) {
        store_first(gradient + place(index, first), by_link[index], count);
      }
    }
  }

 private:
  Index place(int parameter, int state) const {
    return own_.offset + parameter * own_.states + state;
  }

  const Coefficients own_;
  DenseProduct& pool_;
  const std::vector<int> columns_;
  Buffer<Law> laws_;
};

// A factor with a pass of its own. Its laws hold a row in each lane. They are tabled if the rows of
// its designs repeat, and otherwise found for every row. This part is the same for all families.
class SeparateFactor : public Factor {
 public:
  SeparateFactor(const Coefficients& own, const Layout& layout, Buffer<Real> features, int law_size)
      : states_(own.states),
        links_each_step_(own.parameters * own.states),
        laws_each_step_(law_size * own.states),
        features_(std::move(features)),
        features_each_step_(features_.size() / layout.steps()),
        patterns_(layout, own.designs, own.parameters),
        law_table_(patterns_.count(), laws_each_step_),
        score_table_(patterns_.count(), links_each_step_),
        links_(kChunk * links_each_step_ + kWidth),
        laws_((patterns_.repeat() ? 1 : layout.kept_steps()) * laws_each_step_ + kWidth) {
    predictors_.reserve(own.parameters);
    for (int index = 0; index < own.parameters; ++index) {
      const Index offset = index == 0 ? own.offset : predictors_.back().end();
      predictors_.emplace_back(own.designs[index], patterns_, states_, offset);
    }
  }

  bool set(const double* parameters) final {
    bool in_range = true;
    for (Predictor& predictor : predictors_) {
      in_range = in_range && predictor.set(parameters, nullptr);
    }
    score_table_.clear();
    for_each_chunk(in_range && patterns_.repeat() ? patterns_.steps() : 0, [&](const Chunk& chunk) {
      predict(chunk);
      patterns_.for_each_step(chunk, [&](int t, const int* patterns) {
        in_range &= find_laws(links(t), laws_.data());
        law_table_.write<false>(patterns, laws_.data());
      });
    });
    return in_range;
  }

  bool add_log_densities(const Chunk& chunk, Real* sums) final {
    if (patterns_.repeat()) {
      patterns_.for_each_run(chunk, [&](int from, int to, const int* patterns) SPOOR_BODY {
        look_up(patterns);
        add_run(laws_.data(), run(chunk, from, to), sums + from * states_);
      });
      return true;
    }
    predict(chunk);
    bool in_range = true;
    for (int t = 0; t < chunk.steps; ++t) {
      in_range &= find_laws(links(t), kept_laws(chunk, t));
      add_run(kept_laws(chunk, t), run(chunk, t, t + 1), sums + t * states_);
    }
    return in_range;
  }

  void add_scores(const Chunk& chunk, const Real* probabilities) final {
    if (patterns_.repeat()) {
      patterns_.for_each_run(chunk, [&](int from, int to, const int* patterns) SPOOR_BODY {
        look_up(patterns);
        score_run(laws_.data(), run(chunk, from, to), probabilities + from * states_, links(0));
        score_table_.write<true>(patterns, links(0));
      });
      return;
    }
    for (int t = 0; t < chunk.steps; ++t) {
      score_run(kept_laws(chunk, t), run(chunk, t, t + 1), probabilities + t * states_, links(t));
    }
    pull_back(chunk);
  }

  void write_gradient(double* gradient) final {
    for_each_chunk(patterns_.repeat() ? patterns_.steps() : 0, [&](const Chunk& chunk) {
      patterns_.read(chunk, score_table_, links_each_step_, links(0));
      pull_back(chunk);
    });
    for (const Predictor& predictor : predictors_) {
      predictor.write_gradient(gradient);
    }
  }

 protected:
  // Some steps that have the same laws.
  struct Run {
    const Real* features;
    Index steps;
    Index kept;
  };

  int parameters() const { return static_cast<int>(predictors_.size()); }

  // Link values and their scores lie by parameter and state, and `laws` has a law for each state.
  virtual bool find_laws(const Real* links, Real* laws) const = 0;
  virtual void add_run(const Real* laws, const Run& run, Real* sums) = 0;
  virtual void score_run(const Real* laws, const Run& run, const Real* probabilities,
                         Real* by_link) const = 0;

  const int states_;

 private:
  Real* links(int t) { return &links_[t * links_each_step_]; }
  Real* kept_laws(const Chunk& chunk, int t) { return &laws_[(chunk.kept + t) * laws_each_step_]; }
  Run run(const Chunk& chunk, int from, int to) const {
    return {&features_[(chunk.first + from) * features_each_step_], to - from, chunk.kept + from};
  }

  // A lone pattern's laws are still there from `set`.
  SPOOR_INLINE void look_up(const int* patterns) {
    if (patterns_.count() > 1) {
      law_table_.read(patterns, laws_.data());
    }
  }

  void predict(const Chunk& chunk) {
    for (int index = 0; index < parameters(); ++index) {
      predictors_[index].predict(chunk, links(0) + index * states_, links_each_step_);
    }
  }

  void pull_back(const Chunk& chunk) {
    for (int index = 0; index < parameters(); ++index) {
      predictors_[index].pull_back(chunk, links(0) + index * states_, links_each_step_);
    }
  }

  const int links_each_step_;
  const int laws_each_step_;
  const Buffer<Real> features_;
  const Index features_each_step_;
  const Patterns patterns_;
  std::vector<Predictor> predictors_;
  Table law_table_;
  Table score_table_;
  // A chunk's link values, or the scores by them.
  Buffer<Real> links_;
  Buffer<Real> laws_;
};

template <class Law>
class FamilyFactor final : public SeparateFactor {
 public:
  FamilyFactor(const Coefficients& own, const Layout& layout, Buffer<Real> features)
      : SeparateFactor(own, layout, std::move(features), sizeof(Law) / sizeof(Real)),
        powers_(kHasExponent<Law> ? (layout.kept_steps() + 2 * kTile) * own.states : 0),
        block_steps_(layout.block_steps()) {}

 private:
  // Only a family of many categories can have room for more parameters than its stream has.
  bool has(int parameter) const { return Law::kParameters <= 3 || parameter < parameters(); }

  bool find_laws(const Real* links, Real* laws) const override {
    bool in_range = true;
    for (int state = 0; state < states_; ++state) {
      Real link[Law::kParameters];
      for (int index = 0; index < Law::kParameters; ++index) {
        link[index] = has(index) ? links[index * states_ + state] : splat<Real>(kAbsent);
      }
      in_range &= reinterpret_cast<Law*>(laws)[state].set(link);
    }
    return in_range;
  }

  // Each block's powers are followed by a gap, as they are found in whole tiles.
  Index first_power(const Run& run) const {
    return (run.kept + (run.kept < block_steps_ ? 0 : kTile)) * states_;
  }

  void add_run(const Real* __restrict laws, const Run& run, Real* __restrict sums) override {
    const Index states = states_;
    const Index steps = run.steps;
    const Real* __restrict features = run.features;
    const auto for_each_value = [&](auto visit) SPOOR_BODY {
      for (Index state = 0; state < states; ++state) {
        const Law& law = reinterpret_cast<const Law*>(laws)[state];
        for (Index t = 0; t < steps; ++t) {
          visit(law, features + t * Law::kFeatures, t * states + state);
        }
      }
    };
    if constexpr (kHasExponent<Law>) {
      Real* powers = &powers_[first_power(run)];
      for_each_value([&](const Law& law, const Real* x, Index at)
                         SPOOR_BODY { powers[at] = law.exponent(x); });
      exponentiate_tiles(powers, static_cast<int>(round_up(steps * states, kTile)));
      for_each_value([&](const Law& law, const Real* x, Index at)
                         SPOOR_BODY { sums[at] += x[0] * law.log_density(x, powers[at]); });
    } else {
      for_each_value([&](const Law& law, const Real* x, Index at) SPOOR_BODY {
        const Real term = law.log_density(x);
        sums[at] += Law::kLinear ? term : x[0] > 0 ? term : Real{};
      });
    }
  }

  void score_run(const Real* __restrict laws, const Run& run, const Real* __restrict probabilities,
                 Real* __restrict by_link) const override {
    // The sum of a linear family's scores is the score of the sums of its features.
    constexpr int kSums = Law::kLinear ? Law::kFeatures : Law::kParameters;
    const Index states = states_;
    for (Index state = 0; state < states; ++state) {
      const Law& law = reinterpret_cast<const Law*>(laws)[state];
      Real sums[kSums] = {};
      Real scores[Law::kParameters];
      for (Index t = 0; t < run.steps; ++t) {
        const Real* x = run.features + t * Law::kFeatures;
        const Real probability = probabilities[t * states + state];
        const Real weight = Law::kLinear ? probability : probability * x[0];
        if constexpr (kHasExponent<Law>) {
          law.score(x, powers_[first_power(run) + t * states + state], scores);
        } else if constexpr (!Law::kLinear) {
          law.score(x, scores);
        }
        SPOOR_UNROLL
        for (int index = 0; index < kSums; ++index) {
          sums[index] += weight * (Law::kLinear ? x[index] : scores[index]);
        }
      }
      if constexpr (Law::kLinear) {
        law.score(sums, scores);
      }
      SPOOR_UNROLL
      for (int index = 0; index < Law::kParameters; ++index) {
        if (has(index)) {
          by_link[index * states + state] = Law::kLinear ? scores[index] : sums[index];
        }
      }
    }
  }

  Buffer<Real> powers_;
  const Index block_steps_;
};

}  // namespace spoor::hmm::SPOOR_TARGET
