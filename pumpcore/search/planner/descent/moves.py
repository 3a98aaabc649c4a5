"""The ways in which a timetable can change a little. Each is one variable of a linear program."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ....clock import HOUR
from ....scenario.schedule import Run, Schedule
from ...timetables.parameters import NUDGE, TIMETABLE
from ...timetables.rules import PumpRules, Rules
from ...timetables.workload import speed_before
from ..parameters import Parameters
from ..problem.mode import Mode
from ..problem.problem import Problem

_DELAY = 2 * NUDGE // 3
"""Seconds: so few that rounding takes them back."""
_ANY_OTHER_SPEED = -1.0
"""Neither off nor the speed of any locked run."""


@dataclass(frozen=True, slots=True)
class Switch:
    """A start, a stop or a change of speed, which can be moved. One at time 0 comes from the day's last speed."""

    pump: PumpRules
    time: int
    before: float
    after: float
    earliest: int
    latest: int
    length: int
    """Of the plan."""

    @property
    def kind(self) -> tuple[str, bool, bool]:
        return self.pump.id, self.before > 0, self.after > 0

    @property
    def at_an_end(self) -> bool:
        """Whether it stands for the turn from the day's last speed to its first."""
        return min(self.time, self.length - self.time) <= NUDGE


@dataclass(frozen=True, slots=True)
class Stretch:
    """Part of a run, whose speed can change."""

    pump: PumpRules
    start: int
    stop: int
    speed: float


@dataclass(frozen=True, slots=True)
class Opening:
    """A place where a new run, or a new rest, can grow from nothing."""

    pump: PumpRules
    time: int
    speed: float
    longest: int
    shortest: int = 0
    """It lasts at least this long, or does not appear at all."""


@dataclass
class Moves:
    switches: list[Switch] = field(default_factory=list)
    stretches: list[Stretch] = field(default_factory=list)
    openings: list[Opening] = field(default_factory=list)


def moves_of(
    problem: Problem, schedule: Schedule, mode: Mode, opening_at: Sequence[int] = (), split: bool = False
) -> Moves:
    """New runs and rests are tried at the times `opening_at`. With `split`, a run may get a speed for each price."""
    moves, rules, parameters, held = Moves(), problem.rules, problem.parameters, mode.held
    for pump in rules.pumps:
        changes, spent = schedule.switches(pump.id), rules.spare_today(schedule, pump) == 0
        spare = rules.spare_by_day(schedule, pump)
        pinned = held.as_in if held.as_in and pump.id in held.as_in.runs else None
        kept = {(time, bool(speed)) for time, speed in pinned.switches(pump.id)} if pinned else set()
        for k, (time, after) in enumerate(changes):
            if (before := changes[k - 1][1]) != after:
                earliest, latest = _range(pump, time, before, after, rules.edges)
                if spent and pump.setup.running is not None:
                    latest = min(latest, rules.length if time else 0)  # past the day's start it could become a start
                if spent and not before and (time or rules.length) >= rules.count.reset:
                    earliest = max(earliest, rules.count.reset - (0 if time else rules.length))
                if rules.count.several_days and not before:
                    first, last = _days_with_room(rules, spare, time)
                    earliest, latest = max(earliest, first), min(latest, last)
                if (time, bool(after)) in kept:
                    earliest = latest = time
                switch = Switch(pump, time, before, after, earliest, latest, rules.length)
                moves.switches.append(_off_the_ends(switch, rules.step, mode) if rules.count.two_ends else switch)
        if pump.variable and not held.speeds:
            cuts = parameters.most_speeds * len(pump.days) - len(schedule.runs[pump.id])
            for stretch in _stretches(
                schedule, pump, rules.edges, min(cuts, rules.spare_changes(schedule, pump)) * split
            ):
                if not pinned or speed_before(pinned, pump.id, Run(stretch.start, stretch.stop)) != stretch.speed:
                    moves.stretches.append(stretch)
        if opening_at and max(spare) > 0:
            whole = mode.whole_runs and max(pump.min_run, pump.min_rest) > parameters.brief_spell
            openings = (_whole_openings if whole else _openings)(schedule, pump, opening_at, rules.edges, parameters)
            moves.openings += [opening for opening in openings if spare[rules.count.day_at(opening.time)] > 0]
    return moves


