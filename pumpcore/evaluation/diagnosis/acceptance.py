"""Accepting a model's faults. It changes a plan's status and nothing else, so nothing is simulated again."""

from __future__ import annotations

from dataclasses import replace

from ...constraints.model_faults import unaccepted
from ...scenario.scenario import Scenario
from ..plan import Plan


def accept_model_faults(plan: Plan) -> Plan:
    """The plan with its `model_faults` accepted. Its `scenario` keeps that for later plans, at those assets and to
    that extent only."""
    limits = plan.scenario.limits
    new = [fault.acceptance for fault in unaccepted(plan.bounds.faults, limits.accepted_faults)]
    if not new:
        return plan
    accepted = {(each.kind, each.asset): each for each in (*limits.accepted_faults, *new)}

    def accepting(scenario: Scenario) -> Scenario:
        return replace(scenario, limits=replace(scenario.limits, accepted_faults=tuple(accepted.values())))

    eased = plan.relaxation
    return replace(
        plan,
        scenario=accepting(plan.scenario),
        violations=tuple(violation for violation in plan.violations if not violation.of_model),
        baseline=plan.baseline and accept_model_faults(plan.baseline),
        relaxation=eased and replace(eased, scenario=accepting(eased.scenario)),
    )
