"""One step of the descent: the best moves, within a trust region, if the day were linear.

Section 3 of docs/planner-maths.md states the program.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....arrays import Floats
from ....clock import HOUR
from ....scenario.schedule import Schedule
from ...timetables.change_rules import TOGETHER
from ...timetables.parameters import NUDGE, TIMETABLE
from ..engines.highs import Program
from ..problem.merit import Trial
from ..problem.problem import Problem
from ..problem.stations import stations_of
from .daily_rows import DailyRows
from .derivatives import linearise
from .limit_rows import Clearance, LimitRows, SoftRows
from .moves import Moves, applied
from .trigger_rows import trigger_rows
from .whole_slots import Choice, PricedRows, on_whole_slots

_NOISE = 1e-6
"""What the solver leaves in a variable that is really zero."""


@dataclass(frozen=True)
class Proposal:
    schedule: Schedule
    merit: float
    """What the linear model expects."""


@dataclass(frozen=True, eq=False)
class TrustRegion:
    reach: float
    """How far each switch may move, in seconds."""
    radius: float
    """The same for the other moves."""
    clearance: Clearance
    repairing: bool = False
    """Nothing moves merely to save money."""
    shaping: bool = False
    """Each run and rest that is too short must grow to its minimum, or go."""


def propose(problem: Problem, trial: Trial, moves: Moves, region: TrustRegion, goal: float = np.inf) -> Proposal | None:
    """None if nothing can move. On the grid, None also means that nothing has a merit under `goal`."""
    if not trial.complete or not (moves.switches or moves.stretches or moves.openings):
        return None
    return _StepProgram(problem, trial, moves, region).propose(goal)


class _StepProgram:
    def __init__(self, problem: Problem, trial: Trial, moves: Moves, region: TrustRegion) -> None:
        self._problem, self._parameters, self._trial, self._moves = problem, problem.parameters, trial, moves
        reach, radius, days = region.reach, region.radius, linearise(problem, trial, moves)
        self._count = count = len(moves.switches)
        self._times = times = np.array([switch.time for switch in moves.switches], dtype=float)
        latest = np.minimum([switch.latest for switch in moves.switches], times + reach)
        earliest = np.maximum([switch.earliest for switch in moves.switches], times - reach)
        if trial.mode.on_grid:
            grid = problem.rules.step
            latest, earliest = np.ceil((latest - NUDGE) / grid) * grid, np.floor((earliest + NUDGE) / grid) * grid
        turn = self._parameters.speed_per_hour * radius / HOUR
        faster = [min(turn, max(0.0, s.pump.high - s.speed)) for s in moves.stretches]
        slower = [max(-turn, min(0.0, s.pump.low - s.speed)) for s in moves.stretches]
        longest = [min(radius + opening.shortest, opening.longest) / HOUR for opening in moves.openings]
        self._high = np.concatenate([(latest - times) / HOUR, faster, longest])
        self._low = np.concatenate([(earliest - times) / HOUR, slower, np.zeros(len(longest))])
        self._sped = count + np.arange(len(faster))
        self._opened = count + len(faster) + np.arange(len(longest))
        self._cost = cost = days[0].cost.copy()
        cost[self._opened] += trial.mode.strictness * problem.weights.harm * HOUR * days[0].opening_harm
        spread_over = np.maximum(radius, [opening.shortest for opening in moves.openings]) / HOUR
        cost[self._opened] += (problem.billing.per_start + problem.weights.opening) / spread_over
        self._repairing = region.repairing
        self._program = program = Program()
        self._variables = program.columns(cost / problem.weights.scale, self._low, self._high)
        share = self._parameters.repair_toll if region.repairing else self._parameters.toll
        self._toll = (
            share * np.abs(days[0].cost[:count]) / problem.weights.scale + _NOISE
        )  # so that an idle switch stays
        parts = np.column_stack([self._variables[:count], program.columns(np.tile(self._toll, 2)).reshape(2, count).T])
        program.rows(parts, np.tile([1.0, -1.0, 1.0], (count, 1)), 0, 0)
        self._limits: list[SoftRows] = []
        self._priced: list[PricedRows] = []
        for soft in (
            *LimitRows(problem, trial, moves, days, region.clearance).all(radius),
            *trigger_rows(problem, trial, days, region.clearance),
            *DailyRows(problem, trial, moves, days, region.clearance).all(radius),
        ):
            self._add(soft)
        self._unmoved = self._price(np.zeros(len(cost)))
        self._sequence()
        if region.shaping:
            self._grow_or_go()

    def _add(self, soft: SoftRows) -> None:
        # Terms that together cannot reach a tenth of a row's aim are dropped, to keep the program sparse.
        felt = np.abs(soft.rows) * (self._high - self._low) > np.reshape(soft.aim, (-1, 1)) / (10 * len(self._low))
        rows = np.where(felt, soft.rows, 0.0)
        live = soft.room + np.minimum(rows * self._low, rows * self._high).sum(axis=1) < soft.aim
        if not live.any():
            return
        names, member = np.unique(soft.groups[live], return_inverse=True)
        kept = SoftRows(rows[live], soft.room[live], member, soft.weights[names])
        short = self._program.columns(kept.weights / self._problem.weights.scale)
        columns = np.column_stack([np.broadcast_to(self._variables, kept.rows.shape), short[member]])
        lacking = (soft.aim - soft.room)[live]
        places = self._program.rows(columns, np.column_stack([kept.rows, np.ones(len(member))]), lacking)
        self._priced.append(PricedRows(kept.rows, -lacking, kept.weights[member] / self._problem.weights.scale, places))
        self._limits.append(kept)

    def _price(self, values: Floats) -> float:
        """The part of the merit that the moves can change. Only a broken limit costs, not a missed clearance."""
        price = float(self._cost @ values)
        for soft in self._limits:
            short = np.zeros(len(soft.weights))
            np.maximum.at(short, soft.groups, -soft.room - soft.rows @ values)
            price += float(soft.weights @ short)
        return price

    def _sequence(self) -> None:
        """A switch may pass one of a coupled pump by a second only: beyond it the flows, and so the slopes, differ."""
        switches, final = self._moves.switches, self._trial.mode.on_grid
        two_ends, length = self._problem.rules.count.two_ends, self._problem.rules.length
        own: defaultdict[int, list[int]] = defaultdict(list)
        for k, switch in enumerate(switches):
            own[switch.pump.column].append(k)
        pairs, spells = [], []
        for column, members in own.items():
            turns = [k for k in members if not (switches[k].before and switches[k].after)]
            for a, b in zip(members, members[1:] + members[:1], strict=True):
                pairs.append((a, b, (switches[b].time - switches[a].time) % length))
            for a, b in zip(turns, turns[1:] + turns[:1], strict=True) if self._trial.mode.whole_runs else ():
                if two_ends and switches[a].at_an_end and bool(switches[a].after) == switches[a].pump.setup.running:
                    continue  # the pump only stays as it is
                least = switches[a].pump.min_run if switches[a].after else switches[a].pump.min_rest
                spare = (switches[b].time - switches[a].time) % length - least
                spells.append((a, b, spare if final else max(spare, 0)))
            for others in (
                own[other] for other in own if other != column and self._problem.coupling.coupled[column, other]
            ):
                for a in members:
                    later = [b for b in others if switches[b].time > switches[a].time][:1]
                    pairs += [(a, b, switches[b].time - switches[a].time + 1) for b in later]
        pairs += self._together()
        near = [(a, b, gap) for a, b, gap in pairs + spells if gap / HOUR + self._low[b] - self._high[a] < 0]
        if not near:
            return
        first, second, gaps = np.array(near).T
        columns, values = np.column_stack([second, first]), np.tile([1.0, -1.0], (len(near), 1))
        if final:  # the grid may leave no way to keep them all
            columns = np.column_stack(
                [columns, self._program.columns(np.full(len(near), self._parameters.prohibitive))]
            )
            values = np.column_stack([values, np.ones(len(near))])
        places = self._program.rows(columns, values, -gaps / HOUR)
        if final:
            rows = np.eye(len(self._low))[second] - np.eye(len(self._low))[first]
            self._priced.append(PricedRows(rows, gaps / HOUR, np.full(len(near), self._parameters.prohibitive), places))

    def _together(self) -> Iterator[tuple[int, int, int]]:
        """Switches that make one change stay together, unless there are changes to spare for parting them all."""
        switches = self._moves.switches
        for rule in self._problem.rules.change_rules:
            own = sorted((switch.time, k) for k, switch in enumerate(switches) if switch.pump.id in rule.members)
            tied = [(a, b, later - time) for (time, a), (later, b) in pairwise(own) if later - time <= TOGETHER]
            for a, b, gap in tied if len(tied) > rule.spare(self._trial.schedule) else ():
                yield from ((a, b, 2 * gap), (b, a, 0))

    def _grow_or_go(self) -> None:
        """Each run or rest that is too short gets a yes-or-no variable: it grows to its minimum, or it goes.

        Simply dropping it could break a limit: a brief rest may be all that keeps a tank under its ceiling.
        """
        rules, program, choices = self._problem.rules, self._program, []
        variable = {(switch.pump.id, switch.time): k for k, switch in enumerate(self._moves.switches)}
        for pump in rules.pumps:
            for start, stop, on in rules.spells(self._trial.schedule, pump):
                ends = [
                    (variable.get((pump.id, time % rules.length)), sign) for time, sign in ((start, -1.0), (stop, 1.0))
                ]
                if not (movable := [(k, sign) for k, sign in ends if k is not None]):
                    continue
                columns, signs = (np.array(part) for part in zip(*movable, strict=True))
                length, least = (stop - start) / HOUR, (pump.min_run if on else pump.min_rest) / HOUR
                if length >= self._parameters.surely_stays * least:
                    program.rows(columns, signs[None], min(least - length, 0.0))
                    continue
                choices.append(stays := int(program.columns(0.0, 0.0, 1.0)[0]))
                longest = length + float((self._high - self._low)[columns].sum())
                program.rows(np.append(columns, stays), np.append(signs, -least)[None], low=-length)
                program.rows(np.append(columns, stays), np.append(signs, -longest)[None], high=NUDGE / HOUR - length)
        if choices:
            program.require_whole(np.array(choices), self._parameters.least_gain)

    def propose(self, goal: float) -> Proposal | None:
        values = self._program.solve()
        while values is not None and (barred := self._surplus(values)):
            self._program.fix(barred)
            values = self._program.solve()
        if values is not None and any(opening.shortest for opening in self._moves.openings):
            values = self._whole_or_none(values)
        if values is not None and self._trial.mode.on_grid:
            values = self._on_grid(values, (goal - self._trial.merit + self._unmoved) / self._problem.weights.scale)
        if values is None:
            return None
        moves, final = self._moves, self._trial.mode.on_grid
        shifts = np.rint(values[: self._count] * HOUR).astype(int).tolist()
        speeds = [
            min(
                max(
                    round(s.speed + change, TIMETABLE.speed_decimals if final else TIMETABLE.speed_decimals + 2),
                    s.pump.low,
                ),
                s.pump.high,
            )
            for s, change in zip(moves.stretches, values[self._sped].tolist(), strict=True)
        ]
        lengths = np.rint(values[self._opened] * HOUR).astype(int).tolist()
        schedule = applied(self._trial.schedule, moves, shifts, speeds, lengths)
        return Proposal(schedule, self._trial.merit - self._unmoved + self._price(values[self._variables]))

    def _surplus(self, values: Floats) -> list[int]:
        """The openings to bar, so that no pump takes more than it has starts."""
        rules, own = self._problem.rules, defaultdict[tuple[str, int], list[int]](list)
        for variable, opening in zip(self._opened.tolist(), self._moves.openings, strict=True):
            own[opening.pump.id, rules.count.day_at(opening.time)].append(variable)
        barred = []
        for pump in rules.pumps if own else ():
            for day, left in enumerate(rules.spare_by_day(self._trial.schedule, pump)):
                ranked = sorted(own[pump.id, day], key=lambda variable: -values[variable])
                spare = min(self._parameters.openings_a_pump, max(left, 0))
                if len(ranked) > spare and values[ranked[spare]] > _NOISE:
                    barred += ranked[spare:]
        return barred

    def _whole_or_none(self, values: Floats) -> Floats | None:
        """Each pump's longest opening is tried at its minimum or more. It stays if that is better than none."""
        program = self._program
        whole = {k: own for k, own in zip(self._opened.tolist(), self._moves.openings, strict=True) if own.shortest}
        shares = {k: values[k] * HOUR / opening.shortest for k, opening in whole.items()}
        wanted = sorted((k for k in whole if shares[k] > self._parameters.worth_opening), key=shares.__getitem__)
        longest = {whole[k].pump.id: k for k in wanted}
        program.fix(list(whole))
        found, value = program.solve(), program.value
        for k in sorted(longest.values(), key=shares.__getitem__, reverse=True)[: 2 * self._parameters.tries]:
            program.bound([k], whole[k].shortest / HOUR, self._high[k])
            if (opened := program.solve()) is not None and program.value < value:
                found, value = opened, program.value
            else:
                program.fix([k])
        return found

    def _on_grid(self, values: Floats, goal: float) -> Floats | None:
        """`goal` is the program's value that is worth having."""
        if self._program.value > goal and not self._repairing:
            return None
        grid, choices = self._problem.rules.step, []
        for k in np.argsort(self._times, kind="stable").tolist():
            time, cost = self._times[k], self._cost[k] / self._problem.weights.scale
            first, last = (round((time + HOUR * bound[k]) / grid) for bound in (self._low, self._high))
            moves = (np.arange(first, last + 1) * grid - time) / HOUR
            choices.append(Choice(k, moves, cost * moves + self._toll[k] * np.abs(moves)))
        stations = [
            [choice for choice in choices if self._moves.switches[choice.variable].pump.column in station.columns]
            for station in stations_of(self._problem)
        ]
        limits = PricedRows.joined(self._priced, len(self._low))
        return on_whole_slots(
            self._program, values, choices, stations, limits, self._high - self._low, self._parameters
        )
