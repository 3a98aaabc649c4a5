"""The limits that a user sets. None means "the default"; `constraints` works out what is then in force."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ..clock import DAY, HOUR, MINUTE
from ..messages import Wording, worded
from .asset_tables import asset_table
from .schedule import LONGEST, Window
from .shed import Shed
from .validate import number, ordered, require, whole

_STATION_RUNNING = Wording("station_running", "The maximum number of pumps running in {station}")
_STATION_POWER = Wording("station_power", "The power cap of {station}")


_DEMAND_MARGIN = 0.1
"""A district's daily demand is within this of its usual one on about nine days in ten."""
_CALM = 0.01
"""Less than a model's error in the cost."""
_CALM_PUMPS, _MOST_CALM = 5, 2.0
"""With more pumps it grows in proportion, up to this factor: rounding their few long runs alone can lose 1 %."""
_MOST_SHARE = 0.9


@dataclass(frozen=True)
class TankLimits:
    """Levels in metres above the bottom. In `Limits.all_tanks` they are shares, 0 to 1, of each tank's range."""

    floor: float | None = None
    ceiling: float | None = None
    end_level: float | Literal["free"] | None = None
    turnover: float | None = None
    """The least difference between a day's highest level and its lowest."""

    def __post_init__(self) -> None:
        end = None if self.end_level == "free" else self.end_level
        number(self.floor, "A tank's floor", "floor", 0)
        number(self.ceiling, "A tank's ceiling", "ceiling", 0)
        number(end, "A tank's end level", "end_level", 0)
        number(self.turnover, "A tank's turnover", "turnover", 0)
        ordered(self.floor, self.ceiling, "The floor is above the ceiling.", "floor")
        ordered(end, self.ceiling, "The end level is above the ceiling.", "end_level")


@dataclass(frozen=True)
class PumpLimits:
    """Starts in a day, and the minimum run and off times in seconds."""

    max_starts: int | None = None
    min_run: int | None = None
    min_rest: int | None = None

    def __post_init__(self) -> None:
        whole(self.max_starts, "The number of starts", "max_starts")
        whole(self.min_run, "The minimum run time, in seconds,", "min_run", 0, DAY)
        whole(self.min_rest, "The minimum off time, in seconds,", "min_rest", 0, DAY)


@dataclass(frozen=True)
class NodeLimits:
    """Pressures in metres of water."""

    min_pressure: float | None = None
    max_pressure: float | None = None

    def __post_init__(self) -> None:
        number(self.min_pressure, "The minimum pressure", "min_pressure", 0)
        number(self.max_pressure, "The maximum pressure", "max_pressure", 0)
        ordered(self.min_pressure, self.max_pressure, "The minimum pressure is above the maximum.", "min_pressure")


@dataclass(frozen=True)
class PipeLimits:
    """A velocity in m/s."""

    max_velocity: float | None = None

    def __post_init__(self) -> None:
        number(self.max_velocity, "The maximum velocity", "max_velocity", 0)


@dataclass(frozen=True)
class ValveLimits:
    """How often in a day a planned valve is opened, shut or set to another flow."""

    max_operations: int | None = None

    def __post_init__(self) -> None:
        whole(self.max_operations, "The number of operations", "max_operations")


@dataclass(frozen=True)
class SourceLimits:
    """Limits on what is drawn from a reservoir. Volumes are m³ in a day, and flows m³/s."""

    min_volume: float | None = None
    max_volume: float | None = None
    max_flow: float | None = None
    max_changes: int | None = None
    """How often in a day its output may change."""
    max_ramp: float | None = None
    """How far its output may change within an hour."""

    def __post_init__(self) -> None:
        number(self.min_volume, "The minimum volume", "min_volume", 0)
        number(self.max_volume, "The maximum volume", "max_volume", 0)
        ordered(self.min_volume, self.max_volume, "The minimum volume is above the maximum.", "min_volume")
        number(self.max_flow, "The maximum flow", "max_flow", 0)
        whole(self.max_changes, "The number of changes", "max_changes")
        number(self.max_ramp, "The largest change", "max_ramp", 0)


@dataclass(frozen=True)
class StationLimits:
    """Limits on a group of pumps together. No pumps means all of them; no windows means all day."""

    name: str
    pumps: tuple[str, ...] = ()
    max_running: int | None = None
    max_power: float | None = None
    """kW."""
    windows: tuple[Window, ...] = ()

    def __post_init__(self) -> None:
        whole(self.max_running, _STATION_RUNNING(station=self.name), "max_running")
        number(self.max_power, _STATION_POWER(station=self.name), "max_power", 0)


