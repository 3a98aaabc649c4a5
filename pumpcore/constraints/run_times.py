"""How long a pump stays on once it has started, and off once it has stopped."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Self

from ..clock import DAY, MINUTE
from ..epanet.units import Unit, Units
from ..messages import Measure, Wording
from ..scenario.fit import typed_for_pump
from ..scenario.starts import spells_of
from .constraint import Basis, Constraint, LimitField, typed_or
from .violation import SimulatedDay, Violation

_DEFAULT = 15 * MINUTE
"""Time for a motor to cool, and for a surge to die away."""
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
        return cls(typed_or(typed, _DEFAULT if basis.operating else 0), tuple(own is not None for own in typed))

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for pump, least, typed in zip(day.network.pump_ids, self.limit.tolist(), self.typed, strict=True):
            if not (least and (typed or pump in day.timetabled)):
                continue
            spells = [(stop - start, start % DAY) for start, stop, on in spells_of(day.observed, pump) if on == self.on]
            length, time = min(spells, default=(DAY, 0))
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
