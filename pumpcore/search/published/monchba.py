"""Multi-objective NCHBA: Jafari-Asl, Hashemi Monfared and Abolfathi, Water 16 (2024) 874, section 2.2.3."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Floats, Ints
from .nchba import chaotic_numbers, moves_at
from .pareto import Archive, Outcome, crowding, ranks, survivors
from .problem import FrontProblem
from .spaces import Box

if TYPE_CHECKING:
    from .front import Objectives, OnFront
    from .task import Task

DONOR_FRONTS = 3


def choose_prey(archive: Archive, closest: Floats, count: int, rng: np.random.Generator) -> Floats:
    """For each badger, the less crowded of two from the archive; `closest` while nothing holds yet."""
    if not archive.positions:
        return np.tile(closest, (count, 1))
    room = crowding(archive.points)
    first, second = rng.integers(len(room), size=(2, count))
    prey: Floats = np.array(archive.positions)[np.where(room[first] >= room[second], first, second)]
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

    def select(old: Floats, known: list[Outcome], new: Floats) -> tuple[Floats, list[Outcome]]:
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


def plan_front(task: Task, objectives: Objectives, on_front: OnFront | None, *, archive: int, **settings: Any) -> None:
    problem = task.trade_off(task.timetable.from_reals, objectives, archive, on_front)
    problem.solve(minimize, task.timetable.box, **settings)


def plan(task: Task, **settings: Any) -> None:
    plan_front(task, lambda _, score: (score.cost.total, score.starts), None, **settings)
