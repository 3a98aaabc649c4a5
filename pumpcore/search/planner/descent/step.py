"""One step of the descent: the best moves, within a trust region, if the day were linear."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....arrays import Floats, Ints
from ....clock import DAY, HOUR
from ....scenario.schedule import Schedule
from ..highs import INFINITY, Program
from ..margins import harm
from ..problem import Problem, Trial
from ..slopes import Slopes
from .derivatives import Response
from .limit_rows import Ask, Asks
from .moves import NUDGE, Moves, applied

_TOLL = 0.003
_SPEED_PER_HOUR = 0.06
"""The trust region's change of speed for each hour that it lets a switch move."""
_MOST_BRANCHES = 100
_DIVE_BATCHES = 25
_MANY_SWITCHES = 100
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
        self._problem, self._trial, self._moves = problem, trial, moves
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
        for k in np.flatnonzero(responses[0].opening_harm < -1e-3).tolist():
            longest[k] = min(longest[k], _fault_lasts(trial, moves.openings[k].time) / HOUR)
        self._high = np.concatenate([(latest - times) / HOUR, faster, longest])
        self._low = np.concatenate([(earliest - times) / HOUR, slower, np.zeros(len(longest))])
        self._sped = count + np.arange(len(faster))
        self._opened = count + len(faster) + np.arange(len(longest))
        self._cost = cost = responses[0].cost.copy()
        cost[self._opened] += trial.terms.strictness * problem.harm_weight * HOUR * responses[0].opening_harm
        cost[self._opened] += problem.search.scenario.start_cost * HOUR / radius
        self._sway = np.abs(responses[0].levels[-1, :, :count]).T @ problem.tank_weight
        self._mending = trust.mending
        self._program = program = Program()
        self._variables = program.columns(cost / problem.scale, self._low, self._high)
        # A move costs a little, since the further it goes the less the linear model knows.
        toll = np.tile((1.2 if trust.mending else _TOLL) * np.abs(responses[0].cost[:count]) / problem.scale + 1e-6, 2)
        parts = np.column_stack([self._variables[:count], program.columns(toll).reshape(2, count).T])
        program.rows(parts, np.tile([1.0, -1.0, 1.0], (count, 1)), 0, 0)
        self._asked: list[Ask] = []
        for ask in Asks(problem, slopes, trial, moves, responses, trust.guard).all(radius):
            self._add(ask)
        self._idle = self._price(np.zeros(len(cost)))
        self._sequence()

    def _add(self, ask: Ask) -> None:
        if self._mending and self._count > _MANY_SWITCHES:
            # Among so many, chasing a guard where the limit holds would disturb more than it mends.
            ask = replace(ask, aim=np.where(ask.room < 0, ask.aim, np.minimum(ask.aim, ask.room / 2)))
        # Dropping what cannot add up to a tenth of the aim keeps the program sparse.
        felt = np.abs(ask.rows) * (self._high - self._low) > 0.1 * np.reshape(ask.aim, (-1, 1)) / len(self._low)
        rows = np.where(felt, ask.rows, 0.0)
        live = ask.room + np.minimum(rows * self._low, rows * self._high).sum(axis=1) < ask.aim
        if not live.any():
            return
        names, member = np.unique(ask.groups[live], return_inverse=True)
        kept = Ask(rows[live], ask.room[live], member, ask.weights[names])
        slack = self._program.columns(kept.weights / self._problem.scale)
        columns = np.column_stack([np.broadcast_to(self._variables, kept.rows.shape), slack[member]])
        self._program.rows(columns, np.column_stack([kept.rows, np.ones(len(member))]), (ask.aim - ask.room)[live])
        self._asked.append(kept)

    def _price(self, values: Floats) -> float:
        """The part of the merit that the moves can change. Missing a guard while keeping its limit costs nothing."""
        price = float(self._cost @ values)
        for ask in self._asked:
            short = np.zeros(len(ask.weights))
            np.maximum.at(short, ask.groups, -ask.room - ask.rows @ values)
            price += float(ask.weights @ short)
        return price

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
                    later = [b for b in others if switches[b].time > switches[a].time][:1]
                    pairs += [(a, b, switches[b].time - switches[a].time + 1) for b in later]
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
        return Proposal(schedule, self._trial.merit - self._idle + self._price(values[self._variables]), shifts)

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


def _fault_lasts(trial: Trial, time: int) -> int:
    """How long the fault at a time goes on, which is all that an opening there can mend."""
    starts = trial.traces[0].times[:-1]
    clear = starts[(starts > time) & (harm(trial.margins[0]) == 0)]
    return int(clear[0] if len(clear) else DAY) - time
