"""Binary dragonfly algorithm: Jafari-Asl and others, Engineering Failure Analysis 123 (2021) 105323."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn

import numpy as np

from ...arrays import Floats
from .problem import ScalarProblem
from .transfer import TRANSFERS

if TYPE_CHECKING:
    from .task import Task

MAX_STEP = 6.0


class SwarmFactors(NamedTuple):
    separation: float
    alignment: float
    cohesion: float
    food: float
    enemy: float
    inertia: float


def weights(progress: float, draws: Floats) -> SwarmFactors:
    """The paper leaves these to Mirjalili's original: the swarming fades out by half way, inertia from 0.9 to 0.4."""
    swarming = max(0.1 - 0.2 * progress, 0.0)
    s, a, c, f = 2 * draws
    return SwarmFactors(s * swarming, a * swarming, c * swarming, f, swarming, 0.9 - 0.5 * progress)


def next_steps(x: Floats, steps: Floats, food: Floats, enemy: Floats, w: SwarmFactors) -> Floats:
    """In a binary space all the other dragonflies are neighbours, so the Lévy flight of Eqs. 8 to 10 never arises."""
    neighbours = len(x) - 1
    others = x.sum(axis=0) - x
    separation = others - neighbours * x  # Eq. 1
    alignment = (steps.sum(axis=0) - steps) / neighbours  # Eq. 2
    cohesion = others / neighbours - x  # Eq. 3
    swarm = w.separation * separation + w.alignment * alignment + w.cohesion * cohesion
    step: Floats = swarm + w.food * (food - x) + w.enemy * (enemy + x) + w.inertia * steps  # Eqs. 4, 5 and 6
    return np.clip(step, -MAX_STEP, MAX_STEP)


def minimize(problem: ScalarProblem, size: int, *, population: int, transfer: str) -> NoReturn:
    """Search `size` bits."""
    rng = problem.rng
    bits = rng.random((population, size)) < 0.5
    steps = rng.integers(0, 2, bits.shape).astype(float)
    food = enemy = np.zeros(size)
    lowest, highest = np.inf, -np.inf
    while True:
        values = problem.each(bits)
        x = bits.astype(float)
        if values.min() < lowest:
            lowest, food = values.min(), x[values.argmin()]
        if values.max() > highest:
            highest, enemy = values.max(), x[values.argmax()]
        steps = next_steps(x, steps, food, enemy, weights(problem.progress, rng.random(4)))
        bits = TRANSFERS[transfer].move(bits, steps, rng.random(bits.shape))


def plan(task: Task, *, penalty: float, **settings: Any) -> None:
    task.cheapest(task.timetable.from_bits, penalty).solve(minimize, task.timetable.size, **settings)
