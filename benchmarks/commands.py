#!/usr/bin/env python3
"""Times whole fits, from the JVM's start to the report, and prints a table of medians.

DATA is a folder with the subfolders real and simulated. Each launcher is run in turn, so give a
release's after today's to compare the two in one run. One that refuses a row's flags is left out.
"""

import argparse
import json
import re
import resource
import shlex
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from measuring import HERE, rounded

HAGGIS = "hmm fit real/haggis.csv --formula 'temp + slope + slope^2'"
MIXED = ("hmm fit simulated/mixed.csv --stream dives=poisson --formula 's(temp) + (1|id)'"
         " --formula 'stepMean ~ (1|id)'")
BUFFALO = "hmm fit real/kruger_buffalo_4.csv --formula 'daily()' --states"
WHALES = ("hmm fit real/pilot_whales.csv --method mle --states 4 --initial stationary"
          " --stream dive.dur=weibull --stream dive.depth=gamma --stream GR.speed2=gamma"
          " --stream dive.pitchvar2=beta --stream breath.headchange=vonmises"
          " --stream GR.size=poisson --stream GR.tight=bernoulli --stream dive.CS.pres=bernoulli"
          " --stream dive.SS.pres=bernoulli --stream presurf=bernoulli --stream postsurf=bernoulli"
          " --fix breath.headchangeMean=0")
FITS = {
    "Haggis, three covariate terms": HAGGIS,
    "Haggis by maximum likelihood": HAGGIS + " --method mle",
    "Pilot whales by maximum likelihood, 4 states, 11 streams": WHALES,
    "Mixed, with animals' effects and a spline": MIXED,
    "Mixed by maximum likelihood": MIXED + " --method mle",
    "Buffalo, 3 states, daily()": BUFFALO + " 3",
    "Buffalo, 4 states, daily()": BUFFALO + " 4",
    "Group: five reindeer": "group fit real/reindeer_njaarke.csv",
    "DLM: a simulated timesheet": "dlm fit simulated/timesheet.csv --outcome y",
    "LMDP: simulated walkers": "lmdp fit simulated/walkers.csv",
    "Cluster: simulated visits": "cluster fit simulated/visits.csv",
}


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(launcher: list[str], fit: str, data: Path) -> list[float] | None:
    """Returns the wall, CPU and inference seconds, the least bulk ESS and the divergences."""
    with tempfile.TemporaryDirectory() as out:
        words = [launcher[0], *shlex.split(fit), *launcher[1:], "--out", out]
        wall, cpu = time.perf_counter(), cpu_seconds()
        done = subprocess.run(words, cwd=data, capture_output=True, text=True)
        wall, cpu = time.perf_counter() - wall, cpu_seconds() - cpu
        if done.returncode == 2:
            return None
        done.check_returncode()
        summary = json.loads((Path(out) / "summary.json").read_text())
    sizes = [each["essBulk"] for each in summary["parameters"].values() if each.get("essBulk")]
    return [wall, cpu, summary["seconds"], min(sizes, default=0), summary.get("divergences", 0)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("launchers", nargs="*", default=[str(HERE.parent / "spoor")],
                        help="absolute paths, each perhaps with flags: '/opt/spoor --no-checks'")
    parser.add_argument("--only", default="", metavar="PATTERN")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    launchers = [shlex.split(each) for each in options.launchers]
    for launcher in launchers:
        subprocess.run([launcher[0], "--version"], check=True, capture_output=True)
    print("| Fit | Launcher | Seconds | CPU seconds | Inference | Least bulk ESS | Divergences |")
    print("|---|---:|---:|---:|---:|---:|---:|")
    for name, fit in FITS.items():
        if re.search(options.only, name):
            rounds = [[run(each, fit, options.data) for each in launchers]
                      for _ in range(options.rounds)]
            for number, runs in enumerate(zip(*rounds), 1):
                if None not in runs:
                    cells = [rounded(statistics.median(column)) for column in zip(*runs)]
                    print(f"| {name} | {number} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
