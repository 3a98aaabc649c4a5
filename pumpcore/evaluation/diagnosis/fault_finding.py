"""Telling a fault of the model from a fault of the plan, or of today. See docs/model-faults.md.

A model fault is there under the own controls today, is there in the model as shipped, and is beyond any timetable on
both days. Its extent comes from the model as shipped alone, so that nothing that goes wrong today can widen it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...arrays import Flags, Floats
from ...clock import DAY, HOUR, MINUTE
from ...constraints.constraint import Basis
from ...constraints.limits.pressure import MinPressure
from ...constraints.limits.tank_floor import LEVEL_ALLOWANCE
from ...constraints.model_checks.tank_balance import TankBalance, made_water, stray_water
from ...constraints.model_faults import SLOT, Cause, ModelFault, by_slot, slot_starts
from ...constraints.on_levels import LEVEL_TOLERANCE
from ...constraints.violation import AssetKind, Violation
from ...epanet import codes
from ...epanet.network import Network
from ...epanet.readings import CUT_OFF_PRESSURE, PRESSURE, Trace
from ...messages import Field, Wording
from ...scenario.fit import as_shipped, speed_range, start_clock, start_level
from ...scenario.horizon import Horizon
from ...scenario.limits import NodeLimits, TankLimits
from ...scenario.scenario import PumpSetup, Scenario
from .fault_trials import FaultTrials, Suspect

_Slots = TypeVar("_Slots", Floats, Flags)
_LEEWAY = 15 * MINUTE
"""A plan may have a fault this much sooner or later than the own controls. No two timetables agree more closely."""
_PRESSURE_LEEWAY = 0.1
"""Metres, likewise."""
_TRIAL_LEEWAY = HOUR
"""How much sooner a junction may be cut off than on the trial days, which no real day can match."""
_DRY = Wording("tank_dry", "Tank {asset} runs dry at {time} in the model as shipped.")
_STRAY = Wording("tank_balance", "The water in tank {asset} is out by {amount} in the model as shipped.")
_NEGATIVE = Wording("min_pressure", "Junction {asset} falls to {reached} at {time} in the model as shipped.")
_CUT_OFF = Wording("min_pressure", "Junction {asset} is cut off from all supply at {time} in the model as shipped.")


def model_faults(
    basis: Basis, shipped_days: Callable[[], Sequence[Trace]], check: Callable[[], None] | None
) -> list[ModelFault]:
    """A sound model costs no simulation. `shipped_days` are the own controls' at the model's own demand."""
    network, scenario = basis.network, basis.scenario
    today = {each for each in _suspects(network, scenario, basis.own_days) if not _has_own_limit(basis, each)}
    if not today or not all(day.complete for day in shipped_days()):
        return []
    shipped = _suspects(network, scenario, shipped_days())
    plain = Scenario(hours=as_shipped(scenario).hours)
    trials = FaultTrials(network, plain, check, scenario.limits.check_step)
    proved = trials.unavoidable(sorted(today & shipped))
    if proved and (kinder := _at_its_kindest(network, scenario)) != plain:
        proved = FaultTrials(network, kinder, check, scenario.limits.check_step).unavoidable(sorted(proved))
    # EPANET makes up water as a tank empties, and loses some if the tank then swings to its top.
    proved |= {Suspect("tank_balance", k) for kind, k in proved if kind == "tank_dry"} & shipped
    return list(_Extents(basis, shipped_days(), trials, proved).faults()) if proved else []


def _suspects(network: Network, scenario: Scenario, days: Sequence[Trace]) -> set[Suspect]:
    tanks, nodes, found = network.tank_shapes, MinPressure.limited(network, scenario), set[Suspect]()
    for day in days:
        balanced = day.warnings != codes.UNBALANCED  # the other steps' pressures mean nothing
        negative = nodes[(day.read(PRESSURE, nodes)[balanced] < 0).any(axis=0)].tolist()
        dry = day.levels[1:].min(axis=0) <= tanks.bottom + LEVEL_TOLERANCE
        stray = stray_water(tanks, day).sum(axis=0) > TankBalance.of(network).limit
        found |= {Suspect("min_pressure", k) for k in negative if network.nodes[k].has_demand}
        found |= {Suspect("tank_dry", k) for k in np.flatnonzero(dry).tolist()}
        found |= {Suspect("tank_balance", k) for k in np.flatnonzero(stray).tolist()}
    return found


def _has_own_limit(basis: Basis, suspect: Suspect) -> bool:
    """A limit that was typed for this very asset says that it matters, and stands."""
    network, limits, (kind, k) = basis.network, basis.scenario.limits, suspect
    if kind == "min_pressure":
        return limits.nodes.get(network.nodes[k].id, NodeLimits()).min_pressure is not None
    return kind == "tank_dry" and limits.tanks.get(network.tank_ids[k], TankLimits()).floor is not None


def _at_its_kindest(network: Network, scenario: Scenario) -> Scenario:
    """Today with only what makes it easier than the model's own day: fuller tanks, less demand, faster pumps."""
    levels = {tank.id: level for tank in network.tanks if (level := start_level(tank, scenario)) > tank.level}
    faster = [pump.id for pump in network.pumps if speed_range(pump, scenario)[1] > pump.speeds[1]]
    lower = {date: factor for date, factor in scenario.demand_by_date.items() if factor < 1}
    return Scenario(
        hours=as_shipped(scenario).hours,
        levels=levels,
        pumps={pump: PumpSetup(speeds=scenario.setup(pump).speeds) for pump in faster},
        valves=scenario.valves,
        demand_factor=min(scenario.demand_factor, 1.0),
        demand=scenario.demand and scenario.demand.at_most(1.0),
        demand_by_date=lower,
        date=scenario.date if scenario.demand or lower else None,
        start=None if start_clock(network, scenario) == network.times.start_clock else scenario.start,
    )


