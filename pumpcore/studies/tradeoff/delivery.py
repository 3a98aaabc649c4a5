"""Excess pressure and water-age risk under pressure-driven delivery, as Jafari-Asl et al. (2024) define them.

Their sums over hours are taken here over every hydraulic step, weighted by its length, so that a pump stopped for a
moment on the hour gains nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...clock import HOUR
from ...epanet import codes
from ...epanet.network import Network
from ...epanet.project import Engine
from ...epanet.repeated_day import RepeatedDay, deliver_by_pressure
from ...epanet.settling import make_steady
from ...evaluation.water_age import aged_days
from .service import Service


@dataclass(frozen=True)
class Delivery:
    pressure: float
    """Equation 13's second objective, in m², on the first day."""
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
    unit = network.units.pressure
    nodes = [k for k, node in enumerate(network.nodes) if node.kind == "junction" and node.has_demand]
    with Engine.open(inp) as project:
        make_steady(project)  # a timetable is measured before its replay has shown whether it needs that
        deliver_by_pressure(
            project, *(float(unit.from_si(p)) for p in (service.zero_pressure, service.required_pressure))
        )
        pressures, deficits = (project.reader("node", code, nodes) for code in (codes.PRESSURE, codes.DEMAND_DEFICIT))

        def excess() -> float:
            if pulse:
                pulse()
            return service.squared_excess(pressures() * unit.si)

        def read(_: int, ages: Floats, drawn: Floats) -> tuple[float, float, float]:
            required = drawn.sum() + np.maximum(deficits(), 0).sum()
            return excess(), required, float(drawn @ service.freshness(ages * HOUR))  # equation 5

        if not age:
            with RepeatedDay(project, age=False) as day:
                return Delivery(float(day.run(lambda _: [excess()])[0]), 0.0, 1, False)
        first, *later = aged_days(project, read, service.age_days, service.stale_age / HOUR)
    last = later[-1] if later else first
    _, required, fresh = last.sums.tolist()
    return Delivery(float(first.sums[0]), 1 - fresh / required if required else 0.0, last.number, last.settled)
