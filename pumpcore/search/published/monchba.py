"""Multi-objective NCHBA: Jafari-Asl, Hashemi Monfared and Abolfathi, Water 16 (2024) 874, section 2.2.3.

As printed, the pull to the origin that `nchba` describes can shrink a front to one point. In the adapted form a move
is made in some of the variables only, and half of the moves are measured from another badger.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Floats, Ints
from ..pareto import ParetoArchive, crowding
from .nchba import MOVED_SHARE, chaotic_numbers, crossed, moves_at
from .problem import FrontProblem, Position
from .ranking import Fitness, ranks, survivors
from .spaces import Box

if TYPE_CHECKING:
    from .task import Objectives, Task

DONOR_FRONTS = 3
ABOUT_ANOTHER = 0.5
"""The share of adapted moves that are measured from another badger. With all of them, ZDT4 is no longer solved."""


def choose_prey(archive: ParetoArchive[Position], closest: Floats, count: int, rng: np.random.Generator) -> Floats:
    """For each badger, the less crowded of two from the archive; `closest` while nothing holds yet."""
    if not archive.items:
        return np.tile(closest, (count, 1))
    room = crowding(archive.values)
    first, second = rng.integers(len(room), size=(2, count))
    prey: Floats = np.array(archive.items)[np.where(room[first] >= room[second], first, second)]
    return prey


def choose_origins(badgers: Floats, rng: np.random.Generator) -> Floats:
    """For each badger, another or else zero."""
    others: Floats = badgers[rng.integers(len(badgers), size=len(badgers))]
    return others * (rng.random((len(badgers), 1)) < ABOUT_ANOTHER)


def choose_donors(rank: Ints, rng: np.random.Generator) -> Ints:
    """For each badger, three different ones from the first three fronts."""
    pool = np.flatnonzero(rank < DONOR_FRONTS)
    return pool[rng.random((len(rank), len(pool))).argsort(axis=1)[:, :3]]


def mutate(badgers: Floats, donors: Ints, scale: float, crossover: float, rng: np.random.Generator) -> Floats:
    mutants = badgers[donors[:, 0]] + scale * (badgers[donors[:, 1]] - badgers[donors[:, 2]])  # Eq. 25
    return crossed(badgers, mutants, crossover, rng)


def minimize(
    problem: FrontProblem,
    box: Box,
    *,
    population: int,
    beta: float,
    density: float,
    chaos: str,
    weight: str,
    scale: float,
    crossover: float,
    form: str,
) -> NoReturn:
    rng, adapted = problem.rng, form == "adapted"
    numbers = chaotic_numbers(chaos, rng)

    def select(old: Floats, known: list[Fitness], new: Floats) -> tuple[Floats, list[Fitness]]:
        new = box.clip(new)
        merged = known + [problem(position) for position in new]
        kept = survivors(merged, population)
        return np.vstack([old, new])[kept], [merged[place] for place in kept]

    badgers, outcomes = select(box.sample(rng, 0), [], box.sample(rng, population))
    while True:
        move = moves_at(beta, density, weight, problem.progress)
        prey = choose_prey(problem.archive, badgers[0], population, rng)
        origins = choose_origins(badgers, rng) if adapted else np.zeros(badgers.shape)
        draws = enumerate(numbers(*badgers.shape))
        moved = np.array([move.about(origins[i], badgers, i, prey[i], own, rng) for i, own in draws])
        badgers, outcomes = select(badgers, outcomes, crossed(badgers, moved, MOVED_SHARE, rng) if adapted else moved)
        mutants = mutate(badgers, choose_donors(ranks(outcomes), rng), scale, crossover, rng)
        badgers, outcomes = select(badgers, outcomes, mutants)


def plan_front(task: Task, objectives: Objectives, *, archive: int, **settings: Any) -> None:
    problem = task.trade_off(task.timetable.from_reals, objectives, archive)
    problem.solve(minimize, task.timetable.box, **settings)


def plan(task: Task, **settings: Any) -> None:
    plan_front(task, lambda score: (score.cost.total, score.starts), **settings)
