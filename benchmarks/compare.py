#!/usr/bin/python3
"""Times the peers' scripts and Spoor's kernels on the same work, and prints a table of ratios.

A peer that is not installed is reported and left out. The Python ones run on this interpreter.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from measuring import HERE, build, microseconds, output, rounded


class Pair(NamedTuple):
    """A figure that a peer's script prints, and the JMH benchmark that does the same work."""

    work: str
    peer: str
    script: str
    figure: str
    benchmark: str
    parameter: str


PAIRS = [
    Pair("HMM gradient, 15 x 400", "Stan", "hmm_stan.R", "gradient_us",
         "MovementBenchmark.gradient", "tracks=15x400"),
    *(Pair(f"Group likelihood, {size}", "statsmodels", "group_statsmodels.py",
           f"likelihood_{size}_us", "GroupBenchmark.gradient", f"herd={size}")
      for size in ("5x58", "50x2000")),
    *(Pair(f"Matrix exponential, n = {n}", "SciPy", "expm_scipy.py", f"expm_{n}_us",
           "ExponentialBenchmark.exp", f"size={n}") for n in (6, 64, 256)),
    Pair("DLM filter and smoother", "statsmodels", "dlm_statsmodels.py", "smooth_us",
         "FilterBenchmark.filterAndSmooth", "size=61x92x10"),
    Pair("DLM path draw", "statsmodels", "dlm_statsmodels.py", "path_draw_us",
         "DrawBenchmark.samplePaths", "size=61x92x10"),
    *(Pair("Flow training step", peer, script, "step_us", "FlowBenchmark.trainingStep",
           "network=11x92/8")
      for peer, script in (("PyTorch", "flow_torch.py"), ("JAX", "flow_jax.py"))),
    *(Pair(f"Inverse LMDP gradient, {basis}", "NumPy", "lmdp_numpy.py", "irl_gradient_us",
           "InverseBenchmark.gradient", f"problem={basis}") for basis in ("guppies", "scattered")),
    *(Pair(f"Z-iteration sweep, {size.replace('_', ' ')}", "NumPy, SciPy", "lmdp_numpy.py",
           f"sweep_{size}_us", "SweepBenchmark.sweep", f"problem={size.replace('_', '')}")
      for size in ("dense_36", "dense_1296", "grid_1000x1000")),
    Pair("Clustering sweep", "R", "cluster_gibbs.R", "sweep_us",
         "ClusterBenchmark.plainSweep", "size=10000x50x25"),
]


def peer_figures(script: str, arguments: list[Path]) -> dict[str, float]:
    runner = "Rscript" if script.endswith(".R") else sys.executable
    try:
        printed = output(runner, HERE / "peers" / script, *arguments)
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"{script} is left out: {error}", file=sys.stderr)
        return {}
    return {name: float(value) for name, value in re.findall(r"(?m)^(\w+) ([\d.]+)$", printed)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--haggis", type=Path, help="the HMM paper's tracks, which Stan needs")
    parser.add_argument("--backend", default="cpu")
    parser.add_argument("--only", default="", help="a part of the names of the scripts to run")
    options = parser.parse_args()
    pairs = [pair for pair in PAIRS
             if options.only in pair.script and (options.haggis or pair.peer != "Stan")]
    build()
    print("| Work | Peer | Peer, µs | Spoor, µs | Ratio |\n|---|---|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        output(HERE.parent / "spoor", "cluster", "simulate", "--individuals=10000",
               "--locations=50", "--weights=2,3,3,2", "--out", scratch / "visits")
        inputs = {"hmm_stan.R": [options.haggis],
                  "cluster_gibbs.R": [scratch / "visits/counts.csv"]}
        figures: dict[str, dict[str, float]] = {}
        for pair in pairs:
            if pair.script not in figures:
                figures[pair.script] = peer_figures(pair.script, inputs.get(pair.script, []))
            if figures[pair.script]:
                theirs = figures[pair.script][pair.figure]
                ours = microseconds(pair.benchmark, pair.parameter, options.backend)
                cells = " | ".join(rounded(x) for x in (theirs, ours, theirs / ours))
                print(f"| {pair.work} | {pair.peer} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
