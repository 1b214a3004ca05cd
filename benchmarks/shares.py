#!/usr/bin/env python3
"""Prints each kernel's least possible time on this machine, and the share of it that is reached.

The least time is that of the kernel's arithmetic, exponentials, logarithms and random numbers at
the rates that benchmarks/limits measures, or that of reading its data if that is longer. It takes
every lane of every instruction to do useful work, so a recursion on small matrices cannot near it.
"""

import re
from typing import NamedTuple

from measuring import HERE, build, microseconds, output, rounded


class Work(NamedTuple):
    """What one of `units` rows, steps or matrices needs, to leading order."""

    benchmark: str
    parameter: str
    units: int
    flops: float
    exps: float = 0
    logs: float = 0
    # Blocks of Philox.
    draws: float = 0
    bytes: float = 0
    # Whether the arithmetic is in floats.
    single: bool = False


# Each coupling has two networks of 128 units, with 92 conditions and 11 coordinates in and out.
FLOW_WEIGHTS = 8 * 2 * 128 * (92 + 11 + 1)
KERNELS = [
    # A row: two log odds and a ratio of densities; both recursions, and 18 sums for the gradient.
    Work("MovementBenchmark.gradient", "tracks=15x400", 6000, 110, exps=3, bytes=56),
    # A row: three products of a vector with the matrix.
    *(Work("SequencesBenchmark.gradient", f"sequences={size}/{n}", rows, 6 * n * (n + 1), exps=n,
           bytes=16 * n) for size, rows, n in (("15x400", 6000, 2), ("64x100", 6400, 64))),
    # A sum and a comparison for each move, each in the place of a fused multiplication.
    Work("SequencesBenchmark.viterbi", "sequences=64x100/64", 6400, 4 * 64**2, bytes=512),
    # The filter, then a column of weights for each of 16 paths.
    Work("SequencesBenchmark.samplePaths", "sequences=64x100/64", 6400, 2 * 64 * (64 + 16),
         exps=64, draws=16, bytes=512),
    # A time: for two coordinates, 4 products and 4 sums of numbers with 7 derivatives.
    Work("GroupBenchmark.gradient", "herd=50x2000", 2000, 2 * (4 * 22 + 4 * 8), bytes=16),
    Work("ClosedFormsBenchmark.transitions", "", 1000, 60, exps=5, bytes=64),
    # Five products for the polynomial, and one squaring.
    *(Work("ExponentialBenchmark.exp", f"size={n}", 1, 12 * n**3 + 40 * n**2) for n in (6, 256)),
    # An interval: two series of about 16 terms, and on average four doublings of three products.
    Work("OuBenchmark.transitions", "size=51", 100, 64 * 51**2 + 24 * 51**3),
    # A step: the reflection of 92 rows of 11, then about 20 p^3 for the factors.
    Work("FilterBenchmark.filterAndSmooth", "size=61x92x10", 61, 2 * 92 * 11**2 + 20 * 10**3,
         bytes=8 * 92 * 11),
    # A step: five pairs of normal variates, and three products with 10 x 10 factors.
    Work("DrawBenchmark.samplePaths", "size=61x92x10", 61, 5 * 45 + 600, logs=5, draws=5),
    # A weight: forwards and back for 32 rows, then Adam.
    Work("FlowBenchmark.trainingStep", "network=11x92/8", FLOW_WEIGHTS, 32 * 4.2 + 14, bytes=32,
         single=True),
    # A draw: the conditions are shared, which leaves the weights of 11 coordinates.
    Work("FlowBenchmark.thousandDraws", "network=11x92/8", 1000, 2 * 8 * 2 * 128 * 12, exps=22,
         single=True),
    # A state: two Kronecker products, and 3% of 819 basis functions there and back.
    Work("InverseBenchmark.gradient", "problem=guppies", 1296, 8 * 36 + 4 * 25, exps=1, logs=1,
         bytes=16 * 25),
    Work("SweepBenchmark.sweep", "problem=dense1296", 1296, 2 * 1296, bytes=8 * 1296),
    # A state: its gain, and its value read and written. A stencil's weights are stored once.
    Work("SweepBenchmark.sweep", "problem=grid1000x1000", 10**6, 12, bytes=24),
    # An individual: about eight non-zero counts for each of 25 groups.
    Work("ClusterBenchmark.assign", "size=10000x50x25", 10000, 25 * (2 * 8 + 4), exps=25, logs=1,
         draws=1, bytes=72),
]


def least_time(work: Work, rates: dict[str, float]) -> tuple[float, str]:
    """Returns microseconds, and what takes most of them."""
    parts = {
        "arithmetic": work.flops / rates[("float" if work.single else "double") + " arithmetic"],
        "exp and log": work.exps * rates["exp"] + work.logs * rates["log"],
        "Philox": work.draws * rates["Philox"],
    }
    speeds = sorted((int(name.split()[1]), rate) for name, rate in rates.items()
                    if name.startswith("reading"))
    kilobytes = work.bytes * work.units / 1024
    reading = work.bytes / next(rate for size, rate in speeds if size >= kilobytes)
    if reading > sum(parts.values()):
        return reading * work.units / 1000, "reading"
    return sum(parts.values()) * work.units / 1000, max(parts, key=parts.__getitem__)


def best_rates(runs: list[str]) -> dict[str, tuple[float, str]]:
    """Returns each limit's best figure, with its unit: a shared machine has slow spells."""
    figures: dict[str, list[tuple[float, str]]] = {}
    for name, rate, unit in re.findall(r"(?m)^(.+): ([\d.]+) (.+)$", "".join(runs)):
        figures.setdefault(name, []).append((float(rate), unit))
    return {name: min(each) if each[0][1] == "ns" else max(each) for name, each in figures.items()}


def main() -> None:
    build()
    runs = []
    times = []
    for index, work in enumerate(KERNELS):
        if index % 6 == 0:
            runs.append(output(HERE / "limits"))
        times.append(microseconds(work.benchmark, work.parameter, "cpu"))
    limits = best_rates(runs)
    for name, (rate, unit) in limits.items():
        print(f"{name}: {rate:g} {unit}")
    print("\n| Benchmark | Size | Bound by | Limit, µs | Time, µs | Share |")
    print("|---|---|---|---:|---:|---:|")
    for work, time in zip(KERNELS, times):
        limit, bound = least_time(work, {name: rate for name, (rate, _) in limits.items()})
        print(f"| `{work.benchmark.replace('Benchmark', '')}` | {work.parameter.partition('=')[2]} "
              f"| {bound} | {rounded(limit)} | {rounded(time)} | {limit / time:.0%} |")


if __name__ == "__main__":
    main()
