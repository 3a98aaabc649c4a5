"""What a demand response costs, and the most that can be shed safely."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from ..epanet.network import Network
from ..errors import Interrupted
from ..evaluation.plan import Plan
from ..evaluation.replay import Evaluator
from ..exchange.plan_json import plan_json
from ..messages import Measure, Message, Wording
from ..reporting.todays_inputs import GUARDS_OVERRIDE, shed_power
from ..scenario.fit import horizon_of
from ..scenario.scenario import Scenario
from ..scenario.shed import Shed
from ..scenario.validate import require
from ..search.methods import FOR_A_PLAN, method_named
from ..search.runtime.pool import WorkerPool
from ..search.runtime.stop import AutoTimeLimit, Progress, Stop, StopRule, as_rules
from ..search.runtime.supervisor import run_search

VERSION = 1
_HALVINGS = 4
"""Plans tried between a power that is safe and one that is not. Pumps shed in whole steps, so few are needed."""
_CLOSE = 0.05
"""Of the usual plan's power. A narrower gap between the two is not worth another plan."""
_USUAL = Wording("shed_none", "No shed")
_ASKED = Wording("shed_asked", "As asked: to {power}")
_DEEPEST = Wording("shed_deepest", "The most that is safe: to {power}")
_SAFE = Wording("shed_safe", "Within limits")
_UNSAFE = Wording("shed_unsafe", "Breaks limits")
_THIN = Wording("shed_thin", "Less demand margin: ±{held}")
_OVERRIDDEN = Wording("shed_overridden", "Within limits; up to {power} if demand strays")


@dataclass(frozen=True, eq=False)
class ShedStudy:
    shed: Shed
    usual: Plan
    """With no shed."""
    asked: Plan | None = None
    """With the shed. It may break limits. None until it has been planned."""
    deepest: Plan | None = None
    """The safe plan that draws the least in the shed's hours, with that power as its shed. None if none was found."""
    complete: bool = False
    """False while it is under way, and after a stop."""

    def power(self, plan: Plan) -> float:
        """The most kW that a plan draws in the shed's hours."""
        return shed_power(plan, self.shed)

    def relief(self, plan: Plan) -> float:
        """The kW by which that is under the usual plan's."""
        return max(self.power(self.usual) - self.power(plan), 0.0)

    @property
    def rows(self) -> list[tuple[Message, Plan]]:
        """The plans that there are so far, each with its name."""
        rows = [(_USUAL(), self.usual)]
        if self.asked:
            rows.append((_ASKED(power=Measure(self.shed.max_power, "kW")), self.asked))
        if self.asked and self.deepest and (shed := self.deepest.scenario.limits.shed):
            rows.append((_DEEPEST(power=Measure(shed.max_power, "kW")), self.deepest))
        return rows

    @property
    def remarks(self) -> list[str]:
        """What the figures do not say."""
        failing = self.asked.violations[:1] if self.asked else ()
        guarded = any(plan.guards for _, plan in self.rows)
        return [*(violation.message for violation in failing), *([GUARDS_OVERRIDE()] if guarded else [])]

    def safe(self, plan: Plan) -> bool:
        """Whether it is within limits, with as much demand margin as the usual plan."""
        return plan.holds and _held(plan) >= _held(self.usual)

    def extra_cost(self, plan: Plan) -> float:
        """Over the usual plan. Water that it leaves in the tanks, or takes from them, counts as in a saving."""
        usual, stored = self.usual, (self.usual.baseline or self.usual).stored
        left = stored.between(plan.network, usual.day.levels[-1], plan.day.levels[-1]) if stored else 0.0
        return plan.cost.total - usual.cost.total - left

    def verdict(self, plan: Plan) -> Message:
        if not self.safe(plan):
            return _THIN(held=Measure(round(100 * _held(plan), 2), "%")) if plan.holds else _UNSAFE()
        shed, strayed = plan.scenario.limits.shed, plan.margin.shed_power if plan.margin else None
        if shed and strayed and strayed > shed.max_power:
            return _OVERRIDDEN(power=Measure(strayed, "kW", 1))
        return _SAFE()

    def as_json(self) -> dict[str, Any]:
        """The keys are described in docs/demand-response.md."""

        def row(plan: Plan | None) -> dict[str, Any] | None:
            if plan is None:
                return None
            extra = self.extra_cost(plan) if plan.holds else None
            return {"peak_kw": self.power(plan), "extra_cost": extra, "safe": self.safe(plan), "plan": plan_json(plan)}

        plans = {"usual": self.usual, "asked": self.asked, "deepest": self.deepest}
        return {"version": VERSION, "complete": self.complete, **{name: row(plan) for name, plan in plans.items()}}


