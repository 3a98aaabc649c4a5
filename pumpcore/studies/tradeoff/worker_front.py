"""One worker's front. A timetable gets on it only after the full replay that every reported plan has."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...arrays import Floats
from ...errors import ModelError
from ...evaluation.plan import Plan
from ...exporting.prepare import prepare
from ...scenario.schedule import Schedule
from ...search.pareto import ParetoArchive, front_rows
from ...search.runtime.context import Score, Search
from .delivery import Delivery, delivery
from .objectives import SERVICE_OBJECTIVES
from .parameters import FRONT
from .service import Service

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
    """A worker's message: the values of the model's own controls, or of the timetable to begin from."""

    values: Values
    of_start: bool = False


@dataclass(frozen=True)
class Unmeasured:
    """A worker's message: a timetable was left out, as its pressure-driven run failed."""


class WorkerFront:
    def __init__(self, search: Search, objectives: tuple[str, ...], service: Service) -> None:
        self.search, self.objectives, self._service = search, objectives, service
        self._archive = ParetoArchive[Point](FRONT.most_plans, front_rows)
        self._deliveries: dict[object, Delivery | None] = {}
        self._replayed: dict[object, bool] = {}
        self._failed = False

    @property
    def points(self) -> list[Point]:
        return self._archive.items

    @property
    def values(self) -> Floats:
        return self._archive.values.reshape(len(self.points), len(self.objectives))

    def consider(self, score: Score) -> Values | None:
        """The values of a timetable that holds. None if it fails the full check, or cannot be measured."""
        figures = {"cost": score.cost.total, "starts": score.starts, "co2": score.co2_kg}
        values = self._values(figures, score.schedule) if score.holds else None
        if values is None or self._archive.covers(values):
            return values
        key = _key(score.schedule)
        if key not in self._replayed:
            self._replayed[key] = self.admit(self.search.offer(score.schedule, whole=True)) is not None
        return values if self._replayed[key] else None

    def admit(self, plan: Plan) -> Values | None:
        """As `consider`, for a plan that was replayed under the search's own scenario."""
        values = self.measure(plan)
        if values is None or self._archive.covers(values):
            return values
        run = self.delivery_of(plan.schedule, plan) if "age" in self.objectives else None
        point = Point(plan, values, bool(run and run.settled))
        if (displaced := self._archive.offer(values, point)) is not None:
            bare = replace(plan, network=None, baseline=None)  # type: ignore[arg-type]  # the supervisor has both
            dropped = frozenset(each.values for each in displaced)
            self.search.emit(Joined(self.search.worker, replace(point, plan=bare), dropped))
        return values

    def measure(self, plan: Plan) -> Values | None:
        starts = sum(plan.pumps[pump].starts for pump in plan.schedule.runs if pump in plan.pumps)
        figures = {"cost": plan.cost.total, "starts": starts, "co2": plan.co2_kg}
        fair = plan.keeps_controls or not plan.missed_targets  # emptying the tanks would win on every objective
        return self._values(figures, plan.schedule, plan) if plan.holds and fair else None

    def delivery_of(self, schedule: Schedule, plan: Plan | None = None) -> Delivery | None:
        """A plan with guards is run anew: none acts on its first day, but one may on the days of water age after it."""
        guards, search = plan.guards if plan else (), self.search
        key = "own controls" if plan and plan.keeps_controls else (_key(schedule), guards)
        if key not in self._deliveries:
            if len(self._deliveries) >= FRONT.remembered:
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
            figures = {**figures, "pressure": run.pressure, "age": round(run.age_risk, FRONT.risk_decimals)}
        return tuple(float(figures[name] or 0) for name in self.objectives)


def _key(schedule: Schedule) -> object:
    return frozenset(schedule.runs.items())
