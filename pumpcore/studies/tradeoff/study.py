"""Find the plans that trade two or three objectives off."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...clock import HOUR
from ...epanet.network import Network
from ...errors import Interrupted
from ...evaluation.plan import Plan
from ...messages import Measure, Wording, worded
from ...scenario.fit import horizon_of, planned_links
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.validate import require
from ...search.method import Method
from ...search.methods import FOR_A_FRONT, method_named
from ...search.pareto import front_rows
from ...search.published import PublishedMethod
from ...search.runtime.context import Search
from ...search.runtime.stop import Progress, Stop, TimeLimit, has_budget
from ...search.runtime.supervisor import run_search
from .front import Front
from .objectives import as_shown, checked_objectives
from .parameters import FRONT
from .service import Service
from .worker_front import Joined, Point, Reference, Unmeasured, Values, WorkerFront

METHOD_NAMES = FOR_A_FRONT
DEFAULT_SECONDS = 60
"""A front has no point at which it stalls, so `auto` needs a limit. This is about as long as one waits at a window."""
_ONE_DAY_ONLY = Wording(
    "one_day_only",
    "Trade-offs are for a day that repeats. Set the length to 24 hours, on a date on which the clocks do not change.",
)

_UNSETTLED = Wording(
    "age_unsettled", "Water age had not settled after {days} days, so the risk is understated. Allow more days."
)
_ONE_DAY = Wording("age_one_day", "Water age had not settled after 1 day, so the risk is understated. Allow more days.")
_ALL_STALE = Wording(
    "age_all_stale",
    "Under every plan the water is older than {age}, so the risk tells no plans apart. Raise the age thresholds.",
)
_ALL_FRESH = Wording(
    "age_all_fresh",
    "Under every plan the water is younger than {age}, so the risk tells no plans apart. Lower the age thresholds.",
)


def tradeoff(
    network: Network,
    scenario: Scenario | None = None,
    *,
    objectives: Sequence[str] = ("cost", "starts"),
    method: str = "auto",
    stop: Stop = None,
    seed: int = 0,
    start: Schedule | None = None,
    service: Service | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    on_update: Callable[[Front], None] | None = None,
    workers: int | None = None,
    options: Mapping[str, Any] | None = None,
) -> Front:
    """The front of two or three of "cost", "starts", "pressure", "age" and "co2". Every plan on it holds.

    `method` is "auto", "monchba" or "hsmo". The arguments that it shares with `optimize` mean the same, but with no
    `TimeLimit` or `EvaluationLimit`, `auto` searches for 60 s. A stop rule or Ctrl-C returns the front so far, which
    `on_update` gets whenever it has changed. `service` has the thresholds for pressure and water age.
    """
    scenario, service = scenario or Scenario(), service or Service()
    chosen = checked_objectives(objectives, network, scenario)
    finder = method_named(method, FOR_A_FRONT)
    require(horizon_of(network, scenario).repeats_daily, _ONE_DAY_ONLY(), "hours")
    idle = bool(network.pumps) and not planned_links(network, scenario)
    require(not idle, "Every pump is left to its own controls, so there is nothing to trade off.", "pumps")
    options = finder.resolve(options)
    rules, workers = finder.stop_and_workers(stop, workers)
    rules = rules if has_budget(rules) else (*rules, TimeLimit(DEFAULT_SECONDS))

    empty = Front(network, scenario, chosen, (), np.zeros((0, len(chosen))), service=service, method=method, seed=seed)
    union = _Union(empty)

    def report(progress: Progress) -> None:
        union.progress = progress
        if on_progress:
            on_progress(progress)
        if on_update and union.changed:
            on_update(union.front())

    best = run_search(
        network,
        scenario,
        partial(_work, chosen, service, finder),
        stop=rules,
        seed=seed,
        start=start,
        on_progress=report,
        workers=workers,
        options=options,
        on_message=union.take,
    )
    return union.result(best)


def _work(objectives: tuple[str, ...], service: Service, method: Method, search: Search) -> None:
    front = WorkerFront(search, objectives, service)
    if search.worker == 0 and (values := front.measure(search.baseline)):
        search.emit(Reference(values))
    if search.worker == 0 and search.start and (values := front.admit(search.offer(search.start, whole=True))):
        search.emit(Reference(values, of_start=True))
    if isinstance(method, PublishedMethod):
        method.front(search, front.consider)
    else:
        from .auto_front import build_front  # only the workers need the planner's solver

        build_front(front)


class _Union:
    """The workers' fronts as one. What it is in the end does not depend on the order in which their messages came."""

    def __init__(self, empty: Front) -> None:
        self.progress = Progress(0.0, 0)
        self.changed = False
        self._empty = empty
        self._fronts: dict[int, list[Point]] = {}
        self._references: dict[bool, Values] = {}
        self._unmeasured = False

    def take(self, message: Joined | Reference | Unmeasured) -> None:
        self.changed = True
        if isinstance(message, Reference):
            self._references[message.of_start] = message.values
        elif isinstance(message, Unmeasured):
            self._unmeasured = True
        else:
            kept = [point for point in self._fronts.get(message.worker, ()) if point.values not in message.dropped]
            self._fronts[message.worker] = [*kept, message.point]

    def front(self) -> Front:
        self.changed = False
        empty, progress = self._empty, self.progress
        points = [point for worker in sorted(self._fronts) for point in self._fronts[worker]]
        values = np.array([point.values for point in points]).reshape(len(points), len(empty.objectives))
        rows = front_rows(values, len(values))
        # A gain too small to be shown would look like a plan that is simply worse than its neighbour.
        rows = rows[front_rows(as_shown(empty.objectives, values[rows], empty.network), FRONT.most_plans)]
        made = {"method": empty.method, "seed": empty.seed, "evaluations": progress.evaluations}
        whole: dict[str, Any] = {"network": empty.network, "baseline": progress.baseline, "seconds": progress.seconds}
        return replace(
            empty,
            plans=tuple(replace(points[row].plan, **whole | made) for row in rows),
            values=values[rows],
            baseline=self._references.get(False),
            start=self._references.get(True),
            age_settled=all(points[row].settled for row in rows) if "age" in empty.objectives and points else None,
            evaluations=progress.evaluations,
            seconds=progress.seconds,
        )

    def result(self, best: Plan) -> Front:
        front = self.front()
        if not front.plans and best.holds and not best.keeps_controls and not self._unmeasured:
            raise Interrupted(worded("The search ended before it had measured a plan. Give it more time."))
        notices = _notices(front)
        if self._unmeasured:
            notices.append(
                worded("Some plans were left out, as EPANET cannot finish their day with pressure-driven delivery.")
            )
        elif not front.plans and best.holds:
            notices.append(
                worded("The model's own controls keep the limits. Search for longer to find timetables that do.")
            )
        closest = None if front.plans or best.holds else replace(best, method=front.method)
        return replace(front, closest=closest, notices=tuple(notices))


def _notices(front: Front) -> list[str]:
    notices, service = list[str](), front.service
    if front.age_settled is False:
        notices.append(_ONE_DAY() if service.age_days == 1 else _UNSETTLED(days=service.age_days))
    if front.plans and "age" in front.objectives:
        risks = front.values[:, front.objectives.index("age")]
        if risks.min() >= 1 - FRONT.saturated:
            notices.append(_ALL_STALE(age=Measure(service.stale_age / HOUR, "h")))
        elif risks.max() <= FRONT.saturated and front.age_settled:
            notices.append(_ALL_FRESH(age=Measure(service.fresh_age / HOUR, "h")))
        if any(plan.end_volume < (1 - FRONT.drained) * _start_volume(plan) for plan in front.plans):
            notices.append(
                worded("Some plans drain the tanks, so they cannot be repeated daily, as their age risk assumes.")
            )
    if len(front.plans) == 1:
        notices.append(worded("Of the plans that were found, one is the best in every objective."))
    return notices


def _start_volume(plan: Plan) -> float:
    return sum(tank.volume(level) for tank, level in zip(plan.network.tanks, plan.day.levels[0], strict=True))
