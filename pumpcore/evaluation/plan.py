"""The result of replaying an exported model. Values are in SI units; times are seconds after the plan's start."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..arrays import Floats, Ints
from ..epanet.network import Network
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule


@dataclass(frozen=True)
class Cost:
    energy: float
    demand: float = 0.0
    switching: float = 0.0

    @property
    def total(self) -> float:
        return self.energy + self.demand + self.switching


ViolationKind = Literal[
    "unbalanced", "halted", "tank_dry", "tank_floor", "tank_ceiling", "tank_end", "tank_balance",
    "min_end_volume", "max_end_volume", "min_pressure", "max_pressure", "pump_curve", "pump_no_flow", "pump_speed",
    "max_starts", "min_run", "min_rest", "unavailable", "must_run", "max_running", "max_power",
]  # fmt: skip
AssetKind = Literal["tank", "pump", "node", "station", "network"]


@dataclass(frozen=True)
class Violation:
    """One limit that one asset breaks, at its worst moment. `message` says it in the model's own units."""

    kind: ViolationKind
    asset_kind: AssetKind
    asset: str
    time: int
    value: float
    limit: float
    message: str
    severity: float = 0.0
    """How far off it is, without unit, for ranking plans that do not hold."""


@dataclass(frozen=True)
class PumpSummary:
    hours: float
    starts: int
    energy_kwh: float
    energy_cost: float
    peak_kw: float
    volume: float
    efficiency: float | None
    """Hydraulic energy over electric energy, as a share of 1. None if the pump stayed off."""
    co2_kg: float | None

    @property
    def kwh_per_m3(self) -> float | None:
        return self.energy_kwh / self.volume if self.volume > 0 else None


@dataclass(frozen=True, eq=False)
class Day:
    """A simulated day at the model's own step. Columns follow `Network.tanks` and `Network.pumps`.

    `times` and `levels` have one row more than the rest, whose row k holds from `times[k]` to `times[k + 1]`.
    A halted run ends before 24 hours.
    """

    times: Ints
    levels: Floats
    power: Floats
    flow: Floats
    head: Floats
    speed: Floats
    price: Floats
    lowest_pressure: Floats
    """The lowest pressure among the nodes that have limits; NaN if there are none."""
    lowest_node: Ints
    """That node's position in `Network.nodes`."""
    node_lowest: Floats
    """For each of `Bounds.nodes`, its lowest pressure of the day."""
    node_lowest_time: Ints
    supplied: float
    """m³ drawn from the reservoirs."""


@dataclass(frozen=True, eq=False)
class Bounds:
    """The limits in force, with every default worked out. Infinite means no limit.

    Arrays follow `Network.tanks`, `Network.pumps` and `nodes`.
    """

    floor: Floats
    ceiling: Floats
    end_level: Floats
    max_starts: Floats
    min_run: Floats
    min_rest: Floats
    min_speed: Floats
    max_speed: Floats
    nodes: Ints
    """Positions in `Network.nodes` of the junctions that have a demand or a limit of their own."""
    min_pressure: Floats
    max_pressure: Floats
    notices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Saving:
    """A plan against the model's own controls."""

    bill: float
    """The baseline's bill less the plan's."""
    stored_volume: float
    """m³ that the plan leaves in the tanks beyond what the baseline leaves."""
    stored_value: float
    """That water at the baseline's mean energy cost for a m³."""
    share: float | None
    """`total` over the baseline's bill. None if that bill is not above zero."""

    @property
    def total(self) -> float:
        return self.bill + self.stored_value


@dataclass(frozen=True, eq=False)
class Plan:
    """A timetable with what EPANET makes of it. Every figure comes from replaying `inp`."""

    network: Network = field(repr=False)
    scenario: Scenario = field(repr=False)
    schedule: Schedule = field(repr=False)
    """The timetable of the planned pumps. With `keeps_controls`, what their own controls did."""
    observed: Schedule = field(repr=False)
    """What every pump did in the replay, planned or not."""
    keeps_controls: bool
    """True for a baseline, and for a plan whose advice is to leave the model's controls alone."""
    inp: bytes = field(repr=False)
    cost: Cost
    energy_kwh: float
    peak_kw: float
    co2_kg: float | None
    pumps: Mapping[str, PumpSummary] = field(repr=False)
    day: Day = field(repr=False)
    bounds: Bounds = field(repr=False)
    violations: tuple[Violation, ...]
    """Worst first."""
    notices: tuple[str, ...] = ()
    baseline: Plan | None = field(default=None, repr=False)
    """The model's own controls under the same prices, levels and limits. None on the baseline itself."""
    estimate: float | None = None
    """The cost of the relaxed program, which ignores starts and the time grid. An estimate, not a proven bound."""
    relaxation: Relaxation | None = None
    method: str = ""
    seed: int | None = None
    evaluations: int = 0
    seconds: float = 0.0
    history: tuple[tuple[float, int, float], ...] = field(default=(), repr=False)
    """(seconds, evaluations, cost) of each better plan that held."""

    @property
    def holds(self) -> bool:
        return not self.violations

    @property
    def status(self) -> Literal["feasible", "infeasible"]:
        return "feasible" if self.holds else "infeasible"

    @property
    def shortfall(self) -> float:
        return sum(violation.severity for violation in self.violations)

    @property
    def rank(self) -> tuple[float, float]:
        """Lower is better: first by how far the limits are broken, then by cost."""
        return (self.shortfall, self.cost.total)

    @property
    def end_volume(self) -> float:
        return sum(tank.volume(level) for tank, level in zip(self.network.tanks, self.day.levels[-1], strict=True))

    @property
    def saving(self) -> Saving | None:
        """None where there is nothing to compare with: the model's own controls never pump, or halt the run."""
        base = self.baseline
        if base is None or base.energy_kwh <= 0 or any(v.kind == "halted" for v in base.violations + self.violations):
            return None
        bill, stored = base.cost.total - self.cost.total, self.end_volume - base.end_volume
        water = base.day.supplied or sum(pump.volume for pump in base.pumps.values())
        value = stored * base.cost.energy / water if water > 0 else 0.0
        return Saving(bill, stored, value, (bill + value) / base.cost.total if base.cost.total > 0 else None)


@dataclass(frozen=True)
class Relaxation:
    """The smallest easing of the limits that was found to work: under `scenario`, the closest plan holds."""

    changes: tuple[str, ...]
    scenario: Scenario = field(repr=False)
