"""What the operator is to do and to watch: the switching list, and the levels at which to call."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..epanet.units import Unit
from ..evaluation.plan import Plan
from ..evaluation.summary import Day
from ..messages import Message, Wording
from ..scenario.actuators import Actuator
from ..scenario.fit import unknown
from ..scenario.schedule import speed_in_percent

CALL_MARGIN = 0.1
"""How far a tank may lie under its expected level, as a share of its range, before the operator calls."""
_SENSOR_ERROR = 0.02
"""Share of the range. A level this near to the expected one is no reason to call."""

_OFF = Wording("pump_off", "Off")
_ON = Wording("pump_on", "On")
_ON_AT = Wording("pump_on_at_speed", "On {speed}")
_STOP = Wording("pump_stop", "Stop")
_START = Wording("pump_start", "Start")
_START_AT = Wording("pump_start_at_speed", "Start {speed}")
_TO_SPEED = Wording("pump_to_speed", "To {speed}")
_IS_OPEN, _IS_SHUT = Wording("valve_is_open", "Valve open"), Wording("valve_is_shut", "Valve shut")
_OPEN_VALVE, _SHUT_VALVE = Wording("valve_open", "Open valve"), Wording("valve_shut", "Shut valve")
_OPEN = Wording("link_open", "Open link")
_CLOSE = Wording("link_close", "Close link")
_SET = Wording("link_set", "Set to {setting}")


@dataclass(frozen=True)
class SwitchingStep:
    """One line of the switching list."""

    time: int
    """Seconds after the plan's start."""
    asset: str
    action: Message
    speed: float | None = None
    """The pump's relative speed from then on; 0 is off. None for a link that is switched along with a pump."""


def switching_list(plan: Plan, start: int = 0, stop: int | None = None) -> list[SwitchingStep]:
    """Each timetabled pump's state at the start, then every change. At one time, stops come before starts.

    A pump that is known to be in the other state when the plan begins gets a start or a stop in place of its state.
    `start` and `stop` give the list for a part of the plan, such as one of its days.
    """
    groups: list[list[SwitchingStep]] = []
    actuators, unit = plan.actuators, plan.network.units.flow
    for name in plan.schedule.runs:
        pump, before = actuators[name], None
        variable = any(run.speed != 1 for run in plan.schedule.runs[name])
        earlier, first = plan.schedule.speeds_at(name, np.array([start - 1, start])).tolist()
        changes = [
            (start, first),
            *(each for each in plan.schedule.switches(name) if start < each[0] < (stop or math.inf)),
        ]
        running = plan.scenario.setup(name).running
        if start and earlier != first:
            before = earlier
        elif not start and running is not None and running != bool(first):
            before = float(running)
        for time, speed in changes:
            action = (
                _valve_action(pump, before, speed, unit) if pump.is_valve else _pump_action(before, speed, variable)
            )
            group = [SwitchingStep(time, name, action, speed)]
            if before is None or (before > 0) != (speed > 0):
                for link in pump.followers:
                    group.append(SwitchingStep(time, link.id, _link_action(link.when_on if speed else link.when_off)))
            groups.append(group)
            before = speed

    def place(step: SwitchingStep) -> tuple[int, int]:
        """No pump is to run against a shut valve: valves open after the stops, and before the starts."""
        return step.time, (1 if step.speed else 2) if actuators[step.asset].is_valve else 3 * bool(step.speed)

    groups.sort(key=lambda group: place(group[0]))
    return [step for group in groups for step in group]


def call_level(plan: Plan, tank: str, time: int) -> float:
    """The level under which the operator should call, `time` seconds after the plan's start.

    It is the lowest level that the tank has then in the cases of the demand margin: under that, the day is worse than
    any that was checked. With no margin it is a fixed way under the expected level, but at most half way to the floor.
    """
    if tank not in plan.network.tank_ids:
        raise unknown("tank", tank, plan.network.tank_ids)
    index = plan.network.tank_ids.index(tank)
    expected, facts = level_at(plan.day, index, time), plan.network.tanks[index]
    floor = max(float(plan.bounds.floor[index]), facts.min_level)
    if math.isnan(expected):
        return floor
    clearly_low = max(expected - _SENSOR_ERROR * facts.span, (expected + facts.min_level) / 2)
    if plan.margin and plan.margin.lowest is not None:
        return min(max(float(np.interp(time, plan.margin.times, plan.margin.lowest[:, index])), floor), clearly_low)
    return max(expected - CALL_MARGIN * facts.span, (expected + floor) / 2, floor) if expected >= floor else clearly_low


def high_call_level(plan: Plan, tank: int, time: int) -> float:
    """As `call_level`, upwards, for the tank at this position. NaN where a full tank is no reason to call."""
    expected, facts = level_at(plan.day, tank, time), plan.network.tanks[tank]
    clearly_high = expected + _SENSOR_ERROR * facts.span
    if plan.margin and plan.margin.highest is not None:
        level = max(clearly_high, float(np.interp(time, plan.margin.times, plan.margin.highest[:, tank])))
    else:
        level = max(clearly_high, min(expected + CALL_MARGIN * facts.span, (expected + facts.max_level) / 2))
    return level if level < facts.max_level else math.nan


def level_at(day: Day, tank: int, time: float) -> float:
    """The level of the tank at this position in `Network.tanks`. NaN after the end of a halted run."""
    return float(np.interp(time, day.times, day.levels[:, tank], right=math.nan))


def _pump_action(before: float | None, speed: float, variable: bool) -> Message:
    """`before` is None at the plan's start, where the list gives a state and not a change."""
    if not speed:
        return _OFF() if before is None else _STOP()
    percent = speed_in_percent(speed)
    if before:
        return _TO_SPEED(speed=percent)
    if before is None:
        return _ON_AT(speed=percent) if variable else _ON()
    return _START_AT(speed=percent) if variable else _START()


def _valve_action(valve: Actuator, before: float | None, speed: float, unit: Unit) -> Message:
    if flow := valve.flow(speed, unit):
        return _SET(setting=flow)
    if before is None:
        return _IS_OPEN() if speed else _IS_SHUT()
    return _OPEN_VALVE() if speed else _SHUT_VALVE()


def _link_action(setting: str) -> Message:
    if setting.startswith(("OPEN", "CLOSED")):
        return _OPEN() if setting.startswith("OPEN") else _CLOSE()
    return _SET(setting=setting)
