"""Where a plan's times lie in the model's patterns."""

import math

import numpy as np

from ..arrays import Ints
from ..clock import DAY
from ..epanet.network import Network
from ..scenario.horizon import Horizon


def pattern_time_at_start(network: Network, horizon: Horizon) -> int:
    return network.times.pattern_start + (horizon.start - network.times.start_clock) % DAY


def period_starts(network: Network, horizon: Horizon, step: int) -> Ints:
    """For each value of a pattern that covers the plan, the plan's time at which it begins. One may lie before 0.

    EPANET takes a pattern round and round. One of whole days stays on the clock if the run is made longer.
    """
    begins = pattern_time_at_start(network, horizon)
    count, first = math.ceil((begins % step + horizon.length) / DAY) * DAY // step, begins // step
    return (first + (np.arange(count) - first) % count) * step - begins
