"""Multi-objective harmony search on relative time triggers, the modified HSMO of the pump scheduling paper."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ...arrays import Ints
from .problem import FrontProblem
from .ranking import Fitness, survivors
from .spaces import WholeNumbers

if TYPE_CHECKING:
    from .task import Objectives, Task

PAPER_STARTS = 4


def improvise(harmonies: Ints, space: WholeNumbers, recall: float, adjust: float, rng: np.random.Generator) -> Ints:
    """Step 3: each value comes from the memory (HMCR), and may then move to a neighbour (PAR); or it is random."""
    recalled, adjusted, upwards = rng.random((3, space.size)) < np.array([[recall], [adjust], [0.5]])
    values = harmonies[rng.integers(len(harmonies), size=space.size), np.arange(space.size)]
    values += adjusted * np.where(upwards, 1, -1)
    if not recalled.all():
        values = np.where(recalled, values, space.sample(rng))
    return space.repair(values, rng)


def displaced(outcomes: list[Fitness], new: Fitness) -> int | None:
    """Step 4: the place of the worst harmony, or None if the new one is the worst or is there already.

    A harmony that breaks a limit can only replace one that breaks more, so it is discarded once all in the memory hold.
    """
    if new.shortfall > max(outcome.shortfall for outcome in outcomes) or new in outcomes:
        return None
    (worst,) = set(range(len(outcomes) + 1)) - set(survivors([*outcomes, new], len(outcomes)).tolist())
    return worst if worst < len(outcomes) else None


def minimize(problem: FrontProblem, space: WholeNumbers, *, memory: int, recall: float, adjust: float) -> NoReturn:
    harmonies = np.array([space.sample(problem.rng) for _ in range(memory)])  # Step 2
    outcomes = [problem(harmony) for harmony in harmonies]
    while True:
        harmony = improvise(harmonies, space, recall, adjust, problem.rng)
        outcome = problem(harmony)
        place = displaced(outcomes, outcome)
        if place is not None:
            harmonies[place], outcomes[place] = harmony, outcome


def plan_front(task: Task, objectives: Objectives, *, starts: int, archive: int, **settings: Any) -> None:
    """Figure 2: a harmony is each pump's pairs of hours off and on."""
    triggers = task.triggers(starts, PAPER_STARTS, first_on=False)
    task.trade_off(triggers.decode, objectives, archive).solve(minimize, triggers.space, **settings)


def plan(task: Task, **settings: Any) -> None:
    """The paper's two objectives. Its switches, on and off, are twice the starts."""
    plan_front(task, lambda score: (score.cost.total, score.starts), **settings)
