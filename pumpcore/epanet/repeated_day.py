"""One day run again and again, as in one long simulation: tank levels and the age of the water carry over."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Self

import numpy as np

from ..arrays import Floats
from ..clock import DAY, HOUR, MINUTE
from ..errors import ModelError
from ..messages import Wording
from . import codes
from .project import Engine
from .stepping import Stepper

_QUALITY_STEP = 5 * MINUTE
"""EPANET's own default. Ages are right to about one such step."""
_AGE_TOLERANCE = 0.01
"""Hours, and EPANET's own default. Parcels of water that differ by less are merged."""
_EXTRA_TRIALS = 10.0
"""As "Unbalanced Continue 10", so that one hard step does not end a run of many days."""
_LEVEL_MARGIN = 1e-9
"""Of a tank's range. The engine refuses a level that rounding puts outside it."""
_WAGNER_EXPONENT = 0.5
"""Flow through an opening goes with the square root of the pressure."""

_HALTS = Wording(
    "repeated_day_halts", "Water age cannot be worked out: EPANET halts on day {day} of the repeated plan."
)


def deliver_by_pressure(project: Engine, none_at: float, full_at: float) -> None:
    """Make each node's delivery rise from nothing to its demand between two pressures, in the model's unit."""
    project.call("setdemandmodel", codes.PRESSURE_DRIVEN, none_at, full_at, _WAGNER_EXPONENT)


class RepeatedDay:
    """Demands and timed controls repeat, and every hour begins a step. With `age`, all water is new at first."""

    def __init__(self, project: Engine, *, age: bool) -> None:
        self._project, self._age = project, age
        self.days = 0
        """How many have been begun."""
        kinds = [project.integer("nodetype", k + 1) for k in range(project.integer("count", codes.NODE_COUNT))]
        self.junctions = np.array(kinds) == codes.JUNCTION
        self._tanks = [k + 1 for k, kind in enumerate(kinds) if kind == codes.TANK]
        project.call("setoption", codes.EXTRA_TRIALS, max(_EXTRA_TRIALS, project.get("option", codes.EXTRA_TRIALS)))
        project.set_time(codes.DURATION, DAY)
        project.set_time(codes.REPORT_STEP, math.gcd(project.time(codes.REPORT_STEP), HOUR))
        project.call("openH")
        self._stepper = Stepper(project)
        if age:
            self._start_ageing()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._age:
            self._project.call("closeQ")

    def run(self, read: Callable[[int], Sequence[float]]) -> Floats:
        """Run the next day. `read` gets each step's time; the result is the sum of its values × the steps' hours."""
        if self.days:
            self._keep_levels()
        self.days += 1
        # Back to time 0. Unlike initQ, this leaves the water in pipes and tanks as old as it is.
        self._project.call("initH", codes.FRESH_FLOWS)
        self._project.set_time(codes.QUALITY_TIME, 0)
        rows: list[Sequence[float]] = []
        times, _ = self._stepper.run(lambda time: rows.append(read(time)), quality=self._age)
        if times[-1] < DAY:
            raise ModelError(_HALTS(day=self.days))
        sums: Floats = np.diff(times) / HOUR @ np.array(rows)
        return sums

    def _start_ageing(self) -> None:
        project = self._project
        project.call("setqualtype", codes.AGE, b"", b"", b"")
        project.call("setoption", codes.QUALITY_TOLERANCE, _AGE_TOLERANCE)
        project.set_time(codes.QUALITY_STEP, min(_QUALITY_STEP, project.time(codes.HYDRAULIC_STEP)))
        for node in range(1, len(self.junctions) + 1):
            if project.get("nodevalue", node, codes.INITIAL_QUALITY):  # a chlorine model's would be taken for an age
                project.call("setnodevalue", node, codes.INITIAL_QUALITY, 0.0)
        project.call("openQ")
        project.call("initH", codes.FRESH_FLOWS)
        project.call("initQ", 0)

    def _keep_levels(self) -> None:
        """Make the present levels those that the day starts from."""
        project = self._project
        for tank in self._tanks:
            head, bottom, low, high = (
                project.get("nodevalue", tank, code)
                for code in (codes.HEAD, codes.ELEVATION, codes.MIN_LEVEL, codes.MAX_LEVEL)
            )
            if (margin := _LEVEL_MARGIN * (high - low)) > 0:
                level = min(max(head - bottom, low + margin), high - margin)
                project.call("setnodevalue", tank, codes.TANK_LEVEL, level)
