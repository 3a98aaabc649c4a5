"""Limits on a group of pumps together: how many run, and what power they draw."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from ...arrays import Flags, Floats
from ...epanet.network import Network
from ...epanet.readings import Readings
from ...epanet.units import Unit, Units
from ...messages import Wording
from ...scenario.horizon import Horizon
from ...scenario.limits import Limits, StationLimits
from ..constraint import Basis, Constraint, LimitField
from ..on_instants import CLEAR, DEEPEST, PER_SHARE, InstantConstraint
from ..violation import SimulatedDay, Violation

KILOWATT = Unit("kW", 1.0)
POWER_TOLERANCE = 1e-6
_EXCESS_SEVERITY = 0.1
"""What the size of a fault adds to its severity, at most. How long it lasts matters more."""
_LEAST_CAP = 1e-3
"""kW. A cap of zero is taken as this, to measure slacks by."""


def excess_severity(value: float, limit: float) -> float:
    return _EXCESS_SEVERITY * (1 - limit / value)


def spare_power(kw: Floats, cap: float) -> Floats:
    """The slack under a cap."""
    return (cap - kw) / max(cap, _LEAST_CAP) * PER_SHARE


def members_of(network: Network, station: StationLimits) -> list[int]:
    """The positions of its pumps in `Network.pumps`."""
    return [network.pump_ids.index(pump) for pump in dict.fromkeys(station.pumps or network.pump_ids)]


@dataclass(frozen=True, eq=False)
class _StationLimit(InstantConstraint):
    asset_kind = "station"
    wording: ClassVar[Wording]
    typed_in: ClassVar[LimitField]

    stations: tuple[StationLimits, ...]
    members: tuple[list[int], ...]
    horizon: Horizon

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        return cls.of(basis.network, basis.scenario.limits.stations, basis.horizon)

    @classmethod
    def of(cls, network: Network, stations: Sequence[StationLimits], horizon: Horizon) -> Self:
        limited = tuple(station for station in stations if getattr(station, cls.kind) is not None)
        limit = np.array([getattr(station, cls.kind) for station in limited], dtype=float)
        return cls(limit, limited, tuple(members_of(network, station) for station in limited), horizon)

    @abstractmethod
    def of_pumps(self, readings: Readings) -> Floats | Flags:
        """[solve, pump]: what adds up to the limited value."""

    @abstractmethod
    def spare(self, values: Floats, limit: float) -> Floats:
        """The slack while the limit applies."""

    def slack(self, readings: Readings) -> Floats:
        slacks = np.empty((len(readings.solved_at), len(self.limit)))
        for k, (station, members) in enumerate(zip(self.stations, self.members, strict=True)):
            spare = self.spare(self.of_pumps(readings)[:, members].sum(axis=1), self.limit[k])
            slacks[:, k] = np.where(self.horizon.within(station.windows, readings.solved_at), spare, CLEAR)
        return slacks

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        trace = day.trace
        for station, members, limit in zip(self.stations, self.members, self.limit, strict=True):
            during = self.horizon.touching(station.windows, trace.times) if station.windows else 1
            values = self.of_pumps(trace)[:, members].sum(axis=1) * during
            if (over := values > limit + POWER_TOLERANCE).any():
                row, unit, decimals = values.argmax(), self.unit(day.network.units), self.typed_in.decimals
                time, value = trace.times[row], values[row]
                size = excess_severity(value, limit) + day.share(over)
                fields = {"reached": unit.measure(value, decimals), "bound": unit.measure(limit, decimals)}
                yield day.violation(self.wording, "station", station.name, time, value, limit, size, **fields)

    def eased(
        self, network: Network, limits: Limits, values: Mapping[str, float], others: Sequence[Constraint]
    ) -> Limits:
        changes: dict[str, dict[str, Any]] = {
            name: {self.kind: round(value) if self.typed_in.whole else value} for name, value in values.items()
        }
        return replace(limits, stations=tuple(replace(s, **changes.get(s.name, {})) for s in limits.stations))


@dataclass(frozen=True, eq=False)
class MaxRunning(_StationLimit):
    kind = "max_running"
    wording = Wording("max_running", "Station {asset} runs {reached} pumps at {time}; its limit is {bound}{step}.")
    typed_in = LimitField(
        "stations",
        "max_running",
        Wording("max_running_label", "Pumps at once"),
        Wording("max_running_meaning", "At most this many of the station's pumps run together."),
        Wording("max_running_of", "the number of pumps at once in {asset}"),
        decimals=0,
        form="count",
    )

    def of_pumps(self, readings: Readings) -> Flags:
        return readings.running

    def spare(self, values: Floats, limit: float) -> Floats:
        return np.where(values > limit, -DEEPEST, CLEAR)


@dataclass(frozen=True, eq=False)
class MaxPower(_StationLimit):
    kind = "max_power"
    wording = Wording("max_power", "Station {asset} draws {reached} at {time}; its cap is {bound}{step}.")
    typed_in = LimitField(
        "stations",
        "max_power",
        Wording("max_power_label", "Power cap"),
        Wording("max_power_meaning", "The station's pumps together draw at most this."),
        Wording("max_power_of", "the power cap of {asset}"),
        decimals=1,
    )

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return KILOWATT

    def of_pumps(self, readings: Readings) -> Floats:
        return readings.power

    def spare(self, values: Floats, limit: float) -> Floats:
        return spare_power(values, limit)
