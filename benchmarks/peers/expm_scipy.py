"""Time SciPy's matrix exponential on normal matrices over the root of their size.

Usage: OPENBLAS_NUM_THREADS=1 python3 expm_scipy.py
"""
import timeit

import numpy as np
from scipy.linalg import expm


def microseconds(size: int, calls: int) -> float:
    """Return the median time of one exponential."""
    matrix = np.random.default_rng(1).normal(size=(size, size)) / size**0.5
    times = timeit.repeat(lambda: expm(matrix), number=calls, repeat=7)
    return 1e6 * float(np.median(times)) / calls


if __name__ == "__main__":
    for rows, count in (6, 2000), (64, 200), (256, 20):
        print(f"expm_{rows}_us {microseconds(rows, count):.1f}")
