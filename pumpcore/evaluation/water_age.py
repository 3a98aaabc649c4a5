"""Water age. It builds up over many days, so the one day is run again and again."""

from __future__ import annotations

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, HOUR
from ..epanet import codes
from ..epanet.project import Engine
from ..epanet.repeated_day import RepeatedDay
from ..errors import Interrupted
from ..messages import worded

_SETTLED = 0.01
"""Ages have settled once their mean changes by less than this share in a day. That is about the error of one quality
step in an age of eight hours."""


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


@dataclass(frozen=True, eq=False)
class AgedDay:
    number: int
    mean: float
    """The mean age of the water drawn, in hours, over every step by its length. NaN if none is drawn."""
    settled: bool
    sums: Floats
    """Of the caller's own values × the steps' hours."""


AgeReader = Callable[[int, Floats, Floats], Sequence[float]]
"""Gets a step's time, and for each node its age in hours and the flow drawn there. It gives values to sum."""


def aged_days(project: Engine, read: AgeReader, days: int, oldest: float = math.inf) -> Generator[AgedDay, None, None]:
    """Repeat the first 24 hours until ages settle, at most `days` times, beginning with new water everywhere.

    In the mean, no age counts for more than `oldest` hours. A caller to whom all older water is alike waits less.
    """
    with RepeatedDay(project, age=True) as day:
        nodes = range(len(day.junctions))
        read_ages, read_demands = (project.reader("node", code, nodes) for code in (codes.QUALITY, codes.DEMAND))

        def values(time: int) -> list[float]:
            ages, drawn = read_ages(), np.maximum(read_demands(), 0.0) * day.junctions  # a negative demand is a source
            return [drawn.sum(), drawn @ np.minimum(ages, oldest), *read(time, ages, drawn)]

        mean, settled = math.nan, False
        while not settled and day.days < max(days, 1):
            sums = day.run(values)
            before, mean = mean, float(sums[1] / sums[0]) if sums[0] else math.nan
            settled = abs(mean - before) <= _SETTLED * mean
            yield AgedDay(day.days, mean, settled, sums[2:])


def ages_by_day(inp: bytes, *, days: int, cancelled: Callable[[], bool] | None = None) -> Iterator[Age]:
    """Every node's age, hour by hour, on each of the repeated days."""
    hourly: list[Floats] = []
    highest: list[float] = []

    def read(time: int, ages: Floats, drawn: Floats) -> Sequence[float]:
        if cancelled and cancelled():
            raise Interrupted(worded("The water age was not worked out."))
        if time % HOUR == 0:
            hourly.append(ages.copy())
        highest.append(float(ages[drawn > 0].max(initial=0.0)))
        return ()

    # The days are closed first, as they must end their run before the project goes.
    with Engine.open(inp) as project, closing(aged_days(project, read, days)) as run:
        for day in run:
            yield Age(np.arange(0, DAY, HOUR), np.array(hourly), day.mean, max(highest), day.settled, day.number)
            hourly.clear()
            highest.clear()
