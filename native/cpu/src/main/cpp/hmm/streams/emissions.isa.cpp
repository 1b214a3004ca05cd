#include "hmm/streams/emissions.hpp"

#include "hmm/streams/factors.hpp"
#include "math/hmm/continuous_families.hpp"
#include "math/hmm/discrete_families.hpp"

namespace spoor::hmm::SPOOR_TARGET {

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
