"""G-JPSO, the jumping particle swarm on a graph: Rajabpour and others, Scientia Iranica A (2020), section 3.

A solution is a path that takes one option at each decision point.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ..arrays import Ints
from . import jpso
from .problem import Problem
from .spaces import Choices

if TYPE_CHECKING:
    from .task import Task


def jump(position: Ints, attractor: Ints, chance: float, rng: np.random.Generator) -> Ints:
    """Figure 2: lay the path that JPSO jumps to over the attractor's, and take a random path through the two."""
    graph = np.stack([jpso.jump(position, attractor, chance, rng), attractor])
    path: Ints = graph[rng.integers(2, size=len(position)), np.arange(len(position))]
    return path


def minimize(problem: Problem, space: Choices, *, population: int, random: float) -> NoReturn:
    jpso.fly(problem, space, jump, population, random)


def plan(task: Task, **settings: Any) -> None:
    jpso.plan_with(minimize, task, **settings)
