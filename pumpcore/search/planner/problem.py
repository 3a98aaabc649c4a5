"""The planner's view of the day: one number, the merit, for any timetable, however badly it breaks the limits."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Floats, Ints
from ...clock import DAY, HOUR
from ...epanet import codes
from ...epanet.readings import Trace
from ...evaluation.checks import least_flow
from ...evaluation.observed import observe
from ...evaluation.plan import Plan
from ...evaluation.settling import unconverged
from ...evaluation.simulator import Simulator
from ...scenario.fit import start_level
from ...scenario.limits import StationLimits
from ...scenario.schedule import Run, Schedule
from ...scenario.starts import start_times
from ..runtime.context import Search
from ..timetables.rules import Rules
from .coupling import influence
from .descent.moves import NUDGE
from .instants import Instants
from .margins import DEEPEST, Margins, Reading, harm, standing
from .watch import critical_nodes, faulty_nodes

_CLEARANCE = 0.0005
"""Metres kept from a tank's very bottom and top, where the engine's arithmetic cannot be trusted."""
_WATER_PREMIUM = 3.0
_TIGHT = 3.0


@dataclass(frozen=True)
class Terms:
    """How a timetable is judged."""

    filling: frozenset[int] = frozenset()
    """Tanks that may fill and shut their inlet. The others are taller than life, and are charged for going over."""
    strictness: float = 1.0
    fine: bool = False
    """Judged at the check step too."""
    final: bool = False
    """On the time grid, with the shortest run and rest in force."""
    caps: tuple[StationLimits, ...] = ()
    """Power caps that are tried in order to lower a demand charge."""


@dataclass(frozen=True, eq=False)
class Trial:
    schedule: Schedule
    terms: Terms
    traces: list[Trace]
    margins: list[Floats]
    cost: float
    penalty: float
    overflow: Floats
    """Metres above each tank's ceiling."""
    excess: Floats
    """Metres by which each tank breaks its limits, and last the worst margin."""

    @property
    def merit(self) -> float:
        return self.cost + self.penalty

    @property
    def complete(self) -> bool:
        return self.traces[-1].complete


