"""A broken limit, and the simulated day in which limits are looked for."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from ..arrays import Flags
from ..clock import DAY, MINUTE
from ..epanet.network import Network
from ..epanet.readings import Trace
from ..epanet.units import Unit
from ..messages import Field, Measure, Message, Wording
from ..scenario.fit import horizon_of
from ..scenario.horizon import Horizon
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule

AssetKind = Literal["tank", "pump", "node", "pipe", "valve", "source", "station", "network"]

_AT_STEP = Wording("at_step", " (at a {length} step)")
_SHORT_FAULT = 0.01
"""The share of the day that even the briefest fault counts for."""


@dataclass(frozen=True)
class Violation:
    """One limit that one asset breaks, at its worst moment. `message` says it in the model's own units."""

    kind: str
    asset_kind: AssetKind
    asset: str
    time: int
    value: float
    limit: float
    message: Message
    severity: float = 0.0
    """How far off it is, without unit, for ranking plans that break limits. 1 is about as bad as a dry tank."""

    advisory: bool = False
    """A default end target or reserve that is missed. The search avoids that, but the plan is within limits."""
    of_model: bool = False
    """A fault that the model has whatever its pumps do. It says nothing of the timetable, so it has no severity."""

    def at_step(self, step: int) -> Violation:
        """The same, saying at which hydraulic step it was found."""
        said = _AT_STEP(length=Measure(step / MINUTE, "min"))
        return replace(self, message=self.message.wording(**{**self.message.fields, "step": said}))


@dataclass(frozen=True, eq=False)
class SimulatedDay:
    network: Network
    scenario: Scenario
    trace: Trace
    observed: Schedule
    """What every pump did."""
    timetabled: Collection[str]
    """The pumps that follow a timetable, and not their own controls."""

    @cached_property
    def horizon(self) -> Horizon:
        return horizon_of(self.network, self.scenario)

    @property
    def own_controls(self) -> bool:
        """Whether no pump that is in service follows a timetable."""
        return all(self.scenario.setup(pump).out_of_service for pump in self.timetabled)

    def violation(
        self,
        wording: Wording,
        asset_kind: AssetKind,
        asset: str,
        time: float,
        value: float,
        limit: float,
        severity: float,
        **fields: Field,
    ) -> Violation:
        """The wording's kind is the violation's. Besides `fields`, it gets {asset}, {time} and {step}."""
        time = int(min(time, self.trace.length))
        message = wording(asset=asset, time=self.horizon.moment(time), step="", **fields)
        severity = float(severity) + 1e-6  # above zero, so that any violation ranks behind none
        return Violation(wording.kind, asset_kind, asset, time, float(value), float(limit), message, severity)

    def share(self, steps: Flags) -> float:
        """How much of a day some hydraulic steps take."""
        return _SHORT_FAULT + float(self.trace.spans[steps].sum()) / DAY


def told_apart(unit: Unit, value: float, limit: float) -> dict[str, Field]:
    """The fields {reached} and {bound}, with enough decimals to show that they differ."""
    gap = unit.from_si(abs(value - limit))
    decimals = 2 if gap >= 0.01 else 3 if gap >= 0.001 else 4
    return {"reached": unit.measure(value, decimals), "bound": unit.measure(limit, decimals)}
