"""Planning for an emergency: put off the first loss of supply for as long as possible.

The planner prices each tank's shortfall, and so cannot tell a town that runs dry at noon from one that does at night.
This search goes by that time alone, with the tanks as they really are. It keeps each change that does no harm: more
pumping towards a tank that empties, or less away from it. It ends as soon as a timetable keeps the supply all day.
"""

from __future__ import annotations

import math
from contextlib import closing
from dataclasses import dataclass

import numpy as np

from ..constraints.bounds import worst_of
from ..constraints.violation import Violation
from ..evaluation.cases import checked_cases
from ..evaluation.diagnosis.emergency import Emergency, emergency_on, has_outage
from ..evaluation.simulator import Simulator
from ..scenario.schedule import Run, Schedule
from .runtime.context import Search
from .timetables.changes import switched
from .timetables.repair import rounded, within_starts, without_slivers
from .timetables.rules import PumpRules, Rules


@dataclass(frozen=True)
class RescueParameters:
    most_spent: float = 0.5
    """The share of the search after which the planner has its turn, as it may yet find a way to keep the supply."""
    patience: int = 40
    """Changes in vain, for each pump, after which it ends."""
    aimed: float = 0.6
    """The share of the changes that are for the first tank to empty. The rest are for any other fault."""
    whole_station: float = 0.3
    """The share that switch a pump's parallel ones too, as one alone may make little difference."""
    from_a_switch: float = 0.6
    """The share that lengthen or shorten a run, and so cost no start."""
    in_pairs: float = 0.3
    """The share that come with a second change, which may make up for the first."""
    notable: float = 0.02
    """A shortfall that is smaller by less than this share is no reason to pump: in a dry network, that is noise."""
    offer_every: int = 25
    """Simulated days between replays of the best timetable, each of which takes as long as several."""


RESCUE = RescueParameters()


@dataclass(frozen=True)
class _Tried:
    schedule: Schedule
    emergency: Emergency | None
    violations: tuple[Violation, ...]
    cost: float
    broken_rules: int
    """Starts too many, and runs and rests too short."""

    @property
    def lasts(self) -> int:
        """For how long every customer is supplied."""
        return self.emergency.time if self.emergency else self.schedule.length

    @property
    def rank(self) -> tuple[int, int, int, float]:
        shortfall = sum(violation.severity for violation in self.violations if not violation.advisory)
        return self.broken_rules, -self.lasts, round(math.log1p(shortfall) / RESCUE.notable), self.cost


