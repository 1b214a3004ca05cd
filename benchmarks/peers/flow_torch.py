"""PyTorch: microseconds for a training step of the actigraph coupling flow, simulation left out.

4 dual coupling blocks, 4 networks a block with 128 ReLU units, 11 parameters, 92 conditions,
batch 32, float32, gradient norm clipped at 1, Adam, one thread. Usage: python flow_torch.py
"""
import statistics
import timeit
from typing import Any

import torch
from torch import nn


def network(known: int, changed: int) -> nn.Module:
    return nn.Sequential(nn.Linear(known + 92, 128), nn.ReLU(), nn.Linear(128, changed))


torch.set_num_threads(1)
layers = nn.ModuleList(
    nn.ModuleList([network(*halves), network(*halves)])
    for _ in range(4)
    for halves in [(5, 6), (6, 5)]
)
# The type stubs of PyTorch 1.13 leave out this option.
options: dict[str, Any] = {"foreach": True}
adam = torch.optim.Adam(layers.parameters(), 1e-5, **options)
theta, data = torch.randn(32, 11), torch.randn(32, 92)


def step() -> None:
    known, changed, log_det = theta[:, :5], theta[:, 5:], 0
    for scale, shift in layers:
        both = torch.cat([known, data], 1)
        s = scale(both)
        known, changed, log_det = changed * s.exp() + shift(both), known, log_det + s.sum()
    adam.zero_grad()
    (((known**2).sum() + (changed**2).sum()) / 64 - log_det / 32).backward()
    nn.utils.clip_grad_norm_(layers.parameters(), 1)
    adam.step()


print("step_us", round(1e6 * statistics.median(timeit.repeat(step, number=50, repeat=7)) / 50))