@dataclass(frozen=True)
class ForToday:
    """A limit that was changed for one day. It is in force for as long as `Limits` has this `value`."""

    name: str
    """The limit's field, such as "floor"."""
    asset: str
    value: int | float | str
    usual: int | float | str | None = None


@dataclass(frozen=True)
class AcceptedFault:
    """A fault of the model that the user has agreed to plan round: at this asset, and to this extent only."""

    kind: str
    asset: str
    value: float
    """The lowest level or pressure in metres, or the volume in m³."""
    seconds: int
    """For how much of the plan."""

    def __post_init__(self) -> None:
        number(self.value, worded("The extent of the accepted fault at {asset}", asset=self.asset), "accepted_faults")
        whole(
            self.seconds,
            worded("The length of the accepted fault at {asset}, in seconds,", asset=self.asset),
            "accepted_faults",
            0,
            LONGEST,
        )


@dataclass(frozen=True)
class Limits:
    """An asset's own value comes first, then the "all" row, then the preset's default."""

    preset: Literal["operating", "physical"] = "operating"
    check_step: int = 5 * MINUTE
    """A plan must also hold at this hydraulic step. 0 drops the second check."""
    all_tanks: TankLimits = TankLimits()
    tanks: Mapping[str, TankLimits] = asset_table("tank", TankLimits())
    all_pumps: PumpLimits = PumpLimits()
    pumps: Mapping[str, PumpLimits] = asset_table("pump", PumpLimits())
    all_nodes: NodeLimits = NodeLimits()
    """Applies to the junctions that have a demand."""
    nodes: Mapping[str, NodeLimits] = asset_table("junction", NodeLimits())
    stations: tuple[StationLimits, ...] = ()
    min_end_volume: float | None = None
    """m³ in all tanks together at the end of the day."""
    max_end_volume: float | None = None
    all_pipes: PipeLimits = PipeLimits()
    pipes: Mapping[str, PipeLimits] = asset_table("pipe", PipeLimits())
    guards: bool | None = None
    """Whether the export has level and pressure overrides under its timetable. By default only if `operating`."""
    demand_margin: float | None = None
    """The share by which demand may stray without a loss of supply. By default 0.1 if `operating`, and else 0."""
    calm: float | None = None
    """The share of the cost that may be given up for fewer switchings. By default from 0.01 if `operating`, else 0."""
    accepted_faults: tuple[AcceptedFault, ...] = ()
    """`accept_model_faults` fills it in. An entry excuses nothing unless the model is found to have that fault."""
    shed: Shed | None = None
    """A demand response. The next plan after it no longer has it."""
    all_valves: ValveLimits = ValveLimits()
    """Applies to the planned valves."""
    valves: Mapping[str, ValveLimits] = asset_table("valve or pipe", ValveLimits())
    all_sources: SourceLimits = SourceLimits()
    """Applies to each reservoir alone."""
    sources: Mapping[str, SourceLimits] = asset_table("reservoir", SourceLimits())

    def __post_init__(self) -> None:
        require(self.preset in ("operating", "physical"), "The limits are 'operating' or 'physical'.", "preset")
        whole(self.check_step, "The check step, in seconds,", "check_step", 0, HOUR)
        number(self.min_end_volume, "The minimum stored volume", "min_end_volume", 0)
        number(self.max_end_volume, "The maximum stored volume", "max_end_volume", 0)
        ordered(self.min_end_volume, self.max_end_volume, "The minimum volume is above the maximum.", "min_end_volume")
        require(self.guards in (None, True, False), "Guards are on or off.", "guards")
        for name, what in (
            ("demand_margin", worded("The demand margin")),
            ("calm", worded("The allowance for a calm timetable")),
        ):
            number(share := getattr(self, name), what, name)
            require(
                share is None or 0 <= share <= _MOST_SHARE, worded("{what} must be from 0 to 90 %.", what=what), name
            )
        for name, share in vars(self.all_tanks).items():
            fits = share in (None, "free") or share <= 1
            require(fits, "A limit for all tanks is a share of their range, at most 100 %.", "all_tanks", name)

    @property
    def operating(self) -> bool:
        return self.preset == "operating"

    @property
    def guards_in_force(self) -> bool:
        return self.operating if self.guards is None else self.guards

    @property
    def demand_margin_in_force(self) -> float:
        return _DEMAND_MARGIN * self.operating if self.demand_margin is None else self.demand_margin

    @property
    def calm_in_force(self) -> float:
        return _CALM * self.operating if self.calm is None else self.calm

    def calm_for(self, pumps: int) -> float:
        """The default allowance grows with the number of planned pumps. A typed one does not."""
        return self.calm_in_force * (min(max(pumps / _CALM_PUMPS, 1), _MOST_CALM) if self.calm is None else 1)
