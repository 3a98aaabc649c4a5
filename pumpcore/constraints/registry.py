"""Every kind of limit. The checks, the planner, the flags, the Limits panel and the JSON all go by this list."""

from ..scenario.limits import Limits
from ..scenario.scenario import Scenario
from .constraint import Constraint, LimitField
from .limits.availability import Availability
from .limits.max_starts import MaxStarts
from .limits.pressure import MaxPressure, MinPressure
from .limits.pump_speed import PumpSpeed
from .limits.run_times import MinRest, MinRun
from .limits.shed import ShedPower
from .limits.source_changes import MaxSourceChanges, MaxSourceRamp
from .limits.source_flow import MaxSourceFlow
from .limits.source_volume import MaxSourceVolume, MinSourceVolume
from .limits.stations import MaxPower, MaxRunning
from .limits.stored_water import MaxStoredWater, MinStoredWater
from .limits.tank_ceiling import TankCeiling
from .limits.tank_end import TankEnd
from .limits.tank_floor import TankFloor
from .limits.tank_turnover import TankTurnover
from .limits.valves import MaxOperations, ValveFlow
from .limits.velocity import MaxVelocity
from .model_checks.bulk_supply import BulkSupply
from .model_checks.emitter_inflow import EmitterInflow
from .model_checks.pump_curve import PumpCurve
from .model_checks.siphon import Siphon
from .model_checks.solver import Solvable
from .model_checks.tank_balance import TankBalance
from .model_checks.trapped_inflow import TrappedInflow
from .model_checks.undelivered import UndeliveredDemand

CONSTRAINTS: tuple[type[Constraint], ...] = (
    TankFloor,
    TankCeiling,
    TankEnd,
    TankTurnover,
    TankBalance,
    MinStoredWater,
    MaxStoredWater,
    MinPressure,
    MaxPressure,
    MaxVelocity,
    MinSourceVolume,
    MaxSourceVolume,
    MaxSourceFlow,
    MaxSourceChanges,
    MaxSourceRamp,
    UndeliveredDemand,
    EmitterInflow,
    TrappedInflow,
    BulkSupply,
    Siphon,
    PumpCurve,
    MaxRunning,
    MaxPower,
    ShedPower,
    MaxStarts,
    MinRun,
    MinRest,
    PumpSpeed,
    MaxOperations,
    ValveFlow,
    Availability,
    Solvable,
)


def fields_of(table: str) -> dict[type[Constraint], LimitField]:
    """The columns of one table of the limits, such as "tanks"."""
    return {kind: kind.typed_in for kind in CONSTRAINTS if kind.typed_in and kind.typed_in.table == table}


def typed_rows(limits: Limits, table: str) -> dict[str | None, list[float | None]]:
    """The rows of a table of amounts that have something typed, by asset. None is the row for all assets."""
    rows = {None: getattr(limits, f"all_{table}"), **getattr(limits, table)}
    values = {asset: [getattr(row, field.name) for field in fields_of(table).values()] for asset, row in rows.items()}
    return {asset: row for asset, row in values.items() if any(value is not None for value in row)}


def shows_sources(scenario: Scenario) -> bool:
    """Whether what each source gives is worth a table: it has a price, or a limit."""
    return bool(scenario.source_costs or typed_rows(scenario.limits, "sources"))


def constraint_of(kind: str) -> type[Constraint]:
    """The constraint that reports this kind of violation."""
    return next(constraint for constraint in CONSTRAINTS if kind in (constraint.kind, *constraint.hard_kinds))
