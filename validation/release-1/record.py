#!/usr/bin/env python3
"""Runs commands.txt with release 1, and keeps what ReleasedOutputsTest compares with.

    record.py LAUNCHER_OF_RELEASE_1

Run it only to add a command: what has been recorded must not change.
"""
import csv
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def kept_copy(word: str, scratch: Path) -> str:
    """Resolves @NAME/FILE, and keeps that file if it is new."""
    if not word.startswith("@"):
        return word
    copy = HERE / "files" / word[1:].replace("/", "-")
    if not copy.exists():
        shutil.copyfile(scratch / word[1:], copy)
    return str(copy)


def contents(file: Path, with_values: bool) -> object:
    """Of a model or a report, only its presence is promised."""
    if file.suffix == ".json" and file.name != "model.json":
        return json.loads(file.read_text())
    if file.suffix != ".csv":
        return None
    rows = list(csv.reader(line for line in file.read_text().splitlines() if line[:1] != "#"))
    return rows if with_values else rows[:1]


def main(launcher: str) -> None:
    record = HERE / "outputs.json"
    outputs = json.loads(record.read_text()) if record.exists() else {}
    (HERE / "files").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for line in (HERE / "commands.txt").read_text().splitlines():
            if not line or line.startswith("#"):
                continue
            name, check, *words = line.split()
            command = [launcher, *(kept_copy(word, scratch) for word in words)]
            subprocess.run([*command, "--seed", "1", "--out", name], cwd=scratch, check=True)
            files = sorted((scratch / name).glob("[!.]*"))
            outputs.setdefault(name, {f.name: contents(f, check != "layout") for f in files})
    lines = [f"{json.dumps(name)}: {json.dumps(files)}" for name, files in outputs.items()]
    record.write_text("{\n" + ",\n".join(lines).replace(str(HERE) + "/", "") + "\n}\n")


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).resolve()))
