#include "hmm/streams/emissions.hpp"

#include "hmm/streams/recursions.hpp"
#include "math/hmm/families.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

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

}  // namespace

// Turns streams into factors.
class Emissions::Builder {
 public:
  Builder(Emissions& emissions, const Layout& layout)
      : emissions_(emissions), layout_(layout), values_(layout.rows()) {}

  // A point mass is a Bernoulli factor, and leaves its rows missing for the factors after it.
  void add(const Stream& stream) {
    const bool inflates =
        stream.family == SPOOR_FAMILY_POISSON || stream.family == SPOOR_FAMILY_NEGATIVE_BINOMIAL;
    const bool at_zero = stream.has_zero_mass && !inflates;
    const bool at_one = stream.has_one_mass;
    const Design* designs = stream.designs.data();
    const int own = static_cast<int>(stream.designs.size()) - (at_zero ? 1 : 0) - (at_one ? 1 : 0);
    take(stream, [&](double y) { return (at_zero && y == 0) || (at_one && y == 1) ? NAN : y; });
    add_family(stream, designs, own);
    if (at_zero) {
      take(stream, [](double y) { return y == 0 ? 1.0 : 0.0; });
      add<Categorical<Real, 2>>(designs + own, 1);
    }
    if (at_one) {
      take(stream, [](double y) { return y == 0 ? NAN : y == 1 ? 1.0 : 0.0; });
      add<Categorical<Real, 2>>(&stream.designs.back(), 1);
    }
  }

  void fill_pool() {
    const int columns = static_cast<int>(pooled_.size());
    emissions_.pool_ = DenseProduct(layout_.steps(), columns, emissions_.states_);
    for (int column = 0; column < columns; ++column) {
      for (Index step = 0; step < layout_.steps(); ++step) {
        emissions_.pool_.value(step, column) = pooled_[column][step];
      }
      pooled_[column] = {};
    }
  }

 private:
  template <class Convert>
  void take(const Stream& stream, Convert convert) {
    std::transform(stream.values, stream.values + layout_.rows(), values_.begin(),
                   [&](double y) { return y == y ? convert(y) : y; });
  }

  void add_family(const Stream& stream, const Design* designs, int count) {
    switch (stream.family) {
      case SPOOR_FAMILY_NORMAL:
        return add<Normal<Real>>(designs, count);
      case SPOOR_FAMILY_STUDENT:
        return add<Student<Real>>(designs, count);
      case SPOOR_FAMILY_GAMMA:
        return add<Gamma<Real>>(designs, count);
      case SPOOR_FAMILY_WEIBULL:
        return add<Weibull<Real>>(designs, count);
      case SPOOR_FAMILY_LOG_NORMAL:
        return add<LogNormal<Real>>(designs, count);
      case SPOOR_FAMILY_EXPONENTIAL:
        return add<Exponential<Real>>(designs, count);
      case SPOOR_FAMILY_BETA:
        return add<Beta<Real>>(designs, count);
      case SPOOR_FAMILY_POISSON:
        return add_counts<Poisson<Real>>(designs, count);
      case SPOOR_FAMILY_NEGATIVE_BINOMIAL:
        return add_counts<NegativeBinomial<Real>>(designs, count);
      case SPOOR_FAMILY_VON_MISES:
        return add<VonMises<Real>>(designs, count);
      case SPOOR_FAMILY_WRAPPED_CAUCHY:
        return add<WrappedCauchy<Real>>(designs, count);
      default:
        return count == 1  ? add<Categorical<Real, 2>>(designs, count)
               : count < 8 ? add<Categorical<Real, 8>>(designs, count)
                           : add<Categorical<Real, 64>>(designs, count);
    }
  }

  template <class Law>
  void add_counts(const Design* designs, int count) {
    count > Law::kParameters ? add<ZeroInflated<Real, Law>>(designs, count)
                             : add<Law>(designs, count);
  }

