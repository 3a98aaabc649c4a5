"""Jumping particle swarm: Rajabpour, Talebbeydokhti and Rakhshandehroo, Scientia Iranica A (2020), section 2.1."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Floats, Ints
from .problem import ScalarProblem
from .spaces import WholeNumbers

if TYPE_CHECKING:
    from .task import Task

PAPER_STARTS = 3

Landing = Callable[[Ints, Ints, np.random.Generator], Ints]
"""Where a particle ends up, given where it jumped to and its three attractors."""


def jump(position: Ints, attractor: Ints, chance: float, rng: np.random.Generator) -> Ints:
    """Give one variable the attractor's value, and go on to another for as long as a draw is below `chance`."""
    moved = position.copy()
    while True:
        variable = rng.integers(len(moved))
        moved[variable] = attractor[variable]
        if rng.random() >= chance:
            return moved


def best_neighbour(values: Floats, particle: int) -> int:
    """The better of the particle and the two beside it on a ring. The paper does not define its neighbourhood."""
    return min(((particle + side) % len(values) for side in (0, -1, 1)), key=lambda other: values[other])


def fly(problem: ScalarProblem, space: WholeNumbers, land: Landing, population: int, random: float) -> NoReturn:
    """Eq. 4: each particle makes one of four kinds of jump. c1 is `random`; c2 to c4 are equal, as in Table 5."""
    rng = problem.rng
    chances = [random, *[(1 - random) / 3] * 3]
    positions = np.array([space.sample(rng) for _ in range(population)])
    best, lowest = positions.copy(), problem.each(positions)
    while True:
        for i, kind in enumerate(rng.choice(4, population, p=chances).tolist()):
            attractors = best[[i, best_neighbour(lowest, i), int(lowest.argmin())]]  # B, G and G*
            jumped = jump(positions[i], attractors[kind - 1] if kind else space.sample(rng), chances[kind], rng)
            positions[i] = space.repair(land(jumped, attractors, rng), rng)
            value = problem(positions[i])
            if value <= lowest[i]:
                best[i], lowest[i] = positions[i], value


def minimize(problem: ScalarProblem, space: WholeNumbers, *, population: int, random: float) -> NoReturn:
    fly(problem, space, lambda jumped, *_: jumped, population, random)


def plan_with(method: Callable[..., NoReturn], task: Task, *, starts: int, count: str, **settings: Any) -> None:
    """Figure 3: a particle is each pump's hours on, off, on and so on. Eq. 10 is `exactly`, Eq. 11 `at-most`."""
    triggers = task.triggers(starts, PAPER_STARTS, first_on=True, exactly=count == "exactly")
    task.cheapest(triggers.decode).solve(method, triggers.space, **settings)


def plan(task: Task, **settings: Any) -> None:
    plan_with(minimize, task, **settings)
