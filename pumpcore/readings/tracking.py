"""Plan against actual: the measured levels beside the band that the plan expects."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..clock import HOUR, MINUTE
from ..evaluation.plan import Plan
from ..exchange.telemetry import Telemetry
from ..messages import Clock, Message, Wording
from .history import History, Series
from .latest import CLOCK_SLACK, latest_readings
from .measured import measured

_TOLERANCE = 0.05
"""Of a tank's range, on either side of the band, which begins with no width. Gauge and model differ by that much."""

_BELOW = Wording("below_plan", "Tank {tank} is at {level}, below the {planned} planned, and has been since {time}.")
_ABOVE = Wording("above_plan", "Tank {tank} is at {level}, above the {planned} planned, and has been since {time}.")


@dataclass(frozen=True, eq=False)
class Track:
    """One tank's measured levels since the plan began."""

    times: Ints
    """Seconds after the plan's start."""
    levels: Floats
    """NaN where a reading was bad."""
    departure: Message | None
    """Set while the latest reading can be believed, and lies outside the band."""

    def at(self, time: float) -> float:
        """NaN where nothing was measured."""
        return float(Series(self.times, self.levels).at(np.array([int(time)]))[0])


def seconds_into(plan: Plan, history: History, now: int) -> int | None:
    """How long ago the plan began, if it is under way at the instant `now`."""
    if plan.scenario.date is None:
        return None
    seconds = now - history.instant(plan.scenario.date, plan.observed.start)
    return seconds if 0 <= seconds < plan.day.times[-1] else None


def track(plan: Plan, history: History, telemetry: Telemetry, now: int) -> dict[str, Track]:
    """By tank. A plan with no date has none, and one that is over has no departures."""
    if plan.scenario.date is None:
        return {}
    network, tags = plan.network, [tag for tag in telemetry.tags if tag.kind == "level"]
    began = history.instant(plan.scenario.date, plan.observed.start)
    readings = latest_readings(history, tags, network, now, telemetry.max_age)
    live = {r.tag.asset for r in readings if not r.fault and seconds_into(plan, history, now) is not None}
    tracks = {}
    for tank, series in measured(history.before(now + CLOCK_SLACK), tags, network).levels.items():
        within = (series.times >= began) & (series.times <= began + plan.day.times[-1])
        times, levels = series.times[within] - began, series.values[within]
        if (good := ~np.isnan(levels)).any():
            departure = _departure(plan, tank, times[good], levels[good], history, began) if tank in live else None
            tracks[tank] = Track(times, levels, departure)
    return tracks


def _departure(plan: Plan, tank: str, times: Ints, levels: Floats, history: History, began: int) -> Message | None:
    column, margin, length = plan.network.tank_ids.index(tank), plan.margin, plan.network.units.length
    low = high = planned = np.interp(times, plan.day.times, plan.day.levels[:, column])
    if margin and margin.lowest is not None and margin.highest is not None:
        low, high = (np.interp(times, margin.times, edge[:, column]) for edge in (margin.lowest, margin.highest))
    slack = _TOLERANCE * plan.network.tank(tank).span
    side = (levels > np.maximum(high, planned) + slack).astype(int) - (levels < np.minimum(low, planned) - slack)
    if not side[-1]:
        return None
    others = np.flatnonzero(side != side[-1])
    since = history.local(began + int(times[others[-1] + 1 if len(others) else 0]))
    return (_ABOVE if side[-1] > 0 else _BELOW)(
        tank=tank,
        level=length.measure(levels[-1]),
        planned=length.measure(planned[-1]),
        time=Clock(since.hour * HOUR + since.minute * MINUTE),
    )
