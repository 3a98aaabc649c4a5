"""The switching list as a shift works through it: one line for each time, against the clock on the wall."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from itertools import groupby

from pumpcore.evaluation import Plan
from pumpcore.operations import switching_list

from .asset_order import by_name


@dataclass(frozen=True)
class Moment:
    time: int
    """Seconds after the plan's start."""
    actions: tuple[tuple[tuple[str, ...], str, bool], ...]
    """(assets, what to do with them, whether that leaves a pump running), in the order in which to do it."""


def moments(plan: Plan, start: int = 0, stop: int | None = None) -> list[Moment]:
    """The first has every pump's state at `start`."""
    places, found = {pump: k for k, pump in enumerate(by_name(plan.network, "pump"))}, []
    for time, steps in groupby(switching_list(plan, start, stop), lambda step: step.time):
        actions = tuple(
            (tuple(sorted((step.asset for step in alike), key=lambda asset: places.get(asset, 0))), action, runs)
            for (action, runs), alike in groupby(steps, lambda step: (step.action, bool(step.speed)))
        )
        found.append(Moment(time, actions))
    return found


def tick_name(plan: Plan, moment: Moment) -> str:
    """What a line is stored as, in every language. A new plan with the same action at the same time keeps its tick."""
    actions = "; ".join(f"{', '.join(assets)} {action}" for assets, action, _ in moment.actions)
    return f"{plan.scenario.date} {plan.observed.start + moment.time} {actions}"


def elapsed(plan: Plan, now: datetime.datetime) -> int | None:
    """Seconds since the plan's start, if it is under way."""
    if plan.scenario.date is None:
        return None
    midnight = datetime.datetime.combine(plan.scenario.date, datetime.time())
    horizon = plan.horizon
    seconds = horizon.elapsed(int((now - midnight).total_seconds()))
    if now.fold and horizon.repeats(seconds - horizon.jump):  # the second time that the clock shows this
        seconds -= horizon.jump
    return seconds if 0 <= seconds < horizon.length else None
