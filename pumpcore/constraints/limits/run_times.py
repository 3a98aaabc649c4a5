"""How long a pump stays on once it has started, and off once it has stopped."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from ...clock import HOUR, MINUTE
from ...epanet.units import Unit, Units
from ...messages import Measure, Wording
from ...scenario.fit import typed_for_pump
from ...scenario.starts import ended_spells, spells_of, time_owed
from ..constraint import Basis, Constraint, LimitField, typed_or
from ..trials import PumpRole
from ..violation import SimulatedDay, Violation

USUAL_SPELL = HOUR
"""The default where the network allows it. It spares the motor, and the operator."""
_SHORTEST = 15 * MINUTE
"""Time for a motor to cool, and for a surge to die away. Shorter defaults are multiples of it."""
_USABLE = 0.4
"""Share of a tank's range. One run may fill this much, and one rest drain it, with room left to choose the time."""
_SEVERITY = 0.1
"""Of a run or a rest with no length at all."""


@dataclass(frozen=True, eq=False)
class _MinSpell(Constraint):
    """The planner keeps to it by the shape of its timetables: see `search.timetables`."""

    asset_kind = "pump"
    on: ClassVar[bool]
    wording: ClassVar[Wording]

    typed: tuple[bool, ...]
    """The default is for timetables. A pump under its own controls answers only to a typed limit."""

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return Unit("min", MINUTE)

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        typed = [getattr(typed_for_pump(basis.scenario.limits, pump), cls.kind) for pump in basis.network.pump_ids]
        roles = basis.trials.roles[: len(typed)] if basis.operating else ()
        default = np.array([cls._default(basis, role) for role in roles]) if basis.operating else 0.0
        return cls(typed_or(typed, default), tuple(own is not None for own in typed))

    @classmethod
    def _default(cls, basis: Basis, role: PumpRole) -> float:
        if role.fills is None:
            return USUAL_SPELL
        tank, drawn = basis.network.tanks[role.fills], -min(day.inflow[:, role.fills].min() for day in basis.usual_days)
        flow = role.flow if cls.on else drawn
        lasts = _USABLE * tank.area * tank.span / flow if flow > 0 else USUAL_SPELL
        return float(np.clip(lasts // _SHORTEST * _SHORTEST, _SHORTEST, USUAL_SPELL))

    def _spells(self, day: SimulatedDay, pump: str, least: float) -> list[tuple[int, int]]:
        """(length, start) of each run, or each rest, that must last this long."""
        if not day.scenario.limits.operating:
            return [(b - a, a % day.observed.length) for a, b, on in spells_of(day.observed, pump) if on == self.on]
        setup = day.scenario.setup(pump)
        owed = time_owed(setup, least, least, day.horizon)
        spells = ended_spells(day.observed, pump, setup)
        return [(b - a, max(a, 0)) for a, b, on in spells if on == self.on and not (a < 0 and b >= owed)]

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for pump, least, typed in zip(day.network.pump_ids, self.limit.tolist(), self.typed, strict=True):
            if not (least and (typed or pump in day.timetabled)):
                continue
            length, time = min(self._spells(day, pump, least), default=(least, 0))
            if length < least:
                reached, bound = Measure(round(length / MINUTE, 2), "min"), Measure(least / MINUTE, "min")
                size = _SEVERITY * (1 - length / least)
                yield day.violation(self.wording, "pump", pump, time, length, least, size, reached=reached, bound=bound)


@dataclass(frozen=True, eq=False)
class MinRun(_MinSpell):
    kind = "min_run"
    on = True
    wording = Wording(
        "min_run", "Pump {asset} runs for only {reached} at {time}; its minimum run time is {bound}{step}."
    )
    typed_in = LimitField(
        "pumps",
        "min_run",
        Wording("min_run_label", "Min. run time"),
        Wording("min_run_meaning", "Once started, the pump runs at least this long."),
        Wording("min_run_of", "the minimum run time of pump {asset}"),
        decimals=0,
        form="duration",
    )


@dataclass(frozen=True, eq=False)
class MinRest(_MinSpell):
    kind = "min_rest"
    on = False
    wording = Wording(
        "min_rest", "Pump {asset} rests for only {reached} at {time}; its minimum rest time is {bound}{step}."
    )
    typed_in = LimitField(
        "pumps",
        "min_rest",
        Wording("min_rest_label", "Min. off time"),
        Wording("min_rest_meaning", "Once stopped, the pump stays off at least this long."),
        Wording("min_rest_of", "the minimum rest time of pump {asset}"),
        decimals=0,
        form="duration",
    )
