#include "../core/testing.hpp"

namespace spoor::testing {
namespace {

struct Mixture {
  Mixture(Random& random, int individual_count, int location_count, int group_count)
      : individuals(individual_count),
        locations(location_count),
        groups(group_count),
        log_weights(random.values(groups, -3, 0)),
        log_visitation(random.values(groups * locations, -3, 0)) {
    for (int i = 0; i < individuals; ++i) {
      for (int location = 0; location < locations; ++location) {
        if (random.below(3) == 0) {
          columns.push_back(location);
          counts.push_back(1 + random.below(3));
        }
      }
      starts.push_back(static_cast<int32_t>(columns.size()));
    }
  }

  spoor_status bind(spoor_isa isa, spoor_cluster** cluster) const {
    return spoor_cluster_bind(isa, individuals, locations, groups, starts.data(), columns.data(),
                              counts.data(), cluster);
  }

  // The probabilities by their definition, then the log-likelihood.
  Doubles expected() const {
    Doubles values(individuals * groups + 1);
    for (int i = 0; i < individuals; ++i) {
      double sum = 0;
      for (int k = 0; k < groups; ++k) {
        double score = log_weights[k];
        for (int entry = starts[i]; entry < starts[i + 1]; ++entry) {
          score += counts[entry] * log_visitation[k * locations + columns[entry]];
        }
        values[i * groups + k] = std::exp(score);
        sum += std::exp(score);
      }
      for (int k = 0; k < groups; ++k) {
        values[i * groups + k] /= sum;
      }
      values.back() += std::log(sum);
    }
    return values;
  }

  int individuals;
  int locations;
  int groups;
  Doubles log_weights;
  Doubles log_visitation;
  Integers starts{0};
  Integers columns;
  Integers counts;
};

struct Outcome {
  Outcome(const Mixture& m, spoor_isa isa)
      : values(m.individuals * m.groups),
        assignments(m.individuals),
        sizes(m.groups),
        totals(m.groups * m.locations) {
    spoor_cluster* bound = nullptr;
    REQUIRE(m.bind(isa, &bound) == SPOOR_OK);
    const Owned<spoor_cluster> owner(bound, spoor_cluster_free);
    double first = 0;
    double second = 0;
    status = spoor_cluster_membership(bound, m.log_weights.data(), m.log_visitation.data(), &first,
                                      values.data());
    CHECK(spoor_cluster_assign(bound, m.log_weights.data(), m.log_visitation.data(), 7, &second,
                               assignments.data(), sizes.data(), totals.data()) == status);
    CHECK(distance({first}, {second}) < 1e-13);
    values.push_back(first);
  }

  spoor_status status;
  Doubles values;
  Integers assignments;
  Integers sizes;
  std::vector<int64_t> totals;
};

TEST_CASE("cluster: every build follows the definition, and draws the same groups") {
  Random random(1);
  for (const int groups : {1, 2, 7, 8, 9, 17, 25, 33, 70}) {
    const Mixture m(random, 1 + random.below(40), 1 + random.below(20), groups);
    const Outcome baseline(m, SPOOR_ISA_BASELINE);
    Integers sizes(groups);
    std::vector<int64_t> totals(groups * m.locations);
    for (int i = 0; i < m.individuals; ++i) {
      ++sizes.at(baseline.assignments[i]);
      for (int entry = m.starts[i]; entry < m.starts[i + 1]; ++entry) {
        totals[baseline.assignments[i] * m.locations + m.columns[entry]] += m.counts[entry];
      }
    }
    for (const spoor_isa isa : instruction_sets()) {
      const Outcome outcome(m, isa);
      CHECK(distance(outcome.values, m.expected()) < 1e-12);
      CHECK(outcome.assignments == baseline.assignments);
      CHECK(outcome.sizes == sizes);
      CHECK(outcome.totals == totals);
    }
  }
}

TEST_CASE("cluster: extreme parameters are refused or give no NaN") {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    Mixture m(random, 1 + random.below(10), 1 + random.below(3), 1 + random.below(3));
    m.log_weights[random.below(m.groups)] = random.extreme();
    m.log_visitation[random.below(m.groups * m.locations)] = random.extreme();
    for (const spoor_isa isa : instruction_sets()) {
      const Outcome outcome(m, isa);
      CHECK((outcome.status == SPOOR_OK || refused(outcome.status, "1e250")));
      CHECK_FALSE(has_nan(outcome.values));
    }
  }
}

TEST_CASE("cluster: malformed rows are refused") {
  Random random(3);
  const Mixture good(random, 5, 12, 2);
  const auto is_refused = [&](auto damage, const char* words) {
    Mixture m = good;
    damage(m);
    spoor_cluster* cluster = nullptr;
    return refused(m.bind(SPOOR_ISA_AUTO, &cluster), words) && cluster == nullptr;
  };
  CHECK(is_refused([](Mixture& m) { m.starts[2] = 1000; }, "starts"));
  CHECK(is_refused([](Mixture& m) { m.columns[0] = 12; }, "columns"));
  CHECK(is_refused([](Mixture& m) { m.counts[1] = -1; }, "counts"));
  CHECK(is_refused([](Mixture& m) { m.individuals = 0; }, "individuals"));
  CHECK(is_refused([](Mixture& m) { m.groups = INT32_MAX; }, "log_visitation"));
  CHECK(refused(spoor_cluster_membership(nullptr, nullptr, nullptr, nullptr, nullptr), "cluster"));
}

}  // namespace
}  // namespace spoor::testing
