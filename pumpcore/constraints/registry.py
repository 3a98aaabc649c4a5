"""Every kind of limit. The checks, the planner, the flags, the Limits panel and the JSON all go by this list."""

from ..scenario.limits import Limits
from ..scenario.scenario import Scenario
from .availability import Availability
from .bulk_supply import BulkSupply
from .constraint import Constraint, LimitField
from .emitter_inflow import EmitterInflow
from .max_starts import MaxStarts
from .pressure import MaxPressure, MinPressure
from .pump_curve import PumpCurve
from .pump_speed import PumpSpeed
from .run_times import MinRest, MinRun
from .shed import ShedPower
from .siphon import Siphon
from .solver import Solvable
from .source_changes import MaxSourceChanges, MaxSourceRamp
from .source_flow import MaxSourceFlow
from .source_volume import MaxSourceVolume, MinSourceVolume
from .stations import MaxPower, MaxRunning
from .stored_water import MaxStoredWater, MinStoredWater
from .tank_balance import TankBalance
from .tank_ceiling import TankCeiling
from .tank_end import TankEnd
from .tank_floor import TankFloor
from .tank_turnover import TankTurnover
from .trapped_inflow import TrappedInflow
from .undelivered import UndeliveredDemand
from .valves import MaxOperations, ValveFlow
from .velocity import MaxVelocity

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
