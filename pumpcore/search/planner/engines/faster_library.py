"""Whether the planner may solve its trials with a faster EPANET than the one that makes the plans."""

from __future__ import annotations

from contextlib import closing

import numpy as np

from ....constraints.limits.tank_floor import TankFloor
from ....epanet.library import Library, library_for_trials
from ....errors import ModelError
from ....evaluation.simulator import Simulator
from ...runtime.context import Search


def faster_library(search: Search, most_error: float) -> Library | None:
    """One that takes the model, and gives the first instant of its own day as the other does, to within a share."""
    network, own = search.network, search.baseline
    # EPANET 2.3 can miss that a tank is full or empty, unless that tank is stretched both ways.
    if search.bounds[TankFloor].emptying or (library := library_for_trials(network.data)) is None:
        return None
    try:
        with closing(Simulator(network, search.scenario, search.pulse, library)) as simulator:
            if len(simulator.stretchable) < len(network.tanks):
                return None
            simulator.stretch(())
            first = simulator.run(own.schedule, max_steps=1)
    except ModelError:  # it is stricter about some lines
        return None
    pairs = ((first.flow[0], own.day.flow[0]), (first.power[0], own.day.power[0]))
    alike = all(np.abs(new - old).max() <= most_error * np.abs(old).max() for new, old in pairs)
    return library if alike else None
