"""Nonlinear chaotic honey badger: Jafari-Asl, Hashemi Monfared and Abolfathi, Water 16 (2024) 874, section 2.2.2."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Floats
from .chaos import orbit
from .hba import BadgerMoves, Numbers, density_factor, hunt
from .problem import ScalarProblem
from .spaces import Box

if TYPE_CHECKING:
    from .task import Task


def nonlinear_weight(progress: float) -> float:
    return 2 * math.exp(-((8 * progress) ** 2))  # Eq. 24


def moves_at(beta: float, density: float, weight: str, progress: float) -> BadgerMoves:
    return BadgerMoves(
        beta, density_factor(density, progress), nonlinear_weight(progress) if weight == "nonlinear" else 1.0
    )


def chaotic_numbers(name: str, rng: np.random.Generator) -> Numbers:
    """cm1 to cm4 of Eqs. 22 and 23. The orbit gives a value wherever HBA draws a random one."""
    values = orbit(name, rng)

    def numbers(badgers: int, variables: int) -> Floats:
        return np.fromiter(values, float, badgers * 4 * variables).reshape(badgers, 4, variables)

    return numbers


def minimize(
    problem: ScalarProblem, box: Box, *, population: int, beta: float, density: float, chaos: str, weight: str
) -> NoReturn:
    hunt(problem, box, population, partial(moves_at, beta, density, weight), chaotic_numbers(chaos, problem.rng))


def plan(task: Task, *, penalty: float, **settings: Any) -> None:
    task.cheapest(task.timetable.from_reals, penalty).solve(minimize, task.timetable.box, **settings)
