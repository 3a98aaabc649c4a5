"""What the planner's peers share: the same decisions as the planner, a clock, and the same judge."""

import contextlib
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pymoo.optimize import minimize

import pumpcore
from pumpcore.epanet.settling import SolverOptions
from pumpcore.exporting.prepare import prepare

MOST_STARTS = 12
"""For a pump without a limit."""
JUDGED = 50
"""Of the timetables that a peer takes to be within limits, the cheapest so many are replayed until one is."""


class OutOfTime(Exception):
    pass


@dataclass(frozen=True)
class PumpChoices:
    id: str
    starts: int
    low: float
    high: float
    min_run: float
    min_rest: float


@dataclass(frozen=True)
class PeerResult:
    cost: float
    """Infinite if no timetable of its holds."""
    seconds: float
    """When it found that one."""
    days: int


class Race:
    """One run of a peer. It is spared the time to import, to load and to be judged, and the margin and the guards."""

    def __init__(self, own: pumpcore.Plan, seconds: float, seed: int) -> None:
        self.own, self.seed, self.days = own, seed, 0
        self._seconds, self._began, bounds = seconds, time.monotonic(), own.bounds
        self._found: list[tuple[float, float, pumpcore.Schedule]] = []
        starts = bounds.max_starts.clip(max=MOST_STARTS).astype(int)
        limits = (starts, bounds.min_speed, bounds.max_speed, bounds.min_run, bounds.min_rest)
        rows = zip(own.network.pump_ids, *(each.tolist() for each in limits), strict=True)
        self.pumps = [PumpChoices(*row) for row in rows]

    def bare_model(self) -> bytes:
        """With the scenario's prices, and without the pumps' own controls."""
        own = self.own
        idle = pumpcore.Schedule(dict.fromkeys(own.network.pump_ids, ()), own.schedule.start)
        return prepare(own.network, own.scenario, idle, solver=SolverOptions(extra_trials=True), controls=False).data

    def run(self, problem: Any, algorithm: Any) -> None:
        self._began = time.monotonic()
        with contextlib.suppress(OutOfTime):
            minimize(problem, algorithm, ("n_gen", 10**9), seed=self.seed, copy_algorithm=False)

    def check_time(self) -> None:
        if time.monotonic() - self._began > self._seconds:
            raise OutOfTime

    def found(self, cost: float, schedule: pumpcore.Schedule) -> None:
        self._found.append((cost, time.monotonic() - self._began, schedule))

    def result(self) -> PeerResult:
        own = self.own
        for _, seconds, schedule in sorted(self._found, key=lambda found: found[:2])[:JUDGED]:
            if (plan := pumpcore.evaluate(own.network, own.scenario, schedule, baseline=own)).holds:
                return PeerResult(plan.cost.total, seconds, self.days)
        return PeerResult(float("inf"), self._seconds, self.days)


def run_peer(
    search: Callable[[Race], None], path: Path, scenario: pumpcore.Scenario, seconds: float, seed: int
) -> PeerResult:
    warnings.simplefilter("ignore")
    race = Race(pumpcore.evaluate(pumpcore.load(path), scenario), seconds, seed)
    search(race)
    return race.result()
