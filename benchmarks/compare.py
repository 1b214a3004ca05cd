#!/usr/bin/env python3
"""Times Spoor and its peers on the same problems, and prints the tables of docs/performance.md.

The peers run on this interpreter; peers/environment.yml lists what it needs. One that fails, or
finds another answer than Spoor's, is reported and left out, and the exit status is then 1.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from measuring import HERE, build, java, microseconds, output, rounded


class Work(NamedTuple):
    """A JMH benchmark, and the peers' scripts, each with any argument, that do the same."""

    name: str
    benchmark: str
    parameter: str
    scripts: list[str]


class Result(NamedTuple):
    microseconds: float
    peer: str
    ess: float


WORKS = [
    *(Work(f"HMM gradient, {states} states", "hmm.MovementBenchmark.gradient",
           f"tracks=15x400/{states}", ["hmm_jax.py", "hmm_cmdstan.py"])
      for states in (2, 3, 4, 5, 8)),
    *(Work(f"Group likelihood, {name}", "group.GroupBenchmark.logLikelihood", f"herd={herd}",
           ["group_statsmodels.py"])
      for herd, name in [("17x200/gaps/error", "17 x 200, gaps and location error"),
                         ("6x200/gaps", "6 x 200, gaps"),
                         ("50x2000/error", "50 x 2,000, location error"),
                         ("5x58", "5 x 58, complete"),
                         ("50x2000", "50 x 2,000, complete")]),
    *(Work(f"Matrix exponential, {name}", "linalg.ExponentialBenchmark.exp", f"size={size}",
           ["expm_scipy.py"])
      for size, name in [("6x1000", "1,000 of n = 6"), ("64", "n = 64"), ("256", "n = 256")]),
    Work("DLM filter and smoother", "dlm.FilterBenchmark.filterAndSmooth", "size=61x92x10",
         ["dlm_statsmodels.py smooth"]),
    Work("DLM path draw", "dlm.DrawBenchmark.samplePaths", "size=61x92x10",
         ["dlm_statsmodels.py draw"]),
    Work("Flow training step", "flow.FlowBenchmark.trainingStep", "network=11x92/8",
         ["flow_jax.py", "flow_jax.py whole-loop"]),
    Work("Inverse LMDP gradient", "lmdp.InverseBenchmark.gradient", "problem=guppies",
         ["lmdp_numpy.py gradient"]),
    *(Work(f"Z-iteration sweep, {name}", "lmdp.SweepBenchmark.sweep", f"problem={problem}",
           ["lmdp_numpy.py sweep"])
      for problem, name in [("dense1296", "1,296 dense states"),
                            ("grid1000x1000", "1,000 x 1,000 grid")]),
    Work("Clustering sweep", "cluster.ClusterBenchmark.plainSweep", "size=10000x50x25",
         ["cluster_gibbs.R"]),
]
WHOLE_FIT = "Whole HMM fit"
INSTRUCTION_SETS = {"avx2": "AVX2", "avx512": "AVX-512"}
failures: list[str] = []


def run_peer(command: str, *inputs: Path) -> list[Result]:
    """Returns the peer's one result, or none if it failed."""
    script, *words = command.split()
    runner = "Rscript" if script.endswith(".R") else sys.executable
    try:
        printed = output(runner, HERE / "peers" / script, *inputs, *words)
    except (OSError, subprocess.CalledProcessError) as error:
        failures.append(f"{command} is left out: {error}")
        return []
    fields = dict(re.findall(r"(?m)^(\w+) (.+)$", printed))
    return [Result(float(fields["microseconds"]), fields["peer"], float(fields.get("ess", 0)))]


def write_problem(work: Work, backend: str, folder: Path) -> str:
    """Returns the instruction set on which Spoor found its answers."""
    name = java("Problem", work.benchmark.rpartition(".")[0], work.parameter, backend, folder)
    return INSTRUCTION_SETS.get(name.strip(), name.strip())


def compare_kernels(works: list[Work], backend: str) -> None:
    for work in works:
        with tempfile.TemporaryDirectory() as folder:
            instructions = write_problem(work, backend, Path(folder))
            results = [each for script in work.scripts for each in run_peer(script, Path(folder))]
        if work is works[0]:
            print(f"| Work | Spoor on {instructions}, µs | Peer, fastest first | Peer, µs | Ratio |"
                  "\n|---|---:|---|---:|---:|")
        ours = microseconds(work.benchmark, work.parameter, backend)
        start = f"{work.name} | {rounded(ours)}"
        fastest: dict[str, float] = {}
        for result in sorted(results):
            fastest.setdefault(result.peer, result.microseconds)
        for peer, theirs in fastest.items():
            print(f"| {start} | {peer} | {rounded(theirs)} | {rounded(theirs / ours)} |")
            start = "|"
        sys.stdout.flush()


def compare_fits(haggis: Path, backend: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        instructions = write_problem(WORKS[0], backend, Path(folder))
        summary = Path(folder) / "fit/summary.json"
        # The first run builds the command, and the launcher's cache of classes.
        for _ in range(2):
            start = time.perf_counter()
            output(HERE.parent / "spoor", "hmm", "fit", haggis, "--formula=temp + slope + slope^2",
                   "--seed=1", f"--backend={backend}", "--out", summary.parent)
            seconds = time.perf_counter() - start
        statistics = json.loads(summary.read_text())["parameters"].values()
        ess = min(each["essBulk"] for each in statistics if each.get("essBulk"))
        ours = Result(1e6 * seconds, f"Spoor on {instructions}", ess)
        results = run_peer("hmm_numpyro.py", haggis, summary)
    print(f"\n| {WHOLE_FIT} | Seconds | Least bulk ESS | Time for each effective draw, relative |"
          "\n|---|---:|---:|---:|")
    for each in [ours, *results]:
        ratio = (each.microseconds / each.ess) / (ours.microseconds / ours.ess)
        print(f"| {each.peer} | {rounded(each.microseconds / 1e6)} | {each.ess:,.0f} "
              f"| {rounded(ratio)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--haggis", type=Path, help="the HMM paper's tracks, for the whole fit")
    parser.add_argument("--backend", default="cpu")
    parser.add_argument("--only", default="", metavar="PATTERN",
                        help="a regular expression for the rows, such as 'DLM|8 states|Whole'")
    parser.add_argument("--no-build", action="store_true")
    options = parser.parse_args()
    works = [work for work in WORKS if re.search(options.only, work.name)]
    fits = options.haggis and re.search(options.only, WHOLE_FIT)
    if not works and not fits:
        parser.error("no row matches --only; the whole fit also needs --haggis")
    if not options.no_build:
        build()
    compare_kernels(works, options.backend)
    if fits:
        compare_fits(options.haggis, options.backend)
    sys.exit("\n".join(failures) or None)


if __name__ == "__main__":
    main()
