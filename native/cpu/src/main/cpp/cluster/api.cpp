// The functions of spoor/cluster.h: argument checks and dispatch.
#include <cmath>

#include "cluster/engines.hpp"
#include "core/interrupt.hpp"
#include "core/status.hpp"

namespace spoor::cluster {
namespace {

void check_rows(const Shape& shape, const Rows& rows) {
  require_present("starts", rows.starts);
  require_range("starts[0]", rows.starts[0], 0, 0);
  for (int32_t i = 0; i < shape.individuals; ++i) {
    if (rows.starts[i + 1] < rows.starts[i]) {
      refuse("starts", i + 1, rows.starts[i + 1], "at least the one before");
    }
  }
  if (rows.starts[shape.individuals] > 0) {
    require_present("columns", rows.columns);
    require_present("counts", rows.counts);
  }
  for (int32_t i = 0; i < shape.individuals; ++i) {
    int32_t previous = -1;
    for (int32_t entry = rows.starts[i]; entry < rows.starts[i + 1]; ++entry) {
      if (rows.columns[entry] <= previous || rows.columns[entry] >= shape.locations) {
        refuse("columns", entry, rows.columns[entry], "a location, rising within its individual");
      }
      if (rows.counts[entry] < 1) {
        refuse("counts", entry, rows.counts[entry], "at least 1");
      }
      previous = rows.columns[entry];
    }
  }
}

void require_logs(const char* name, const double* values, int32_t count) {
  require_present(name, values);
  count_turn(0, count);
  for (int32_t at = 0; at < count; ++at) {
    if (!(std::abs(values[at]) <= 1e250) && values[at] != -HUGE_VAL) {
      refuse(name, at, values[at], "-Infinity or at most 1e250 in size");
    }
  }
}

Parameters checked_parameters(const spoor_cluster* cluster, const double* log_weights,
                              const double* log_visitation, const double* log_likelihood) {
  SPOOR_REQUIRE_PRESENT(cluster);
  SPOOR_REQUIRE_PRESENT(log_likelihood);
  require_logs("log_weights", log_weights, cluster->shape.groups);
  require_logs("log_visitation", log_visitation, cluster->shape.groups * cluster->shape.locations);
  return {log_weights, log_visitation};
}

}  // namespace
}  // namespace spoor::cluster

using namespace spoor;
using namespace spoor::cluster;

spoor_status spoor_cluster_bind(spoor_isa isa, int32_t individuals, int32_t locations,
                                int32_t groups, const int32_t* starts, const int32_t* columns,
                                const int32_t* counts, spoor_cluster** cluster) {
  return guarded([&] {
    SPOOR_REQUIRE_PRESENT(cluster);
    *cluster = nullptr;
    require_range("individuals", individuals, 1, INT32_MAX - 1);
    require_range("locations", locations, 1, INT32_MAX);
    require_range("groups", groups, 1, INT32_MAX);
    checked_size("log_visitation", {groups, locations});
    const Shape shape{individuals, locations, groups};
    const Rows rows{starts, columns, counts};
    check_rows(shape, rows);
    *cluster = SPOOR_DISPATCH(isa, cluster, bind_counts)(shape, rows).release();
  });
}

spoor_status spoor_cluster_membership(spoor_cluster* cluster, const double* log_weights,
                                      const double* log_visitation, double* log_likelihood,
                                      double* probabilities) {
  return guarded([&] {
    const Parameters given =
        checked_parameters(cluster, log_weights, log_visitation, log_likelihood);
    SPOOR_REQUIRE_PRESENT(probabilities);
    *log_likelihood = cluster->membership(given, probabilities);
  });
}

spoor_status spoor_cluster_assign(spoor_cluster* cluster, const double* log_weights,
                                  const double* log_visitation, uint64_t seed,
                                  double* log_likelihood, int32_t* assignments, int32_t* sizes,
                                  int64_t* totals) {
  return guarded([&] {
    const Parameters given =
        checked_parameters(cluster, log_weights, log_visitation, log_likelihood);
    SPOOR_REQUIRE_PRESENT(assignments);
    SPOOR_REQUIRE_PRESENT(sizes);
    SPOOR_REQUIRE_PRESENT(totals);
    *log_likelihood = cluster->assign(given, seed, assignments, sizes, totals);
  });
}

void spoor_cluster_free(spoor_cluster* cluster) { delete cluster; }
