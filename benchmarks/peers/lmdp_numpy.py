"""NumPy and SciPy on the inverse problem's gradient, or on Z-iteration, with Spoor's structures."""

import sys

import numpy as np
import scipy
from scipy import sparse

from problem import Array, check, microseconds, read, report, whole


def matrix(name: str) -> Array:
    """Returns a sparse or a dense matrix, as Spoor holds it."""
    rows, columns, _ = whole(f"{name}.shape")
    starts, indices = (read(f"{name}.{part}").astype(np.int32) for part in ("starts", "indices"))
    if len(starts) == 0:
        return read(f"{name}.values", rows, columns)
    return sparse.csr_array((read(f"{name}.values"), indices, starts), (rows, columns))


def gradient_time() -> float:
    """The passive dynamics are the Kronecker product of two square factors of one size."""
    side = whole("passive.shape")[2]
    outer, inner = read("passive.values", 2, side, side)
    basis = matrix("basis")
    transposed = basis.T.tocsr()
    weights = read("weights")
    sources, targets = (read(name).astype(int) for name in ("from", "to"))
    leaving, arriving = (np.bincount(ends, minlength=side**2) * 1.0 for ends in (sources, targets))
    constant = np.log(np.kron(outer, inner)[sources, targets]).sum()

    def gradient() -> tuple[float, Array]:
        cost_to_go = basis @ weights
        desirability = np.exp(-cost_to_go)
        reach = (outer @ desirability.reshape(side, side) @ inner.T).ravel()
        pull = (outer.T @ (leaving / reach).reshape(side, side) @ inner).ravel()
        value = constant - arriving @ cost_to_go - leaving @ np.log(reach)
        return value, transposed @ (desirability * pull - arriving)

    check("logLikelihood", gradient()[0])
    check("gradient", gradient()[1])
    return microseconds(gradient)


def sweep_time() -> float:
    """So few sweeps cannot underflow, so the peer is spared the rescaling that Spoor does."""
    passive, costs = matrix("passive"), read("costs")
    sweeps, = whole("sweeps")

    def iterate() -> Array:
        gain, desirability = np.exp(-costs), np.ones_like(costs)
        for _ in range(sweeps):
            desirability = passive @ desirability
            desirability *= gain
        return -np.log(desirability)

    check("costToGo", iterate())
    return microseconds(iterate) / sweeps


if __name__ == "__main__":
    time = gradient_time() if sys.argv[2] == "gradient" else sweep_time()
    report("NumPy with SciPy", scipy.__version__, [time])
