"""Time NumPy and SciPy on Z-iteration sweeps and on the inverse problem's gradient.

The gradient has the guppy study's size: 1,296 states, 819 basis functions and random-walk passive
dynamics. Usage: OPENBLAS_NUM_THREADS=1 python3 lmdp_numpy.py
"""

import timeit
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Array: TypeAlias = NDArray[np.float64]
CALLS = 20


def microseconds(work: Callable[[], object]) -> float:
    """Return the median time of one call."""
    return round(1e6 * float(np.median(timeit.repeat(work, number=CALLS, repeat=7))) / CALLS, 1)


def gradient(
    passive: Array, basis: Array, leaving: Array, arriving: Array, weights: Array
) -> tuple[float, Array]:
    """Return the log-likelihood and its gradient by the weights."""
    z = np.exp(-(basis @ weights))
    reach = passive @ z
    value = float(arriving @ np.log(z) - leaving @ np.log(reach))
    return value, (z * ((leaving / reach) @ passive) - arriving) @ basis


def sweep(matrix: Any, gain: Array, z: Array) -> Array:
    """Return the next desirability, scaled to a largest value of 1."""
    following: Array = gain * (matrix @ z)
    scaled: Array = following / following.max()
    return scaled


def main() -> None:
    """Print each time, in microseconds."""
    rng = np.random.default_rng(1)
    apart = (np.subtract.outer(np.arange(36), np.arange(36)) + 18) % 36 - 18
    walk = np.exp(-((apart / 9) ** 2) / 2)
    walk /= walk.sum(1, keepdims=True)
    passive = np.asarray(np.kron(walk, walk), dtype=np.float64)
    basis = rng.random((1296, 819)) * (rng.random((1296, 819)) < 0.03)
    leaving, arriving = rng.poisson(20, (2, 1296)).astype(np.float64)
    weights = rng.normal(size=819) / 10
    print("irl_gradient_us", microseconds(
        partial(gradient, passive, basis, leaving, arriving, weights)))

    ring = sparse.diags([0.25] * 4, [-999, -1, 1, 999], (1000, 1000))
    grid = sparse.kronsum(ring, ring).tocsr()
    for name, matrix in [("dense_36", walk), ("dense_1296", passive), ("grid_1000x1000", grid)]:
        gain, z = rng.random((2, matrix.shape[0]))
        print(f"sweep_{name}_us", microseconds(partial(sweep, matrix, gain, z)))


if __name__ == "__main__":
    main()
