"""Honey badger algorithm, as set out by Jafari-Asl, Hashemi Monfared and Abolfathi, Water 16 (2024) 874."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Floats
from .problem import ScalarProblem
from .spaces import Box

if TYPE_CHECKING:
    from .task import Task

_TINY = 1e-30

Numbers = Callable[[int, int], Floats]
"""For so many badgers and variables, the four numbers in [0, 1] of each one's move: shape (badgers, 4, variables)."""


def density_factor(constant: float, progress: float) -> float:
    return constant * math.exp(-progress)  # Eq. 18


def intensity(badger: Floats, follower: Floats, prey: Floats, draw: float) -> float:
    """Eq. 17: the smell is the squared distance to the next badger over that to the prey."""
    source, distance = badger - follower, prey - badger
    return draw * float(source @ source) / (4 * math.pi * float(distance @ distance) + _TINY)


@dataclass(frozen=True)
class BadgerMoves:
    """The two moves in one iteration. With `weight` 1 they are Eqs. 19 and 21, else Eqs. 22 and 23."""

    beta: float
    alpha: float
    weight: float

    def dig(self, badger: Floats, prey: Floats, flag: int, smell: float, numbers: Floats) -> Floats:
        cardioid = np.abs(np.cos(math.tau * numbers[1]) * (1 - np.cos(math.tau * numbers[2])))
        step: Floats = self.beta * smell * prey + numbers[0] * self.alpha * (prey - badger) * cardioid
        return self.weight * prey + flag * step

    def follow_honeyguide(self, badger: Floats, prey: Floats, flag: int, numbers: Floats) -> Floats:
        step: Floats = numbers[3] * self.alpha * (prey - badger)
        return self.weight * prey + flag * step

    def of(self, badgers: Floats, i: int, prey: Floats, numbers: Floats, rng: np.random.Generator) -> Floats:
        """Where badger `i` goes, by either move with equal chance."""
        side, phase, draw = rng.random(3).tolist()
        flag = 1 if side <= 0.5 else -1  # Eq. 20
        if phase < 0.5:
            smell = intensity(badgers[i], badgers[(i + 1) % len(badgers)], prey, draw)
            return self.dig(badgers[i], prey, flag, smell, numbers)
        return self.follow_honeyguide(badgers[i], prey, flag, numbers)

    def about(
        self, origin: Floats, badgers: Floats, i: int, prey: Floats, numbers: Floats, rng: np.random.Generator
    ) -> Floats:
        """The same move, with every position measured from `origin`."""
        return origin + self.of(badgers - origin, i, prey - origin, numbers, rng)


Landing = Callable[[BadgerMoves, Floats, Floats, int, Floats, Floats, np.random.Generator], Floats]
"""Where one badger goes, given the moves, all badgers, their values, its place, the prey and its four numbers."""


def _as_printed(
    move: BadgerMoves, badgers: Floats, values: Floats, i: int, prey: Floats, numbers: Floats, rng: np.random.Generator
) -> Floats:
    return move.of(badgers, i, prey, numbers, rng)


def hunt(
    problem: ScalarProblem,
    box: Box,
    population: int,
    moves: Callable[[float], BadgerMoves],
    numbers: Numbers,
    land: Landing | None = None,
) -> NoReturn:
    """Algorithm A1. `moves` gives an iteration's moves from the progress."""
    badgers = box.sample(problem.rng, population)  # Eq. 14
    values = problem.each(badgers)
    prey, lowest = badgers[values.argmin()].copy(), values.min()
    while True:
        move = moves(problem.progress)
        for i, own in enumerate(numbers(*badgers.shape)):
            position = box.clip((land or _as_printed)(move, badgers, values, i, prey, own, problem.rng))
            value = problem(position)
            if value <= values[i]:
                badgers[i], values[i] = position, value
            if value <= lowest:
                prey, lowest = position, value


def minimize(problem: ScalarProblem, box: Box, *, population: int, beta: float, density: float) -> NoReturn:
    hunt(
        problem,
        box,
        population,
        lambda progress: BadgerMoves(beta, density_factor(density, progress), 1.0),
        lambda badgers, variables: problem.rng.random((badgers, 4, variables)),
    )


def plan(task: Task, *, penalty: float, **settings: Any) -> None:
    task.cheapest(task.timetable.from_reals, penalty).solve(minimize, task.timetable.box, **settings)
