"""Turning a timetable into a `Plan`: export it, and simulate the exported text from scratch."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from ..clock import DAY
from ..constraints.bounds import Bounds, needs_of_limits, worst_of
from ..constraints.constraint import Basis
from ..constraints.model_checks.shortfall import ShortfallLimit
from ..constraints.model_checks.siphon import Siphon
from ..constraints.model_faults import unaccepted
from ..constraints.registry import CONSTRAINTS
from ..constraints.violation import SimulatedDay, Violation
from ..costs.billing import Billing
from ..epanet.network import Network
from ..epanet.readings import Trace
from ..epanet.stepping import MAX_STEPS
from ..errors import ModelError, ScenarioError
from ..exporting.prepare import prepare
from ..messages import worded
from ..scenario.actuators import actuators
from ..scenario.fit import as_shipped, at_own_demand, conflicts, horizon_of, unknown, unpriced_pumps
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule
from .cases import Case
from .diagnosis.emergency import emergency_on, has_outage
from .diagnosis.fault_finding import model_faults
from .export_days import ExportDays, Replayed
from .guards.acting import overridden
from .guards.set_points import SetPoints
from .margin import demand_margin
from .notices import (
    block_notice,
    missed_target_notices,
    own_controls_notice,
    scenario_notices,
    shed_margin_notice,
    unguarded_notice,
)
from .plan import Plan
from .roles import roles_of
from .stored_value import StoredValue
from .summary import needs_of_summary, observe, pump_summaries, whole_day
from .trial_days import TrialDays

_MAX_OWN_STEPS = DAY + 1
"""The model's own day is followed to its end however its links chatter: a step is at least a second."""


def require_plannable(network: Network, scenario: Scenario) -> None:
    if not network.pumps:
        raise ModelError(worded("{name} has no pump, so there is nothing to plan or to price.", name=network.name))
    if found := conflicts(network, scenario):
        raise found[0]
    if len(unpriced_pumps(network, scenario)) == len(network.pumps):
        raise ScenarioError(
            worded("{name} has no electricity prices in its [ENERGY] section. Give it a tariff.", name=network.name),
            ("tariff",),
        )


