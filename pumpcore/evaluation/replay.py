"""Turning a timetable into a `Plan`: export it, and simulate the exported text from scratch."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Ints
from ..clock import DAY, HOUR
from ..epanet import codes
from ..epanet.network import Network
from ..epanet.project import Kind, Project
from ..epanet.readings import Probe, Trace
from ..epanet.runner import Runner
from ..errors import ModelError, ScenarioError
from ..scenario.fit import conflicts, start_clock, unknown, unpriced_pumps
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule
from ..scenario.starts import start_times
from .billing import Billing
from .bounds import limited_nodes, work_out
from .checks import Checks
from .notices import own_controls_notice, scenario_notices
from .observed import observe
from .plan import Day, Plan, PumpSummary
from .prepare import Prepared, prepare
from .settling import unsettled

_KW_PER_FLOW_AND_HEAD = 9.8023
_MAX_STEPS = 20_000
_MAX_OWN_STEPS = DAY + 1
"""The model's own day is followed to its end however its links chatter: a step is at least a second."""


def require_plannable(network: Network, scenario: Scenario) -> None:
    if not network.pumps:
        raise ModelError(f"{network.name} has no pump, so there is nothing to plan or to price.")
    if found := conflicts(network, scenario):
        raise found[0]
    if len(unpriced_pumps(network, scenario)) == len(network.pumps):
        raise ScenarioError(
            f"{network.name} has no electricity prices in its [ENERGY] section. Give it a tariff.", ("tariff",)
        )


@dataclass(frozen=True)
class _Replayed:
    prepared: Prepared
    traces: list[Trace]
    """At the model's own step, then at the check step if that is shorter."""
    gravity: float
    strict: bool
    """The solver may give up with fewer than ten extra trials."""


