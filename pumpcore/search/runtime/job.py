"""What one worker process is asked to do."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ...epanet.network import Network
from ...evaluation.plan import Plan
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from .context import Search
from .stop import StopRule


@dataclass(frozen=True)
class Job:
    network: Network
    scenario: Scenario
    method: Callable[[Search], None]
    seed: int
    budget: int | None
    began: float
    """By `time.time`, which processes share."""
    time_limits: tuple[StopRule, ...]
    start: Schedule | None
    options: Mapping[str, Any] | None
    worker: int
    workers: int
    baseline: Plan | None
    """If it is not known yet, worker 0 simulates it, and the others wait until it is handed on."""
    found: Schedule | None = None
    """For a worker that replaces one that crashed: the cheapest timetable so far."""

    @property
    def waits(self) -> bool:
        return self.baseline is None and self.worker > 0
