#!/usr/bin/env python3
"""Times the main benchmarks in a release's checkout and in this one, and prints their ratios.

Each benchmark runs in fresh JVMs in the order release, today, today, release, so that a drift of
the machine falls on both alike. Other work can only slow an iteration down, so each side counts
its fastest. The noise is the most by which two JVMs of one side differed: repeat a noisy row with
--only and more --rounds. The exit status is 1 if a row is more than 5% slower.
"""

import argparse
import re
import sys
from pathlib import Path

from measuring import HERE, build, iterations, rounded

KERNELS = [
    ("Movement.gradient", "tracks=15x400"),
    ("Movement.gradient", "tracks=15x400/3"),
    ("Movement.gradient", "tracks=1x100000"),
    ("Sequences.gradient", "sequences=15x400/2"),
    ("Sequences.gradient", "sequences=64x100/64"),
    ("Group.gradient", "herd=5x58"),
    ("Group.gradient", "herd=50x2000"),
    ("Group.gradient", "herd=17x200/gaps/error"),
    ("Exponential.exp", "size=6"),
    ("Exponential.exp", "size=256"),
    ("Ou.transitions", "size=6"),
    ("Filter.filterAndSmooth", "size=61x92x10"),
    ("Filter.filterAndSmooth", "size=200x1x2"),
    ("Draw.samplePaths", "size=61x92x10"),
    ("Flow.trainingStep", "network=11x92/8"),
    ("Posterior.draws", ""),
    ("Inverse.gradient", "problem=guppies"),
    ("Sweep.sweep", "problem=dense1296"),
    ("Sweep.sweep", "problem=grid1000x1000"),
    ("Solve.accelerated", "problem=average"),
    ("Cluster.sweep", "size=10000x50x25"),
    ("Cluster.sweep", "size=100000x1000x25"),
]
READERS = [("TrackReader.read", "fixes=300000"), ("Build.build", "hours=5 timestamps=true")]
BRIEF = "-wi 4 -w 200ms -i 6 -r 150ms".split()
# A reader's iteration is one whole file.
FEW = "-wi 1 -i 3".split()
SLOWEST = 1.05


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("release", type=Path, help="its checkout; it is built if it has not been")
    parser.add_argument("--backend", default="cpu")
    parser.add_argument("--only", default="", metavar="PATTERN",
                        help="a regular expression for the rows, such as 'Movement.*15x400$'")
    parser.add_argument("--rounds", type=int, default=2, help="JVMs for each side (default: 2)")
    parser.add_argument("--no-build", action="store_true")
    options = parser.parse_args()
    rows = [row for row in KERNELS + READERS if re.search(options.only, " ".join(row))]
    if not rows or options.rounds < 2:
        parser.error("--only must match a row, and --rounds be at least 2")
    checkouts = [options.release.resolve(), HERE.parent]
    if not (checkouts[0] / "benchmarks/target/classpath.txt").exists():
        build(checkouts[0])
    if not options.no_build:
        build()

    print("| Benchmark | Size | Release, µs | Today, µs | Today / release | Noise |"
          "\n|---|---|---:|---:|---:|---:|")
    slower = []
    for name, size in rows:
        times: list[list[float]] = [[], []]
        for turn in range(options.rounds):
            for side in (1, 0) if turn % 2 else (0, 1):
                times[side].append(min(iterations(
                    name.replace(".", "Benchmark."), size, options.backend,
                    *(FEW if (name, size) in READERS else BRIEF), checkout=checkouts[side])))
        release, today = (min(side) for side in times)
        noise = max(max(side) / min(side) - 1 for side in times)
        print(f"| `{name}` | {size} | {rounded(release)} | {rounded(today)} "
              f"| {today / release:.3f} | {noise:.0%} |", flush=True)
        if today > SLOWEST * release:
            slower.append(f"{name} {size}")
    sys.exit(f"More than 5% slower: {', '.join(slower)}" if slower else None)


if __name__ == "__main__":
    main()
