"""Time statsmodels on the leader-follower likelihood of one coordinate, without a gradient.

Times are regular, and a Kalman filter integrates the leader out.
Usage: OPENBLAS_NUM_THREADS=1 python3 group_statsmodels.py
"""
import timeit

import numpy as np
from scipy.linalg import expm, solve_continuous_lyapunov
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter

ALPHA, BETA, RHO, SIGMA = 0.2, 0.1, 0.86, 0.2


def microseconds(followers: int, times: int) -> float:
    """Return the median time of one likelihood, its transition and covariance included."""
    size = followers + 1
    kalman = KalmanFilter(followers, size, size, design=np.eye(size)[1:], selection=np.eye(size))
    kalman.bind(np.random.default_rng(1).normal(size=(times, followers)))
    kalman.initialize_known(np.zeros(size), np.eye(size))

    def log_likelihood() -> float:
        drift = -ALPHA * np.eye(size)
        drift[:, 0], drift[0, 0] = ALPHA, -BETA
        move = expm(drift)
        stationary = solve_continuous_lyapunov(drift, -np.diag([RHO**2] + [SIGMA**2] * followers))
        kalman["transition"] = move
        kalman["state_cov"] = stationary - move @ stationary @ move.T
        return float(kalman.loglike())

    return 1e6 * float(np.median(timeit.repeat(log_likelihood, number=10, repeat=7))) / 10


if __name__ == "__main__":
    for shape in (5, 58), (50, 2000):
        print(f"likelihood_{shape[0]}x{shape[1]}_us {microseconds(*shape):.1f}")
