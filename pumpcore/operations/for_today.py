"""Limits that are changed for one day."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import replace

from ..constraints.registry import CONSTRAINTS
from ..errors import ScenarioError
from ..scenario.limits import ForToday, Limits
from ..scenario.paths import value_at, with_value
from ..scenario.scenario import Scenario

TYPED_LIMITS = {kind.typed_in.name: (kind, kind.typed_in) for kind in CONSTRAINTS if kind.typed_in}
"""By name, each kind of limit that a user can type, and its field."""


def limits_for_today(scenario: Scenario, limits: Limits) -> Scenario:
    """The scenario with these limits. Those of single assets that differ from its own last until `next_day`."""
    changed, records = (
        replace(scenario, limits=limits),
        {(each.name, each.asset): each for each in changed_for_today(scenario)},
    )
    for name, (_, field) in TYPED_LIMITS.items():
        rows = getattr(limits, field.table) if field.table else [""]
        for asset in (row if isinstance(row, str) else row.name for row in rows):
            usual, value = (value_at(each, field.path(asset)) for each in (scenario, changed))
            if value not in (usual, None):
                earlier = records.get((name, asset))
                records[name, asset] = ForToday(name, asset, value, earlier.usual if earlier else usual)
    return replace(changed, for_today=tuple(records.values()))


def with_usual_limits(scenario: Scenario) -> Scenario:
    """A usual value that contradicts a limit typed since cannot come back. Today's then stays, and stays marked."""
    for each in changed_for_today(scenario):
        with contextlib.suppress(ScenarioError):
            scenario = with_value(scenario, TYPED_LIMITS[each.name][1].path(each.asset), each.usual)
    return replace(scenario, for_today=tuple(changed_for_today(scenario)))


def changed_for_today(scenario: Scenario) -> Iterator[ForToday]:
    for each in scenario.for_today:
        if each.name in TYPED_LIMITS and value_at(scenario, TYPED_LIMITS[each.name][1].path(each.asset)) == each.value:
            yield each
