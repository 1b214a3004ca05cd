"""statsmodels on the leader-follower likelihood of both coordinates, at regular times.

State 0 is the leader, whom a Kalman filter integrates out. The transition has a closed form.
"""

import numpy as np
import statsmodels
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter

from problem import Array, check, microseconds, read, report, whole


def transition(size: int, parameters: Array) -> tuple[Array, Array]:
    """Returns the matrix and the covariance of a move over one unit of time."""
    alpha, beta, rho, sigma = parameters[:4]
    move = np.exp(-alpha) * np.eye(size)
    move[:, 0] = alpha / (alpha - beta) * (np.exp(-beta) - np.exp(-alpha))
    move[0, 0] = np.exp(-beta)
    leader = rho**2 / (2 * beta)
    stationary = leader * alpha / (alpha + beta) + sigma**2 / (2 * alpha) * np.eye(size)
    stationary[0, 0] = leader
    return move, stationary - move @ stationary @ move.T


def likelihood_time(univariate: bool) -> float:
    followers, has_error = whole("shape")
    size = followers + 1
    parameters = read("parameters")
    filters = []
    for coordinate in "xy":
        kalman = KalmanFilter(followers, size, design=np.eye(size)[1:], selection=np.eye(size))
        kalman.bind(read(coordinate, -1, followers))
        kalman.initialize_known(np.zeros(size), np.eye(size))
        kalman.filter_univariate = univariate
        filters.append(kalman)

    def log_likelihood() -> float:
        move, covariance = transition(size, parameters)
        total = 0.0
        for kalman, theta in zip(filters, parameters[5:]):
            kalman["transition"], kalman["state_cov"] = move, covariance
            kalman["state_intercept"] = theta * (1 - move.sum(1))
            kalman["obs_cov"] = has_error * parameters[4] ** 2 * np.eye(followers)
            total += kalman.loglike()
        return total

    # The filter stops updating its covariances once they have nearly settled.
    check("logLikelihood", log_likelihood(), 1e-6)
    return microseconds(log_likelihood)


if __name__ == "__main__":
    report("statsmodels", statsmodels.__version__, [likelihood_time(False), likelihood_time(True)])
