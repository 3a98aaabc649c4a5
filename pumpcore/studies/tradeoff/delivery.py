"""Excess pressure and water-age risk under pressure-driven delivery, as Jafari-Asl et al. (2024) define them.

Their sums over hours are taken here over every hydraulic step, weighted by its length, so that a pump stopped for a
moment on the hour gains nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from ctypes import byref, c_long
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...clock import DAY, HOUR
from ...epanet import codes
from ...epanet.network import Network
from ...epanet.project import Project
from ...errors import ModelError
from ...evaluation.water_age import restart_day, start_ageing
from .service import Service

_PRESSURE_DRIVEN = 1
_WAGNER_EXPONENT = 0.5  # equation 7
_DEMAND_DEFICIT = 27
_MOST_STEPS = 5000
_SETTLED = 0.005


@dataclass(frozen=True)
class Delivery:
    pressure: float
    """Equation 13's second objective, in m²."""
    age_risk: float
    """Equation 4, on the last day simulated."""
    days: int
    settled: bool


def delivery(
    network: Network, inp: bytes, service: Service, *, age: bool, pulse: Callable[[], None] | None = None
) -> Delivery:
    """Simulate the exported text; with `age`, the same day again and again until the ages settle.

    Raises ModelError if the engine cannot finish the day.
    """
    with Project.open(inp) as project:
        days = _Days(project, network, service, age, pulse or (lambda: None))
        try:
            pressure, risk, staleness = days.run()
            count, settled = 1, False
            while age and not settled and count < service.age_days:
                before = staleness
                _, risk, staleness = days.run()
                count, settled = count + 1, abs(staleness - before) < _SETTLED
        finally:
            project.library.quick.EN_closeQ(project.handle)
    return Delivery(pressure, risk, count, settled)


class _Days:
    """Each day has the first day's demands and start levels, while the water keeps its age from the day before."""

    def __init__(
        self, project: Project, network: Network, service: Service, age: bool, pulse: Callable[[], None]
    ) -> None:
        self._project, self._service, self._age, self._pulse = project, service, age, pulse
        self._unit = unit = network.units.pressure
        nodes = [k for k, node in enumerate(network.nodes) if node.kind == "junction" and node.has_demand]
        self._pressures, self._demands, self._deficits, self._ages = (
            project.reader("node", code, nodes)
            for code in (codes.PRESSURE, codes.DEMAND, _DEMAND_DEFICIT, codes.QUALITY)
        )
        limits = (float(unit.from_si(value)) for value in (service.zero_pressure, service.required_pressure))
        project.call("setdemandmodel", _PRESSURE_DRIVEN, *limits, _WAGNER_EXPONENT)
        project.call("setoption", codes.EXTRA_TRIALS, max(10.0, project.get("option", codes.EXTRA_TRIALS)))
        project.set_time(codes.DURATION, 2 * DAY)  # water is not moved in a step that passes the duration
        project.call("openH")
        self._steps: list[tuple[Floats, Floats]] = []  # each step's delivered and required demands, from the first day
        if age:
            start_ageing(project)

    def run(self) -> tuple[float, float, float]:
        """The pressure objective (on the first day), the risk, and the mean age as a share of the stale age.

        In the last, no age counts for more than stale. It shows whether ages still rise while too low for a risk.
        """
        project, service = self._project, self._service
        restart_day(project)
        clock, span = c_long(), c_long()
        excess = required = good = staleness = 0.0
        now, first_day = 0, not self._steps
        for step in range(_MOST_STEPS):
            self._pulse()
            project.call("runH", byref(clock))
            squares = service.squared_excess(self._pressures() * self._unit.si) if first_day else 0.0
            if self._age:
                if first_day:
                    given = np.maximum(self._demands(), 0)  # a negative demand is a source
                    self._steps.append((given, given + np.maximum(self._deficits(), 0)))
                project.call("runQ", byref(clock))
                ages = self._ages() * HOUR
            project.call("nextH", byref(span))
            if not span.value:
                break
            hours = min(span.value, DAY - now) / HOUR
            now += span.value
            excess += hours * squares
            if self._age:
                project.call("nextQ", byref(span))
                given, wanted = self._steps[step]
                required += hours * float(wanted.sum())
                good += hours * float(given @ service.freshness(ages))  # equation 5
                staleness += hours * float(wanted @ np.minimum(ages / service.stale_age, 1))
            if now >= DAY:
                return (excess, 1 - good / required, staleness / required) if required else (excess, 0.0, 0.0)
        raise ModelError("EPANET cannot finish the day with pressure-driven delivery.")
