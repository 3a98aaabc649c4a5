"""The result of replaying an exported model. Values are in SI units; times are seconds after the plan's start."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..constraints.bounds import Bounds
from ..constraints.violation import Violation
from ..costs.registry import Cost
from ..epanet.network import Network
from ..epanet.settling import SolverOptions
from ..exporting.guard import Guard, SafetyNet
from ..scenario.actuators import Actuator, actuators_by_id
from ..scenario.fit import horizon_of
from ..scenario.horizon import Horizon
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule
from .diagnosis.emergency import Emergency
from .margin import Margin
from .stored_value import StoredValue
from .summary import Day, PumpSummary


@dataclass(frozen=True)
class Saving:
    """A plan against the model's own controls."""

    bill: float
    """The baseline's bill less the plan's."""
    stored_volume: float
    """m³ that the plan leaves in the tanks beyond what the baseline leaves."""
    stored_value: float
    """That water at the least that it could cost to pump."""
    share: float | None
    """`total` over the baseline's bill. None if that bill is not above zero."""

    @property
    def total(self) -> float:
        return self.bill + self.stored_value


@dataclass(frozen=True)
class Calm:
    """What a plan gives up for fewer switchings, against the cheapest one that was found."""

    cost: float
    """By how much it costs more."""
    cheapest_starts: int
    cheapest_switchings: int
    fewest_changes: bool = False
    """True for a re-plan, which was chosen for its likeness to the plan before."""


@dataclass(frozen=True, eq=False)
class Plan:
    """A timetable with what EPANET makes of it. Every figure comes from replaying `inp`."""

    network: Network = field(repr=False)
    scenario: Scenario = field(repr=False)
    schedule: Schedule = field(repr=False)
    """The timetable of the planned pumps and valves. With `keeps_controls`, what their own controls did."""
    observed: Schedule = field(repr=False)
    """What every pump did in the replay, planned or not, and every planned valve."""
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
    """Worst first. Last come the `model_faults` that have not been accepted."""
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
    """(seconds, evaluations, cost) of each better plan within limits."""
    solver: SolverOptions = field(default_factory=SolverOptions, repr=False)
    """What the export changes in the model's solver options."""
    net: SafetyNet = field(default_factory=SafetyNet, repr=False)
    margin: Margin | None = field(default=None, repr=False)
    """None if none was asked for, if the plan breaks limits, or if planning ended before it was checked."""
    missed_targets: tuple[Violation, ...] = ()
    """The tanks that end under their default end targets, or dip into a reserve that is only aimed at. No fault."""
    calm: Calm | None = None
    """None if the plan is itself the cheapest that was found."""
    emergency: Emergency | None = None
    """Set if customers lose their supply on a day with an outage, or on which the own controls lose it too."""
    stored: StoredValue | None = field(default=None, repr=False)
    """What water in the tanks is worth. Only a baseline has it."""
    solve_seconds: float = field(default=0.0, repr=False)
    """The processor time that one hydraulic step of the replay took, on average."""

    @property
    def horizon(self) -> Horizon:
        """When it begins and how long it lasts, and what the clock shows at its times."""
        return horizon_of(self.network, self.scenario)

    @property
    def actuators(self) -> dict[str, Actuator]:
        """The pumps, and then the planned valves, by ID."""
        return actuators_by_id(self.network, self.scenario)

    @property
    def guards(self) -> tuple[Guard, ...]:
        """The set points at which the export overrides the timetable. None of them acts on the planned day."""
        return self.net.guards

    @property
    def holds(self) -> bool:
        return not self.violations

    @property
    def model_faults(self) -> tuple[Violation, ...]:
        """The faults that the model has whatever its pumps do, accepted or not. Each `value` is the fault's extent."""
        return tuple(fault.violation for fault in self.bounds.faults)

    @property
    def sound(self) -> bool:
        """Whether it holds, or will once the model's faults are accepted. A search goes by this."""
        return all(violation.of_model for violation in self.violations)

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
        """None if the plan breaks limits, or if the model's own controls never pump, or halt the run."""
        base = self.baseline
        if (
            not (self.holds and base and base.stored)
            or base.energy_kwh <= 0
            or base.day.times[-1] < self.horizon.length
        ):
            return None
        bill, stored = base.cost.total - self.cost.total, self.end_volume - base.end_volume
        value = base.stored.between(self.network, base.day.levels[-1], self.day.levels[-1])
        return Saving(bill, stored, value, (bill + value) / base.cost.total if base.cost.total > 0 else None)


@dataclass(frozen=True)
class Relaxation:
    """The smallest easing of the limits that was found to work: under `scenario`, the closest plan keeps them."""

    changes: tuple[str, ...]
    scenario: Scenario = field(repr=False)
