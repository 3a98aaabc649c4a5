"""What every kind of limit has: its default, its unit, its check, and how it is eased."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal, Self

import numpy as np

from ..arrays import Floats
from ..epanet.network import Network
from ..epanet.readings import Need, Trace
from ..epanet.units import Unit, Units
from ..messages import Message, Wording
from ..scenario.fit import horizon_of
from ..scenario.horizon import Horizon
from ..scenario.limits import Limits
from ..scenario.paths import FieldPath
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule
from .model_faults import ModelFault, of_kind
from .trials import Trials
from .violation import AssetKind, SimulatedDay, Violation

NO_UNIT = Unit("", 1.0)


@dataclass(frozen=True, eq=False)
class Basis:
    """What the limits in force are worked out from."""

    network: Network
    scenario: Scenario
    own_days: Sequence[Trace]
    """Today under the model's own controls: at its own hydraulic step, then at the check step."""
    usual_days: Sequence[Trace]
    """The same in the model as shipped. Defaults come from these, so that they do not follow a tank downhill."""
    usual_timetables: Sequence[Schedule]
    """What the pumps did on the usual days."""
    trials: Trials
    faults: Sequence[ModelFault] = ()
    """Those of the model's faults that it has today."""

    @property
    def horizon(self) -> Horizon:
        return horizon_of(self.network, self.scenario)

    @property
    def operating(self) -> bool:
        return self.scenario.limits.operating

    @property
    def emptying(self) -> dict[int, ModelFault]:
        """The tanks that run dry whatever the pumps do, by their positions in `Network.tanks`."""
        return {fault.position: fault for fault in of_kind(self.faults, "tank_dry")}


@dataclass(frozen=True)
class LimitField:
    """Where a user types a limit."""

    table: str
    """The field of `Limits` that has a row for each asset, such as "tanks". Empty for a field of `Limits` itself."""
    name: str
    label: Wording
    """As the heading of a column."""
    meaning: Wording
    """One sentence, for a tooltip and for --help."""
    of_asset: Wording
    """Within a sentence, with the field {asset}."""
    decimals: int = 2
    form: Literal["amount", "count", "duration", "level", "swing"] = "amount"
    """A duration is typed in minutes. A tank's level or swing may be in per cent, and for all tanks it must be."""
    has_default: bool = True
    """False if there is no limit until one is typed."""
    may_be_free: bool = False
    """Whether "free" may be typed, to do without the default."""
    flag: str = ""
    """Without its dashes in front. By default it is the field's name, as in --min-pressure."""

    @property
    def whole(self) -> bool:
        """Whether it is stored as an integer."""
        return self.form in ("count", "duration")

    def path(self, asset: str | None = None) -> FieldPath:
        """Where it is in a scenario: for one asset, or for all."""
        if not self.table:
            return "limits", self.name
        return ("limits", f"all_{self.table}", self.name) if asset is None else ("limits", self.table, asset, self.name)


@dataclass(frozen=True, eq=False)
class Constraint(ABC):
    """One kind of limit, as it is in force for one day. It is a plain value, which travels with a plan."""

    kind: ClassVar[str]
    """That of its violations."""
    hard_kinds: ClassVar[tuple[str, ...]] = ()
    """Further kinds that it reports, which no easing excuses."""
    asset_kind: ClassVar[AssetKind]
    typed_in: ClassVar[LimitField | None] = None
    """None for a limit that cannot be eased."""

    limit: Floats
    """For each asset, in SI units. Infinite means none."""
    notices: tuple[Message, ...] = field(default=(), kw_only=True)
    """What a user should know of the defaults."""

    @classmethod
    def unit(cls, units: Units) -> Unit:
        """The unit in which a user types and reads it."""
        return NO_UNIT

    @classmethod
    def needs(cls, network: Network, scenario: Scenario) -> list[Need]:
        """What must be read, besides the tanks and the pumps, to check it."""
        return []

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        """The limits that were typed, and the defaults for the rest."""
        return cls(np.zeros(0))

    def asset_ids(self, network: Network) -> Sequence[str]:
        """Whose the values in `limit` are."""
        return {"tank": network.tank_ids, "pump": network.pump_ids}.get(self.asset_kind, ())

    @abstractmethod
    def violations(self, day: SimulatedDay) -> Iterator[Violation]: ...

    def eased(
        self, network: Network, limits: Limits, values: Mapping[str, float], others: Sequence[Constraint]
    ) -> Limits:
        """The limits with these values typed in for these assets. `others` are all the constraints in force."""
        assert self.typed_in
        table, name = self.typed_in.table, self.typed_in.name
        changes: dict[str, dict[str, Any]] = {
            asset: {name: round(value) if self.typed_in.whole else value} for asset, value in values.items()
        }
        if not table:
            return replace(limits, **changes[""])
        rows, blank = getattr(limits, table), type(getattr(limits, f"all_{table}"))()
        eased = {asset: replace(rows.get(asset, blank), **change) for asset, change in changes.items()}
        return replace(limits, **dict[str, Any]({table: {**rows, **eased}}))


def typed_or(typed: Sequence[float | None], defaults: Floats | float) -> Floats:
    """Each typed value, or the default where there is none."""
    values = np.array([np.nan if value is None else value for value in typed], dtype=float)
    return np.where(np.isnan(values), defaults, values)
