"""The plan that was last printed, and how a later one differs from it."""

from __future__ import annotations

import datetime
import hashlib
from dataclasses import dataclass, replace

import numpy as np

from ..clock import DAY, HOUR
from ..evaluation.plan import Plan
from ..messages import Message, Wording
from ..scenario.horizon import Horizon
from ..scenario.schedule import LONGEST, Schedule, speed_in_percent

_NEW = Wording("new_action", "New: {time} {pump} {state}")
_DROPPED = Wording("dropped_action", "Dropped: {time} {pump} {state}")
_OFF, _ON, _ON_AT = Wording("is_off", "off"), Wording("is_on", "on"), Wording("is_on_at", "on at {speed}")
_SHUT, _OPEN = Wording("is_shut", "shut"), Wording("is_open", "open")
_OPEN_AT = Wording("is_open_at", "open at {speed} of its highest flow")


@dataclass(frozen=True, order=True)
class ChangedAction:
    time: int
    """Seconds after the newer plan's start."""
    pump: str
    new: bool
    """False if only the older plan has it."""
    speed: float
    valve: bool = False

    def message(self, horizon: Horizon) -> Message:
        off, on, on_at = (_SHUT, _OPEN, _OPEN_AT) if self.valve else (_OFF, _ON, _ON_AT)
        state = off() if not self.speed else on() if self.speed == 1 else on_at(speed=speed_in_percent(self.speed))
        return (_NEW if self.new else _DROPPED)(time=horizon.moment(self.time), pump=self.pump, state=state)


@dataclass(frozen=True)
class WallCopy:
    revision: int
    """It counts the different plans that were printed for one date."""
    printed: datetime.datetime
    date: datetime.date | None
    schedule: Schedule
    fingerprint: str
    changes: tuple[ChangedAction, ...] = ()
    """From the copy that it replaced."""


def next_copy(plan: Plan, last: WallCopy | None, now: datetime.datetime) -> WallCopy:
    """What printing this plan would put on the wall. The same plan with the same notes keeps its revision."""
    scenario = plan.scenario
    fingerprint = hashlib.sha256(plan.inp + f"{scenario.date} {scenario.notes}".encode(errors="replace")).hexdigest()
    if last and last.fingerprint == fingerprint:
        return replace(last, printed=now)
    revision = last.revision + 1 if last and last.date == scenario.date else 1
    changes = changes_since(last, plan) if last else ()
    return WallCopy(revision, now, scenario.date, plan.schedule, fingerprint, changes)


def changes_since(copy: WallCopy, plan: Plan) -> tuple[ChangedAction, ...]:
    """In time order, for the hours that both cover. Nothing for a plan that begins before the copy or after its end."""
    later = plan.schedule.start - copy.schedule.start
    later = later + (plan.scenario.date - copy.date).days * DAY if plan.scenario.date and copy.date else later % DAY
    printed = Horizon.of(copy.schedule.start, LONGEST // HOUR, copy.date, plan.scenario.clock_change)
    later = printed.elapsed(printed.start + later)
    if not 0 <= later < copy.schedule.length:
        return ()
    changes = []
    for pump in plan.schedule.runs.keys() & copy.schedule.runs.keys():
        new = {(time, speed) for time, speed in plan.schedule.switches(pump) if time < copy.schedule.length - later}
        old = {
            (time - later, speed)
            for time, speed in copy.schedule.switches(pump)
            if 0 < time - later < plan.schedule.length
        }
        old.add((0, float(copy.schedule.speeds_at(pump, np.array([later]))[0])))
        valve = pump in plan.scenario.valves
        changes += [ChangedAction(time, pump, True, speed, valve) for time, speed in new - old]
        changes += [ChangedAction(time, pump, False, speed, valve) for time, speed in old - new if time]
    return tuple(sorted(changes))
