"""Runs every command as CSV and as Parquet, and reads the results as users do.

Usage: read_outputs.py SPOOR SCRATCH [RUN]...   A run's name may be cut short: `hmm` is all of its.
"""

import json
import logging
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any

import arviz
import cmdstanpy
import numpy as np
import pandas as pd

SHORT = "--chains=2 --warmup=100 --draws=60"
# ~ is the scratch folder, where each run leaves its CSV files in a folder of its own name.
RUNS = {
    "hmm-data": "hmm simulate --length=100",
    "hmm-nuts": f"hmm fit ~/hmm-data/tracks.csv --formula=temp {SHORT} --keep=all",
    "hmm-cold": "hmm fit ~/hmm-data/tracks.csv --chains=1 --warmup=0 --draws=20 --metric=dense",
    "hmm-advi": "hmm fit ~/hmm-data/tracks.csv --method=advi",
    "hmm-mle": "hmm fit ~/hmm-data/tracks.csv --method=mle --states=2,3 --geojson",
    "hmm-decode": "hmm decode ~/hmm-data/tracks.csv --model=~/hmm-nuts/model.json",
    "hmm-predict": "hmm predict --model=~/hmm-nuts/model.json --over=temp",
    "group-data": "group simulate --gaps=0.1",
    "group-nuts": f"group fit ~/group-data/tracks.csv {SHORT} --keep=all --geojson",
    "dlm-data": "dlm simulate --steps=5",
    "dlm-exact": "dlm fit ~/dlm-data/sheet.csv --draws=50 --keep=all",
    "dlm-impute": "dlm impute ~/dlm-data/sheet.csv",
    "dlm-predict": "dlm predict ~/dlm-data/sheet.csv --model=~/dlm-exact/model.json",
    "flow-data": "flow simulate --steps=2 --covariate-count=1",
    "flow-train": "flow train ~/flow-data/sheet.csv --batches=10 --pilot=100 --units=8",
    "flow-sample": "flow sample ~/flow-data/sheet.csv --model=~/flow-train/model.json --draws=100",
    "flow-check": "flow check --model=~/flow-train/model.json --simulations=50",
    "lmdp-solve": "lmdp solve",
    "lmdp-data": "lmdp simulate --agents=20 --steps=20",
    "lmdp-nuts": f"lmdp fit ~/lmdp-data/tracks.csv --bins=8 {SHORT} --keep=all",
    "cluster-data": "cluster simulate --individuals=100",
    "cluster-gibbs": f"cluster fit ~/cluster-data/counts.csv {SHORT} --keep=all",
    "cluster-new": "cluster classify ~/cluster-data/counts.csv --model=~/cluster-gibbs/model.json",
    "timesheet-data": "timesheet simulate --subjects=1 --duration=1h --rate=10",
    "timesheet-build": "timesheet build ~/timesheet-data/P01.csv --gps=~/timesheet-data/gps.csv",
}


def run(command: list[str], folder: Path, *flags: str) -> None:
    """Runs a command, all of whose messages must be JSON."""
    words = [*command, f"--out={folder}", "--tables=all", "--progress=json", *flags]
    result = subprocess.run(words, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr
    for line in result.stderr.splitlines():
        assert json.loads(line)["type"] in {"start", "progress", "note", "warning"}, line


def read_csv(file: Path, **options: Any) -> pd.DataFrame:
    return pd.read_csv(
        file, float_precision="round_trip", keep_default_na=False, na_values=[""], **options
    )


def compare_table(parquet: Path, csv: Path) -> None:
    """Demands the same names and exactly the same cells."""
    typed = pd.read_parquet(parquet)
    texts = [name for name in typed if typed[name].dtype.kind in "OT"]
    plain = read_csv(csv, dtype=dict.fromkeys(texts, "str"))
    assert list(typed) == list(plain) and len(typed) == len(plain), parquet
    for name in typed:
        missing = typed[name].isna()
        assert (missing == plain[name].isna()).all(), (parquet, name)
        cells = plain[name][~missing]
        if typed[name].dtype.kind == "M":
            cells = pd.to_datetime(cells, format="ISO8601", utc=True)
        assert typed[name][~missing].tolist() == cells.tolist(), (parquet, name)


def compare_draws(folder: Path, parquet: Path) -> None:
    """Demands that cmdstanpy and ArviZ hold each labelled parameter's draws at its index."""
    columns = json.loads((folder / "summary.json").read_text())["drawsColumns"]
    labelled = pd.read_parquet(parquet)
    fit = cmdstanpy.from_csv(sorted(str(file) for file in folder.glob("draws-*.csv")))
    assert isinstance(fit, cmdstanpy.CmdStanMCMC)
    posterior = arviz.from_cmdstanpy(fit).posterior
    variables = fit.stan_variables()
    means = {}
    assert columns
    for parameter, column in columns.items():
        name, *indices = column.split(".")
        at = (..., *(int(index) - 1 for index in indices))
        expected = labelled[parameter].to_numpy()
        np.testing.assert_array_equal(variables[name][at], expected)
        np.testing.assert_array_equal(posterior[name].values[at].ravel(), expected)
        means[f"{name}[{','.join(indices)}]" if indices else name] = expected.mean()
    pd.Series(means, name="mean").to_csv(folder / "means.csv", index_label="variable")


def check(command: list[str], folder: Path) -> None:
    twin = folder.with_name(folder.name + "-parquet")
    run(command, folder)
    run(command, twin, "--format=parquet", "--no-report")
    assert not (twin / "report.html").exists()
    tables = sorted(twin.glob("*.parquet"))
    # Only a simulated device's export, which is no table of results, stays as it is.
    assert tables and all(file.stem == "P01" for file in twin.glob("*.csv")), folder
    assert {file.stem.split("-")[0] for file in folder.glob("*.csv")} - {"P01"} == {
        file.stem.split("-")[0] for file in tables
    }, folder
    for table in tables:
        if table.stem == "draws":
            compare_draws(folder, table)
        else:
            compare_table(table, folder / f"{table.stem}.csv")
    for lines in folder.glob("*-lines.geojson"):
        name = lines.name.removesuffix("-lines.geojson")
        points = json.loads((folder / f"{name}.geojson").read_text())["features"]
        assert len(points) == len(read_csv(folder / f"{name}.csv")), name
        assert json.loads(lines.read_text())["features"], name
    print(folder.name, "is read alike:", *(table.stem for table in tables), flush=True)


def main() -> None:
    spoor, scratch, *chosen = sys.argv[1:]
    logging.getLogger("cmdstanpy").disabled = True
    for name, words in RUNS.items():
        if name.startswith(tuple(chosen or [""])):
            arguments = [word.replace("~", scratch) for word in words.split()]
            check([*shlex.split(spoor), *arguments], Path(scratch, name))


if __name__ == "__main__":
    main()
