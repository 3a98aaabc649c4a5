"""What a search method works with: the problem, a simulator, a budget, and the best plan so far."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...arrays import Floats
from ...clock import HOUR
from ...constraints.bounds import worst_of
from ...constraints.violation import Violation
from ...costs.registry import Cost
from ...epanet.network import Network
from ...epanet.readings import Readings
from ...epanet.settling import unsettled
from ...evaluation.cases import checked_cases
from ...evaluation.margin import Margin
from ...evaluation.plan import Plan
from ...evaluation.replay import Evaluator
from ...evaluation.simulator import SEARCH_STEPS, Simulator
from ...evaluation.summary import Day, emissions, short_day
from ...scenario.actuators import speeds_in
from ...scenario.fit import horizon_of, planned_links, start_level
from ...scenario.fixed_times import obeying, with_time_owed, with_valves_kept_open
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.starts import start_times
from ..shortlist import Shortlist
from ..timetables.workload import Workload
from .stage_log import StageLog

_REMEMBERED = 2000
"""Scores, as a population meets the same timetable again and again."""
_NODES_A_SCORE = 500
"""A score with this many pressures takes about twice the memory, so half as many are kept."""


class Finished(Exception):
    """The budget or the time is spent. It passes through the method and ends it."""


@dataclass(frozen=True, eq=False)
class Score:
    """A timetable's figures from the search's own simulator. Only a `Plan` is reported to the user."""

    schedule: Schedule = field(repr=False)
    cost: Cost
    violations: tuple[Violation, ...]
    """With the missed default end targets: a search that was not held to those would empty the tanks."""
    energy_kwh: float
    co2_kg: float | None
    day: Day = field(repr=False)
    starts: int

    @property
    def shortfall(self) -> float:
        return sum(violation.severity for violation in self.violations)

    @property
    def holds(self) -> bool:
        return not self.violations

    @property
    def rank(self) -> tuple[float, float]:
        return (self.shortfall, self.cost.total)


class Search:
    def __init__(
        self,
        network: Network,
        scenario: Scenario,
        *,
        seed: int = 0,
        budget: int | None = None,
        seconds: float | None = None,
        start: Schedule | None = None,
        found: Schedule | None = None,
        options: Mapping[str, Any] | None = None,
        worker: int = 0,
        workers: int = 1,
        baseline: Plan | None = None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        """The search goes on from what has been `found`, if anything. A re-plan's changes still count from `start`."""
        self._clock, self._began = clock, clock()
        self.network, self.scenario, self.budget, self.seconds = network, scenario, budget, seconds
        self.options, self.worker, self.workers, self.seed = dict(options or {}), worker, workers, seed
        self.rng = np.random.default_rng([abs(seed), worker])
        self.evaluations = 0
        self.stages = StageLog(lambda: (self.elapsed, self.evaluations))
        self.max_steps = SEARCH_STEPS
        """`score` gives up on a day that chatters through more hydraulic steps than this."""
        self.estimate: float | None = None
        self.rivals: tuple[Schedule, ...] = ()
        """The cheapest and the calmest timetable of all workers. None under a budget, which promises repeatability."""
        self.evaluator = Evaluator(network, scenario, self.pulse, baseline)
        self.baseline, self.bounds = self.evaluator.baseline, self.evaluator.bounds
        self.horizon = self.evaluator.horizon
        self.actuators, self.pumps = self.evaluator.actuators, planned_links(network, scenario)
        """To a search, a planned valve is one more pump, which draws no power."""
        self.start_levels = np.array([start_level(tank, scenario) for tank in network.tanks], dtype=float)
        self.start = found or (self.horizon.fitted(start) if start else None)
        self.shortlist = Shortlist(Workload.of(scenario, start, self.horizon))
        self.fixed = with_time_owed(
            network, with_valves_kept_open(network, scenario), self.bounds.min_run, self.bounds.min_rest
        )
        """The scenario whose windows a timetable obeys."""
        self.fixed_horizon = horizon_of(network, self.fixed)
        self._top_speed = {each.id: each.high for each in self.actuators}
        self._own_checked: Plan | None = None
        self._scores: dict[object, Score] = {}

    def __enter__(self) -> Search:
        return self

    def __exit__(self, *_: object) -> None:
        if "_simulator" in vars(self):
            self._simulator.close()

    def pulse(self) -> None:
        """Called at every hydraulic step of a replay."""

    def emit(self, message: object) -> None:
        """Pass a picklable value to whoever supervises."""

    def announce(self, plan: Plan) -> None:
        """Called with each plan that joins the shortlist, and with the own controls once their margin is known."""

    @property
    def best(self) -> Plan | None:
        return self.shortlist.chosen

    def own_margin(self) -> Margin | None:
        """That of the model's own controls. The first call takes many days to find it, and announces it."""
        if self._own_checked is None:
            self._own_checked = self.evaluator.with_margin(self.baseline)
            if self._own_checked.margin:
                self.announce(self._own_checked)
        return self._own_checked.margin

    @property
    def elapsed(self) -> float:
        return self._clock() - self._began

    def spent(self) -> float | None:
        if self.budget is not None:
            return min(1.0, self.evaluations / max(1, self.budget))
        return None if self.seconds is None else min(1.0, self.elapsed / max(self.seconds, 1e-9))

    def count(self) -> None:
        """Pay for one simulated day."""
        if self.budget is not None and self.evaluations >= self.budget:
            raise Finished
        if self.seconds is not None and self.elapsed >= self.seconds:
            raise Finished
        self.evaluations += 1

    def speeds(self, readings: Readings) -> Floats:
        """[solve, column] of the pumps and the planned valves."""
        return speeds_in(readings, self.actuators)

    def obey(self, schedule: Schedule) -> Schedule:
        return obeying(schedule, self.fixed, self.fixed_horizon, self._top_speed)

    def offer(self, schedule: Schedule, whole: bool = False) -> Plan:
        """Replay a timetable, and shortlist it if it is good enough. Else it gets guards and margin if `whole`."""
        plan = self.evaluator.guarded(schedule, None if whole else self.shortlist.might_take)
        if whole or self.shortlist.might_take(plan):
            self._shortlist(plan)  # for the case that the search ends while the margin is checked
            plan = self.evaluator.with_margin(plan)
            self._shortlist(plan)
        return plan

    def _shortlist(self, plan: Plan) -> None:
        if self.shortlist.take(plan):
            self.announce(plan)

    def score(self, schedule: Schedule) -> Score:
        """Simulate a timetable. Only one that would be the best so far is checked at the check step too."""
        self.count()
        key = tuple(schedule.runs.items())
        if key not in self._scores:
            if len(self._scores) * (1 + len(self.bounds.nodes) // _NODES_A_SCORE) >= _REMEMBERED:
                self._scores.clear()
            self._scores[key] = self._score(self.obey(schedule))
        return self._scores[key]

    @cached_property
    def _simulator(self) -> Simulator:
        simulator = Simulator(self.network, self.scenario)
        simulator.watch(self.evaluator.needs)
        return simulator

    def _score(self, schedule: Schedule) -> Score:
        evaluator, simulator = self.evaluator, self._simulator
        trace = simulator.run(schedule, 0, self.max_steps)
        if unsettled(self.network, trace):
            simulator.steady()
        observed = evaluator.observed(schedule, trace)
        starts = {pump: len(start_times(observed, pump, self.scenario.setup(pump))) for pump in self.network.pump_ids}
        found = [(0, evaluator.violations(schedule, trace))]
        co2 = emissions(self.scenario, self.horizon, trace.times, trace.power)
        score = Score(
            schedule=schedule,
            cost=evaluator.billing.cost(trace, sum(starts.values())),
            violations=tuple(found[0][1]),
            energy_kwh=float(trace.power.sum(axis=1) @ trace.spans) / HOUR,
            co2_kg=None if co2 is None else float(co2.sum()),
            day=short_day(trace, self.bounds.nodes),
            starts=sum(starts.get(pump, 0) for pump in schedule.runs),
        )
        for case in checked_cases(self.scenario.limits, simulator.runner.own_step)[1:]:
            if self._leads(score) and trace.complete:
                found.append((case.step, evaluator.violations(schedule, simulator.run(schedule, case.step))))
                score = replace(score, violations=worst_of(found))
        if self._leads(score):
            plan = self.offer(schedule)
            score = replace(score, violations=plan.violations + plan.missed_targets)
        return score

    def _leads(self, score: Score) -> bool:
        if (best := self.shortlist.cheapest) is None:
            return True
        found = best.violations + best.missed_targets
        return (*_shortfalls(score.violations), score.cost.total + 1e-9) < (*_shortfalls(found), best.cost.total)


def _shortfalls(violations: tuple[Violation, ...]) -> list[float]:
    """Of the limits, and then of the default end targets."""
    return [sum(each.severity for each in violations if each.advisory == advisory) for advisory in (False, True)]
