"""One step of the descent: the best moves, within a trust region, if the day were linear."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...clock import DAY, HOUR
from ...scenario.schedule import Schedule
from .linear import Response
from .margins import standing, within
from .moves import NUDGE, Moves, applied
from .problem import Problem, Trial
from .program import INFINITY, Program
from .slopes import Slopes

_TOLL = 0.003
_SPEED_PER_HOUR = 0.06
"""The trust region's change of speed for each hour that it lets a switch move."""
_PAST_THE_BRIM = 0.03
_MOST_BRANCHES = 100
_DIVE_BATCHES = 25
_MOST_EXACT = 40
"""With more switches than this, they are rounded one at a time and not by branching."""


@dataclass(frozen=True)
class Proposal:
    schedule: Schedule
    merit: float
    """What the linear model expects."""
    shifts: list[int]


@dataclass(frozen=True, eq=False)
class Trust:
    reach: Floats
    """How far each switch may move, in seconds."""
    radius: float
    """The same for the other moves."""
    guard: Floats
    """How far inside its limits to keep each tank, and last the margins."""
    mending: bool = False
    """Nothing moves merely to save money."""


class Step:
    def __init__(
        self, problem: Problem, slopes: Slopes, trial: Trial, moves: Moves, responses: list[Response], trust: Trust
    ) -> None:
        self._problem, self._slopes, self._trial = problem, slopes, trial
        self._moves, self._responses, self._guard = moves, responses, trust.guard
        reach, radius = trust.reach, trust.radius
        self._count = count = len(moves.switches)
        self._times = times = np.array([switch.time for switch in moves.switches], dtype=float)
        latest = np.minimum([switch.latest for switch in moves.switches], times + reach)
        earliest = np.maximum([switch.earliest for switch in moves.switches], times - reach)
        if trial.terms.final:
            grid = problem.rules.step
            latest, earliest = np.ceil((latest - NUDGE) / grid) * grid, np.floor((earliest + NUDGE) / grid) * grid
        turn = _SPEED_PER_HOUR * radius / HOUR
        faster = [min(turn, max(0.0, s.pump.high - s.speed)) for s in moves.stretches]
        slower = [max(-turn, min(0.0, s.pump.low - s.speed)) for s in moves.stretches]
        longest = [min(radius, opening.longest) / HOUR for opening in moves.openings]
        self._high = np.concatenate([(latest - times) / HOUR, faster, longest])
        self._low = np.concatenate([(earliest - times) / HOUR, slower, np.zeros(len(longest))])
        self._sped = count + np.arange(len(faster))
        self._opened = count + len(faster) + np.arange(len(longest))
        self._harm_weight = trial.terms.strictness * problem.harm_weight * HOUR
        cost = responses[0].cost.copy()
        cost[self._opened] += self._harm_weight * responses[0].opening_harm
        cost[self._opened] += problem.search.scenario.start_cost * HOUR / radius
        self._sway = np.abs(responses[0].levels[-1, :, :count]).T @ problem.tank_weight
        self._mending = trust.mending
        self._program = program = Program()
        self._variables = program.columns(cost / problem.scale, self._low, self._high)
        # A move costs a little, since the further it goes the less the linear model knows.
        toll = np.tile((1.2 if trust.mending else _TOLL) * np.abs(responses[0].cost[:count]) / problem.scale + 1e-6, 2)
        parts = np.column_stack([self._variables[:count], program.columns(toll).reshape(2, count).T])
        program.rows(parts, np.tile([1.0, -1.0, 1.0], (count, 1)), 0, 0)
        self._asked: list[tuple[Floats, Floats, Ints, Floats, Ints]] = []
        self._idle = 0.0
        """What the slacks cost if nothing moves."""
        self._tanks()
        self._brims(radius)
        self._storage()
        self._margins()
        self._faults()
        self._peaks()
        self._sequence()

    def _elastic(self, rows: Floats, room: Floats, groups: Ints, weights: Floats, aim: Floats | float = 0.0) -> None:
        """Ask that room + rows · moves ≥ aim. Each group pays its weight for its worst shortfall."""
        rows = np.where(
            np.abs(rows) * (self._high - self._low) > 0.1 * np.reshape(aim, (-1, 1)) / len(self._low), rows, 0.0
        )
        worst = np.minimum(rows * self._low, rows * self._high).sum(axis=1)
        live = room + worst < aim
        if not live.any():
            return
        names, member = np.unique(groups[live], return_inverse=True)
        slack = self._program.columns(weights[names] / self._problem.scale)
        count = int(live.sum())
        columns = np.column_stack([np.broadcast_to(self._variables, (count, rows.shape[1])), slack[member]])
        self._program.rows(columns, np.column_stack([rows[live], np.ones(count)]), (aim - room)[live])
        short = np.zeros(len(names))
        np.maximum.at(short, member, -room[live])
        self._idle += float(weights[names] @ short)
        self._asked.append((rows[live], room[live], member, weights[names], slack))

    def _tanks(self) -> None:
        problem, tanks = self._problem, len(self._problem.area)
        rows, room, groups = [], [], []
        for response in self._responses:
            levels = response.trace.levels
            at_switch = np.isin(response.trace.times, self._times)[:, None] & (tanks <= 12)
            for sign, limit, offset in ((1, problem.floor, 0), (-1, problem.ceiling, tanks)):
                knot, tank = np.nonzero((_dips(sign * levels) | at_switch)[1:] & np.isfinite(limit))
                rows.append(sign * response.levels[knot + 1, tank])
                room.append(sign * (levels[knot + 1, tank] - limit[tank]))
                groups.append(offset + tank)
            tank = np.flatnonzero(np.isfinite(problem.end))
            rows.append(response.levels[-1, tank])
            room.append(levels[-1, tank] - problem.end[tank])
            groups.append(2 * tanks + tank)
        weights = self._trial.terms.strictness * np.concatenate([problem.tank_weight] * 2 + [problem.tank_weight / 2])
        group = np.concatenate(groups)
        self._elastic(np.concatenate(rows), np.concatenate(room), group, weights, self._guard[group % max(1, tanks)])

    def _brims(self, radius: float) -> None:
        """Whether a tank fills is a kink: a step may go only a little way past it, from either side."""
        problem, switches, final = self._problem, self._moves.switches, self._trial.terms.final
        past = 0.0 if final else _PAST_THE_BRIM * radius / HOUR
        rows, room, owners = [], [], []
        for response in self._responses:
            trace, ended = response.trace, set()
            pace = np.abs(trace.inflow).max(axis=0) * HOUR / problem.area
            below = _dips(-trace.levels) & (trace.levels < problem.top - 1e-3) & ~np.isfinite(problem.ceiling)
            for at, full, _ in response.fills:
                below[np.abs(trace.times - trace.times[at]) <= HOUR, full] = False
            knot, tank = np.nonzero(below)
            owners += tank.tolist()
            rows += list(-response.levels[knot, tank])
            room += (problem.top[tank] - trace.levels[knot, tank] + past * pace[tank]).tolist()
            for at, full, rate in response.fills if not final else ():
                zone = problem.rules.zones[problem.network.tanks[full].index]
                stops = [
                    k
                    for k, s in enumerate(switches)
                    if s.time > trace.times[at] and s.after < s.before and s.pump.zones[1] == zone
                ]
                if stops and (stop := min(stops, key=lambda k: switches[k].time), full) not in ended:
                    ended.add((stop, full))
                    owners.append(full)
                    rows.append(response.levels[at, full].copy())
                    rows[-1][stop] += rate
                    room.append(rate * ((switches[stop].time - trace.times[at]) / HOUR + past))
        if rows:
            weights = self._trial.terms.strictness * problem.tank_weight / 2
            self._elastic(np.array(rows), np.array(room), np.array(owners), weights)

    def _storage(self) -> None:
        problem, limits = self._problem, self._problem.search.scenario.limits
        for sign, limit in ((1, limits.min_end_volume), (-1, limits.max_end_volume)):
            if limit is not None and len(problem.area):
                ends = [(response.trace.levels[-1], response.levels[-1]) for response in self._responses]
                rows = np.array([sign * problem.areas(end[None])[0] @ slope for end, slope in ends])
                room = np.array([sign * (problem.stored(end) - limit) for end, _ in ends])
                weight = np.array([self._trial.terms.strictness * problem.storage_weight])
                self._elastic(
                    rows, room, np.zeros(len(ends), dtype=int), weight, float(self._guard[:-1] @ problem.area)
                )

    def _margins(self) -> None:
        rows, room, groups = [], [], []
        for response, margins in zip(self._responses, self._trial.margins, strict=True):
            share = standing(margins, response.trace.spans)
            step, which = np.nonzero(_dips(np.where(share > 0.01, margins, np.inf)) & (share > 0.01) & (margins < 3))
            share = share[step, which]
            rows.append(share[:, None] * response.outputs(step, which + self._slopes.margins.start))
            room.append(share * margins[step, which])
            groups.append(which)
        weights = np.full(self._trial.margins[0].shape[1], self._trial.terms.strictness * self._problem.margin_weight)
        self._elastic(np.concatenate(rows), np.concatenate(room), np.concatenate(groups), weights, self._guard[-1])

    def _faults(self) -> None:
        """Each unbroken stretch of steps with a fault costs for as long as it lasts, and its two ends may move."""
        variable = {switch.time: k for k, switch in enumerate(self._moves.switches)}
        rows, room, weights = [], [], []
        for response, margins in zip(self._responses, self._trial.margins, strict=True):
            times, spans = response.trace.times.tolist(), response.trace.spans
            delays = {knot: -response.levels[knot, tank] / rate for knot, tank, rate in response.fills}
            harms: defaultdict[tuple[int, int], float] = defaultdict(float)
            for own in margins.T[(margins < 0).any(axis=0)]:
                for a, b in np.flatnonzero(np.diff(own < 0, prepend=False, append=False)).reshape(-1, 2).tolist():
                    harms[a, b] += float(np.sqrt(-own[a:b]) @ spans[a:b]) / max(1, times[b] - times[a])
            for (a, b), harm in harms.items():
                row = np.zeros(len(self._low))
                for knot, sign in ((a, 1), (b, -1)):
                    if times[knot] in variable:
                        row[variable[times[knot]]] += sign
                    elif knot in delays:
                        row += sign * delays[knot]
                rows.append(row)
                room.append((times[a] - times[b]) / HOUR)
                weights.append(harm * self._harm_weight)
        if rows:
            aim = 0.0 if self._trial.terms.final else 1 / HOUR
            self._elastic(np.array(rows), np.array(room), np.arange(len(rows)), np.array(weights), aim)

    def _peaks(self) -> None:
        response: Response = self._responses[0]
        for peak in self._problem.billing.peaks:
            power = response.trace.power[:, peak.pumps].sum(axis=1)
            power = (
                power
                * (response.trace.spans > NUDGE)
                * within(peak.charge.windows, self._problem.search.clock, response.trace.times[:-1])
            )
            steps = np.flatnonzero(power > 0.7 * power.max())
            if len(steps):
                first = self._slopes.power.start
                rows = -sum(response.outputs(steps, np.full(len(steps), first + pump)) for pump in peak.pumps)
                room = peak.charge.peak_so_far - power[steps]
                self._elastic(np.asarray(rows), room, np.zeros(len(steps), dtype=int), np.array([peak.charge.rate]))

    def _sequence(self) -> None:
        """A switch may pass one of a coupled pump by a second only: beyond it the flows, and so the slopes, differ."""
        switches, final = self._moves.switches, self._trial.terms.final
        own: defaultdict[int, list[int]] = defaultdict(list)
        for k, switch in enumerate(switches):
            own[switch.pump.column].append(k)
        pairs, spells = [], []
        for column, members in own.items():
            turns = [k for k in members if not (switches[k].before and switches[k].after)]
            for a, b in zip(members, members[1:] + members[:1], strict=True):
                pairs.append((a, b, (switches[b].time - switches[a].time) % DAY))
            for a, b in zip(turns, turns[1:] + turns[:1], strict=True) if self._trial.terms.fine else ():
                least = switches[a].pump.min_run if switches[a].after else switches[a].pump.min_rest
                spare = (switches[b].time - switches[a].time) % DAY - least
                spells.append((a, b, spare if final else max(spare, 0)))
            for others in (own[other] for other in own if other != column and self._problem.coupled[column, other]):
                for a in members:
                    if (b := next((b for b in others if switches[b].time > switches[a].time), None)) is not None:
                        pairs.append((a, b, switches[b].time - switches[a].time + 1))
        near = [(a, b, gap) for a, b, gap in pairs + spells if gap / HOUR + self._low[b] - self._high[a] < 0]
        if not near:
            return
        first, second, gaps = np.array(near).T
        columns, values = np.column_stack([second, first]), np.tile([1.0, -1.0], (len(near), 1))
        if final:  # the grid may leave no way to keep them all
            columns = np.column_stack([columns, self._program.columns(np.full(len(near), 100.0))])
            values = np.column_stack([values, np.ones(len(near))])
        self._program.rows(columns, values, -gaps / HOUR)

    def propose(self, goal: float) -> Proposal | None:
        """On the grid, None also means that nothing has a merit under `goal`."""
        values = self._program.solve()
        while values is not None and (barred := self._surplus(values)):
            self._program.fix(barred)
            values = self._program.solve()
        if values is not None and self._trial.terms.final:
            values = self._on_grid(values, (goal - self._trial.merit + self._idle) / self._problem.scale)
        if values is None:
            return None
        moves, final = self._moves, self._trial.terms.final
        shifts = np.rint(values[: self._count] * HOUR).astype(int).tolist()
        speeds = [
            min(max(round(s.speed + change, 3 if final else 5), s.pump.low), s.pump.high)
            for s, change in zip(moves.stretches, values[self._sped].tolist(), strict=True)
        ]
        lengths = np.rint(values[self._opened] * HOUR).astype(int).tolist()
        schedule = applied(self._trial.schedule, moves, shifts, speeds, lengths)
        return Proposal(
            schedule,
            self._trial.merit - self._idle + self._program.value * self._problem.scale - self._guarding(values),
            shifts,
        )

    def _guarding(self, values: Floats) -> float:
        """What the program paid for missing a guard while keeping the limit itself, which the merit does not count."""
        paid = 0.0
        for rows, room, member, weights, slack in self._asked:
            short = np.zeros(len(weights))
            np.maximum.at(short, member, -room - rows @ values[: len(self._low)])
            paid += float(weights @ (values[slack] - short))
        return paid

    def _surplus(self, values: Floats) -> list[int]:
        """The openings to bar, so that no pump takes more than it has starts."""
        own: defaultdict[str, list[int]] = defaultdict(list)
        for variable, opening in zip(self._opened.tolist(), self._moves.openings, strict=True):
            own[opening.pump.id].append(variable)
        barred = []
        for pump in self._problem.rules.pumps:
            if pump.id in own:
                ranked = sorted(own[pump.id], key=lambda variable: -values[variable])
                spare = min(2, self._problem.rules.spare_starts(self._trial.schedule, pump))
                if len(ranked) > spare and values[ranked[spare]] > 1e-6:
                    barred += ranked[spare:]
        return barred

    def _on_grid(self, values: Floats, goal: float) -> Floats | None:
        """`goal` is the program's value that is worth having."""
        program, count, grid = self._program, self._count, self._problem.rules.step
        goal = INFINITY if self._mending else goal
        if program.value > goal:
            return None
        slots = program.columns(np.zeros(count), -INFINITY)
        weights = np.tile([HOUR / grid, -1.0], (count, 1))
        program.rows(np.column_stack([np.arange(count), slots]), weights, -self._times / grid, -self._times / grid)
        if 0 < count <= _MOST_EXACT and np.isfinite(goal):
            program.require_whole(slots, _MOST_BRANCHES, goal)
            return program.solve()
        # The switches that move the most money go first, so that the smaller ones can make up for them.
        return self._dive(slots[np.argsort(-self._sway, kind="stable")])

    def _dive(self, free: Ints) -> Floats | None:
        program = self._program
        while (found := program.solve()) is not None:
            loose = np.flatnonzero(np.abs(found[free] - np.rint(found[free])) > 1e-5)
            if not len(loose):
                break
            chosen = loose[: 1 + len(loose) // _DIVE_BATCHES]
            for slot in free[chosen]:
                sides = (np.floor(found[slot]), np.ceil(found[slot]))
                program.fix(
                    [slot],
                    np.rint(found[slot]) if len(chosen) > 1 else min(sides, key=partial(program.value_with, slot)),
                )
            free = np.delete(free, chosen)
        return found


def _dips(values: Floats) -> Flags:
    """Where each column is at a local minimum."""
    dips = np.ones(values.shape, dtype=bool)
    dips[1:] &= values[1:] < values[:-1]
    dips[:-1] &= values[:-1] <= values[1:]
    return dips