def require_switchable(network: Network, scenario: Scenario, schedule: Schedule) -> None:
    """Each row of a timetable is a pump, or a valve that the scenario plans."""
    for link in schedule.runs:
        if link in network.pump_ids or link in scenario.valves:
            continue
        if link not in network.link_index:
            raise unknown("pump", link, network.pump_ids, "schedule", link)
        message = worded("The timetable switches {valve}, which is not a planned valve.", valve=link)
        raise ScenarioError(message, ("schedule", link))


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
        self.horizon, self.billing = horizon_of(network, scenario), Billing(network, scenario)
        self.actuators = actuators(network, scenario)
        self.needs = [*needs_of_limits(network, scenario), *self.billing.needs]
        """What must be read to check and to price a day."""
        self._days = ExportDays(network, scenario.limits, [*self.needs, *needs_of_summary(network)], check)
        self._notices = scenario_notices(network, scenario)
        if baseline is not None and baseline.network.data == network.data and baseline.scenario == scenario:
            self.bounds, self.baseline = baseline.bounds, baseline
            self._at_risk = baseline.emergency is not None or has_outage(scenario)
            self._notices += [*baseline.bounds.notices, *own_controls_notice(baseline)]
            return
        out = out_of_service(network, scenario)
        replayed = self._days.bare(scenario, out, _MAX_OWN_STEPS)
        self.bounds = Bounds.in_force(self._basis(replayed))
        self._notices += self.bounds.notices
        # A model that is shipped with every pump off always loses its supply, and that is no emergency.
        self._at_risk = has_outage(scenario) or bool(replayed.days[0].running.any())
        plan = self._plan(out, replayed)
        self._at_risk = plan.emergency is not None or has_outage(scenario)
        runs = {pump: runs for pump, runs in plan.observed.runs.items() if scenario.setup(pump).planned}
        failing = own_controls_notice(plan)
        self._notices += failing
        notices = (*plan.notices, *failing)
        stored = StoredValue.of(network, self.billing, replayed.days[0], replayed.gravity)
        own = self.horizon.schedule(runs)
        self.baseline = replace(plan, schedule=own, keeps_controls=True, notices=notices, stored=stored)

    def replay(self, schedule: Schedule) -> Plan:
        """The whole plan for a timetable, with its guards and its margin."""
        return self.with_margin(self.guarded(schedule))

    def guarded(self, schedule: Schedule, worthwhile: Callable[[Plan], bool] | None = None) -> Plan:
        """The plan without its margin. Guards take a second replay, which one that is not `worthwhile` is spared."""
        require_switchable(self.network, self.scenario, schedule)
        given = self.horizon.fitted(schedule)
        runs = {**out_of_service(self.network, self.scenario).runs, **given.runs}
        schedule = self.horizon.schedule({each.id: runs[each.id] for each in self.actuators if each.id in runs})
        bare = self._days.bare(self.scenario, schedule, MAX_STEPS)
        plan = replace(self._plan(schedule, bare), baseline=self.baseline)
        if self.scenario.limits.guards_in_force and (worthwhile is None or worthwhile(plan)):
            plan = self._with_guards(plan, bare)
        return replace(plan, notices=(*missed_target_notices(plan), *plan.notices))

    def with_margin(self, plan: Plan) -> Plan:
        limits = self.scenario.limits
        if plan.margin or not (plan.sound and limits.demand_margin_in_force):
            return plan
        asked = limits.demand_margin_in_force
        margin = demand_margin(
            self.network, self.bounds, plan.inp, asked, limits.check_step, self._check, length=self.horizon.length
        )
        if margin.halts and not plan.keeps_controls:
            # The planned day never uses the extra trials, so its figures stand.
            solver = replace(plan.solver, extra_trials=True)
            prepared = prepare(self.network, self.scenario, plan.schedule, solver=solver, net=plan.net)
            notices = tuple(dict.fromkeys((*plan.notices, *prepared.notices)))
            plan = replace(plan, inp=prepared.data, solver=solver, notices=notices)
        plan = replace(plan, margin=margin)
        return replace(plan, notices=(*shed_margin_notice(plan), *plan.notices))

    def observed(self, schedule: Schedule, trace: Trace) -> Schedule:
        """What every pump did. A halted run shows only part of a timetable, which is judged whole."""
        if len(schedule.runs) == len(self.actuators):
            return schedule
        return self.horizon.schedule({**observe(self.actuators, trace, self.horizon.start).runs, **schedule.runs})

    def violations(self, schedule: Schedule, trace: Trace) -> list[Violation]:
        day = SimulatedDay(self.network, self.scenario, trace, self.observed(schedule, trace), schedule.runs)
        return self.bounds.violations(day)

    def _basis(self, today: Replayed) -> Basis:
        network, scenario, shipped, usual = self.network, self.scenario, as_shipped(self.scenario), today
        untouched = horizon_of(network, shipped).schedule({})
        as_usual = (kind for kind in CONSTRAINTS if issubclass(kind, ShortfallLimit | Siphon))
        needed = scenario.limits.operating or any(kind.needs(network, shipped) for kind in as_usual)
        if needed and scenario != shipped:
            usual = self._days.bare(shipped, untouched, _MAX_OWN_STEPS)
        timetables = [observe(self.actuators, trace, untouched.start) for trace in usual.days]
        trials = TrialDays(network, scenario, self._check, observe(self.actuators, today.days[0], self.horizon.start))
        basis = Basis(network, scenario, today.days, usual.days, timetables, trials)

        @cache
        def shipped_days() -> list[Trace]:
            if at_own_demand(scenario) == scenario and (needed or scenario == shipped):
                return usual.days
            return self._days.bare(at_own_demand(shipped), untouched, _MAX_OWN_STEPS).days

        basis = replace(basis, faults=model_faults(basis, shipped_days, self._check))
        return replace(basis, trials=replace(trials, emptying=tuple(basis.emptying)))

    def _with_guards(self, plan: Plan, bare: Replayed) -> Plan:
        """The guarded text is replayed, as the engine has the last word on whether a guard acts."""
        network, schedule = self.network, plan.schedule
        chosen = SetPoints(network, self.scenario, self.bounds, roles_of(network, self.scenario), schedule, bare.days)
        net = wanted = chosen.net()
        while net.guards:
            replayed = self._days.guarded(self.scenario, schedule, MAX_STEPS, bare.solver, net)
            if not (acted := overridden(self.actuators, schedule, net, replayed.days, bare.days)):
                plan = replace(self._plan(schedule, replayed), baseline=self.baseline, net=net)
                break
            net = net.loosened(acted)
        left_out = {guard.pump for guard in wanted.guards} - {guard.pump for guard in net.guards}
        return replace(plan, notices=(*plan.notices, *chosen.notices, *unguarded_notice(left_out)))

    def _plan(self, schedule: Schedule, replayed: Replayed) -> Plan:
        network, scenario, trace = self.network, self.scenario, replayed.traces[Case()]
        day, observed = whole_day(network, trace, self.bounds.nodes), self.observed(schedule, trace)
        pumps = pump_summaries(network, scenario, day, observed, replayed.gravity)
        found = worst_of((case.step, self.violations(schedule, own)) for case, own in replayed.traces.items())
        pending = [fault.violation for fault in unaccepted(self.bounds.faults, scenario.limits.accepted_faults)]
        cost = self.billing.cost(trace, sum(pump.starts for pump in pumps.values()))
        return Plan(
            network=network,
            scenario=scenario,
            schedule=schedule,
            observed=observed,
            keeps_controls=False,
            inp=replayed.prepared.data,
            cost=cost,
            energy_kwh=sum(pump.energy_kwh for pump in pumps.values()),
            peak_kw=float(day.power.sum(axis=1).max()),
            co2_kg=sum(pump.co2_kg or 0.0 for pump in pumps.values()) if scenario.carbon else None,
            pumps=pumps,
            day=day,
            bounds=self.bounds,
            violations=(*(violation for violation in found if not violation.advisory), *pending),
            missed_targets=tuple(violation for violation in found if violation.advisory),
            notices=(*self._notices, *replayed.prepared.notices, *block_notice(cost.blocks)),
            solver=replayed.solver,
            solve_seconds=replayed.seconds / max(1, sum(len(each.times) for each in replayed.days)),
            emergency=emergency_on(network, scenario, self.bounds, replayed.days) if self._at_risk else None,
        )


def out_of_service(network: Network, scenario: Scenario) -> Schedule:
    """An empty timetable for each pump that is out all day. The rest are left to the model's own controls."""
    out = [pump for pump in network.pump_ids if scenario.setup(pump).out_of_service]
    return horizon_of(network, scenario).schedule(dict.fromkeys(out, ()))
