"""Limits that are changed for one day, and what a plan's reader must be told of today's inputs."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import replace

from ..constraints.registry import CONSTRAINTS
from ..epanet.network import Network
from ..errors import ScenarioError
from ..messages import Date, Message, Wording, first_few
from ..scenario.limits import ForToday, Limits
from ..scenario.paths import value_at, with_value
from ..scenario.scenario import Scenario
from ..scenario.unconfirmed import old_tariffs, predicted_tanks
from .demand_words import old_demand
from .shedding import shed_cautions

_NAMED = 5
_FIELDS = {kind.typed_in.name: (kind, kind.typed_in) for kind in CONSTRAINTS if kind.typed_in}

_ONLY_TODAY = Wording("for_today", "For today only, {what} is {value}.")
_FREE = Wording("free_end", "free")
_MORE = Wording("for_today_more", "More limits are changed for today only: {count}.")
_PREDICTED = Wording("predicted_levels", "These levels are predicted, not measured: {tanks}.")
_OLD_PRICES = Wording("old_prices", "The prices are those of {date}, and are not confirmed for this day.")


def limits_for_today(scenario: Scenario, limits: Limits) -> Scenario:
    """The scenario with these limits. Those of single assets that differ from its own last until `next_day`."""
    changed, records = replace(scenario, limits=limits), {(each.name, each.asset): each for each in _in_force(scenario)}
    for name, (_, field) in _FIELDS.items():
        rows = getattr(limits, field.table) if field.table else [""]
        for asset in (row if isinstance(row, str) else row.name for row in rows):
            usual, value = (value_at(each, field.path(asset)) for each in (scenario, changed))
            if value not in (usual, None):
                earlier = records.get((name, asset))
                records[name, asset] = ForToday(name, asset, value, earlier.usual if earlier else usual)
    return replace(changed, for_today=tuple(records.values()))


def with_usual_limits(scenario: Scenario) -> Scenario:
    """A usual value that contradicts a limit typed since cannot come back. Today's then stays, and stays marked."""
    for each in _in_force(scenario):
        with contextlib.suppress(ScenarioError):
            scenario = with_value(scenario, _FIELDS[each.name][1].path(each.asset), each.usual)
    return replace(scenario, for_today=tuple(_in_force(scenario)))


def todays_limits(network: Network, scenario: Scenario) -> list[Message]:
    said = []
    for each in _in_force(scenario):
        kind, field = _FIELDS[each.name]
        unit = kind.unit(network.units)
        value = _FREE() if isinstance(each.value, str) else unit.measure(each.value, field.decimals)
        said.append(_ONLY_TODAY(what=field.of_asset(asset=each.asset), value=value))
    if said[_NAMED + 1 :]:
        said[_NAMED:] = [_MORE(count=len(said) - _NAMED)]
    return [*shed_cautions(network, scenario), *said]


def cautions(network: Network, scenario: Scenario) -> list[Message]:
    """What is unusual about today's inputs: limits for today only, predicted levels, another day's prices or demand."""
    predicted, dates = predicted_tanks(scenario), {tariff.date for tariff in old_tariffs(scenario)}
    return [
        *todays_limits(network, scenario),
        *([_PREDICTED(tanks=first_few(predicted, 2 * _NAMED))] if predicted else []),
        *(_OLD_PRICES(date=Date(date)) for date in sorted(filter(None, dates))),
        *old_demand(network, scenario),
    ]


def _in_force(scenario: Scenario) -> Iterator[ForToday]:
    for each in scenario.for_today:
        if each.name in _FIELDS and value_at(scenario, _FIELDS[each.name][1].path(each.asset)) == each.value:
            yield each
