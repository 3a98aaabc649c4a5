"""How much a timetable asks of the operator."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...scenario.horizon import Horizon
from ...scenario.scenario import Scenario
from ...scenario.schedule import Run, Schedule
from ...scenario.starts import running_before


@dataclass(frozen=True)
class Workload:
    scenario: Scenario
    previous: Schedule | None = None
    """The timetable that is being carried out, if this is a re-plan."""

    @classmethod
    def of(cls, scenario: Scenario, start: Schedule | None, horizon: Horizon) -> Workload:
        """It is a re-plan if the timetable to begin from began at another time, or the pumps' states are known."""
        known = any(setup.running is not None for setup in scenario.pumps.values())
        return cls(scenario, horizon.fitted(start) if start and (known or start.start != horizon.start) else None)

    def __call__(self, schedule: Schedule) -> int:
        """Each switching counts, and so does each pump that is used. In a re-plan, each change counts instead."""
        if self.previous is None:
            return self.switchings(schedule) + sum(bool(runs) for runs in schedule.runs.values())
        return sum(self._changes(schedule, self.previous, pump) for pump in schedule.runs)

    def switchings(self, schedule: Schedule) -> int:
        """Starts, stops and changes of speed."""
        count = 0
        for pump in schedule.runs:
            changes = schedule.switches(pump)
            count += len(changes) - (running_before(schedule, pump, self.scenario.setup(pump)) == bool(changes[0][1]))
        return count

    @staticmethod
    def _changes(schedule: Schedule, previous: Schedule, pump: str) -> int:
        if pump not in previous.runs:
            return len(schedule.switches(pump))
        new, old = ({(time, bool(speed)) for time, speed in own.switches(pump)} for own in (schedule, previous))
        return len(new ^ old) + sum(
            speed_before(previous, pump, run) not in (0, run.speed) for run in schedule.runs[pump]
        )


def speed_before(previous: Schedule, pump: str, run: Run) -> float:
    """What another timetable has the pump do in the middle of a run."""
    return float(previous.speeds_at(pump, np.array([(run.start + run.stop) // 2]))[0])
