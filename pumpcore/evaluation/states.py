"""Every node's pressure and every link's flow through a plan's day: too much to keep with each plan."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arrays import Ints
from ..clock import MINUTE
from ..epanet import codes
from ..epanet.project import Engine
from ..epanet.stepping import Stepper
from ..errors import Interrupted
from ..messages import worded
from .plan import Plan

RESOLUTION = 5 * MINUTE


@dataclass(frozen=True, eq=False)
class States:
    """Row k holds from `times[k]`. Of the engine's events, those in force at a multiple of `RESOLUTION` are kept."""

    times: Ints
    end: int
    """The plan's length, unless the run halts."""
    pressure: NDArray[np.float32]
    """Metres of water, by position in `Network.nodes`."""
    flow: NDArray[np.float32]
    """m³/s from a link's start to its end, by position in `Network.links`."""

    def row_at(self, time: float) -> int | None:
        return None if time > self.end else int(np.searchsorted(self.times, time, side="right")) - 1


def stop_when(cancelled: Callable[[], bool] | None) -> Callable[[], None]:
    """A check for each step of a simulation, which ends it once it is cancelled."""

    def check() -> None:
        if cancelled and cancelled():
            raise Interrupted(worded("The simulation was stopped."))

    return check


def day_states(plan: Plan, cancelled: Callable[[], bool] | None = None) -> States:
    """Replay the plan's exported text at the model's own step."""
    network, units, check = plan.network, plan.network.units, stop_when(cancelled)
    kept: dict[int, tuple[int, NDArray[np.float32], NDArray[np.float32]]] = {}
    with Engine.open(plan.inp) as project:
        pressures = project.reader("node", codes.PRESSURE, range(len(network.nodes)))
        flows = project.reader("link", codes.FLOW, range(len(network.links)))

        def keep(time: int) -> None:
            check()
            pressure, flow = pressures() * units.pressure.si, flows() * units.flow.si
            kept[-(-time // RESOLUTION)] = (time, pressure.astype(np.float32), flow.astype(np.float32))

        project.set_time(codes.DURATION, plan.horizon.length)
        project.call("openH")
        project.call("initH", codes.FRESH_FLOWS)
        steps = len(plan.day.times) - 1  # a day that was cut short ends where it did
        Stepper(project).run(keep, stop=plan.horizon.length, max_steps=steps)
    times, pressure, flow = (np.array(column) for column in zip(*kept.values(), strict=True))
    return States(times, int(plan.day.times[-1]), pressure, flow)
