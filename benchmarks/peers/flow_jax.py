"""JAX on a training step of Spoor's flow, with the whole loop of steps compiled.

As in Spoor, the inputs reach every coupling through one product. Unlike Spoor's, the points are
drawn beforehand.
"""

import sys
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

from problem import (Array, check, compile_whole_loops, microseconds, read, report, use_one_core,
                     whole)

STEPS = 100
DIMENSION, INPUTS, COUPLINGS, UNITS = whole("shape")
ORDERS = read("orders", COUPLINGS, DIMENSION).astype(int)
KNOWN = whole("known")
Tree = Any


def initial_weights() -> list[Array]:
    """Cuts Spoor's weights into matrices, in the order that FlowLayout gives."""
    shapes: list[tuple[int, ...]] = [(INPUTS, 2 * UNITS * COUPLINGS), (2 * UNITS * COUPLINGS,)]
    for known in KNOWN:
        changed = DIMENSION - known
        shapes += [(known, 2 * UNITS), (changed, UNITS), (changed, UNITS), (2, changed)]
    parts = np.split(read("weights"), np.cumsum([np.prod(shape) for shape in shapes])[:-1])
    return [jnp.float32(part.reshape(shape)) for part, shape in zip(parts, shapes)]


def loss(weights: list[Array], points: Array, inputs: Array) -> Array:
    conditions = jnp.split(inputs @ weights[0] + weights[1], COUPLINGS, axis=1)
    log_determinant, order = 0, np.arange(DIMENSION)
    for at, count in enumerate(KNOWN):
        inward, to_scale, to_shift, biases = weights[2 + 4 * at:6 + 4 * at]
        # Slices are quicker than a gather, where a coupling only swaps the halves.
        if at % 2 == 0:
            points = points[:, np.argsort(order)[ORDERS[at]]]
            known, changed = points[:, :count], points[:, count:]
        else:
            known, changed = changed, known
        units = jax.nn.relu(known @ inward + conditions[at])
        raw = units[:, :UNITS] @ to_scale.T + biases[0]
        scale = raw * jax.lax.rsqrt(1 + raw**2 / 4)
        changed = changed * jnp.exp(scale) + units[:, UNITS:] @ to_shift.T + biases[1]
        points, order = jnp.concatenate([known, changed], 1), ORDERS[at]
        log_determinant += scale.sum()
    constant = DIMENSION * np.log(2 * np.pi) / 2
    return ((points**2).sum() / 2 - log_determinant) / len(points) + constant


def step(state: Tree, batch: Tree) -> tuple[Tree, None]:
    """Takes a step of Adam, with the gradient's norm clipped at 1."""
    weights, first, second, count = state
    each = jax.tree_util.tree_map
    gradient = jax.grad(loss)(weights, *batch)
    shrink = jnp.minimum(1, jax.lax.rsqrt(sum((g**2).sum() for g in gradient)))
    first = each(lambda m, g: 0.9 * m + 0.1 * shrink * g, first, gradient)
    second = each(lambda v, g: 0.999 * v + 0.001 * (shrink * g) ** 2, second, gradient)
    size = 1e-5 * jnp.sqrt(1 - 0.999**count) / (1 - 0.9**count)
    weights = each(lambda w, m, v: w - size * m / (jnp.sqrt(v) + 1e-8), weights, first, second)
    return (weights, first, second, count + 1), None


def main() -> None:
    use_one_core()
    if sys.argv[2:] == ["whole-loop"]:
        compile_whole_loops()
    weights = initial_weights()
    points, inputs = read("points", -1, DIMENSION), read("inputs", -1, INPUTS)
    value, gradient = jax.jit(jax.value_and_grad(loss))(weights, points, inputs)
    check("loss", value, 1e-4)
    check("gradient", np.concatenate([np.ravel(part) for part in gradient]), 1e-4)
    zeros = [jnp.zeros_like(part) for part in weights]
    start = (weights, zeros, zeros, jnp.float32(1))
    batches = tuple(jax.random.normal(jax.random.key(part.size), (STEPS, *part.shape))
                    for part in (points, inputs))
    train = jax.jit(lambda state, data: jax.lax.scan(step, state, data))
    time = microseconds(lambda: jax.block_until_ready(train(start, batches)))
    report("JAX", jax.__version__, [time / STEPS])


if __name__ == "__main__":
    main()
