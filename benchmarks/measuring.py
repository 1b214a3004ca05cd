"""Runs the programs whose figures compare.py, regress.py and shares.py tabulate."""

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
    environment.update(OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
    return subprocess.run([str(word) for word in command], env=environment, check=True,
                          stdout=subprocess.PIPE, text=True).stdout


def build(checkout: Path = HERE.parent) -> None:
    output(checkout / "benchmarks/run", "-l", "-v", "SILENT")


def java(main: str, *arguments: object, checkout: Path = HERE.parent) -> str:
    """Runs a class of the benchmarks that have been built in a checkout."""
    target = checkout / "benchmarks/target"
    path = [target / "classes", (target / "classpath.txt").read_text().strip(),
            *filter(None, [os.environ.get("SPOOR_CLASSPATH")])]
    home = os.environ.get("JAVA_HOME")
    return output(f"{home}/bin/java" if home else "java",
                  f"-Dorg.bytedeco.javacpp.cachedir={HERE.parent}/target/javacpp",
                  "-cp", os.pathsep.join(map(str, path)), f"io.spoor.benchmarks.{main}", *arguments)


def iterations(benchmark: str, parameters: str, backend: str, *options: object,
               checkout: Path = HERE.parent) -> list[float]:
    """Returns a JMH benchmark's microseconds in each iteration. Parameters are NAME=VALUE words."""
    chosen = [word for each in [*parameters.split(), f"backend={backend}"] for word in ("-p", each)]
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder) / "jmh.json"
        java("Suite", benchmark + "$", *chosen, *options, "-v", "SILENT", "-tu", "us",
             "-rf", "json", "-rff", results, checkout=checkout)
        times: list[float] = json.loads(results.read_text())[0]["primaryMetric"]["rawData"][0]
    return times


def microseconds(benchmark: str, parameters: str, backend: str) -> float:
    return statistics.median(iterations(benchmark, parameters, backend))


def rounded(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.10g}"
