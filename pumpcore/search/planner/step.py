"""One step of the descent: the best moves, within a trust region, if the day were linear."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...clock import DAY, HOUR
from ...scenario.schedule import Schedule
from .linear import Linear, Response
from .margins import DEEPEST, within
from .moves import applied
from .problem import Problem, Trial
from .program import INFINITY, Program
from .slopes import Slopes

SPEED_GRID = 0.001
_SPEED_PER_HOUR = 0.06
"""The trust region's change of speed for each hour that it lets a switch move."""
_MOST_BRANCHES = 100
_MOST_EXACT = 40
"""With more switches than this, they are rounded one at a time and not by branching."""


@dataclass(frozen=True)
class Proposal:
    schedule: Schedule
    merit: float
    """What the linear model expects."""
    shifts: list[int]


class Step:
    def __init__(self, problem: Problem, slopes: Slopes, trial: Trial, linear: Linear, reach: Floats, radius: float, guard: float) -> None:
        """`reach` is how far each switch may move and `radius` the same for the other moves, in seconds.

        `guard` is how far inside each limit to aim, in seconds of a tank's fastest change.
        """
        self._problem, self._slopes, self._trial, self._linear = problem, slopes, trial, linear
        self._moves = moves = linear.moves
        self._count, self._guard = len(moves.switches), guard
        self._times = times = np.array([switch.time for switch in moves.switches], dtype=float)
        latest = np.minimum([switch.latest for switch in moves.switches], times + reach)
        earliest = np.maximum([switch.earliest for switch in moves.switches], times - reach)
        if trial.terms.final:
            grid = problem.rules.step
            latest, earliest = np.ceil(latest / grid) * grid, np.floor(earliest / grid) * grid
        turn = max(_SPEED_PER_HOUR * radius / HOUR, 3 * SPEED_GRID if trial.terms.final else 0.0)
        faster = [min(turn, max(0.0, s.pump.high - s.speed)) for s in moves.stretches]
        slower = [max(-turn, min(0.0, s.pump.low - s.speed)) for s in moves.stretches]
        longest = [min(radius, opening.longest) / HOUR for opening in moves.openings]
        self._high = np.concatenate([(latest - times) / HOUR, (times - earliest) / HOUR, faster, longest])
        self._low = np.concatenate([np.zeros(2 * self._count), slower, np.zeros(len(longest))])
        self._sped = 2 * self._count + np.arange(len(faster))
        self._opened = 2 * self._count + len(faster) + np.arange(len(longest))
        weight = trial.terms.strictness * problem.harm_weight * HOUR
        cost = linear.responses[0].cost + weight * sum(response.harm for response in linear.responses)
        cost[self._opened] += problem.search.scenario.start_cost * HOUR / radius
        cost[: 2 * self._count] += 1e-5 * problem.scale / max(1, len(problem.rules.pumps))  # no move without a gain
        self._sway = np.abs(linear.responses[0].levels[-1, :, : self._count]).T @ problem.tank_weight
        self._program = Program()
        self._variables = self._program.columns(cost / problem.scale, self._low, self._high)
        self._idle = 0.0
        """What the slacks cost if nothing moves."""
        self._tanks()
        self._storage()
        self._margins()
        self._peaks()
        self._sequence()

    def _elastic(self, rows: Floats, room: Floats, groups: Ints, weights: Floats, aim: Floats | float = 0.0) -> None:
        """Ask that room + rows · moves ≥ aim. Each group pays its weight for its worst shortfall."""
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

    def _tanks(self) -> None:
        problem, tanks = self._problem, len(self._problem.area)
        rows, room, groups = [], [], []
        for response in self._linear.responses:
            levels = response.trace.levels
            at_switch = np.isin(response.trace.times, self._times)[:, None] & (tanks <= 12)
            for sign, limit, slope, offset in ((1, problem.floor, response.troughs, 0), (-1, problem.ceiling, response.peaks, tanks)):
                knot, tank = np.nonzero((_dips(sign * levels) | at_switch)[1:] & np.isfinite(limit))
                rows.append(sign * slope[knot + 1, tank])
                room.append(sign * (levels[knot + 1, tank] - limit[tank]))
                groups.append(offset + tank)
            tank = np.flatnonzero(np.isfinite(problem.end))
            rows.append(response.levels[-1, tank])
            room.append(levels[-1, tank] - problem.end[tank])
            groups.append(2 * tanks + tank)
        weights = self._trial.terms.strictness * np.concatenate([problem.tank_weight] * 2 + [problem.tank_weight / 2])
        pace = np.abs(self._trial.traces[0].inflow).max(axis=0) / problem.area
        group = np.concatenate(groups)
        self._elastic(np.concatenate(rows), np.concatenate(room), group, weights, np.tile(pace, 3)[group] * self._guard)

    def _storage(self) -> None:
        problem, limits = self._problem, self._problem.search.scenario.limits
        for sign, limit in ((1, limits.min_end_volume), (-1, limits.max_end_volume)):
            if limit is not None and len(problem.area):
                ends = [(response.trace.levels[-1], response.levels[-1]) for response in self._linear.responses]
                rows = np.array([sign * problem.areas(end[None])[0] @ slope for end, slope in ends])
                room = np.array([sign * (problem.stored(end) - limit) for end, _ in ends])
                weight = np.array([self._trial.terms.strictness * problem.storage_weight])
                pace = float(np.abs(self._trial.traces[0].inflow).max(axis=0).sum())
                self._elastic(rows, room, np.zeros(len(ends), dtype=int), weight, pace * self._guard)

    def _margins(self) -> None:
        rows, room, groups = [], [], []
        for response, margins in zip(self._linear.responses, self._trial.margins, strict=True):
            step, which = np.nonzero(_dips(margins) & (margins > -DEEPEST / 2) & (margins < 3))
            rows.append(response.outputs(step, which + self._slopes.margins.start))
            room.append(margins[step, which])
            groups.append(which)
        weights = np.full(self._trial.margins[0].shape[1], self._trial.terms.strictness * self._problem.margin_weight)
        self._elastic(np.concatenate(rows), np.concatenate(room), np.concatenate(groups), weights, 5e-4 * self._guard)

    def _peaks(self) -> None:
        response: Response = self._linear.responses[0]
        for peak in self._problem.billing.peaks:
            power = response.trace.power[:, peak.pumps].sum(axis=1)
            power = power * within(peak.charge.windows, self._problem.search.clock, response.trace.times[:-1])
            steps = np.flatnonzero(power > 0.7 * power.max())
            if len(steps):
                first = self._slopes.power.start
                rows = -sum(response.outputs(steps, np.full(len(steps), first + pump)) for pump in peak.pumps)
                room = peak.charge.peak_so_far - power[steps]
                self._elastic(np.asarray(rows), room, np.zeros(len(steps), dtype=int), np.array([peak.charge.rate]))

    def _sequence(self) -> None:
        """A pump's switches stay in order and far enough apart, and so do those that must not pass each other."""
        switches, final = self._moves.switches, self._trial.terms.final
        pairs = [(a, b, switches[b].time - switches[a].time) for a, b in self._linear.orders]
        own: defaultdict[str, list[int]] = defaultdict(list)
        for k, switch in enumerate(switches):
            own[switch.pump.id].append(k)
        spells = []
        for members in own.values():
            turns = [k for k in members if not (switches[k].before and switches[k].after)]
            for a, b in zip(members, members[1:] + members[:1], strict=True):
                pairs.append((a, b, (switches[b].time - switches[a].time) % DAY))
            for a, b in zip(turns, turns[1:] + turns[:1], strict=True) if final else ():
                least = switches[a].pump.min_run if switches[a].after else switches[a].pump.min_rest
                spells.append((a, b, (switches[b].time - switches[a].time) % DAY - least))
        for group, hard in ((pairs, True), (spells, False)):
            rows = np.zeros((len(group), len(self._variables)))
            for row, (a, b, _) in zip(rows, group, strict=True):
                row[[b, self._count + a]], row[[a, self._count + b]] = 1, -1
            room = np.array([gap for *_, gap in group]) / HOUR
            if not hard:
                weights = np.full(len(group), 5 * self._trial.terms.strictness * self._problem.scale)
                self._elastic(rows, room, np.arange(len(group)), weights)
            elif (live := room + np.minimum(rows, 0) @ self._high < 0).any():
                self._program.rows(self._variables, rows[live], -room[live])

    def propose(self, goal: float) -> Proposal | None:
        values = self._solve()
        if values is not None and self._trial.terms.final:
            values = self._on_grid(values, (goal - self._trial.merit + self._idle) / self._problem.scale)
        if values is None:
            return None
        moves, count, final = self._moves, self._count, self._trial.terms.final
        shifts = np.rint((values[:count] - values[count : 2 * count]) * HOUR).astype(int).tolist()
        speeds = [
            min(max(round(s.speed + change, 3 if final else 5), s.pump.low), s.pump.high)
            for s, change in zip(moves.stretches, values[self._sped].tolist(), strict=True)
        ]
        lengths = np.rint(values[self._opened] * HOUR).astype(int).tolist()
        schedule = self._problem.search.obey(applied(self._trial.schedule, moves, shifts, speeds, lengths))
        return Proposal(schedule, self._trial.merit - self._idle + self._program.value * self._problem.scale, shifts)

    def _solve(self) -> Floats | None:
        """Solve until no switch goes both ways, and no pump takes more openings than it has starts."""
        count, values = self._count, None
        for _ in range(8):
            if (values := self._program.solve()) is None:
                return None
            later, earlier = values[:count], values[count : 2 * count]
            both = np.flatnonzero(np.minimum(later, earlier) > 1e-4)
            barred = np.where(later[both] < earlier[both], both, count + both).tolist() + self._surplus(values)
            if not barred:
                break
            self._program.fix(barred)
        return values

    def _surplus(self, values: Floats) -> list[int]:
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
        if not count or program.value > goal:
            return None if count else values
        slots, own = program.columns(np.zeros(count), -INFINITY), np.arange(count)
        weights = np.tile([HOUR / grid, -HOUR / grid, -1.0], (count, 1))
        program.rows(np.column_stack([own, count + own, slots]), weights, -self._times / grid, -self._times / grid)
        if count <= _MOST_EXACT and np.isfinite(goal):
            program.require_whole(slots, _MOST_BRANCHES, goal)
            return self._solve()
        # The switches that move the most money go first, so that the smaller ones can make up for them.
        free = slots[np.argsort(-self._sway, kind="stable")]
        while (found := self._solve()) is not None:
            loose = np.flatnonzero(np.abs(found[free] - np.rint(found[free])) > 1e-5)
            if not len(loose):
                break
            slot, free = free[loose[0]], np.delete(free, loose[0])
            program.fix([slot], min(np.floor(found[slot]), np.ceil(found[slot]), key=lambda v: program.value_with(slot, v)))
        return found


def _dips(values: Floats) -> Flags:
    """Where each column is at a local minimum."""
    dips = np.ones(values.shape, dtype=bool)
    dips[1:] &= values[1:] < values[:-1]
    dips[:-1] &= values[:-1] <= values[1:]
    return dips