class Evaluator:
    """Replays timetables under one scenario. `check` is called at every hydraulic step, and may raise."""

    def __init__(
        self,
        network: Network,
        scenario: Scenario,
        check: Callable[[], None] | None = None,
        baseline: Plan | None = None,
    ) -> None:
        require_plannable(network, scenario)
        self.network, self.scenario, self._check = network, scenario, check
        self.clock, self.billing = start_clock(network, scenario), Billing(network, scenario)
        self._nodes = limited_nodes(network, scenario)
        self._notices = scenario_notices(network, scenario)
        if baseline is not None and baseline.network.data == network.data and baseline.scenario == scenario:
            self.bounds, self.baseline = baseline.bounds, baseline
            self.checks = Checks(network, scenario, self.bounds)
            self._notices += [*baseline.bounds.notices, *own_controls_notice(baseline)]
            return
        out = Schedule({pump: () for pump in network.pump_ids if scenario.setup(pump).out_of_service}, self.clock)
        replayed = self._simulate(out, _MAX_OWN_STEPS)
        self.bounds = work_out(network, scenario, replayed.traces, check)
        self.checks = Checks(network, scenario, self.bounds)
        self._notices += self.bounds.notices
        plan = self._plan(out, replayed)
        runs = {pump: runs for pump, runs in plan.observed.runs.items() if scenario.setup(pump).planned}
        failing = own_controls_notice(plan)
        self._notices += failing
        notices = (*plan.notices, *failing)
        self.baseline = replace(plan, schedule=Schedule(runs, self.clock), keeps_controls=True, notices=notices)

    def replay(self, schedule: Schedule) -> Plan:
        for pump in schedule.runs:
            if pump not in self.network.pump_ids:
                raise unknown("pump", pump, self.network.pump_ids, "schedule", pump)
        out = {pump: () for pump in self.network.pump_ids if self.scenario.setup(pump).out_of_service}
        given = schedule if schedule.start == self.clock else schedule.starting_at(self.clock)
        runs = {**out, **given.runs}
        schedule = Schedule({pump: runs[pump] for pump in self.network.pump_ids if pump in runs}, self.clock)
        return replace(self._plan(schedule, self._simulate(schedule, _MAX_STEPS)), baseline=self.baseline)

    def _simulate(self, schedule: Schedule, max_steps: int) -> _Replayed:
        """With the model's own solver options, unless the run needs others to settle."""
        replayed = self._run(schedule, max_steps)
        halts = replayed.strict and any((trace.warnings == codes.UNBALANCED).any() for trace in replayed.traces)
        if halts:
            replayed = self._run(schedule, max_steps, extra_trials=True)
        if any(unsettled(self.network, trace) for trace in replayed.traces):
            steadier = self._run(schedule, max_steps, extra_trials=halts, steadier=True)
            if not any(unsettled(self.network, trace) for trace in steadier.traces):
                return steadier
        return replayed

    def _run(self, schedule: Schedule, max_steps: int, extra_trials: bool = False, steadier: bool = False) -> _Replayed:
        network, step = self.network, self.scenario.limits.check_step
        prepared = prepare(network, self.scenario, schedule, extra_trials=extra_trials, steadier=steadier)
        extra: list[tuple[Kind, int, int]] = [("link", codes.HEAD_LOSS, pump.index) for pump in network.pumps]
        extra += [("node", codes.DEMAND, k) for k, node in enumerate(network.nodes) if node.kind == "reservoir"]
        with Project.open(prepared.data) as project:
            runner = Runner(project, network, self._check)
            probe = Probe(project, network, self._nodes.tolist(), extra)
            traces = [runner.run(probe, max_steps=max_steps)]
            in_vain = steadier and unsettled(network, traces[0])  # such a run is thrown away
            if 0 < step < runner.own_step and traces[0].complete and not in_vain:
                traces.append(runner.run(probe, step, max_steps=max_steps))
            strict = project.get("option", codes.EXTRA_TRIALS) < 10
            gravity = project.get("option", codes.SPECIFIC_GRAVITY)
        return _Replayed(prepared, traces, gravity, strict)

    def _plan(self, schedule: Schedule, replayed: _Replayed) -> Plan:
        network, scenario, trace = self.network, self.scenario, replayed.traces[0]
        duties = [observe(network, own, self.clock) for own in replayed.traces]
        # A halted run shows only part of a timetable, which is judged whole.
        duties = [Schedule({**duty.runs, **schedule.runs}, self.clock) for duty in duties]
        found = [self.checks.of(own, duty, schedule.runs) for own, duty in zip(replayed.traces, duties, strict=True)]
        day, co2 = self._day(trace), self.billing.co2(trace)
        hours = trace.spans / HOUR
        pumps = {}
        for k, pump in enumerate(network.pump_ids):
            kwh = float(hours @ day.power[:, k])
            lift = _KW_PER_FLOW_AND_HEAD * replayed.gravity * float(hours @ (day.flow[:, k] * day.head[:, k]))
            pumps[pump] = PumpSummary(
                hours=float(hours @ trace.running[:, k]),
                starts=len(start_times(duties[0], pump, scenario.setup(pump))),
                energy_kwh=kwh,
                energy_cost=float(hours @ (day.power[:, k] * day.price[:, k])),
                peak_kw=float(day.power[:, k].max()),
                volume=float(trace.spans @ day.flow[:, k]),
                efficiency=lift / kwh if kwh > 0 else None,
                co2_kg=None if co2 is None else float(co2[k]),
            )
        return Plan(
            network=network,
            scenario=scenario,
            schedule=schedule,
            observed=duties[0],
            keeps_controls=False,
            inp=replayed.prepared.data,
            cost=self.billing.cost(trace, sum(pump.starts for pump in pumps.values())),
            energy_kwh=sum(pump.energy_kwh for pump in pumps.values()),
            peak_kw=float(day.power.sum(axis=1).max()),
            co2_kg=None if co2 is None else float(co2.sum()),
            pumps=pumps,
            day=day,
            bounds=self.bounds,
            violations=self.checks.merged(found[0], found[-1], scenario.limits.check_step),
            notices=(*self._notices, *replayed.prepared.notices),
        )

    def _day(self, trace: Trace) -> Day:
        units, count = self.network.units, len(self.network.pumps)
        day = summary_of(trace, self._nodes)
        head = np.where(trace.running, -trace.extra[:, :count] * units.length.si, 0.0)
        drawn = np.maximum(0.0, -trace.extra[:, count:]).sum(axis=1) * units.flow.si
        return replace(day, head=head, supplied=float(drawn @ trace.spans))


def summary_of(trace: Trace, nodes: Ints) -> Day:
    """The day as far as any trace shows it: with no pump heads and no water supplied. `nodes` are the watched ones."""
    pressure = trace.pressure if len(nodes) else np.full((len(trace.spans), 1), np.nan)
    return Day(
        times=np.minimum(trace.times, DAY),
        levels=trace.levels.copy(),
        power=trace.power.copy(),
        flow=trace.flow.copy(),
        head=np.zeros_like(trace.flow),
        speed=np.where(trace.running, trace.setting, 0.0),
        price=trace.price,
        lowest_pressure=pressure.min(axis=1),
        lowest_node=nodes[pressure.argmin(axis=1)] if len(nodes) else np.zeros(len(pressure), dtype=int),
        node_lowest=trace.pressure.min(axis=0),
        node_lowest_time=trace.times[trace.pressure.argmin(axis=0)],
        supplied=0.0,
    )