def opening_times(problem: Problem) -> list[int]:
    """A little after the hours and the changes of price, so that each lies inside a hydraulic step."""
    rules = problem.rules
    return sorted(
        {time + _DELAY for time in (*range(0, rules.length, problem.parameters.opening_gap), *rules.edges[:-1])}
    )


def _days_with_room(rules: Rules, spare: list[int], time: int) -> tuple[int, int]:
    """How early and how late a start may be, without passing into a day that has no start to spare."""
    days, k = rules.count.days, rules.count.day_at(time)
    first = -rules.length if spare[k - 1] > 0 else days[k][0]
    last = 2 * rules.length if spare[(k + 1) % len(days)] > 0 else max(time, days[k][1] - rules.step)
    return first, last


def _range(pump: PumpRules, time: int, before: float, after: float, edges: list[int]) -> tuple[int, int]:
    """A switch may go a second past a change of price, so that the next step sees the slope on the other side."""
    early = time or edges[-1]
    latest = min([edges[bisect_right(edges, time)] + 1, *(max(a, time) for a, b in pump.barred(before) if b > time)])
    earliest = max(
        [edges[bisect_left(edges, early) - 1] - 1, *(min(b, early) for a, b in pump.barred(after) if a < early)]
    )
    return time + earliest - early, latest


