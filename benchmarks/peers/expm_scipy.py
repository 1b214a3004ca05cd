"""SciPy's matrix exponential. Small matrices come in a batch, so that Python's call is shared."""

import scipy
from scipy.linalg import expm

from problem import check, microseconds, read, report, whole

if __name__ == "__main__":
    size, = whole("size")
    matrices = read("matrices", -1, size, size)
    check("results", expm(matrices))
    report("SciPy", scipy.__version__, [microseconds(lambda: expm(matrices))])
