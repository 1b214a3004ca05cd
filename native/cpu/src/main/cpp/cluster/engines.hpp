// The clustering handle. api.cpp checks its arguments; each build implements it.
#pragma once

#include <cstdint>
#include <memory>

#include "core/isa.hpp"
#include "spoor/cluster.h"

namespace spoor::cluster {

struct Shape {
  std::int32_t individuals;
  std::int32_t locations;
  std::int32_t groups;
};

struct Rows {
  const std::int32_t* starts;
  const std::int32_t* columns;
  const std::int32_t* counts;
};

struct Parameters {
  const double* log_weights;
  const double* log_visitation;
};

}  // namespace spoor::cluster

// Both calls return the log-likelihood.
struct spoor_cluster {
  explicit spoor_cluster(const spoor::cluster::Shape& bound) : shape(bound) {}
  virtual ~spoor_cluster() = default;

  virtual double membership(const spoor::cluster::Parameters& parameters,
                            double* probabilities) = 0;
  virtual double assign(const spoor::cluster::Parameters& parameters, std::uint64_t seed,
                        std::int32_t* assignments, std::int32_t* sizes, std::int64_t* totals) = 0;

  const spoor::cluster::Shape shape;
};

namespace spoor::cluster {

SPOOR_IN_EACH_BUILD(std::unique_ptr<spoor_cluster> bind_counts(const Shape& shape,
                                                               const Rows& rows);)

}  // namespace spoor::cluster
