"""JAX on the gradient of a gamma and von Mises HMM: compiled, in doubles, with tracks batched.

The parameters are in the order of Spoor's MovementLayout. Arrays of data are rows x tracks.
"""

from collections.abc import Callable
from functools import partial

import jax
import jax.numpy as jnp
import numpy as np
from jax.scipy.special import gammaln, i0e

from problem import (Array, check, compile_whole_loops, microseconds, read, report, use_one_core,
                     whole)

jax.config.update("jax_enable_x64", True)
compile_whole_loops()

# Takes the design and beta. Gives an array with a slice for each row, and how a slice moves alpha.
Moves = Callable[[Array, Array], tuple[Array, Callable[[Array, Array], Array]]]


def features_of(steps: Array, angles: Array) -> Array:
    """Returns the six numbers in which a row's log density is linear; 0 where it is missing."""
    return np.nan_to_num(np.stack([1.0 - np.isnan(steps), np.log(steps), steps,
                                   1.0 - np.isnan(angles), np.cos(angles), np.sin(angles)], -1))


def two_states(design: Array, beta: Array) -> tuple[Array, Callable[[Array, Array], Array]]:
    def move(alpha: Array, leaving: Array) -> Array:
        flow = alpha * leaving
        return alpha - flow + flow[:, ::-1]

    return jax.nn.sigmoid(design @ beta), move


def matrices(design: Array, beta: Array) -> Array:
    """Returns rows x tracks x from x to. Staying has log odds 0."""
    states = round((1 + (1 + 4 * beta.shape[1]) ** 0.5) / 2)
    leaves = np.flatnonzero(1 - np.eye(states))
    full = jnp.zeros((len(beta), states**2)).at[:, leaves].set(beta)
    odds = jnp.exp(design @ full).reshape(*design.shape[:2], states, states)
    return odds / odds.sum(-1, keepdims=True)


def by_products(design: Array, beta: Array) -> tuple[Array, Callable[[Array, Array], Array]]:
    return matrices(design, beta), partial(jnp.einsum, "ki,kij->kj")


def by_sums(design: Array, beta: Array) -> tuple[Array, Callable[[Array, Array], Array]]:
    return matrices(design, beta), lambda alpha, matrix: (alpha[:, :, None] * matrix).sum(1)


def log_likelihood(moves: Moves, states: int, point: Array, features: Array,
                   design: Array) -> Array:
    mean, sd, _, x, y, log_initial = point[:6 * states].reshape(6, states)
    shape, rate, kappa = (mean / sd) ** 2, mean / sd**2, jnp.hypot(x, y)
    weights = jnp.stack([shape * jnp.log(rate) - gammaln(shape), shape - 1, -rate,
                         -jnp.log(2 * jnp.pi * i0e(kappa)) - kappa, x, y])
    density = jnp.exp(features @ weights)
    slices, move = moves(design[1:], point[6 * states:].reshape(design.shape[-1], -1))

    def advance(alpha: Array, row: tuple[Array, Array]) -> tuple[Array, Array]:
        alpha = move(alpha, row[1]) * row[0]
        total = alpha.sum(-1, keepdims=True)
        return alpha / total, total

    first = density[0] * jnp.exp(log_initial)
    total = first.sum(-1, keepdims=True)
    totals = jax.lax.scan(advance, first / total, (density[1:], slices))[1]
    return jnp.log(total).sum() + jnp.log(totals).sum()


def gradient_time(moves: Moves) -> float:
    tracks, rows, columns, states = whole("shape")
    features = features_of(read("steps", tracks, rows).T, read("angles", tracks, rows).T)
    design = read("design", tracks, rows, columns).swapaxes(0, 1)
    arguments = [jnp.asarray(array) for array in (read("parameters"), features, design)]
    gradient = jax.jit(jax.value_and_grad(partial(log_likelihood, moves, states)))
    check("logLikelihood", gradient(*arguments)[0])
    check("gradient", gradient(*arguments)[1])
    return microseconds(lambda: jax.block_until_ready(gradient(*arguments)))


if __name__ == "__main__":
    use_one_core()
    ways: list[Moves] = [two_states] if whole("shape")[3] == 2 else [by_products, by_sums]
    report("JAX", jax.__version__, [gradient_time(way) for way in ways])