class Rescue:
    def __init__(self, search: Search, rules: Rules) -> None:
        self._search, self._rules = search, rules
        self._day = search.network, search.scenario, search.bounds
        self._rng = np.random.default_rng([abs(search.seed), search.worker, 1])  # the planner's draws stay as they are

    def run(self) -> None:
        """Nothing is done unless something about today makes the model's own controls lose the supply."""
        search, pumps, check_step = self._search, self._rules.pumps, self._search.scenario.limits.check_step
        known, horizon = search.baseline.emergency, search.horizon
        if not (pumps and ((known and known.causes) or has_outage(search.scenario))):
            return
        with closing(Simulator(search.network, search.scenario, search.pulse)) as simulator:
            simulator.steady()
            simulator.watch(search.evaluator.needs)
            flat_out = horizon.schedule({pump.id: (Run(0, horizon.length, pump.high),) for pump in pumps})
            own = horizon.schedule({pump.id: search.baseline.observed.runs[pump.id] for pump in pumps})
            if not (known or emergency_on(*self._day, [simulator.run(search.obey(own), check_step)])):
                return
            warm = (
                [horizon.schedule({pump: search.start.runs.get(pump, runs) for pump, runs in own.runs.items()})]
                if search.start
                else []
            )
            best = min((self._tried(simulator, seed) for seed in (*warm, own, flat_out)), key=lambda tried: tried.rank)
            offered, offered_at, idle = None, -RESCUE.offer_every, 0
            while best.emergency and idle < RESCUE.patience * len(pumps) and (search.spent() or 0) < RESCUE.most_spent:
                if best is not offered and search.evaluations >= offered_at + RESCUE.offer_every:
                    search.offer(best.schedule)
                    offered, offered_at = best, search.evaluations
                changed = self._changed(best.schedule, best)
                if self._rng.random() < RESCUE.in_pairs:
                    changed = self._changed(changed, best)
                tried = self._tried(simulator, changed, best)
                idle = 0 if tried.lasts > best.lasts else idle + 1
                best = tried if tried.rank < best.rank else best
            if best is not offered:
                search.offer(best.schedule)

    def _tried(self, simulator: Simulator, schedule: Schedule, to_beat: _Tried | None = None) -> _Tried:
        """At the model's own hydraulic step and, unless supply already fails too soon there, at the check step."""
        search, rules = self._search, self._rules
        schedule = search.obey(rounded(schedule, rules))
        schedule = search.obey(rounded(without_slivers(within_starts(schedule, rules, self._rng), rules), rules))
        broken = rules.faults(schedule, spells=True)
        if to_beat and (schedule == to_beat.schedule or broken > to_beat.broken_rules):
            return to_beat
        days, found = [], []
        for case in checked_cases(search.scenario.limits, simulator.runner.own_step):
            search.count()
            days.append(day := simulator.run(schedule, case.step))
            found.append((case.step, search.evaluator.violations(schedule, day)))
            emergency = emergency_on(*self._day, days)
            cost = search.evaluator.billing.cost(days[0], 0).total
            tried = _Tried(schedule, emergency, worst_of(found), cost, broken)
            if to_beat and (not day.complete or tried.rank[:2] > to_beat.rank[:2]):
                return to_beat  # a day that halts would seem to lose nothing
        return tried

    def _changed(self, schedule: Schedule, best: _Tried) -> Schedule:
        rng, (pump, on, before) = self._rng, self._aim(best)
        length = int(self._rules.step * (schedule.length / self._rules.step) ** rng.random())
        times = [time for time, _ in schedule.switches(pump.id) if time <= before]
        at = int(rng.choice([*times, before]) if rng.random() < RESCUE.from_a_switch else rng.integers(before + 1))
        span = (at, min(at + length, schedule.length)) if rng.random() < 0.5 else (max(at - length, 0), at)
        station = [other for other in self._rules.pumps if other.zones == pump.zones]
        for each in station if rng.random() < RESCUE.whole_station else [pump]:
            schedule = switched(schedule, each, span, each.high if on else 0.0, self._rules.step)
        return schedule

    def _aim(self, best: _Tried) -> tuple[PumpRules, bool, int]:
        """A pump, whether to switch it on, and the time before which that would help."""
        assert best.emergency
        network, rng, rules, first = self._search.network, self._rng, self._rules, best.emergency
        usable = [pump for pump in rules.pumps if not pump.setup.out_of_service] or rules.pumps
        asset, time = first.tank or first.junction, first.time
        if rng.random() > RESCUE.aimed:
            kind = rng.choice(sorted({violation.asset_kind for violation in best.violations} | {"network"}))
            faults = [violation for violation in best.violations if violation.asset_kind == kind]
            fault = faults[rng.integers(len(faults))] if faults else None
            if fault and (strained := [pump for pump in usable if kind == "pump" and pump.id == fault.asset]):
                return strained[0], False, min(fault.time + rules.step, rules.length)
            asset, time = fault.asset if fault and kind in ("tank", "node") else "", rules.length
        zone = rules.zones[network.node_index[asset]] if asset else None
        if near := [pump for pump in usable if zone in pump.zones and pump.zones[0] != pump.zones[1]]:
            pump = near[rng.integers(len(near))]
            return pump, pump.zones[1] == zone, time
        return usable[rng.integers(len(usable))], bool(rng.integers(2)), time
