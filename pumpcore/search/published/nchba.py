"""Nonlinear chaotic honey badger: Jafari-Asl, Hashemi Monfared and Abolfathi, Water 16 (2024) 874, section 2.2.2.

The weight multiplies the prey's position, so as it falls, every move lands near the origin of the coordinates. For a
timetable that is "all off". The adapted form measures each move from a good badger instead.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Floats
from .hba import BadgerMoves, Numbers, density_factor, hunt
from .problem import ScalarProblem
from .spaces import Box

if TYPE_CHECKING:
    from .task import Task

LEADING_SHARE = 0.2
"""Of the badgers, the best, from one of which an adapted move is measured. Drawn from all, the search is slower."""
MOVED_SHARE = 0.3
"""Of a badger's variables, those that take an adapted move. With all of them, the badgers soon meet in one poor
timetable. Shares from 0.2 to 0.5 do about as well."""
FIRST = 0.7
_EDGE = 1e-9

MAPS: Mapping[str, Callable[[float], float]] = {
    "chebyshev": lambda x: math.cos(4 * math.acos(x)),
    "circle": lambda x: (x + 0.2 - 0.5 / math.tau * math.sin(math.tau * x)) % 1,
    "gauss": lambda x: 1 / x % 1,
    "iterative": lambda x: math.sin(0.7 * math.pi / x),
    "logistic": lambda x: 4 * x * (1 - x),
    "sine": lambda x: math.sin(math.pi * x),
    "singer": lambda x: 1.07 * (7.86 * x - 23.31 * x**2 + 28.75 * x**3 - 13.302875 * x**4),
    "sinusoidal": lambda x: 2.3 * x**2 * math.sin(math.pi * x),
    "tent": lambda x: x / 0.7 if x < 0.7 else (1 - x) / 0.3,
}
"""The nine chaotic maps of the paper's Table 1, in their customary forms."""
_SIGNED = ("chebyshev", "iterative")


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


def from_a_leader(
    move: BadgerMoves, badgers: Floats, values: Floats, i: int, prey: Floats, numbers: Floats, rng: np.random.Generator
) -> Floats:
    """The adapted move: the printed one with a leading badger as its origin, made in some of the variables."""
    origin = badgers[values.argsort()[rng.integers(math.ceil(LEADING_SHARE * len(badgers)))]]
    return crossed(badgers[i : i + 1], move.about(origin, badgers, i, prey, numbers, rng), MOVED_SHARE, rng).ravel()


def crossed(badgers: Floats, others: Floats, rate: float, rng: np.random.Generator) -> Floats:
    """Eq. 26: each badger takes each variable from `others` with the chance `rate`, and at least one."""
    taken = rng.random(badgers.shape) <= rate
    taken[np.arange(len(badgers)), rng.integers(badgers.shape[1], size=len(badgers))] = True
    return np.where(taken, others, badgers)


def minimize(
    problem: ScalarProblem,
    box: Box,
    *,
    population: int,
    beta: float,
    density: float,
    chaos: str,
    weight: str,
    form: str,
) -> NoReturn:
    moves, numbers = partial(moves_at, beta, density, weight), chaotic_numbers(chaos, problem.rng)
    hunt(problem, box, population, moves, numbers, from_a_leader if form == "adapted" else None)


def plan(task: Task, *, penalty: float, **settings: Any) -> None:
    task.cheapest(task.timetable.from_reals, penalty).solve(minimize, task.timetable.box, **settings)


def orbit(name: str, rng: np.random.Generator) -> Iterator[float]:
    """The map's values after 0.7, scaled to (0, 1)."""
    step, signed, x = MAPS[name], name in _SIGNED, FIRST
    while True:
        x = step(x)
        # From 0.7 the Gauss, iterative and tent maps soon land on 0 or 1, where they stop or divide by zero.
        if not _EDGE < (abs(x) if signed else x) < 1 - _EDGE:
            x = rng.uniform(0.1, 0.9)
        yield (x + 1) / 2 if signed else x
