#include <cstdlib>

#include "../core/testing.hpp"

namespace spoor::testing {
namespace {

using Singles = std::vector<float>;

Singles singles(Random& random, int count, double bound) {
  const Doubles values = random.values(count, -bound, bound);
  return {values.begin(), values.end()};
}

double gap(const Singles& actual, const Singles& expected) {
  return distance({actual.begin(), actual.end()}, {expected.begin(), expected.end()});
}

struct Problem {
  Problem(spoor_isa isa, int dimension, int width, int summary, int row_count)
      : rows(row_count), flow(nullptr, spoor_flow_free) {
    Integers orders(3 * dimension);
    for (int at = 0; at < 3 * dimension; ++at) {
      orders[at] = (at + at / dimension) % dimension;
    }
    const Integers known{dimension / 2, dimension - 1, 0};
    spoor_flow* bound = nullptr;
    REQUIRE(spoor_flow_bind(isa, dimension, width, 3, 35, summary, summary > 0 ? 3 : width,
                            known.data(), orders.data(), &bound) == SPOOR_OK);
    flow.reset(bound);
    Random random(7);
    weights = singles(random, spoor_flow_weight_count(bound), 0.1);
    points = singles(random, rows * dimension, 2);
    inputs = singles(random, rows * width, 1);
    REQUIRE(spoor_flow_write(bound, SPOOR_FLOW_WEIGHTS, weights.data()) == SPOOR_OK);
  }

  Singles gradient() const {
    Singles result(weights.size());
    double loss = 0;
    CHECK(spoor_flow_gradient(flow.get(), rows, points.data(), inputs.data(), &loss,
                              result.data()) == SPOOR_OK);
    return result;
  }

  spoor_status train(int step, double* loss) const {
    return spoor_flow_train(flow.get(), rows, points.data(), inputs.data(), 1e-3, step, 5, 1, loss);
  }

  int rows;
  Owned<spoor_flow> flow;
  Singles weights;
  Singles points;
  Singles inputs;
};

void exercise(spoor_isa isa, int dimension, int width, int summary, int rows) {
  const Problem p(isa, dimension, width, summary, rows);
  Singles stored(p.weights.size());
  CHECK(spoor_flow_read(p.flow.get(), SPOOR_FLOW_WEIGHTS, stored.data()) == SPOOR_OK);
  CHECK(stored == p.weights);
  for (const int input_rows : {1, rows}) {
    Singles latent(p.points.size());
    Singles back(p.points.size());
    Singles logs(rows);
    CHECK(spoor_flow_transform(p.flow.get(), 0, rows, p.points.data(), input_rows, p.inputs.data(),
                               latent.data(), logs.data()) == SPOOR_OK);
    CHECK(spoor_flow_transform(p.flow.get(), 1, rows, latent.data(), input_rows, p.inputs.data(),
                               back.data(), logs.data()) == SPOOR_OK);
    CHECK(gap(latent, p.points) > 1e-3);
    CHECK(gap(back, p.points) < 1e-5);
  }
  const Problem baseline(SPOOR_ISA_BASELINE, dimension, width, summary, rows);
  CHECK(gap(p.gradient(), baseline.gradient()) < 1e-5);
  Doubles losses(5);
  for (int step = 0; step < 5; ++step) {
    CHECK(p.train(step, &losses[step]) == SPOOR_OK);
  }
  CHECK(losses[4] < losses[0]);
}

TEST_CASE("a flow inverts, agrees between builds and learns") {
  const char* blas = std::getenv("SPOOR_TEST_BLAS");
  REQUIRE(blas != nullptr);
  REQUIRE(spoor_blas_load(blas) == SPOOR_OK);
  for (const spoor_isa isa : instruction_sets()) {
    for (const int summary : {0, 9}) {
      exercise(isa, 1, 1, summary, 1);
      exercise(isa, 7, 13, summary, 45);
      exercise(isa, 2, 1024, summary, 3);
    }
  }
}

TEST_CASE("a flow refuses bad arguments, and skips a step that overflows") {
  Problem p(SPOOR_ISA_AUTO, 2, 2, 0, 3);
  double loss = 0;
  CHECK(refused(p.train(5, &loss), "step"));
  CHECK(refused(p.train(0, nullptr), "loss"));
  CHECK(refused(spoor_flow_write(p.flow.get(), 2, p.weights.data()), "negative"));
  CHECK(refused(spoor_flow_read(p.flow.get(), 3, p.weights.data()), "part"));
  p.points[1] = NAN;
  CHECK(refused(p.train(0, &loss), "points"));
  p.points[1] = 3e38F;
  CHECK(p.train(0, &loss) == SPOOR_OK);
  CHECK(std::isnan(loss));
  const Integers twice{1, 1};
  spoor_flow* flow = nullptr;
  CHECK(refused(spoor_flow_bind(0, 2, 1, 1, 1, 0, 1, twice.data(), twice.data(), &flow), "orders"));
  CHECK(refused(spoor_flow_bind(0, 1 << 20, 1, 1, 1 << 14, 0, 1, twice.data(), twice.data(), &flow),
                "weights"));
}

}  // namespace
}  // namespace spoor::testing
