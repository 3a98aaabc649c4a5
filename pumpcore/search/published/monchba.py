"""Multi-objective NCHBA: Jafari-Asl, Hashemi Monfared and Abolfathi, Water 16 (2024) 874, section 2.2.3."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Floats, Ints
from ..pareto import ParetoArchive, crowding
from .nchba import chaotic_numbers, moves_at
from .problem import FrontProblem, Position
from .ranking import Fitness, ranks, survivors
from .spaces import Box

if TYPE_CHECKING:
    from .task import Objectives, Task

DONOR_FRONTS = 3


def choose_prey(archive: ParetoArchive[Position], closest: Floats, count: int, rng: np.random.Generator) -> Floats:
    """For each badger, the less crowded of two from the archive; `closest` while nothing holds yet."""
    if not archive.items:
        return np.tile(closest, (count, 1))
    room = crowding(archive.values)
    first, second = rng.integers(len(room), size=(2, count))
    prey: Floats = np.array(archive.items)[np.where(room[first] >= room[second], first, second)]
    return prey


def choose_donors(rank: Ints, rng: np.random.Generator) -> Ints:
    """For each badger, three different ones from the first three fronts."""
    pool = np.flatnonzero(rank < DONOR_FRONTS)
    return pool[rng.random((len(rank), len(pool))).argsort(axis=1)[:, :3]]


def mutate(badgers: Floats, donors: Ints, scale: float, crossover: float, rng: np.random.Generator) -> Floats:
    mutants = badgers[donors[:, 0]] + scale * (badgers[donors[:, 1]] - badgers[donors[:, 2]])  # Eq. 25
    taken = rng.random(badgers.shape) <= crossover  # Eq. 26
    taken[np.arange(len(badgers)), rng.integers(badgers.shape[1], size=len(badgers))] = True
    return np.where(taken, mutants, badgers)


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
) -> NoReturn:
    rng = problem.rng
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
        moved = [move.of(badgers, i, prey[i], own, rng) for i, own in enumerate(numbers(*badgers.shape))]
        badgers, outcomes = select(badgers, outcomes, np.array(moved))
        mutants = mutate(badgers, choose_donors(ranks(outcomes), rng), scale, crossover, rng)
        badgers, outcomes = select(badgers, outcomes, mutants)


def plan_front(task: Task, objectives: Objectives, *, archive: int, **settings: Any) -> None:
    problem = task.trade_off(task.timetable.from_reals, objectives, archive)
    problem.solve(minimize, task.timetable.box, **settings)


def plan(task: Task, **settings: Any) -> None:
    plan_front(task, lambda score: (score.cost.total, score.starts), **settings)
