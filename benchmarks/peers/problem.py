"""What the peers' scripts share: the problem that Spoor wrote out, the check, and the clock.

A script takes the folder of one problem, which holds a file of doubles for each array: a
benchmark's inputs, and Spoor's answers. It must find the same answers, and then prints its time.
"""

import os
import statistics
import sys
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

# NumPy's, SciPy's and JAX's arrays, which share no type.
Array = Any


def read(name: str, *shape: int) -> Array:
    values = np.fromfile(Path(sys.argv[1]) / name, dtype="<f8")
    return values.reshape(shape) if shape else values


def whole(name: str) -> list[int]:
    return [int(value) for value in read(name)]


def check(name: str, found: Array, tolerance: float = 1e-8) -> None:
    """Ends the script unless it has Spoor's answer, relative to that answer's largest element."""
    expected = read(name)
    error = np.abs(np.ravel(found) - expected).max() / np.abs(expected).max()
    if not error <= tolerance:
        sys.exit(f"{name} differs from Spoor's by {error:.2g} of its size")


def microseconds(work: Callable[[], object]) -> float:
    """Returns the median time of a call, over five rounds of a tenth of a second or one call."""
    work()
    start = time.perf_counter()
    work()
    calls = max(1, round(0.1 / (time.perf_counter() - start)))
    return 1e6 * statistics.median(timeit.repeat(work, number=calls, repeat=5)) / calls


def report(peer: str, version: str, times: list[float]) -> None:
    """Prints the time of the fastest of the settings that were tried."""
    print(f"peer {peer} {'.'.join(version.split('.')[:2])}\nmicroseconds {min(times)}")


def use_one_core() -> None:
    """JAX sizes its pool of threads from this, when it first computes."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


def compile_whole_loops() -> None:
    """Has JAX compile a scan as one loop, in place of a call for each operation in each turn."""
    os.environ["XLA_FLAGS"] = (
        "--xla_backend_extra_options=xla_cpu_small_while_loop_byte_threshold=100000000")
