"""All the limits that are in force for one day."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

from ..arrays import Floats, Ints
from ..epanet.network import Network
from ..epanet.readings import Need
from ..messages import Message
from ..scenario.scenario import Scenario
from .constraint import Basis, Constraint
from .limits.max_starts import MaxStarts
from .limits.pressure import MaxPressure, MinPressure
from .limits.pump_speed import PumpSpeed
from .limits.run_times import MinRest, MinRun
from .limits.tank_ceiling import TankCeiling
from .limits.tank_end import TankEnd
from .limits.tank_floor import TankFloor
from .model_faults import ModelFault
from .registry import CONSTRAINTS
from .violation import SimulatedDay, Violation

_Kind = TypeVar("_Kind", bound=Constraint)


@dataclass(frozen=True, eq=False)
class Bounds:
    """The limits in force, with every default worked out. Infinite means no limit.

    The arrays follow `Network.tanks`, `Network.pumps` and `nodes`. Any other limit is `bounds[ItsConstraint].limit`.
    """

    constraints: tuple[Constraint, ...]
    faults: tuple[ModelFault, ...] = ()
    """The model's own faults, for which the limits have given way."""

    @classmethod
    def in_force(cls, basis: Basis) -> Bounds:
        return cls(tuple(kind.in_force(basis) for kind in CONSTRAINTS), tuple(basis.faults))

    def __getitem__(self, kind: type[_Kind]) -> _Kind:
        return next(constraint for constraint in self.constraints if isinstance(constraint, kind))

    def violations(self, day: SimulatedDay) -> list[Violation]:
        """This alone decides whether a day is within limits."""
        return [violation for constraint in self.constraints for violation in constraint.violations(day)]

    @property
    def notices(self) -> tuple[Message, ...]:
        return tuple(notice for constraint in self.constraints for notice in constraint.notices)

    @property
    def floor(self) -> Floats:
        return self[TankFloor].limit

    @property
    def ceiling(self) -> Floats:
        return self[TankCeiling].limit

    @property
    def end_level(self) -> Floats:
        return self[TankEnd].limit

    @property
    def max_starts(self) -> Floats:
        return self[MaxStarts].limit

    @property
    def min_run(self) -> Floats:
        return self[MinRun].limit

    @property
    def min_rest(self) -> Floats:
        return self[MinRest].limit

    @property
    def min_speed(self) -> Floats:
        return self[PumpSpeed].lowest

    @property
    def max_speed(self) -> Floats:
        return self[PumpSpeed].limit

    @property
    def nodes(self) -> Ints:
        """Positions in `Network.nodes` of the junctions that have a demand or a limit of their own."""
        return self[MinPressure].positions

    @property
    def min_pressure(self) -> Floats:
        return self[MinPressure].limit

    @property
    def max_pressure(self) -> Floats:
        return self[MaxPressure].limit


def needs_of_limits(network: Network, scenario: Scenario) -> list[Need]:
    """What must be read to check every limit."""
    return [need for kind in CONSTRAINTS for need in kind.needs(network, scenario)]


def worst_of(by_step: Iterable[tuple[int, list[Violation]]]) -> tuple[Violation, ...]:
    """Each broken limit once, at the hydraulic step where it is worse; worst first. Step 0 is the model's own."""
    worst: dict[tuple[str, str], Violation] = {}
    for step, violations in by_step:
        for new in violations:
            known = worst.get((new.kind, new.asset))
            if known is None or abs(new.value - new.limit) > abs(known.value - known.limit) + 1e-9:
                said = new.at_step(step) if step else new
                worst[new.kind, new.asset] = replace(said, severity=max(new.severity, (known or new).severity))
    return tuple(sorted(worst.values(), key=lambda violation: (violation.kind != "halted", -violation.severity)))
