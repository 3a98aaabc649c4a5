"""A robust linear regression for each hour of each series, in which every fit leans on those like it.

For hour h of series s it finds the coefficients c that minimise

    Σ nearness(h, h') · (1[s' = s] + POOLING / series) · weight(day) · huber(y - x·c)  +  RIDGE · |c - prior|²

over all days, hours h' and series s', by reweighted least squares. So a few weeks of readings are enough.
"""

from __future__ import annotations

import numpy as np

from ...arrays import Floats

NEIGHBOURS = 1.5
"""Hours. The width of the bell curve by which nearby hours share their data."""
POOLING = 0.5
"""The weight of the average series beside a series' own data."""
RIDGE = 20.0
"""The prior counts as about this many hours of data."""
HUBER = 1.0
"""Errors above this, in units of a usual error, count by their size and not by its square."""
HALF_LIFE = 180.0
"""Days. What demand responds to changes with the season."""
ROUNDS = 3
"""Of reweighting. More change no forecast noticeably."""


def fitted(inputs: Floats, target: Floats, prior: Floats) -> Floats:
    """The fit's value on every day, also where the target is NaN.

    `inputs` is [day, hour, series, input], `target` is [day, hour, series], and `prior` is [hour, input].
    """
    days, hours, _, count = inputs.shape
    x, y = np.ascontiguousarray(inputs.transpose(1, 2, 0, 3)), target.transpose(1, 2, 0)[..., None]
    weight = ~np.isnan(y) * 0.5 ** (np.arange(days)[::-1, None] / HALF_LIFE)
    nearness = np.exp(-0.5 * ((np.arange(hours)[:, None] - np.arange(hours)) / NEIGHBOURS) ** 2)

    def shared(sums: Floats) -> Floats:
        near = np.einsum("hk,k...->h...", nearness, sums)
        pooled: Floats = near + POOLING * near.mean(axis=1, keepdims=True)
        return pooled

    y = np.nan_to_num(y)
    fit = np.zeros_like(y)
    for _ in range(ROUNDS):
        weighted = (x * (weight / np.maximum(abs(y - fit) / HUBER, 1))).swapaxes(2, 3)
        left = shared(weighted @ x) + RIDGE * np.eye(count)
        fit = x @ np.linalg.solve(left, shared(weighted @ y) + RIDGE * prior[:, None, :, None])
    return fit[..., 0].transpose(2, 0, 1)
