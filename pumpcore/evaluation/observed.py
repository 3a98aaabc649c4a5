"""What the pumps did in a simulated day, as a timetable."""

import numpy as np

from ..epanet.network import Network
from ..epanet.readings import Trace
from ..scenario.schedule import MAX_SPEED, Schedule


def observe(network: Network, trace: Trace, clock: int) -> Schedule:
    lasting = trace.spans > 0
    times = np.append(trace.times[:-1][lasting], min(trace.times[-1], trace.length))
    speeds = np.minimum(trace.speeds, MAX_SPEED)[lasting]
    return Schedule.from_steps(network.pump_ids, times, speeds.T, clock, trace.length)