  template <class Law>
  void add(const Design* designs, int count) {
    const Coefficients own{designs, count, emissions_.states_, emissions_.size_};
    Index columns = 0;
    for (int index = 0; index < count; ++index) {
      columns += designs[index].columns;
    }
    emissions_.size_ += columns * own.states;
    Buffer<Real> features = describe(Law::describe, Law::kFeatures);
    if constexpr (Law::kLinear) {
      if (columns == count) {
        emissions_.factors_.push_back(std::make_unique<PooledFactor<Law>>(
            own, emissions_.pool_, join_pool(features, Law::kFeatures)));
        return;
      }
    }
    emissions_.factors_.push_back(
        std::make_unique<FamilyFactor<Law>>(own, layout_, std::move(features)));
    emissions_.separate_.push_back(emissions_.factors_.back().get());
  }

  Buffer<Real> describe(double (*describe_one)(double, double*), int count) {
    Buffer<Real> features(layout_.steps() * count);
    Buffer<double> own(count);
    layout_.for_each_row([&](Index row, Index step, int lane) {
      if (row < layout_.rows() && values_[row] == values_[row]) {
        emissions_.constants_[row] += describe_one(values_[row], own.data());
        for (int index = 0; index < count; ++index) {
          features[step * count + index][lane] = std::exchange(own[index], 0);
        }
      }
    });
    return features;
  }

  // Returns each feature's column. Equal features, such as the 1 of complete streams, share one.
  std::vector<int> join_pool(const Buffer<Real>& features, int count) {
    std::vector<int> columns(count, -1);
    for (int feature = 0; feature < count; ++feature) {
      Buffer<Real> own(layout_.steps());
      Real size{};
      for (Index step = 0; step < own.size(); ++step) {
        own[step] = features[step * count + feature];
        size = max(abs(own[step]), size);
      }
      if (largest_lane(size) > 0) {
        const auto same = std::find_if(pooled_.begin(), pooled_.end(), [&](const auto& other) {
          return std::equal(own.begin(), own.end(), other.begin(),
                            [](Real a, Real b) { return largest_lane(abs(a - b)) == 0; });
        });
        columns[feature] = static_cast<int>(same - pooled_.begin());
        if (same == pooled_.end()) {
          pooled_.push_back(std::move(own));
        }
      }
    }
    return columns;
  }

  Emissions& emissions_;
  const Layout& layout_;
  // The values of the factor that is being added.
  Buffer<double> values_;
  std::vector<Buffer<Real>> pooled_;
};

Emissions::Emissions(const StreamModel& model, const Layout& layout)
    : states_(model.states), constants_(model.rows) {
  Builder builder(*this, layout);
  for (const Stream& stream : model.streams) {
    builder.add(stream);
  }
  builder.fill_pool();
  for (const double constant : constants_) {
    total_constant_ += constant;
  }
}

bool Emissions::set(const double* parameters) {
  std::fill_n(pool_.weights(-1), (pool_.columns() + 1) * states_, 0.0);
  pool_.clear_sums();
  return std::all_of(factors_.begin(), factors_.end(),
                     [&](const auto& factor) { return factor->set(parameters); });
}

bool Emissions::find_log_densities(const Chunk& chunk, Real* out) {
  pool_.multiply(chunk, out, states_);
  bool in_range = true;
  for (Factor* factor : separate_) {
    in_range &= factor->add_log_densities(chunk, out);
  }
  return in_range;
}

void Emissions::add_scores(const Chunk& chunk, const Real* probabilities) {
  pool_.accumulate(chunk, probabilities, states_, false);
  for (Factor* factor : separate_) {
    factor->add_scores(chunk, probabilities);
  }
}

void Emissions::write_gradient(double* gradient) {
  for (const auto& factor : factors_) {
    factor->write_gradient(gradient);
  }
}

}  // namespace spoor::hmm::SPOOR_TARGET
