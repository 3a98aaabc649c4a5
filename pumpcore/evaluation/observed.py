"""What the pumps and the planned valves did in a simulated day, as a timetable."""

from collections.abc import Sequence

import numpy as np

from ..epanet.readings import Trace
from ..scenario.actuators import Actuator, speeds_in
from ..scenario.schedule import MAX_SPEED, Schedule


def observe(actuators: Sequence[Actuator], trace: Trace, clock: int) -> Schedule:
    lasting = trace.spans > 0
    times = np.append(trace.times[:-1][lasting], min(trace.times[-1], trace.length))
    speeds = np.minimum(speeds_in(trace, actuators), MAX_SPEED)[lasting]
    return Schedule.from_steps([each.id for each in actuators], times, speeds.T, clock, trace.length)
