"""Artificial electric field algorithm: Abdelsalam and Gabbar, Heliyon (2021), sections 2 and 3.

Its objective, energy with switching and demand charges (Eq. 1), is the scenario's bill.

As printed, every particle pulls nearly as hard as the best, and all are at rest after a quarter of the run. In the
adapted form only the best pull, the pull never dies away, and a position is the chance that a bit is on.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Floats
from .problem import ScalarProblem

if TYPE_CHECKING:
    from ..runtime.context import Score
    from .task import Task

_EPSILON = 1e-9
LEADING_SHARES = (0.25, 0.05)
"""Of the particles, those that pull in the adapted form, at the run's start and at its end. With few from the start,
all meet too soon."""
LEAST_CONSTANT = 10.0
"""Of the adapted form: enough to take a particle about halfway to the leaders in one iteration."""
BLUR = 0.1
"""The weight of the slots on either side in a bit's chance. It lets a switch move, which a repair does not undo."""


def coulomb_constant(first: float, alpha: float, progress: float) -> float:
    return first * math.exp(-alpha * progress)  # Eq. 15


def charges(values: Floats) -> Floats:
    best, worst = values.min(), values.max()  # Eqs. 25 and 26
    q: Floats = np.exp((values - worst) / (best - worst)) if best < worst else np.ones(len(values))  # Eq. 22
    return q / float(q.sum())  # Eq. 21


def leading(charge: Floats, values: Floats, progress: float) -> Floats:
    """The charges with the whole sum shared among the best."""
    kept = np.where(values.argsort().argsort() < len(values) * np.interp(progress, (0, 1), LEADING_SHARES), charge, 0.0)
    return kept / float(kept.sum())


def chances(x: Floats) -> Floats:
    """That each bit is on, in the adapted form. Even at a corner, one bit in a particle is likely to differ."""
    stray = 1 / max(x.shape[1], 2)
    beside = (np.roll(x, 1, axis=1) + np.roll(x, -1, axis=1)) / 2
    return np.asarray(np.clip(x + BLUR * (beside - x), stray, 1 - stray))


def accelerations(x: Floats, best: Floats, charge: Floats, constant: float, draws: Floats) -> Floats:
    """Each particle i is pulled towards every other's best position, with `draws[i, j]` the random share of Eq. 16.

    Step 4 makes a particle's charge its mass, so that its acceleration (Eq. 18) equals the field (Eq. 17).
    """
    squares = (x**2).sum(axis=1)
    distance = np.sqrt(np.maximum(squares[:, None] + squares - 2 * x @ x.T, 0))  # Eq. 14
    pull = constant * draws * charge / (distance + _EPSILON)  # Eq. 13, over Q_i
    np.fill_diagonal(pull, 0)
    field: Floats = pull @ best - pull.sum(axis=1, keepdims=True) * x
    return field


def volume_excess(start: float, end: float, band: float) -> float:
    """Eq. 8: how far the change of the stored volume is outside ± `band`, all as shares of the end volume."""
    return max(abs(start - end) / max(end, _EPSILON) - band, 0.0)


def minimize(
    problem: ScalarProblem, size: int, *, population: int, coulomb: float, alpha: float, form: str
) -> NoReturn:
    """Search `size` bits. The particles move in the unit cube. As printed, each stands for the nearest corner."""
    rng, adapted = problem.rng, form == "adapted"
    x = rng.random((population, size))
    velocity = np.zeros(x.shape)
    best, lowest = x.copy(), problem.each(x > 0.5)
    while True:
        constant, charge = coulomb_constant(coulomb, alpha, problem.progress), charges(lowest)
        if adapted:
            constant, charge = max(constant, LEAST_CONSTANT), leading(charge, lowest, problem.progress)
        pull = accelerations(x, best, charge, constant, rng.random((population, population)))
        velocity = rng.random(x.shape) * velocity + pull  # Eq. 19
        x = np.clip(x + velocity, 0, 1)  # Eq. 20
        tried = (rng.random(x.shape) < chances(x)).astype(float) if adapted else x
        values = problem.each(tried > 0.5)
        better = values <= lowest  # Eq. 12
        best[better], lowest[better] = tried[better], values[better]


def plan(task: Task, *, band: float, penalty: float, **settings: Any) -> None:
    tanks = task.search.network.tanks

    def surcharge(score: Score) -> float:
        start, end = sum((tank.volumes(score.day.levels[[0, -1], k]) for k, tank in enumerate(tanks)), np.zeros(2))
        return abs(score.cost.total) * volume_excess(start, end, band / 100)

    task.cheapest(task.timetable.from_bits, penalty, surcharge).solve(minimize, task.timetable.size, **settings)
