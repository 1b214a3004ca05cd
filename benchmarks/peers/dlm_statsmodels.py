"""statsmodels on a DLM: the smoother's means and covariances, or a draw from a reused factor."""

import sys
from functools import partial
from typing import Any

import numpy as np
import statsmodels
from statsmodels.tsa.statespace.kalman_smoother import SMOOTHER_STATE, SMOOTHER_STATE_COV
from statsmodels.tsa.statespace.mlemodel import MLEModel

from problem import check, microseconds, read, report, whole


def bound_model() -> MLEModel:
    steps, rows, columns = whole("shape")
    # Spoor's prior is for the step before the first, so one evolution is added to it.
    model = MLEModel(read("outcomes", steps, rows), k_states=columns, initialization="known",
                     initial_state=np.zeros(columns), initial_state_cov=2 * np.eye(columns))
    model["design"] = read("design", steps, rows, columns).transpose(1, 2, 0)
    model["obs_cov"] = np.eye(rows)
    model["transition"] = model["selection"] = model["state_cov"] = np.eye(columns)
    return model


def smoothing_time(univariate: bool, collapsed: bool) -> float:
    system = bound_model().ssm
    system.filter_univariate, system.filter_collapsed = univariate, collapsed

    # The public smooth() also copies every array into a results object, which Spoor's does not.
    def smooth() -> Any:
        system._filter()
        return system._smooth(smoother_output=SMOOTHER_STATE | SMOOTHER_STATE_COV)

    smoother = smooth()
    check("means", np.asarray(smoother.smoothed_state).T)
    check("scales", np.asarray(smoother.smoothed_state_cov).T)
    return microseconds(smooth)


def drawing_time() -> float:
    sampler = bound_model().simulation_smoother(method="cfa")
    sampler.simulate()
    check("means", sampler.posterior_mean.T)
    return microseconds(partial(sampler.simulate, update_posterior=False))


if __name__ == "__main__":
    if sys.argv[2] == "draw":
        times = [drawing_time()]
    else:
        times = [smoothing_time(univariate, collapsed)
                 for univariate in (False, True) for collapsed in (False, True)]
    report("statsmodels", statsmodels.__version__, times)
