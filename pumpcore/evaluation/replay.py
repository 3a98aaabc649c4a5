"""Turning a timetable into a `Plan`: export it, and simulate the exported text from scratch."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, replace

from ..clock import DAY
from ..constraints.bounds import Bounds, needs_of_limits, worst_of
from ..constraints.constraint import Basis
from ..constraints.registry import CONSTRAINTS
from ..constraints.shortfall import ShortfallLimit
from ..constraints.siphon import Siphon
from ..constraints.violation import SimulatedDay, Violation
from ..costs.billing import Billing
from ..epanet import codes
from ..epanet.network import Network
from ..epanet.readings import Trace
from ..epanet.stepping import MAX_STEPS
from ..errors import ModelError, ScenarioError
from ..scenario.fit import as_shipped, conflicts, start_clock, unknown, unpriced_pumps
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule
from .cases import Case, ExportedModel, checked_cases
from .notices import own_controls_notice, scenario_notices
from .observed import observe
from .plan import Plan
from .prepare import Prepared, prepare
from .reach import TrialDays
from .settling import EXTRA_TRIALS, SolverOptions, unsettled
from .summary import needs_of_summary, pump_summaries, whole_day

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
    solver: SolverOptions
    traces: dict[Case, Trace]
    """The model's own day comes first."""
    gravity: float
    strict: bool
    """The solver may give up with too few extra trials."""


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
        self.needs = [*needs_of_limits(network, scenario), *self.billing.needs]
        """What must be read to check and to price a day."""
        self._notices = scenario_notices(network, scenario)
        if baseline is not None and baseline.network.data == network.data and baseline.scenario == scenario:
            self.bounds, self.baseline = baseline.bounds, baseline
            self._notices += [*baseline.bounds.notices, *own_controls_notice(baseline)]
            return
        out = out_of_service(network, scenario)
        replayed = self._simulate(out, _MAX_OWN_STEPS)
        own = list(replayed.traces.values())
        timetables = [observe(network, trace, self.clock) for trace in own]
        trials = TrialDays(network, scenario, check)
        self.bounds = Bounds.in_force(Basis(network, scenario, own, self._usual_days() or own, timetables, trials))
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
        given = schedule if schedule.start == self.clock else schedule.starting_at(self.clock)
        runs = {**out_of_service(self.network, self.scenario).runs, **given.runs}
        schedule = Schedule({pump: runs[pump] for pump in self.network.pump_ids if pump in runs}, self.clock)
        return replace(self._plan(schedule, self._simulate(schedule, MAX_STEPS)), baseline=self.baseline)

    def observed(self, schedule: Schedule, trace: Trace) -> Schedule:
        """What every pump did. A halted run shows only part of a timetable, which is judged whole."""
        if len(schedule.runs) == len(self.network.pumps):
            return schedule
        return Schedule({**observe(self.network, trace, self.clock).runs, **schedule.runs}, self.clock)

    def violations(self, schedule: Schedule, trace: Trace) -> list[Violation]:
        day = SimulatedDay(self.network, self.scenario, trace, self.observed(schedule, trace), schedule.runs)
        return self.bounds.violations(day)

    def _usual_days(self) -> list[Trace]:
        """The own controls' days in the model as shipped. Empty if they are today's, or if no limit needs them."""
        network, usual = self.network, as_shipped(self.scenario)
        kinds = (kind for kind in CONSTRAINTS if issubclass(kind, ShortfallLimit | Siphon))
        if usual == self.scenario or not any(kind.needs(network, usual) for kind in kinds):
            return []
        shipped = copy(self)
        shipped.scenario = usual
        return list(shipped._simulate(out_of_service(network, usual), _MAX_OWN_STEPS).traces.values())

    def _simulate(self, schedule: Schedule, max_steps: int) -> _Replayed:
        """With the model's own solver options, unless the run needs others to settle."""
        replayed = self._run(schedule, max_steps, SolverOptions())
        if replayed.strict and any((trace.warnings == codes.UNBALANCED).any() for trace in replayed.traces.values()):
            replayed = self._run(schedule, max_steps, SolverOptions(extra_trials=True))
        if any(unsettled(self.network, trace) for trace in replayed.traces.values()):
            steadier = self._run(schedule, max_steps, replace(replayed.solver, steadier=True))
            if not any(unsettled(self.network, trace) for trace in steadier.traces.values()):
                return steadier
        return replayed

    def _run(self, schedule: Schedule, max_steps: int, solver: SolverOptions) -> _Replayed:
        network, traces = self.network, {}
        prepared = prepare(network, self.scenario, schedule, solver=solver)
        with ExportedModel(network, prepared.data, [*self.needs, *needs_of_summary(network)], self._check) as model:
            for case in checked_cases(self.scenario.limits, model.own_step):
                trace = traces[case] = model.run(case, max_steps)
                if not trace.complete or (solver.steadier and unsettled(network, trace)):
                    break  # the plan has failed, or the run is thrown away
            strict = model.project.get("option", codes.EXTRA_TRIALS) < EXTRA_TRIALS
            gravity = model.project.get("option", codes.SPECIFIC_GRAVITY)
        return _Replayed(prepared, solver, traces, gravity, strict)

    def _plan(self, schedule: Schedule, replayed: _Replayed) -> Plan:
        network, scenario, trace = self.network, self.scenario, replayed.traces[Case()]
        day, observed = whole_day(network, trace, self.bounds.nodes), self.observed(schedule, trace)
        pumps = pump_summaries(network, scenario, day, observed, replayed.gravity)
        return Plan(
            network=network,
            scenario=scenario,
            schedule=schedule,
            observed=observed,
            keeps_controls=False,
            inp=replayed.prepared.data,
            cost=self.billing.cost(trace, sum(pump.starts for pump in pumps.values())),
            energy_kwh=sum(pump.energy_kwh for pump in pumps.values()),
            peak_kw=float(day.power.sum(axis=1).max()),
            co2_kg=sum(pump.co2_kg or 0.0 for pump in pumps.values()) if scenario.carbon else None,
            pumps=pumps,
            day=day,
            bounds=self.bounds,
            violations=worst_of((case.step, self.violations(schedule, own)) for case, own in replayed.traces.items()),
            notices=(*self._notices, *replayed.prepared.notices),
            solver=replayed.solver,
        )


def out_of_service(network: Network, scenario: Scenario) -> Schedule:
    """An empty timetable for each pump that is out all day. The rest are left to the model's own controls."""
    out = [pump for pump in network.pump_ids if scenario.setup(pump).out_of_service]
    return Schedule(dict.fromkeys(out, ()), start_clock(network, scenario))
