// What one core of this machine can do at most, as the yardstick for the kernels' share of it.
// benchmarks/limits builds and runs this.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

#include "math/philox.hpp"

namespace {

using spoor::kLanes;
using spoor::Real;
using spoor::Single;

// Enough independent chains to hide an instruction's latency.
constexpr int kChains = 12;
constexpr int kRounds = 1 << 18;
volatile double sink = 0.5;

// Returns the most units of work in a nanosecond, over several runs.
template <class Work>
double rate(double units, Work work) {
  double best = 0;
  for (int run = 0; run < 9; ++run) {
    const auto start = std::chrono::steady_clock::now();
    sink = work();
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    best = std::max(best, units / time.count());
  }
  return best;
}

// Returns how many lanes `step` takes in a nanosecond.
template <class V, class Step>
double throughput(Step step) {
  return rate(1.0 * kRounds * kChains * kLanes<V>, [step] {
    V chains[kChains];
    for (V& chain : chains) {
      chain = spoor::splat<V>(static_cast<spoor::ScalarOf<V>>(sink / (1 + sink)));
    }
    for (int round = 0; round < kRounds; ++round) {
#pragma GCC unroll 12
      for (V& chain : chains) {
        chain = step(chain);
      }
    }
    double total = 0;
    for (const V& chain : chains) {
      total += chain[0];
    }
    return total;
  });
}

double bandwidth(std::size_t bytes) {
  const std::size_t stream = bytes / sizeof(Real) / 4 + 18;
  const std::vector<Real> values(4 * stream, spoor::splat<Real>(1));
  const std::size_t passes = (std::size_t{1} << 30) / bytes;
  return rate(static_cast<double>(passes * values.size() * sizeof(Real)), [&] {
    Real sums[8] = {};
    for (std::size_t pass = 0; pass < passes; ++pass) {
      // Four streams keep more reads in flight than one. They start at different places in a page.
      for (std::size_t first = 0; first < stream; first += 2) {
        for (int each = 0; each < 8; ++each) {
          sums[each] += values[each / 2 * stream + first + each % 2];
        }
      }
    }
    return (sums[0] + sums[1] + sums[2] + sums[3] + sums[4] + sums[5] + sums[6] + sums[7])[0];
  });
}

}  // namespace

int main() {
  std::printf("double arithmetic: %.0f GFLOP/s\n",
              2 * throughput<Real>([](Real x) { return x * 0.75 + 0.125; }));
  std::printf("float arithmetic: %.0f GFLOP/s\n",
              2 * throughput<Single>([](Single x) { return x * 0.75F + 0.125F; }));
  std::printf("exp: %.2f ns\n", 1 / throughput<Real>([](Real x) { return spoor::quick_exp(-x); }));
  std::printf("log: %.2f ns\n", 1 / throughput<Real>([](Real x) { return spoor::log(x + 2); }));
  std::printf(
      "Philox: %.2f ns\n",
      1 / throughput<Real>([](Real x) {
        using Bits = spoor::BitsOf<Real>;
        return spoor::bit_cast<Real>(spoor::philox<Real>(1, spoor::bit_cast<Bits>(x), Bits{}).low);
      }));
  for (const std::size_t kilobytes : {256, 14 << 10, 512 << 10}) {
    std::printf("reading %zu kB: %.0f GB/s\n", kilobytes, bandwidth(kilobytes << 10));
  }
}
