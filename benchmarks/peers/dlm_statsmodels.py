"""Times statsmodels on a timesheet of 61 steps, 92 rows a step and 10 coefficients.

Prints the microseconds for smoothing and for one path draw, each at its fastest setting.
Usage: OPENBLAS_NUM_THREADS=1 python3 dlm_statsmodels.py
"""

import timeit
from collections.abc import Callable

import numpy as np
from statsmodels.tsa.statespace.mlemodel import MLEModel

STEPS, ROWS, COEFFICIENTS = 61, 92, 10


def microseconds(work: Callable[[], object], calls: int) -> float:
    """Returns the median time of a call over five rounds."""
    return 1e6 * float(np.median(timeit.repeat(work, number=calls, repeat=5))) / calls


def main() -> None:
    random = np.random.default_rng(1)
    model = MLEModel(
        random.normal(size=(STEPS, ROWS)),
        k_states=COEFFICIENTS,
        initialization="known",
        initial_state=np.zeros(COEFFICIENTS),
        initial_state_cov=2 * np.eye(COEFFICIENTS),
    )
    model["design"] = random.normal(size=(ROWS, COEFFICIENTS, STEPS))
    model["obs_cov"] = np.eye(ROWS)
    model["transition"] = model["selection"] = model["state_cov"] = np.eye(COEFFICIENTS)
    smooth = []
    draw = [microseconds(model.simulation_smoother(method="cfa").simulate, 10)]
    for univariate, collapsed in [(False, False), (True, False), (False, True)]:
        model.ssm.filter_univariate, model.ssm.filter_collapsed = univariate, collapsed
        smooth.append(microseconds(lambda: model.ssm.smooth(smoother_output=3), 3))
        draw.append(microseconds(model.simulation_smoother().simulate, 3))
    print(f"smooth_us {min(smooth):.1f}\npath_draw_us {min(draw):.1f}")


if __name__ == "__main__":
    main()
