"""Jumping particle swarm: Rajabpour, Talebbeydokhti and Rakhshandehroo, Scientia Iranica A (2020), section 2.1.

As printed, a particle keeps every jump, good or bad, and takes single lengths from its attractors, though a length
means nothing without those before it. In the adapted form it jumps from its best position, takes a pump's whole day,
and mostly moves one switch by a little.
"""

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
NUDGED_SHARE = 0.7
"""Of the steps of an adapted random jump, those that move one switch. The others draw a length anew, as printed."""
NUDGES = (-2, -1, -1, 1, 1, 2)
"""Slots by which a switch moves, each as likely as the next."""
ADAPTED_PENALTY = 1.0
"""In daily bills, as for the other methods. Under the paper's strict ranking, no particle can cross a limit."""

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


def adapted_jump(
    space: WholeNumbers, position: Ints, attractor: Ints | None, chance: float, rng: np.random.Generator
) -> Ints:
    """As `jump`, with a whole group for each step towards an attractor. With none, the jump is a random one."""
    moved = position.copy()
    while True:
        variable = int(rng.integers(len(moved)))
        if attractor is not None:
            group = next(group for group in space.groups if variable < group.stop)
            moved[group] = attractor[group]
        elif rng.random() < NUDGED_SHARE:
            space.nudge(moved, variable, NUDGES[rng.integers(len(NUDGES))])
        else:
            moved[variable] = space.sample(rng)[variable]
        if rng.random() >= chance:
            return moved


def best_neighbour(values: Floats, particle: int) -> int:
    """The better of the particle and the two beside it on a ring. The paper does not define its neighbourhood."""
    return min(((particle + side) % len(values) for side in (0, -1, 1)), key=lambda other: values[other])


def fly(
    problem: ScalarProblem, space: WholeNumbers, land: Landing, population: int, random: float, adapted: bool = False
) -> NoReturn:
    """Eq. 4: each particle makes one of four kinds of jump. c1 is `random`; c2 to c4 are equal, as in Table 5."""
    rng = problem.rng
    chances = [random, *[(1 - random) / 3] * 3]
    positions = np.array([space.sample(rng) for _ in range(population)])
    best, lowest = positions.copy(), problem.each(positions)
    while True:
        for i, kind in enumerate(rng.choice(4, population, p=chances).tolist()):
            attractors = best[[i, best_neighbour(lowest, i), int(lowest.argmin())]]  # B, G and G*
            if adapted:
                jumped = adapted_jump(space, best[i], attractors[kind - 1] if kind else None, chances[kind], rng)
            else:
                jumped = jump(positions[i], attractors[kind - 1] if kind else space.sample(rng), chances[kind], rng)
            positions[i] = space.repair(land(jumped, attractors, rng), rng)
            value = problem(positions[i])
            if value <= lowest[i]:
                best[i], lowest[i] = positions[i], value


def minimize(problem: ScalarProblem, space: WholeNumbers, *, population: int, random: float, form: str) -> NoReturn:
    fly(problem, space, lambda jumped, *_: jumped, population, random, form == "adapted")


def plan_with(method: Callable[..., NoReturn], task: Task, *, starts: int, count: str, **settings: Any) -> None:
    """Figure 3: a particle is each pump's hours on, off, on and so on. Eq. 10 is `exactly`, Eq. 11 `at-most`."""
    triggers = task.triggers(starts, PAPER_STARTS, first_on=True, exactly=count == "exactly")
    penalty = ADAPTED_PENALTY if settings.get("form") == "adapted" else None
    task.cheapest(triggers.decode, penalty).solve(method, triggers.space, **settings)


def plan(task: Task, **settings: Any) -> None:
    plan_with(minimize, task, **settings)
