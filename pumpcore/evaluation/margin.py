"""How far demand may stray from the model's before supply is lost, found by replaying the exported text."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, MINUTE
from ..constraints.bounds import Bounds
from ..constraints.limits.pressure import MinPressure
from ..constraints.limits.shed import ShedPower
from ..constraints.limits.tank_floor import TankFloor
from ..constraints.model_checks.pump_curve import PumpCurve
from ..epanet import codes
from ..epanet.network import Network
from ..epanet.readings import PRESSURE, Trace
from ..messages import Measure, Message, Wording
from .cases import Case, ExportedModel, demand_cases

_TRIED = (1.0, 0.75, 0.5, 0.25)
"""Shares of the margin that was asked for. A finer figure would claim more than the model knows."""
_STRAIN = 5 * MINUTE
"""A pump may be off its curve for this long in a day: the time that a guard takes to act."""
_MAX_STEPS = 5000
"""A day with more hydraulic steps has pumps or tanks that chatter, and counts as lost."""
_NEARLY_HALTS = 0.6
"""Share of the solver's trials. Stopping a pump can take 20 of the usual 40. More means that valves cycle."""
_LEVEL_STEP = 15 * MINUTE

_KEPT = Wording("margin_kept", "Supply is kept from {low} to {high} of demand.")
_KEPT_ELSE = Wording("margin_kept", "Apart from the model's faults, supply is kept from {low} to {high} of demand.")
_LESS = Wording("margin_less", "Supply is kept only from {low} to {high} of demand; ±{asked} was asked for. {why}")
_NONE = Wording("margin_none", "There is no margin for other demand than the model's; ±{asked} was asked for. {why}")
_WHY = {
    "tank_dry": Wording("margin_dry", "Beyond that, tank {asset} runs dry."),
    "no_pressure": Wording("margin_pressure", "Beyond that, junction {asset} loses its pressure."),
    "pump_strained": Wording("margin_strain", "Beyond that, pump {asset} runs outside its curve."),
    "halted": Wording("margin_halted", "Beyond that, EPANET cannot finish the day."),
}


@dataclass(frozen=True)
class SupplyLoss:
    kind: str
    """"tank_dry", "no_pressure", "pump_strained" or "halted"."""
    asset: str
    case: Case
    lowest_tank: int | None
    """The position of the tank that came nearest to its bottom that day."""


@dataclass(frozen=True, eq=False)
class Margin:
    """Shares of the model's demand, up or down."""

    asked: float
    held: float
    """Supply is kept with demand this much higher or lower, in all zones together and in each against the others."""
    loss: SupplyLoss | None = None
    """What goes wrong at the next size that was tried."""
    lowest: Floats | None = None
    """[time, tank] at `times`: each tank's lowest level in the cases of `held`."""
    halts: bool = False
    """Whether the text's own solver options would have halted one of those days, or came near to it."""
    highest: Floats | None = None
    """As `lowest`."""
    but_for_faults: bool = False
    """Whether the model has faults of its own, which are not counted as a loss."""
    shed_power: float | None = None
    """The most kW that the pumps draw during a demand response in the cases of `held`. None if there is none."""

    @property
    def times(self) -> Ints:
        """Those of `lowest` and `highest`."""
        return _LEVEL_STEP * np.arange(0 if self.lowest is None else len(self.lowest))

    @property
    def message(self) -> Message:
        low, high = Measure(round(100 * (1 - self.held), 2)), Measure(round(100 * (1 + self.held), 2), "%")
        if self.loss is None:
            return (_KEPT_ELSE if self.but_for_faults else _KEPT)(low=low, high=high)
        why, asked = _WHY[self.loss.kind](asset=self.loss.asset), Measure(round(100 * self.asked, 2), "%")
        return (_LESS if self.held else _NONE)(low=low, high=high, asked=asked, why=why)


def demand_margin(
    network: Network,
    bounds: Bounds,
    text: bytes,
    asked: float,
    step: int,
    check: Callable[[], None] | None = None,
    *,
    length: int,
) -> Margin:
    """`text` is an export, and `step` the hydraulic step to replay it at."""
    has_demand = np.array([network.nodes[k].has_demand for k in bounds.nodes.tolist()], dtype=bool)
    customers, floor = bounds[MinPressure].on_other_days().only(has_demand), bounds[TankFloor]
    loss = None
    with ExportedModel(network, text, [(PRESSURE, customers.positions)], check, length=length) as model:
        strict = model.persevere()
        for size in (share * asked for share in _TRIED):
            days, lost = [], None
            for case in _worst_first(demand_cases(network, size, step), loss):
                days.append(model.run(case, _MAX_STEPS))
                if lost := next(_losses(network, case, days[-1], floor, customers), None):
                    break
            if lost is None:
                levels = np.array([_levels(day) for day in days])
                halts = strict and model.most_trials > _NEARLY_HALTS * model.project.get("option", codes.TRIALS)
                lowest, highest, shed = levels.min(axis=0), levels.max(axis=0), _shed_power(bounds[ShedPower], days)
                return Margin(asked, size, loss, lowest, halts, highest, bool(bounds.faults), shed)
            loss = lost
    return Margin(asked, 0.0, loss)


def _shed_power(shed: ShedPower, days: Sequence[Trace]) -> float | None:
    return max(float(shed.drawn(day.times, day.power).max()) for day in days) if len(shed.limit) else None


def _worst_first(cases: Sequence[Case], loss: SupplyLoss | None) -> list[Case]:
    """The case that failed at a larger size is the likeliest to fail again, which saves trying the others."""
    if loss is None:
        return list(cases)
    rising = loss.case.demand_change > 0
    return sorted(cases, key=lambda case: (case.opposite, case.demand_change > 0) != (loss.case.opposite, rising))


def _losses(network: Network, case: Case, day: Trace, floor: TankFloor, customers: MinPressure) -> Iterator[SupplyLoss]:
    tanks = network.tank_shapes
    left = day.levels[1:].min(axis=0) - tanks.bottom
    left[list(floor.emptying)] = np.inf  # no reserve can be kept in those
    lowest = int((left / tanks.span).argmin()) if np.isfinite(left).any() else None
    for k in np.flatnonzero(floor.dry(tanks, day, other_day=True).any(axis=0)).tolist():
        yield SupplyLoss("tank_dry", network.tank_ids[k], case, k)
    if (lost := customers.unsupplied(day)).any():
        worst = np.where(lost, customers.values(day), 0.0).min(axis=0).argmin()
        yield SupplyLoss("no_pressure", network.nodes[customers.positions[worst]].id, case, lowest)
    if not day.complete or (day.warnings > codes.LAST_WARNING).any():
        yield SupplyLoss("halted", "", case, lowest)
    outside, idle = PumpCurve.of(network).faults(day)
    for k in np.flatnonzero(day.spans @ (outside | idle) > _STRAIN * max(1, day.length // DAY)).tolist():
        yield SupplyLoss("pump_strained", network.pump_ids[k], case, lowest)


def _levels(day: Trace) -> Floats:
    times = np.arange(0, day.length + 1, _LEVEL_STEP)
    columns = [np.interp(times, day.times, levels) for levels in day.levels.T]
    return np.array(columns).reshape(-1, len(times)).T
