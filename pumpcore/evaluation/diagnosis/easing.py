"""The limits under which a plan that breaks some would be within them."""

from __future__ import annotations

import math
from dataclasses import replace

from ...constraints.registry import constraint_of
from ...messages import Message, Wording
from ..plan import Plan, Relaxation

_NAMED = 5
"""Of the junctions or pipes that break one kind of limit, so many are named."""
_RAISE = Wording("raise_limit", "Raise {what} from {before} to {after}.")
_LOWER = Wording("lower_limit", "Lower {what} from {before} to {after}.")
_LIKEWISE = Wording("ease_likewise", "Ease {what} likewise.")
_MORE = {
    "node": Wording("more_junctions", "{count} more junctions"),
    "pipe": Wording("more_pipes", "{count} more pipes"),
}


def relaxation(plan: Plan) -> Relaxation | None:
    """None if the plan is within limits, or has a fault that none excuses, such as a dry tank or negative pressure."""
    limits, changes = plan.scenario.limits, list[Message]()
    broken = [violation for violation in plan.violations if not violation.of_model]
    for kind in dict.fromkeys(violation.kind for violation in broken):
        constraint, violations = plan.bounds[constraint_of(kind)], [v for v in broken if v.kind == kind]
        field, unit = constraint.typed_in, constraint.unit(plan.network.units)
        if field is None or kind != constraint.kind or any(violation.value < 0 for violation in violations):
            return None
        if any(
            (fault.asset_kind, fault.asset) == (v.asset_kind, v.asset)
            for v in violations
            for fault in plan.model_faults
        ):
            return None  # a limit of its own would end the asset's excuse
        values, words = {}, []
        for violation in violations:
            raising = violation.value > violation.limit
            scaled = round(unit.from_si(violation.value) * 10**field.decimals, 7)
            values[violation.asset] = unit.to_si((math.ceil if raising else math.floor)(scaled) / 10**field.decimals)
            before, after = (unit.measure(v, field.decimals) for v in (violation.limit, values[violation.asset]))
            what = field.of_asset(asset=violation.asset)
            words.append((_RAISE if raising else _LOWER)(what=what, before=before, after=after))
        if (more := len(words) - _NAMED) > 1 and constraint.asset_kind in _MORE:
            words[_NAMED:] = [_LIKEWISE(what=field.of_asset(asset=_MORE[constraint.asset_kind](count=more)))]
        limits = constraint.eased(plan.network, limits, values, plan.bounds.constraints)
        changes += words
    return Relaxation(tuple(changes), replace(plan.scenario, limits=limits)) if changes else None
