"""A planned valve is operated only so often in a day, and is set only as its setup allows."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...epanet.network import Network
from ...epanet.readings import Need
from ...epanet.units import Unit, Units
from ...messages import Wording
from ...scenario.actuators import Actuator, needs_of_valves, valve_actuators
from ...scenario.fit import as_shipped, horizon_of, planned_valves, typed_for_valve
from ...scenario.operations import busiest_day, operation_times
from ...scenario.scenario import PumpSetup, Scenario
from ..constraint import Basis, Constraint, LimitField, typed_or
from ..violation import SimulatedDay, Violation

_DEFAULT = 6
"""Opened and shut three times, as a pump is started three times."""
_SEVERITY = 0.1
"""For each operation too many: half of that of a start, which comes with a stop."""
_TOLERANCE = 1e-6
_ONCE = Wording("max_operations", "Valve {asset} is operated once, at {time}; its limit is {bound}{step}.")
_OFTEN = Wording(
    "max_operations", "Valve {asset} is operated {count} times, the last at {time}; its limit is {bound}{step}."
)
_OUTSIDE = Wording(
    "valve_flow", "Valve {asset} is set to {reached} at {time}, outside its range of {low} to {high}{step}."
)


@dataclass(frozen=True, eq=False)
class MaxOperations(Constraint):
    """The planner keeps to it by the shape of its timetables: see `search.timetables.change_rules`."""

    kind = "max_operations"
    asset_kind = "valve"
    typed_in = LimitField(
        "valves",
        "max_operations",
        Wording("max_operations_label", "Max. operations"),
        Wording("max_operations_meaning", "A planned valve is opened, shut or set at most this often in a day."),
        Wording("max_operations_of", "the operations of valve {asset}"),
        decimals=0,
        form="count",
    )

    valves: tuple[str, ...]

    @classmethod
    def needs(cls, network: Network, scenario: Scenario) -> list[Need]:
        return needs_of_valves(network, scenario)

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        valves, days = (
            planned_valves(basis.network, basis.scenario),
            horizon_of(basis.network, as_shipped(basis.scenario)).days(),
        )
        own = [
            max(len(busiest_day(operation_times(day, valve, PumpSetup()), days)) for day in basis.usual_timetables)
            for valve in valves
        ]
        typed = [typed_for_valve(basis.scenario.limits, valve).max_operations for valve in valves]
        return cls(typed_or(typed, np.maximum(own, _DEFAULT) if basis.operating else math.inf), valves)

    def asset_ids(self, network: Network) -> tuple[str, ...]:
        return self.valves

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for valve, most in zip(self.valves, self.limit.tolist(), strict=True):
            every = operation_times(day.observed, valve, day.scenario.setup(valve))
            times = busiest_day(every, day.horizon.days())
            if (count := len(times)) > most:
                wording, size = _ONCE if count == 1 else _OFTEN, _SEVERITY * (count - most)
                yield day.violation(wording, "valve", valve, times[-1], count, most, size, count=count, bound=int(most))


@dataclass(frozen=True, eq=False)
class ValveFlow(Constraint):
    """`limit` is the highest flow of each valve that is set within a range."""

    kind = "valve_flow"
    asset_kind = "valve"

    valves: tuple[Actuator, ...]

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.flow

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        valves = tuple(valve for valve in valve_actuators(basis.network, basis.scenario) if valve.full_flow)
        return cls(np.array([valve.full_flow for valve in valves], dtype=float) * basis.network.units.flow.si, valves)

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        show = day.network.units.flow.measure
        for valve, most in zip(self.valves, self.limit.tolist(), strict=True):
            low = valve.low * valve.stays_open
            for time, speed in day.observed.switches(valve.id):
                if abs(speed - (nearest := min(max(speed, low), valve.high))) > _TOLERANCE:
                    fields = {"reached": show(speed * most), "low": show(low * most), "high": show(most)}
                    size = abs(speed - nearest)
                    yield day.violation(_OUTSIDE, "valve", valve.id, time, speed * most, nearest * most, size, **fields)
                    break
