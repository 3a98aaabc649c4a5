"""Every node's pressure and every link's flow through a plan's day: too much to keep with each plan."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Ints
from ..clock import MINUTE
from ..epanet import codes
from ..epanet.project import Project
from ..epanet.readings import Probe
from ..epanet.runner import Runner
from ..errors import Interrupted
from .plan import Plan

RESOLUTION = 5 * MINUTE
_HYDRAULIC_TIME = 11  # EN_HTIME


@dataclass(frozen=True, eq=False)
class States:
    """Row k holds from `times[k]`. Of the engine's events, those in force at a multiple of `RESOLUTION` are kept."""

    times: Ints
    end: int
    """24 hours, unless the run halts."""
    pressure: NDArray[np.float32]
    """Metres of water, by position in `Network.nodes`."""
    flow: NDArray[np.float32]
    """m³/s from a link's start to its end, by position in `Network.links`."""

    def row_at(self, time: float) -> int | None:
        return None if time > self.end else int(np.searchsorted(self.times, time, side="right")) - 1


def stop_when(cancelled: Callable[[], bool] | None) -> Callable[[], None]:
    """A `Runner`'s check."""

    def check() -> None:
        if cancelled and cancelled():
            raise Interrupted("The simulation was stopped.")

    return check


def day_states(plan: Plan, cancelled: Callable[[], bool] | None = None) -> States:
    """Replay the plan's exported text at the model's own step."""
    network, units = plan.network, plan.network.units
    kept: dict[int, tuple[int, NDArray[np.float32], NDArray[np.float32]]] = {}
    with Project.open(plan.inp) as project:
        runner, probe = Runner(project, network, stop_when(cancelled)), Probe(project, network, ())
        pressures = project.reader("node", codes.PRESSURE, range(len(network.nodes)))
        flows, read_probe = project.reader("link", codes.FLOW, range(len(network.links))), probe.read

        def read() -> Floats:
            time = project.time(_HYDRAULIC_TIME)
            if time <= plan.day.times[-2]:  # the runner reads once more after the last step, with nothing solved
                pressure, flow = pressures() * units.pressure.si, flows() * units.flow.si
                kept[-(-time // RESOLUTION)] = (time, pressure.astype(np.float32), flow.astype(np.float32))
            return read_probe()

        probe.read = read
        runner.run(probe)
    times, pressure, flow = (np.array(column) for column in zip(*kept.values(), strict=True))
    return States(times, int(plan.day.times[-1]), pressure, flow)
