"""A timetable and its guards as lines of [CONTROLS] and [RULES]."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from ..clock import DAY
from ..epanet.inp.document import Document, quote
from ..epanet.inp.times import hours
from ..epanet.network import Network
from ..messages import ENGLISH, render
from ..scenario.actuators import Actuator
from ..scenario.horizon import Horizon, Span
from ..scenario.schedule import Schedule, Window
from .guard import Guard, SafetyNet


def write_controls(
    document: Document,
    network: Network,
    horizon: Horizon,
    planned: Sequence[Actuator],
    schedule: Schedule,
    net: SafetyNet,
) -> None:
    """EPANET applies rules first, then the controls in order, and the last one wins. So the stops come last."""
    by_id = {each.id: each for each in planned}
    controls = [line for pump in planned for line in _timed(pump, horizon, schedule, net)]
    taken = {row.tokens[-1] for row in document.rows("RULES") if row.says(0, "RULE") and not row.own}
    names = (name for k in count(1) if (name := f"PumpPlanGuard{k}") not in taken)
    rules: list[str] = []
    for guard in sorted(net.guards, key=lambda guard: guard.action == "stop"):
        if guard.permissives or guard.unless_running or guard.barred:
            rules += _rules(network, horizon, by_id[guard.pump], guard, names)
        else:
            when = f"IF NODE {quote(guard.asset)} {_crossing(guard.above, guard.unit(network).from_si(guard.value))}"
            settings = by_id[guard.pump].settings(guard.speed)
            controls += [f" LINK {quote(link)} {setting} {when} ;guard" for link, setting in settings]
    document.add("CONTROLS", controls)
    document.add("RULES", rules)


def _timed(pump: Actuator, horizon: Horizon, schedule: Schedule, net: SafetyNet) -> list[str]:
    times = _switch_times(schedule, pump.id)
    if any(guard.pump == pump.id for guard in net.guards):
        times |= {t for group in net.interlocked if pump.id in group for p in group for t in _switch_times(schedule, p)}
        # A pump that a guard has started must stop when it is no longer allowed to run.
        barred = (window for guard in net.guards if guard.pump == pump.id for window in guard.barred)
        times |= {time for window in barred for time in _beginnings(horizon, window)}
    ordered = [0, *sorted(times if horizon.daily else times - {0})]
    lines = []
    for k, (time, speed) in enumerate(
        zip(ordered, schedule.speeds_at(pump.id, np.array(ordered)).tolist(), strict=True)
    ):
        # Only a timetable that can be repeated daily goes by EPANET's clock.
        at = f"CLOCKTIME {hours(horizon.clock(time) % DAY)}" if horizon.daily else f"TIME {hours(time)}"
        when = f"AT {at} ;{render(horizon.moment(time), ENGLISH)}" if k else "AT TIME 0"
        lines += [f" LINK {quote(link)} {setting} {when}" for link, setting in pump.settings(speed)]
    return lines


def _beginnings(horizon: Horizon, window: Window) -> list[int]:
    """One that is under way when the plan starts does not begin then."""
    return [start for start, _ in horizon.spans(window) if start or window.start % DAY == horizon.start]


def _switch_times(schedule: Schedule, pump: str) -> set[int]:
    """The day's start is one if the pump ends the day otherwise, so that a longer run repeats the timetable."""
    changes = schedule.switches(pump)
    return {time for time, _ in changes[changes[0][1] == changes[-1][1] :]}


def _rules(network: Network, horizon: Horizon, pump: Actuator, guard: Guard, names: Iterator[str]) -> Iterator[str]:
    """One rule for each stretch of the clock in which the guard may act."""
    subject = "TANK {} LEVEL" if guard.asset_kind == "tank" else "JUNCTION {} PRESSURE"
    length = network.units.length
    premises = [
        f"{subject.format(quote(guard.asset))} {_crossing(guard.above, guard.unit(network).from_si(guard.value))}"
    ]
    premises += [f"TANK {quote(p.tank)} LEVEL {_crossing(True, length.from_si(p.level))}" for p in guard.permissives]
    premises += [f"PUMP {quote(other)} STATUS IS CLOSED" for other in guard.unless_running]
    own = f"PUMP {quote(pump.id)} " + (f"SETTING IS {guard.speed!r}" if guard.speed else "STATUS IS CLOSED")
    actions = [] if pump.is_valve else [own]
    for link, setting in pump.settings(guard.speed)[len(actions) :]:
        actions.append(
            f"LINK {quote(link)} {'STATUS' if setting.startswith(('OPEN', 'CLOSED')) else 'SETTING'} IS {setting}"
        )
    by_clock = not (horizon.jump or any(window.date for window in guard.barred))
    dial, end = ("CLOCKTIME", DAY) if by_clock else ("TIME", horizon.length)
    for start, stop in _outside([s for w in guard.barred for s in (w.spans(0) if by_clock else horizon.spans(w))], end):
        clock = [f"SYSTEM {dial} >= {hours(start)}"] * (start > 0) + [f"SYSTEM {dial} < {hours(stop)}"] * (stop < end)
        yield f"RULE {next(names)} ;guard"
        for word, parts in (("IF", premises + clock), ("THEN", actions)):
            yield from (f"{'AND' if k else word} {part}" for k, part in enumerate(parts))


def _crossing(above: bool, value: float) -> str:
    return f"{'ABOVE' if above else 'BELOW'} {value:.10g}"


def _outside(spans: list[Span], end: int) -> Iterator[tuple[int, int]]:
    """The stretches from 0 to `end` that no span covers."""
    free = 0
    for start, stop in (*sorted(spans), (end, end)):
        if start > free:
            yield free, start
        free = max(free, stop)
