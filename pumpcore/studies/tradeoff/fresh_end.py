"""The end of a front at which the water is freshest.

Prices lead the planner only part of the way there. Water stays fresh while the pumps supply the demand as it comes, so
that little is drawn from the tanks, and that takes whole stretches of the day: one hour more of a pump gains nothing.
So this search begins with pumps that run all day, and climbs on the age risk itself, by long changes.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...clock import DAY
from ...scenario.schedule import Schedule
from ...search.timetables.changes import switched
from ...search.timetables.parameters import SMALL
from ...search.timetables.rules import PumpRules
from .parameters import FRESH
from .worker_front import WorkerFront


def steady(schedule: Schedule, pumps: Sequence[PumpRules]) -> Schedule:
    """Of the pumps between two zones, as few as can do their hours together run all day, and the rest are off."""
    hours = {pump.id: sum(run.stop - run.start for run in schedule.runs[pump.id]) for pump in pumps}
    for zones in {pump.zones for pump in pumps}:
        station = sorted((pump for pump in pumps if pump.zones == zones), key=lambda pump: -hours[pump.id])
        needed = math.ceil(sum(hours[pump.id] for pump in station) / DAY)
        for place, pump in enumerate(station):
            schedule = switched(schedule, pump, (0, DAY), pump.high if place < needed else 0.0)
    return schedule


class FreshEnd:
    def __init__(self, front: WorkerFront, pumps: Sequence[PumpRules]) -> None:
        self._front, self._pumps, self._rng = front, pumps, front.search.rng
        self._price = FRESH.shortfall_price

    def climb(self, freshest: Schedule) -> None:
        """Every timetable within limits that is met on the way is offered to the front."""
        search = self._front.search
        until, last = (search.spent() or 0.0) + FRESH.run.share, search.evaluations + FRESH.run.evaluations
        tried = [(self._judged(schedule), schedule) for schedule in (freshest, steady(freshest, self._pumps))]
        figures, schedule = min(tried, key=lambda each: self._merit(*each[0]))
        while (search.spent() or 0.0) < until and search.evaluations < last:
            changed = self._changed(schedule)
            found = self._judged(changed, self._merit(*figures))
            if self._merit(*found) <= self._merit(*figures):
                figures, schedule = found, changed
            self._price = self._price * FRESH.price_rise if figures[1] else FRESH.shortfall_price

    def _merit(self, risk: float, shortfall: float) -> float:
        return risk + self._price * shortfall

    def _judged(self, schedule: Schedule, to_beat: float = math.inf) -> tuple[float, float]:
        """The age risk and the shortfall. No days of water age are spent on one that its shortfall alone rules out."""
        score = self._front.search.score(schedule)
        if self._merit(0.0, score.shortfall) > to_beat or not (run := self._front.delivery_of(score.schedule)):
            return math.inf, score.shortfall
        refused = score.holds and self._front.consider(score) is None
        return math.inf if refused else run.age_risk, score.shortfall

    def _changed(self, schedule: Schedule) -> Schedule:
        """One pump is on, off or at another speed for a stretch. Half of the stretches reach an end of the day."""
        rng, changed = self._rng, schedule
        for _ in range(FRESH.attempts):
            pump = self._pumps[int(rng.integers(len(self._pumps)))]
            length = int(FRESH.shortest * (DAY / FRESH.shortest) ** rng.random())
            start = int(rng.choice([0, DAY - length, *rng.integers(DAY - length + 1, size=2)]))
            speed = round(rng.uniform(pump.low, pump.high), SMALL.speed_decimals)
            speed = 0.0 if rng.random() < FRESH.off else pump.within_range(speed)
            changed = switched(schedule, pump, (start, start + length), speed, self._front.search.scenario.step)
            if changed != schedule:
                break
        return changed
