"""G-JPSO, the jumping particle swarm on a graph: Rajabpour and others, Scientia Iranica A (2020), section 3.

A solution is a path that takes one option at each decision point.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Ints
from . import jpso
from .problem import ScalarProblem
from .spaces import WholeNumbers

if TYPE_CHECKING:
    from .task import Task


def land(jumped: Ints, attractors: Ints, rng: np.random.Generator) -> Ints:
    """Figure 2: lay the path that JPSO jumped to over that of a random attractor, and take a random path through both.

    Random jumps are crossed with an attractor too, which is what lets 600 particles converge in ten iterations.
    """
    graph = np.stack([jumped, attractors[rng.integers(len(attractors))]])
    path: Ints = graph[rng.integers(2, size=len(jumped)), np.arange(len(jumped))]
    return path


def minimize(problem: ScalarProblem, space: WholeNumbers, *, population: int, random: float) -> NoReturn:
    jpso.fly(problem, space, land, population, random)


def plan(task: Task, **settings: Any) -> None:
    jpso.plan_with(minimize, task, **settings)