def study_shed(
    network: Network,
    scenario: Scenario,
    *,
    stop: Stop = None,
    cancel: StopRule | None = None,
    seed: int = 0,
    workers: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    on_update: Callable[[ShedStudy], None] | None = None,
) -> ShedStudy:
    """Plan the day without `scenario.limits.shed`, with it, and with ever less power in its hours.

    That takes two to seven plans. `stop` is for each of them, and `cancel` ends the whole study with what it has.
    `on_update` gets the study after each plan.
    """
    shed = scenario.limits.shed
    require(shed is not None, "There is no demand response to study. Give its hours and its power.", "shed")
    assert shed
    require(shed.span(horizon_of(network, scenario)) is not None, "The demand response is outside the plan.", "shed")
    cancelled, method = False, method_named("auto", FOR_A_PLAN)

    def cancelling(progress: Progress) -> bool:
        nonlocal cancelled
        cancelled = cancelled or bool(cancel and cancel(progress))
        return cancelled

    def interrupted() -> None:
        nonlocal cancelled
        cancelled = True

    def planned(power: float | None, start: Plan | None) -> Plan:
        plan = run_search(
            network,
            _shedding(scenario, power),
            method.run,
            stop=method.stop_and_workers([*as_rules(stop), AutoTimeLimit(), cancelling], workers)[0],
            seed=seed,
            start=start.schedule if start and not start.keeps_controls else None,
            on_progress=on_progress,
            on_interrupt=interrupted,
            workers=workers,
            pool=pool,
        )
        if plan.margin is None and not cancelled:  # the time ran out first, and plans are compared by it
            plan = Evaluator(network, plan.scenario, baseline=plan.baseline).with_margin(plan)
        return replace(plan, method=method.name)

    with WorkerPool() as pool:
        study = ShedStudy(shed, planned(None, None))
        if study.usual.holds and not cancelled:
            study = replace(study, deepest=_tightened(study, study.usual, scenario))
        unsafe: list[float] = []
        for turn in range(2 + _HALVINGS):
            if on_update:
                on_update(study)
            if cancelled or (power := _next_power(study, unsafe) if turn else shed.max_power) is None:
                break
            try:
                plan = planned(power, study.deepest)
            except Interrupted:
                if not cancelled:
                    raise
            if cancelled:  # a search that was cut short says nothing of what can be done
                break
            unsafe += [] if study.safe(plan) else [power]
            study = _with_plan(study if turn else replace(study, asked=plan), plan, scenario)
    return replace(study, complete=not cancelled)


def _next_power(study: ShedStudy, unsafe: list[float]) -> float | None:
    """First none at all, and then half way between the highest that was unsafe and the lowest that is safe."""
    if study.deepest is None or not (safe := study.power(study.deepest)):
        return None
    if not (below := [power for power in unsafe if power < safe]):
        return 0.0
    return round((max(below) + safe) / 2, 1) if safe - max(below) > _CLOSE * study.power(study.usual) else None


def _with_plan(study: ShedStudy, plan: Plan, scenario: Scenario) -> ShedStudy:
    """A plan that keeps a shed also keeps every lighter one, and replaces the plan for that if it is better."""
    if not study.safe(plan):
        return study
    if study.deepest is None or study.power(plan) <= study.power(study.deepest):
        study = replace(study, deepest=_tightened(study, plan, scenario))
    asked = study.asked
    lighter = asked and asked is not plan and study.power(plan) <= study.shed.max_power
    if asked and lighter and (not study.safe(asked) or study.extra_cost(plan) < study.extra_cost(asked)):
        study = replace(study, asked=_replayed(plan, scenario))
    if not study.usual.holds or study.extra_cost(plan) < 0:
        study = replace(study, usual=_replayed(plan, _shedding(scenario, None)))
    return study


def _tightened(study: ShedStudy, plan: Plan, scenario: Scenario) -> Plan:
    """The plan under the least whole number of kW that it keeps to. At the check step it may draw a little more."""
    tight = _replayed(plan, _shedding(scenario, math.ceil(study.power(plan))))
    if over := [violation.value for violation in tight.violations if violation.kind == "shed"]:
        return _replayed(plan, _shedding(scenario, math.ceil(max(over))))
    return tight


def _replayed(plan: Plan, scenario: Scenario) -> Plan:
    if plan.scenario == scenario:
        return plan
    evaluator = Evaluator(plan.network, scenario)
    return evaluator.with_margin(evaluator.baseline) if plan.keeps_controls else evaluator.replay(plan.schedule)


def _shedding(scenario: Scenario, power: float | None) -> Scenario:
    shed = scenario.limits.shed
    changed = replace(shed, max_power=power) if shed and power is not None else None
    return replace(scenario, limits=replace(scenario.limits, shed=changed))


def _held(plan: Plan) -> float:
    return plan.margin.held if plan.margin else 0.0
