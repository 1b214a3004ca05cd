"""Runs the programs whose figures compare.py and shares.py tabulate."""

import json
import os
import statistics
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def output(*command: object) -> str:
    """Runs a command with one BLAS thread, on the code for this processor."""
    environment = {k: v for k, v in os.environ.items() if not k.startswith("OPENBLAS_")}
    environment["OPENBLAS_NUM_THREADS"] = "1"
    return subprocess.run([str(word) for word in command], env=environment, check=True,
                          stdout=subprocess.PIPE, text=True).stdout


def build() -> None:
    output(HERE / "run", "-l")


def microseconds(benchmark: str, parameter: str, backend: str) -> float:
    """Returns a JMH benchmark's median time. `parameter` is NAME=VALUE, or empty."""
    chosen = ["-p", parameter] if parameter else []
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder) / "jmh.json"
        output(HERE / "run", "--no-build", benchmark + "$", *chosen, "-p", f"backend={backend}",
               "-v", "SILENT", "-tu", "us", "-rf", "json", "-rff", results)
        times: list[float] = json.loads(results.read_text())[0]["primaryMetric"]["rawData"][0]
    return statistics.median(times)


def rounded(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.10g}"
