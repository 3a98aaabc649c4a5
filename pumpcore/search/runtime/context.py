"""What a search method works with: the problem, a simulator, a budget, and the best plan so far."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...epanet.network import Network
from ...epanet.readings import Trace
from ...errors import Interrupted
from ...evaluation.observed import observe
from ...evaluation.plan import Cost, Day, Plan, Violation
from ...evaluation.replay import Evaluator, summary_of
from ...evaluation.settling import unsettled
from ...evaluation.simulator import Simulator
from ...scenario.fit import planned_pumps
from ...scenario.fixed_times import obeying
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.starts import start_times

_REMEMBERED = 2000


class Finished(Exception):
    """The budget or the time is spent. It passes through the method and ends it."""


@dataclass(frozen=True, eq=False)
class Score:
    """A timetable's figures from the search's own simulator. Only a `Plan` is reported to the user."""

    schedule: Schedule = field(repr=False)
    cost: Cost
    violations: tuple[Violation, ...]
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
        options: Mapping[str, Any] | None = None,
        worker: int = 0,
        workers: int = 1,
    ) -> None:
        self._began = time.monotonic()
        self.network, self.scenario, self.budget, self.seconds = network, scenario, budget, seconds
        self.options, self.worker, self.workers, self.seed = dict(options or {}), worker, workers, seed
        self.rng = np.random.default_rng([abs(seed), worker])
        self.evaluations = 0
        self.max_steps = 3000
        """`score` gives up on a day that chatters through more hydraulic steps than this."""
        self.best: Plan | None = None
        self.estimate: float | None = None
        self.rival: Schedule | None = None
        """The best timetable that holds among all workers. Never set under a budget, which promises repeatability."""
        self.history: list[tuple[float, int, float]] = []
        self.evaluator = Evaluator(network, scenario, self.pulse)
        self.baseline, self.bounds, self.clock = self.evaluator.baseline, self.evaluator.bounds, self.evaluator.clock
        self.pumps = planned_pumps(network, scenario)
        self.start = start.starting_at(self.clock) if start else None
        self._top_speed = dict(zip(network.pump_ids, self.bounds.max_speed.tolist(), strict=True))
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
        """Called with each better plan."""

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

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

    def run(self, method: Callable[[Search], None]) -> Plan:
        with suppress(Finished):
            method(self)
        if self.best is None:
            raise Interrupted("The search ended before it had tried a timetable. Give it more time.")
        figures = {"evaluations": self.evaluations, "seconds": self.elapsed, "history": tuple(self.history)}
        return replace(self.best, seed=self.seed, estimate=self.estimate, **figures)  # type: ignore[arg-type]

    def obey(self, schedule: Schedule) -> Schedule:
        return obeying(schedule, self.scenario, self._top_speed)

    def verify(self, schedule: Schedule) -> Plan:
        return self.evaluator.replay(schedule)

    def offer(self, schedule: Schedule) -> Plan:
        """Replay a timetable in full, and keep it if it is the best so far."""
        plan = self.verify(schedule)
        if self.best is None or plan.rank < self.best.rank:
            self.best = plan
            if plan.holds:
                self.history.append((self.elapsed, self.evaluations, plan.cost.total))
            self.announce(plan)
        return plan

    def score(self, schedule: Schedule) -> Score:
        """Simulate a timetable. Only one that would be the best so far is checked at the check step too."""
        self.count()
        key = tuple(schedule.runs.items())
        if key not in self._scores:
            if len(self._scores) * (1 + len(self.bounds.nodes) // 500) >= _REMEMBERED:
                self._scores.clear()
            self._scores[key] = self._score(self.obey(schedule))
        return self._scores[key]

    @cached_property
    def _simulator(self) -> Simulator:
        simulator = Simulator(self.network, self.scenario)
        simulator.watch(self.bounds.nodes.tolist())
        return simulator

    def _score(self, schedule: Schedule) -> Score:
        checks, billing, step = self.evaluator.checks, self.evaluator.billing, self.scenario.limits.check_step
        trace = self._simulator.run(schedule, 0, self.max_steps)
        if unsettled(self.network, trace):
            self._simulator.steady()
        duty = self._duty(schedule, trace)
        starts = {pump: len(start_times(duty, pump, self.scenario.setup(pump))) for pump in duty.runs}
        found, co2 = checks.of(trace, duty, schedule.runs), billing.co2(trace)
        score = Score(
            schedule=schedule,
            cost=billing.cost(trace, sum(starts.values())),
            violations=tuple(found),
            energy_kwh=float(trace.power.sum(axis=1) @ trace.spans) / 3600,
            co2_kg=None if co2 is None else float(co2.sum()),
            day=summary_of(trace, self.bounds.nodes),
            starts=sum(starts[pump] for pump in schedule.runs),
        )
        if self._leads(score) and 0 < step < self._simulator.runner.own_step and trace.complete:
            fine = self._simulator.run(schedule, step)
            more = checks.of(fine, self._duty(schedule, fine), schedule.runs)
            score = replace(score, violations=checks.merged(found, more, step))
        return replace(score, violations=self.offer(schedule).violations) if self._leads(score) else score

    def _duty(self, schedule: Schedule, trace: Trace) -> Schedule:
        if len(schedule.runs) == len(self.network.pumps):
            return schedule
        return Schedule({**observe(self.network, trace, self.clock).runs, **schedule.runs}, self.clock)

    def _leads(self, score: Score) -> bool:
        return self.best is None or (score.shortfall, score.cost.total + 1e-9) < self.best.rank
