"""Choosing a plan's end levels by planning a day further: fuller before an expensive day, and lower before a cheap one.

The longer plan ends at the usual targets, so whatever is borrowed from the tanks is known to be paid back within
limits. Its first part is the answer.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ..clock import DAY, HOUR, WEEK
from ..epanet.network import Network
from ..errors import Interrupted
from ..evaluation.plan import Plan
from ..evaluation.replay import Evaluator
from ..messages import Wording
from ..operations.switching import level_at
from ..scenario.fit import horizon_of
from ..scenario.scenario import Scenario

_SLACK = 0.02
"""Share of a tank's range by which a target lies under the level reached, which differs a little at the check step."""
_FOR_THE_LONGER = 0.75
"""Share of a time limit. The rest is kept for planning the day alone, which is the easier task, should that fail."""

_CHOSEN = Wording("looked_ahead", "The end targets were chosen by planning a day further.")
_NO_PRICES = Wording("no_look_ahead", "The next day's prices are not known, so the end targets are the usual ones.")
_TOO_LONG = Wording("no_look_ahead", "No plan looks further than a week, so the end targets are the usual ones.")
_NO_PLAN = Wording(
    "no_look_ahead", "Planning a day further gave nothing to go by, so the end targets are the usual ones."
)


def looking_ahead(
    network: Network, scenario: Scenario, search: Callable[[Scenario, float], Plan], stopped: Callable[[], bool]
) -> Plan:
    """`search` plans any scenario, until a share of the time limit has passed.

    It is called a second time if the longer plan's first part will not do, unless the user has `stopped` it.
    """
    usual, hours = replace(scenario, ahead_levels={}), scenario.hours + DAY // HOUR
    if hours * HOUR > WEEK:
        return _saying(search(usual, 1.0), _TOO_LONG())
    further = replace(usual, hours=hours)
    if not all(tariff.known_through(horizon_of(network, further)) for tariff in scenario.tariffs):
        return _saying(search(usual, 1.0), _NO_PRICES())
    longer = search(further, _FOR_THE_LONGER)

    def planned_alone(own: Scenario) -> Plan | None:
        """None if it is stopped, or if the time is up before there is anything to show."""
        with suppress(Interrupted):
            return None if stopped() else search(own, 1.0)
        return None

    if not longer.sound or longer.missed_targets or longer.keeps_controls:
        return _saying(planned_alone(usual) or _first_part(longer, usual), _NO_PLAN())
    end = horizon_of(network, scenario).length
    levels = {
        tank.id: max(level_at(longer.day, k, end) - _SLACK * tank.span, tank.min_level)
        for k, tank in enumerate(network.tanks)
    }
    chosen = replace(usual, ahead_levels=levels)
    plan = _first_part(longer, chosen)
    # A limit that is typed for the plan's end, or its starts counted as one day's, may rule the first part out.
    return _saying(plan if plan.sound else planned_alone(chosen) or plan, _CHOSEN())


def _first_part(longer: Plan, scenario: Scenario) -> Plan:
    evaluator = Evaluator(longer.network, scenario)
    own, horizon = evaluator.baseline, evaluator.horizon
    runs = {
        link: tuple(replace(run, stop=min(run.stop, horizon.length)) for run in runs if run.start < horizon.length)
        for link, runs in longer.schedule.runs.items()
    }
    plan = replace(own, baseline=own) if longer.keeps_controls else evaluator.replay(horizon.schedule(runs))
    return replace(plan, seed=longer.seed, evaluations=longer.evaluations, seconds=longer.seconds)


def _saying(plan: Plan, notice: str) -> Plan:
    return replace(plan, notices=(notice, *plan.notices))
