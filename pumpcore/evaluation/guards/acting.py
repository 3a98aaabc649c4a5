"""Whether a guard has overridden the timetable on a simulated day."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import Floats
from ...epanet.readings import Trace
from ...exporting.guard import SafetyNet
from ...scenario.actuators import Actuator, speeds_in
from ...scenario.schedule import Schedule


def overridden(
    actuators: Sequence[Actuator], schedule: Schedule, net: SafetyNet, guarded: Sequence[Trace], bare: Sequence[Trace]
) -> set[str]:
    """The pumps that are the first to leave their timetable on the `guarded` days, and keep to it on the `bare` ones.

    Those that leave it later may only be reacting to the first.
    """
    pumps = sorted({guard.pump for guard in net.guards})

    def departures(days: Sequence[Trace]) -> Floats:
        return np.array([min(_departure(actuators, schedule, pump, day) for day in days) for pump in pumps])

    times = departures(guarded)
    times[times >= departures(bare)] = np.inf
    return {pump for pump, time in zip(pumps, times, strict=True) if time == times.min() < np.inf}


def _departure(actuators: Sequence[Actuator], schedule: Schedule, pump: str, day: Trace) -> float:
    speeds = speeds_in(day, actuators)[:, [each.id for each in actuators].index(pump)]
    differs = ~np.isclose(speeds, schedule.speeds_at(pump, day.solved_at)) & (day.spans > 0)
    return float(day.solved_at[differs.argmax()]) if differs.any() else np.inf
