"""JAX: microseconds for a training step of the flow in flow_torch.py, in one compiled loop.

A coupling's two networks share their first product. Usage: python flow_jax.py
"""
import os
import statistics
import timeit
from typing import Any

if hasattr(os, "sched_setaffinity"):
    # JAX sizes its thread pool from this, as it is imported.
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

import jax  # noqa: E402
import jax.numpy as jnp  # noqa: E402

STEPS, UNITS = 200, 128
Tree = Any


def coupling(seed: int, known: int, changed: int) -> Tree:
    key = jax.random.PRNGKey(seed)
    return {
        "inward": 0.1 * jax.random.normal(key, (known + 92, 2 * UNITS)),
        "hidden": jnp.zeros(2 * UNITS),
        "scale": 0.01 * jax.random.normal(key, (UNITS, changed)),
        "shift": 0.01 * jax.random.normal(key, (UNITS, changed)),
        "outer": jnp.zeros((2, changed)),
    }


def loss(layers: Tree, theta: Any, data: Any) -> Any:
    known, changed, log_det = theta[:, :5], theta[:, 5:], 0
    for layer in layers:
        units = jax.nn.relu(jnp.concatenate([known, data], 1) @ layer["inward"] + layer["hidden"])
        s = units[:, :UNITS] @ layer["scale"] + layer["outer"][0]
        t = units[:, UNITS:] @ layer["shift"] + layer["outer"][1]
        known, changed, log_det = changed * jnp.exp(s) + t, known, log_det + s.sum()
    return ((known**2).sum() + (changed**2).sum()) / 64 - log_det / 32


def step(state: Tree, batch: Tree) -> tuple[Tree, None]:
    layers, first, second, count = state
    each = jax.tree_util.tree_map
    gradient = jax.grad(loss)(layers, *batch)
    norm = jnp.sqrt(sum((g**2).sum() for g in jax.tree_util.tree_leaves(gradient)))
    shrink = jnp.minimum(1, 1 / norm)
    first = each(lambda m, g: 0.9 * m + 0.1 * shrink * g, first, gradient)
    second = each(lambda v, g: 0.999 * v + 0.001 * (shrink * g) ** 2, second, gradient)
    size = 1e-5 * jnp.sqrt(1 - 0.999**count) / (1 - 0.9**count)
    layers = each(lambda w, m, v: w - size * m / (jnp.sqrt(v) + 1e-8), layers, first, second)
    return (layers, first, second, count + 1), None


def main() -> None:
    layers = [coupling(at, 5 + at % 2, 6 - at % 2) for at in range(8)]
    zeros = jax.tree_util.tree_map(jnp.zeros_like, layers)
    start = (layers, zeros, zeros, jnp.float32(1))
    batches = tuple(jax.random.normal(jax.random.PRNGKey(n), (STEPS, 32, n)) for n in (11, 92))
    train = jax.jit(lambda state, data: jax.lax.scan(step, state, data))
    times = timeit.repeat(lambda: jax.block_until_ready(train(start, batches)), number=1, repeat=8)
    print("step_us", round(1e6 * statistics.median(times[1:]) / STEPS))


if __name__ == "__main__":
    main()