class _Extents:
    """When and how far the model as shipped has each fault, and what the likely cause is."""

    def __init__(self, basis: Basis, days: Sequence[Trace], trials: FaultTrials, proved: set[Suspect]) -> None:
        self._network, self._today, self._days, self._trials = basis.network, basis.own_days, days, trials
        self._proved, self._tanks = proved, basis.network.tank_shapes
        self._late = (start_clock(basis.network, basis.scenario) - basis.network.times.start_clock) % DAY
        self._slots = slot_starts(basis.horizon.length)
        lowest = np.min([day.levels[1:].min(axis=0) for day in days], axis=0)
        emptied = np.flatnonzero(lowest <= self._tanks.bottom + LEVEL_TOLERANCE).tolist()
        self._made = max((made_water(self._tanks, day).sum(axis=0) for day in days), key=np.sum)
        self._mishandled = any(Suspect("tank_dry", k) not in proved for k in emptied)
        """Whether the own controls empty a tank needlessly. Their pressures are then no standard."""

    def faults(self) -> Iterator[ModelFault]:
        for kind, of in (("tank_dry", self._dry), ("tank_balance", self._stray), ("min_pressure", self._negative)):
            yield from (of(suspect) for suspect in sorted(self._proved) if suspect.kind == kind)

    def _dry(self, suspect: Suspect) -> ModelFault:
        k = suspect.position
        bottom, allowance = self._tanks.bottom[k], LEVEL_ALLOWANCE * self._tanks.span[k]
        cause = self._why_dry(k)
        never_fills = cause == "never_fills"
        days, slots = self._today if never_fills else self._days, self._slots
        levels = np.min([by_slot(day, np.minimum(day.levels[:-1, k], day.levels[1:, k])) for day in days], axis=0)
        if never_fills:  # it only falls, so the line between two readings is exact
            levels = np.min([np.interp(slots + SLOT, day.times, day.levels[:, k]) for day in days], axis=0)
        lowest = _least_nearby(levels, _LEEWAY) - allowance
        lowest = lowest if never_fills else self._from_today(lowest)
        when = lowest <= bottom
        empty = [day.times[1:][day.levels[1:, k] <= bottom + LEVEL_TOLERANCE] for day in self._days]
        found = self._violation(_DRY, "tank", k, int(np.concatenate(empty).min()), bottom, bottom)
        return ModelFault(found, cause, k, when, np.where(when, bottom - self._tanks.span[k], lowest), never_fills)

    def _why_dry(self, k: int) -> Cause:
        days = [*self._days, *self._trials.days[Suspect("tank_dry", k)]]
        span = self._tanks.span[k]
        if max(np.diff(day.levels[:, k]).max() for day in self._days) >= span - LEVEL_TOLERANCE:
            return "swings"  # from empty to full within one step
        levels = [np.maximum(day.levels[:, k], self._tanks.bottom[k]) for day in days]
        regained = max((each - np.minimum.accumulate(each)).max() for each in levels)
        return "never_fills" if regained < LEVEL_ALLOWANCE * span else "outdrawn"

    def _stray(self, suspect: Suspect) -> ModelFault:
        k = suspect.position
        stray, day = max(((stray_water(self._tanks, day)[:, k], day) for day in self._days), key=lambda x: x[0].sum())
        amount, limit = self._network.units.volume.measure(stray.sum(), 1), TankBalance.of(self._network).limit[k]
        found = self._violation(_STRAY, "tank", k, day.times[stray.argmax()], stray.sum(), limit, amount=amount)
        cause = self._why_dry(k) if Suspect("tank_dry", k) in self._proved else "spills"
        return ModelFault(found, cause, k, np.ones(len(self._slots), dtype=bool), made=float(self._made[k]))

    def _negative(self, suspect: Suspect) -> ModelFault:
        at = np.array([suspect.position])
        own = np.min([by_slot(day, day.read(PRESSURE, at)[:, 0]) for day in self._days], axis=0)
        tried = np.array([by_slot(day, day.read(PRESSURE, at)[:, 0]) for day in self._trials.days[suspect]])
        when, depth, at_best = _least_nearby(own, _LEEWAY) < _PRESSURE_LEEWAY, own.min(), tried.min(axis=1).max()
        if at_best < CUT_OFF_PRESSURE:
            when &= _least_nearby(tried.max(axis=0), _TRIAL_LEEWAY) < 0
        elif self._mishandled or depth < CUT_OFF_PRESSURE:
            depth = max(depth, at_best - self._tanks.span.max(initial=0.0))
        cut_off, first = depth < CUT_OFF_PRESSURE, int((own < 0).argmax())
        time = SLOT * int((own < CUT_OFF_PRESSURE).argmax() if cut_off else (own <= depth).argmax())
        reached = self._network.units.pressure.measure(depth)
        value = CUT_OFF_PRESSURE if cut_off else depth - _PRESSURE_LEEWAY
        found = self._violation(_CUT_OFF if cut_off else _NEGATIVE, "node", at[0], time, value, 0.0, reached=reached)
        cause: Cause = "behind_empty_tank" if self._follows_a_tank(first) else "cut_off" if cut_off else "too_high"
        return ModelFault(found, cause, suspect.position, self._from_today(when))

    def _follows_a_tank(self, slot: int) -> bool:
        """Whether a pressure is lost in the very slot in which a tank that must run dry does so."""
        emptying = [k for kind, k in self._proved if kind == "tank_dry"]
        empty = [
            (day, day.levels[:, k] <= self._tanks.bottom[k] + LEVEL_TOLERANCE) for day in self._days for k in emptying
        ]
        return any(steps.any() and day.times[steps.argmax()] // SLOT == slot > 0 for day, steps in empty)

    def _from_today(self, slots: _Slots) -> _Slots:
        """Slots from the model's own start, as slots from the plan's."""
        return np.resize(np.roll(slots, -(self._late // SLOT)), len(self._slots))

    def _violation(
        self, wording: Wording, of: AssetKind, k: int, time: int, value: float, limit: float, **fields: Field
    ) -> Violation:
        network = self._network
        asset = network.tank_ids[k] if of == "tank" else network.nodes[k].id
        shipped = Horizon(network.times.start_clock, self._days[0].length)
        message = wording(asset=asset, time=shipped.moment(int(time)), **fields)
        found = Violation(wording.kind, of, asset, int(time), float(value), float(limit), message, of_model=True)
        return replace(found, time=(found.time - self._late) % shipped.length) if self._late else found


def _least_nearby(slots: Floats, seconds: int) -> Floats:
    reach = seconds // SLOT
    return np.asarray(sliding_window_view(np.pad(slots, reach, mode="edge"), 2 * reach + 1).min(axis=1))
