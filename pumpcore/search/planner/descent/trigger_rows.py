"""Rows that keep a step from making one of the model's remaining level controls act, where it does not now.

A tank that just reaches a control's level, and one that just misses it, have quite different days. No derivative shows
that cliff, and the cheapest timetable often lies at its edge.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....arrays import Floats
from ..parameters import FULL_GAP
from ..problem.merit import Trial
from ..problem.problem import Problem
from .derivatives import Derivatives
from .limit_rows import Clearance, SoftRows, dips


def trigger_rows(problem: Problem, trial: Trial, days: list[Derivatives], clearance: Clearance) -> Iterator[SoftRows]:
    if found := [row for day in days for row in _near_misses(problem, day)]:
        tanks, rows, room = (np.array(part) for part in zip(*found, strict=True))
        aims = clearance.levels + problem.parameters.trigger_clearance * problem.tanks.span
        # Going over the edge is no fault, so it costs as little as the mildest one.
        yield SoftRows(rows, room, tanks, trial.mode.strictness * problem.weights.of(trial.targets.end), aims[tanks])


def _near_misses(problem: Problem, day: Derivatives) -> Iterator[tuple[int, Floats, float]]:
    """Where a tank turns back just short of a level: the tank, how the moves change its room, and that room.

    A control that was the last to act is passed over, since acting again would change nothing.
    """
    for tank, level in problem.engines.triggers:
        gaps = day.trace.levels[:, tank] - level
        acted = [0, *(knot for knot, own in day.trips if own == tank)]
        for side in (1, -1):
            room = side * gaps
            near = dips(room) & (room > FULL_GAP) & (room < problem.parameters.near_trigger * problem.tanks.span[tank])
            for knot in (np.flatnonzero(near[1:-1]) + 1).tolist():
                last = max(own for own in acted if own < knot)
                if room[last:knot].min() > FULL_GAP:
                    yield tank, side * day.levels[knot, tank], room[knot]
