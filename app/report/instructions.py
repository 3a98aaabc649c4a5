"""What the operator is to do and to watch: the switching list, and the levels at which to call."""

import math
from dataclasses import dataclass

from pumpcore.evaluation.plan import Plan

from ..views import formatting
from ..views.drawing.levels import level_at
from ..views.text import tr

CALL_MARGIN = 0.1
"""Of a tank's range."""


@dataclass(frozen=True)
class Switch:
    time: int
    asset: str
    action: str
    on: bool


def switching_list(plan: Plan) -> list[Switch]:
    """Each timetabled pump's state at the start, then every change. At one time, stops come before starts."""
    groups: list[list[Switch]] = []
    for name in plan.schedule.runs:
        pump, before = plan.network.pump(name), None
        variable = any(run.speed != 1 for run in plan.schedule.runs[name])
        for time, speed in plan.schedule.switches(name):
            group = [Switch(time, name, _action(before, speed, variable), speed > 0)]
            if before is None or (before > 0) != (speed > 0):
                for link in pump.followers:
                    group.append(Switch(time, link.id, _setting(link.when_on if speed else link.when_off), False))
            groups.append(group)
            before = speed
    groups.sort(key=lambda group: (group[0].time, group[0].on))
    return [switch for group in groups for switch in group]


def _action(before: float | None, speed: float, variable: bool) -> str:
    if not speed:
        return tr("Off") if before is None else tr("Stop")
    share = formatting.percent(speed, 0 if round(speed, 2) == speed else 1)
    if before:
        return tr("To {}").format(share)
    word = tr("On") if before is None else tr("Start")
    return f"{word} {share}" if variable else word


def _setting(setting: str) -> str:
    if setting.startswith(("OPEN", "CLOSED")):
        return tr("Open link") if setting.startswith("OPEN") else tr("Close link")
    return tr("Set to {}").format(setting)


def call_level(plan: Plan, tank: int, time: int) -> float:
    """A margin under the expected level, but at most half way down to the floor, so that there is time to act."""
    expected, facts = level_at(plan.day, tank, time), plan.network.tanks[tank]
    floor = max(float(plan.bounds.floor[tank]), facts.min_level)
    if math.isnan(expected):
        return floor
    return max(expected - CALL_MARGIN * facts.span, (expected + floor) / 2, floor)
