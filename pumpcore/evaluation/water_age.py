"""Water age. It builds up over many days, so the one day is run again and again."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import closing
from ctypes import byref, c_long
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, HOUR, MINUTE
from ..epanet import codes
from ..epanet.project import Project
from ..errors import Interrupted, ModelError

# Toolkit constants that only water quality needs.
_AGE, _INITIAL_QUALITY, _TOLERANCE, _QUALITY_TIME = 2, 4, 2, 12
_JUNCTION, _TANK = 0, 2

_QUALITY_STEP = 5 * MINUTE
_MOST_STEPS = 20_000
_SETTLED = 0.01
"""The change in the mean age from one day to the next, as a share of it, under which ages count as settled."""


@dataclass(frozen=True, eq=False)
class Age:
    """One of the repeated days. Ages are in hours."""

    times: Ints
    """Each hour, in seconds after the day's start."""
    hours: Floats
    """By time and by position in `Network.nodes`."""
    demand_mean: float
    """The mean age of the water that is drawn. NaN if none is."""
    highest: float
    """The oldest water that is drawn."""
    settled: bool
    """False if ages were still changing. They are then, as a rule, too low."""
    days: int


def ages_by_day(inp: bytes, *, days: int, cancelled: Callable[[], bool] | None = None) -> Iterator[Age]:
    """Repeat the model's first 24 hours until ages settle, at most `days` times, beginning with new water everywhere.

    Demands and timed controls repeat. Tank levels and the water in pipes and tanks carry over.
    """
    with Project.open(inp) as project, closing(_RepeatedDay(project, cancelled)) as run:
        mean = math.nan
        for day in range(1, max(days, 1) + 1):
            ages, drawn = run.next_day()
            before, mean = mean, float((ages * drawn).sum() / drawn.sum()) if drawn.any() else math.nan
            settled = abs(mean - before) <= _SETTLED * mean
            yield Age(np.arange(0, DAY, HOUR), ages, mean, float(ages[drawn > 0].max(initial=0.0)), settled, day)
            if settled:
                return


def start_ageing(project: Project) -> None:
    """Make a project with open hydraulics carry water age, from new water everywhere. End it with closeQ."""
    project.call("setqualtype", _AGE, b"", b"", b"")
    project.call("setoption", _TOLERANCE, 0.01)
    project.set_time(codes.QUALITY_STEP, min(_QUALITY_STEP, project.time(codes.HYDRAULIC_STEP)))
    for node in range(1, project.integer("count", codes.NODE_COUNT) + 1):
        if project.get("nodevalue", node, _INITIAL_QUALITY):  # a chlorine model's would be taken for an age
            project.call("setnodevalue", node, _INITIAL_QUALITY, 0.0)
    project.call("openQ")
    project.call("initH", codes.FRESH_FLOWS)
    project.call("initQ", 0)


def restart_day(project: Project) -> None:
    """Go back to time 0. Unlike initQ, this leaves the water in pipes and tanks as old as it is."""
    project.call("initH", codes.FRESH_FLOWS)
    project.set_time(_QUALITY_TIME, 0)


class _RepeatedDay:
    def __init__(self, project: Project, cancelled: Callable[[], bool] | None) -> None:
        self._project, self._cancelled, self._days = project, cancelled, 0
        nodes = range(project.integer("count", codes.NODE_COUNT))
        kinds = np.array([project.integer("nodetype", node + 1) for node in nodes])
        self._junctions, self._tanks = kinds == _JUNCTION, (np.flatnonzero(kinds == _TANK) + 1).tolist()
        self._ages, self._demands = (project.reader("node", code, nodes) for code in (codes.QUALITY, codes.DEMAND))
        project.call("setoption", codes.EXTRA_TRIALS, max(10.0, project.get("option", codes.EXTRA_TRIALS)))
        project.set_time(codes.DURATION, DAY)
        project.set_time(codes.REPORT_STEP, math.gcd(project.time(codes.REPORT_STEP), HOUR))  # an event every hour
        project.call("openH")
        start_ageing(project)

    def close(self) -> None:
        self._project.call("closeQ")

    def next_day(self) -> tuple[Floats, Floats]:
        """Ages and demands, by hour and node."""
        project, now, span, unused = self._project, c_long(), c_long(), c_long()
        self._rewind()
        ages, drawn = [], []
        for _ in range(_MOST_STEPS):
            if self._cancelled and self._cancelled():
                raise Interrupted("The water age was not worked out.")
            project.call("runH", byref(now))
            project.call("runQ", byref(unused))
            if now.value % HOUR == 0:
                ages.append(self._ages().copy())
                drawn.append(np.maximum(self._demands(), 0.0) * self._junctions)
            project.call("nextH", byref(span))
            project.call("nextQ", byref(unused))
            if now.value + span.value >= DAY:
                return np.array(ages), np.array(drawn)
            if not span.value:
                break
        raise ModelError(f"Water age cannot be worked out: EPANET halts on day {self._days} of the repeated plan.")

    def _rewind(self) -> None:
        project = self._project
        for tank in self._tanks if self._days else ():
            head, bottom, low, high = (
                project.get("nodevalue", tank, code)
                for code in (codes.HEAD, codes.ELEVATION, codes.MIN_LEVEL, codes.MAX_LEVEL)
            )
            margin = 1e-9 * (high - low)  # the engine refuses a level that rounding puts outside the range
            if margin > 0:
                level = min(max(head - bottom, low + margin), high - margin)
                project.call("setnodevalue", tank, codes.TANK_LEVEL, level)
        restart_day(project)
        self._days += 1