def _off_the_ends(switch: Switch, grid: int, mode: Mode) -> Switch:
    """In a day with two ends, no move may make the first or the last run too short, or a running pump's first rest."""
    pump, time, earliest, latest = switch.pump, switch.time, switch.earliest, switch.latest
    if switch.before and switch.after:
        return replace(switch, earliest=time, latest=time) if switch.at_an_end else switch
    if not mode.whole_runs:
        return switch
    least_run, least_rest = (-(-least // grid) * grid for least in (pump.min_run, pump.min_rest))
    # If the day begins as the pump is before this switch, it must stay so for this long.
    first = least_run * (not pump.setup.running) if switch.before else least_rest * bool(pump.setup.running)
    if switch.at_an_end:
        return replace(switch, earliest=time if switch.after else earliest, latest=time if first else latest)
    latest = min(latest, max(time, switch.length - least_run)) if switch.after else latest
    return replace(switch, earliest=max(earliest, min(time, first)), latest=latest)


def loosened(problem: Problem, schedule: Schedule, mode: Mode) -> Schedule:
    """The timetable with each switch in a second of its own, in which no pattern changes either."""
    switches, rules, rng = moves_of(problem, schedule, mode).switches, problem.rules, problem.search.rng
    taken, shifts = set(rules.edges), [0] * len(switches)
    for k in sorted(rng.permutation(len(switches)).tolist(), key=lambda k: switches[k].latest > switches[k].earliest):
        switch, side = switches[k], 1 if rng.random() < 0.5 else -1
        for shift in (0, *(side * sign * size for size in range(1, NUDGE) for sign in (1, -1))):
            time = (switch.time + shift) % schedule.length
            if (
                switch.earliest <= switch.time + shift <= switch.latest
                and time not in taken
                and not rules.on_period(time)
            ):
                shifts[k] = shift
                break
        taken.add((switch.time + shifts[k]) % schedule.length)
    return applied(schedule, Moves(switches), shifts, [], []) if any(shifts) else schedule


def _stretches(schedule: Schedule, pump: PumpRules, edges: list[int], spare: float) -> list[Stretch]:
    """The runs, cut where the price changes, but no more than `spare` times."""
    found = []
    for run in schedule.runs[pump.id]:
        cuts = [run.start]
        for edge in edges:
            if spare > 0 and cuts[-1] + HOUR <= edge <= run.stop - HOUR:
                cuts.append(edge)
                spare -= 1
        found += [
            Stretch(pump, a, b, run.speed)
            for a, b in pairwise([*cuts, run.stop])
            if pump.allows(_ANY_OTHER_SPEED, a, b)
        ]
    return found


def _openings(
    schedule: Schedule, pump: PumpRules, times: Sequence[int], edges: list[int], parameters: Parameters
) -> list[Opening]:
    changes = schedule.switches(pump.id)
    starts = [time for time, _ in changes] + [schedule.length]
    found = []
    for time, following in pairwise([*times, schedule.length]):
        k = bisect_right(starts, time) - 1
        room = min(following, starts[k + 1], edges[bisect_right(edges, time)]) - time
        for speed in (
            (0.0,)
            if changes[k][1]
            else {
                pump.high,
                round(pump.low + parameters.trial_speed * (pump.high - pump.low), TIMETABLE.speed_decimals),
            }
        ):
            if time > starts[k] + NUDGE * (k > 0) and room > NUDGE and pump.allows(speed, time, time + room):
                found.append(Opening(pump, time, speed, room))
    return found


def _whole_openings(
    schedule: Schedule, pump: PumpRules, times: Sequence[int], edges: list[int], parameters: Parameters
) -> list[Opening]:
    """Those that can last their minimum, and leave as much on both sides. Some end where the price changes."""
    changes, found = schedule.switches(pump.id), []
    for (start, speed), (stop, _) in pairwise([*changes, (schedule.length, 0.0)]):
        least, beside = (pump.min_rest, pump.min_run) if speed else (pump.min_run, pump.min_rest)
        least, other = max(least, NUDGE), 0.0 if speed else pump.high
        first = start + beside * bool(start or speed or pump.setup.running)
        last = stop - beside * bool(stop < schedule.length)
        for time in sorted({*times, *(edge - least - NUDGE for edge in edges[1:])}):
            room = min(last, edges[bisect_right(edges, time)] + NUDGE) - time if time >= first else 0
            longest = min(room, parameters.longest_whole * least)
            if room >= least - NUDGE and pump.allows(other, time, time + longest):
                found.append(Opening(pump, time, other, longest, min(least, longest)))
    return found


def applied(schedule: Schedule, moves: Moves, shifts: list[int], speeds: list[float], lengths: list[int]) -> Schedule:
    """The timetable with the switches shifted, the stretches at new speeds, and the openings at these lengths."""
    changes = {pump: dict(schedule.switches(pump)) for pump in schedule.runs}
    for stretch, speed in zip(moves.stretches, speeds, strict=True):
        changes[stretch.pump.id].setdefault(stretch.stop % schedule.length, stretch.speed)
        changes[stretch.pump.id][stretch.start] = speed
    moved = {(switch.pump.id, switch.time): shift for switch, shift in zip(moves.switches, shifts, strict=True)}
    runs = {}
    for pump, own in changes.items():
        times = sorted(own)
        if len(times) > 1 and own[0] == own[times[-1]] and (pump, 0) not in moved:
            del times[0]  # the day's start is no switch, so one may pass it
        edges = [time + moved.get((pump, time), 0) for time in times]
        for k in range(len(edges)):
            if (pump, times[k]) not in moved and k + 1 < len(edges):  # a mere cut in a run gives way
                edges[k] = min(edges[k], edges[k + 1])
            edges[k] = min(max(edges[k], edges[max(0, k - 1)]), schedule.length + edges[0])
        pieces = [
            (a, b, own[time]) for a, b, time in zip(edges, [*edges[1:], schedule.length + edges[0]], times, strict=True)
        ]
        runs[pump] = tuple(
            Run(max(a + lap, 0), min(b + lap, schedule.length), speed)
            for a, b, speed in pieces
            for lap in (-schedule.length, 0, schedule.length)
            if speed and min(b + lap, schedule.length) > max(a + lap, 0)
        )
    result = replace(schedule, runs=runs)
    for opening, length in zip(moves.openings, lengths, strict=True):
        if length > 0:
            result = result.painted(opening.pump.id, opening.time, opening.time + length, opening.speed)
    return result
