"""One worker's front. A timetable gets on it only after the full replay that every reported plan has."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...errors import ModelError
from ...evaluation.plan import Plan
from ...evaluation.prepare import prepare
from ...scenario.schedule import Schedule
from ...search.runtime.context import Score, Search
from .delivery import Delivery, delivery
from .objectives import SERVICE_OBJECTIVES
from .pareto import covered, front_rows
from .service import Service

MOST_PLANS = 60
_REMEMBERED = 5000

Values = tuple[float, ...]


@dataclass(frozen=True)
class Point:
    plan: Plan
    values: Values
    settled: bool
    """Whether water ages had settled."""


@dataclass(frozen=True)
class Joined:
    """A worker's message: this point is on its front, and those with these values have left it."""

    worker: int
    point: Point
    dropped: frozenset[Values]


@dataclass(frozen=True)
class Reference:
    """A worker's message: the values of the model's own controls."""

    values: Values


@dataclass(frozen=True)
class Unmeasured:
    """A worker's message: a timetable was left out, as its pressure-driven run failed."""


class Archive:
    def __init__(self, search: Search, objectives: tuple[str, ...], service: Service) -> None:
        self.search, self.objectives, self._service = search, objectives, service
        self.points: list[Point] = []
        self.values = np.zeros((0, len(objectives)))
        self._deliveries: dict[object, Delivery | None] = {}
        self._replayed: dict[object, bool] = {}
        self._failed = False

    def consider(self, score: Score) -> Values | None:
        """The values of a timetable that holds. None if it fails the full check, or cannot be measured."""
        figures = {"cost": score.cost.total, "starts": score.starts, "co2": score.co2_kg}
        values = self._values(figures, score.schedule) if score.holds else None
        if values is None or covered(self.values, np.array(values)):
            return values
        key = _key(score.schedule)
        if key not in self._replayed:
            self._replayed[key] = self.admit(self.search.offer(score.schedule)) is not None
        return values if self._replayed[key] else None

    def admit(self, plan: Plan) -> Values | None:
        """As `consider`, for a plan that was replayed under the search's own scenario."""
        values = self.measure(plan)
        if values is None or covered(self.values, np.array(values)):
            return values
        run = self.delivery_of(plan.schedule, plan) if "age" in self.objectives else None
        point = Point(plan, values, bool(run and run.settled))
        points, table = [*self.points, point], np.vstack([self.values, values])
        rows = front_rows(table, MOST_PLANS)
        self.points, self.values = [points[row] for row in rows], table[rows]
        if len(points) - 1 in rows:
            bare = replace(plan, network=None, baseline=None)  # type: ignore[arg-type]  # the supervisor has both
            dropped = frozenset(each.values for row, each in enumerate(points) if row not in rows)
            self.search.emit(Joined(self.search.worker, replace(point, plan=bare), dropped))
        return values

    def measure(self, plan: Plan) -> Values | None:
        starts = sum(plan.pumps[pump].starts for pump in plan.schedule.runs)
        figures = {"cost": plan.cost.total, "starts": starts, "co2": plan.co2_kg}
        return self._values(figures, plan.schedule, plan) if plan.holds else None

    def delivery_of(self, schedule: Schedule, plan: Plan | None = None) -> Delivery | None:
        key, search = "own controls" if plan and plan.keeps_controls else _key(schedule), self.search
        if key not in self._deliveries:
            if len(self._deliveries) >= _REMEMBERED:
                self._deliveries.clear()
            inp = plan.inp if plan else prepare(search.network, search.scenario, schedule).data
            try:
                run = delivery(search.network, inp, self._service, age="age" in self.objectives, pulse=search.pulse)
            except ModelError:
                run = None
            self._deliveries[key] = run
        return self._deliveries[key]

    def _values(self, figures: dict[str, float | None], schedule: Schedule, plan: Plan | None = None) -> Values | None:
        if SERVICE_OBJECTIVES.intersection(self.objectives):
            run = self.delivery_of(schedule, plan)
            if run is None:
                if not self._failed:
                    self.search.emit(Unmeasured())
                self._failed = True
                return None
            # Finer differences in the risk are noise from the engine's merging of parcels of water.
            figures = {**figures, "pressure": run.pressure, "age": round(run.age_risk, 3)}
        return tuple(float(figures[name] or 0) for name in self.objectives)


def _key(schedule: Schedule) -> object:
    return frozenset(schedule.runs.items())