class Problem:
    def __init__(self, search: Search) -> None:
        self.search, self.network, self.billing = search, search.network, search.evaluator.billing
        network, scenario, bounds, tanks = search.network, search.scenario, search.bounds, search.network.tanks
        self.simulator = Simulator(network, scenario, search.pulse if len(network.nodes) > 2000 else None)
        self.instants = Instants(network, scenario, search.pulse)
        runner = self.simulator.runner
        self.rules = Rules(search, runner.prices, runner.pattern_step, runner.pattern_start)
        check = scenario.limits.check_step
        self.fine_step = check if 0 < check < runner.own_step else 0
        self.area, self.span = (
            np.maximum(np.array(v, float), 1e-3) for v in ([t.area for t in tanks], [t.span for t in tanks])
        )
        self.start = np.array([start_level(tank, scenario) for tank in tanks])
        self.top = np.array([tank.max_level for tank in tanks])
        self.floor = np.maximum(bounds.floor, np.array([tank.min_level for tank in tanks]) + _CLEARANCE)
        self.end = bounds.end_level - 1e-4
        self.triggers = self._trigger_levels()
        self._curved = [k for k, tank in enumerate(tanks) if len(tank.shape) > 2]
        rigid = set(range(len(tanks))) - set(self.simulator.stretchable)
        self.always_filling = frozenset(rigid | set(np.flatnonzero(self.end > self.top - 0.01 * self.span).tolist()))
        self.usual_filling = self._usual_filling()
        self._steadied = False
        self._max_steps = max(1500, 3 * len(search.baseline.day.times))
        self._terms: Terms | None = None
        self.watched: list[int] = []
        self._watch(critical_nodes(search.baseline, self.rules.zones))
        self.use(Terms(self.always_filling))
        names = network.pump_ids
        groups = [[names.index(pump) for pump in station.pumps or names] for station in scenario.limits.stations]
        groups += [peak.pumps for peak in self.billing.peaks]
        tight = (search.baseline.day.node_lowest - bounds.min_pressure)[self.watched] < _TIGHT
        found = influence(self.rules, self.instants, np.minimum(self.start, self.top - 0.01).tolist(), groups, tight)
        self.coupled = found.coupled
        self._weigh(found.kwh_per_m3)

    def close(self) -> None:
        self.simulator.close()
        self.instants.simulator.close()

    def _usual_filling(self) -> frozenset[int]:
        """All but the highest tank of each pumped zone: while that one takes water, no pump is blocked."""
        tanks, zones = self.network.tanks, self.rules.zones
        highest = {zones[tanks[k].index]: k for k in np.argsort([t.elevation + t.max_level for t in tanks]).tolist()}
        pumped = {highest.get(pump.zones[1]) for pump in self.rules.pumps}
        return self.always_filling | {k for k in range(len(tanks)) if k not in pumped}

    def blocking(self, trial: Trial) -> set[int]:
        """The tanks that are full while a pump into their zone is on and passes nothing."""
        found, zones = set(), self.rules.zones
        for trace in trial.traces:
            blocked = trace.running & (trace.flow < least_flow(self.network))
            for pump in (pump for pump in self.rules.pumps if blocked[:, pump.column].any()):
                full = (trace.levels[:-1][blocked[:, pump.column]] > self.top - 1e-3).any(axis=0)
                own = [k for k in np.flatnonzero(full).tolist() if zones[self.network.tanks[k].index] == pump.zones[1]]
                found.update(sorted(own, key=lambda k: self.network.tanks[k].elevation + self.top[k])[-1:])
        return (found & trial.terms.filling) - self.always_filling

    def _trigger_levels(self) -> list[tuple[int, float]]:
        """(tank, level) at which one of the model's remaining controls acts."""
        tanks = {tank.index: k for k, tank in enumerate(self.network.tanks)}
        length = self.network.units.length
        return [(tanks[node], length.to_si(level)) for node, level in self.simulator.level_controls() if node in tanks]

    def _watch(self, more: list[int]) -> None:
        self.watched = list(dict.fromkeys(self.watched + more))
        for simulator in (self.simulator, self.instants.simulator):
            simulator.watch(self.search.bounds.nodes[self.watched].tolist())
        self._terms = None

    def learn_from(self, plan: Plan) -> bool:
        """Watch the nodes that a full replay found at fault. True if any is new."""
        more = [k for k in faulty_nodes(plan, self.rules.zones) if k not in self.watched]
        if more:
            self._watch(more)
        return bool(more)

    def _weigh(self, kwh_per_m3: Floats) -> None:
        """Price a broken limit a little above what keeping it could cost. Dearer would only shorten every step."""
        speeds = self.search.bounds.max_speed.tolist()
        _, reading = self.instants.solve([(0, self.start.tolist(), speeds, ())])
        dearest = np.abs(self.simulator.runner.prices).max(axis=0)
        hourly = float(reading.power[0] @ dearest)
        peak = sum(p.charge.rate * reading.power[0, p.pumps].sum() for p in self.billing.peaks)
        self.scale = max(
            abs(self.search.baseline.cost.total), 6 * hourly + peak / 2, self.search.scenario.start_cost, 1e-6
        )
        """About what a day costs."""
        delivering = reading.flow[0] > 0.2 * np.array([p.max_flow if p.curve else 1e-4 for p in self.network.pumps])
        per_m3 = (reading.power[0] * dearest)[delivering] / reading.flow[0, delivering] / HOUR
        water = np.sort(per_m3)[-2:].sum() * self.scale / max(self.scale - peak / 2, 1e-9) if delivering.any() else 0.0
        own = np.minimum((kwh_per_m3 * dearest).max(axis=1), 30 * water)
        self.tank_weight = np.maximum(
            _WATER_PREMIUM * np.maximum(water, own) * self.area, 0.03 * self.scale / self.span
        )
        self.margin_weight = max(0.5 * float(self.tank_weight.sum()) / max(1, len(self.area)), 0.02 * self.scale)
        self._heaviest = 50 * self.tank_weight, 50 * self.margin_weight
        self.harm_weight = 0.3 * self.scale / max(1.0, len(self.rules.pumps) / 8) / HOUR
        """For each second."""

    def insist(self, trial: Trial) -> None:
        """Make dearer the limits that a descent has chosen to leave broken."""
        broken = trial.excess[:-1] > 0.01 * self.span
        self.tank_weight = np.minimum(self.tank_weight * np.where(broken, 2.5, 1.0), self._heaviest[0])
        self.margin_weight = min(self.margin_weight * (1.5 if trial.excess[-1] > 0.05 else 1.0), self._heaviest[1])

    def use(self, terms: Terms) -> None:
        old, search = self._terms, self.search
        if old is None or old.filling != terms.filling:
            raised = set(range(len(self.area))) - terms.filling
            self.simulator.stretch(raised)
            self.instants.stretch(raised)
            tops = [np.inf if k in terms.filling else top - _CLEARANCE for k, top in enumerate(self.top)]
            self.ceiling = np.minimum(search.bounds.ceiling, np.maximum(tops, self.start))
        if old is None or old.caps != terms.caps:
            stations = search.scenario.limits.stations + terms.caps
            self.margins = Margins(self.network, search.bounds, self.watched, stations, search.clock)
        self._terms = terms

    def areas(self, levels: Floats) -> Floats:
        """Each tank's surface at each row of levels."""
        areas = np.tile(self.area, (len(levels), 1))
        for k in self._curved:
            heights, volumes = np.array(self.network.tanks[k].shape).T
            piece = np.clip(np.searchsorted(heights, levels[:, k]) - 1, 0, len(heights) - 2)
            areas[:, k] = np.maximum(np.diff(volumes) / np.diff(heights), 1e-3)[piece]
        return areas

    def stored(self, levels: Floats) -> Floats:
        """m³ in all tanks, for each row of levels."""
        inside = np.clip(levels, self.top - self.span, self.top)
        within = sum(tank.volumes(inside[:, k]) for k, tank in enumerate(self.network.tanks))
        return np.asarray(within + (levels - inside) @ self.area)

    def storage_gap(self, levels: Floats) -> Floats:
        """m³ by which each row of end levels is outside the limits on stored water."""
        least, most = self.search.scenario.limits.min_end_volume, self.search.scenario.limits.max_end_volume
        if least is None and most is None:
            return np.zeros(len(levels))
        stored = self.stored(levels)
        return np.abs(stored - np.clip(stored, least, most))

    def prices_at(self, times: Ints) -> Floats:
        runner = self.simulator.runner
        return runner.prices[(times + runner.pattern_start % runner.pattern_step) // runner.pattern_step]

    def all_on(self) -> Schedule:
        return self.search.obey(Schedule({p.id: (Run(0, DAY, p.high),) for p in self.rules.pumps}, self.search.clock))

    def judge(self, schedule: Schedule, terms: Terms) -> Trial:
        self.use(terms)
        traces = []
        for step in (0, self.fine_step) if terms.fine and self.fine_step else (0,):
            traces.append(self._run(schedule, step))
            if not traces[-1].complete:
                break
        margins = [
            self.margins.of(Reading(t.flow, t.power, t.state, t.setting, t.pressure, t.times[:-1])) for t in traces
        ]
        for trace, own in zip(traces, margins, strict=True):
            own[(trace.warnings == codes.UNBALANCED) | (trace.warnings == codes.NEGATIVE_PRESSURE), -1] = -DEEPEST
        levels = np.concatenate([trace.levels[1:] for trace in traces])
        ends = np.array([trace.levels[-1] for trace in traces])
        overflow = np.maximum(levels.max(axis=0) - self.ceiling, 0.0)
        short = np.maximum(self.floor - levels.min(axis=0), 0.0) + np.maximum(self.end - ends.min(axis=0), 0.0) / 2
        penalty = float(self.tank_weight @ (short + overflow))
        counted = [-m * (1.0 if terms.final else standing(m, t.spans)) for m, t in zip(margins, traces, strict=True)]
        worst = np.concatenate(counted).max(axis=0, initial=0.0)
        penalty += self.margin_weight * float(worst.sum())
        penalty += self.harm_weight * sum(float(harm(m) @ t.spans) for m, t in zip(margins, traces, strict=True))
        penalty += self.storage_weight * float(self.storage_gap(ends).max())
        penalty += 0.3 * self.scale * self.rules.faults(schedule, terms.final)
        if not traces[-1].complete:
            penalty += self.scale * (1000 - 500 * traces[-1].times[-1] / DAY)
        billed = (
            replace(traces[0], power=traces[0].power * (traces[0].spans > (0 if terms.final else NUDGE))[:, None])
            if self.billing.peaks
            else traces[0]
        )
        cost = self.billing.cost(billed, self._starts(schedule, traces[0])).total
        return Trial(
            schedule,
            terms,
            traces,
            margins,
            cost,
            terms.strictness * penalty,
            overflow,
            np.append(short + overflow, worst.max()),
        )

    def _learn_coupling(self, trace: Trace) -> None:
        """A pump that leaves its curve, or comes back to it, when another switches is coupled to that one."""
        outside = trace.running & (trace.state != codes.OPEN)
        if outside.any():
            switched = trace.running[1:] != trace.running[:-1]
            felt = ((outside[1:] != outside[:-1]) & ~switched).T @ (switched & (switched.sum(axis=1) <= 2)[:, None])
            self.coupled = self.coupled | felt | felt.T

    def _run(self, schedule: Schedule, step: int) -> Trace:
        self.search.count()
        trace = self.simulator.run(schedule, step, self._max_steps)
        if not self._steadied and unconverged(trace):
            self._steadied = True
            self.simulator.steady()
            return self._run(schedule, step)
        self._learn_coupling(trace)
        return trace

    def rejudge(self, trial: Trial, **changes: object) -> Trial:
        return self.judge(trial.schedule, replace(trial.terms, **changes))  # type: ignore[arg-type]

    @property
    def storage_weight(self) -> float:
        return float(np.max(self.tank_weight / self.area, initial=0.0))

    def _starts(self, schedule: Schedule, trace: Trace) -> int:
        scenario = self.search.scenario
        if not scenario.start_cost:
            return 0
        if len(schedule.runs) < len(self.network.pumps):
            schedule = Schedule({**observe(self.network, trace, schedule.start).runs, **schedule.runs}, schedule.start)
        return sum(len(start_times(schedule, pump, scenario.setup(pump))) for pump in schedule.runs)
