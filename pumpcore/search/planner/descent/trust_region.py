"""Sequential linear programming on switch times and speeds, judged at every step by the real simulator."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ....arrays import Floats
from ....clock import DAY, HOUR, MINUTE
from ....scenario.schedule import Schedule
from ...timetables.repair import rounded, without_slivers
from ..problem import Problem, Terms, Trial
from ..slopes import Slopes
from .derivatives import linearise
from .moves import Moves, loosened, moves_of
from .step import Proposal, Step, Trust

_LEAST_RADIUS = 30.0
_MOST_RADIUS = 2.0 * HOUR
_ROUNDINGS = 5
_WORTH_SECURING = 0.02
"""A rounding that gains this share of a day's cost is replayed at once, as the search may end before the next."""


class Descent:
    def __init__(self, problem: Problem, hurried: Callable[[], bool]) -> None:
        self._problem, self.slopes, self._hurried = problem, Slopes(problem), hurried
        self.caution = 1.0
        """From 0 to 1. Keeping well inside the limits costs a little, but gives a plan that holds much sooner."""

    def start(self, schedule: Schedule, terms: Terms) -> Trial:
        """A trial that can be improved."""
        problem = self._problem
        return problem.judge(loosened(problem.search.obey(schedule), problem.rules, problem.search.rng), terms)

    def improve(self, trial: Trial, radius: float, steps: int, to_beat: float, opening: bool = True) -> Trial:
        """The best trial met in at most so many steps. It gives up when `to_beat` is plainly out of reach."""
        problem, best, current = self._problem, trial, trial
        enough, pace, flat = (5e-5 + 1e-3 * self.caution) * problem.scale, _Pace(), 0
        guard = self._guard(trial)
        for k in range(steps):
            if not current.complete or self._hurried() or radius < _LEAST_RADIUS:
                break
            opens = opening and k % 3 == 1
            moves = moves_of(current.schedule, problem.rules, self._opening_times() if opens else [], k % 3 == 2)
            proposal = self._propose(current, moves, Trust(pace.reach(moves, radius), radius, guard))
            gain = best.merit - proposal.merit if proposal else 0.0
            if self.caution > 0.5 and k and not best.penalty and gain < 5 * enough:
                break
            if gain < enough and current is not best:
                current, radius = best, radius / 2
                continue
            # A step that gains nothing may still take a switch past a kink, behind which there is more to gain.
            flat = flat + 1 if gain < enough or best.merit - 5 * gain > to_beat else 0
            if flat >= (3 if opening else 2):
                break
            if proposal is None:
                continue
            pace.note(moves, proposal.shifts)
            new = self.start(proposal.schedule, trial.terms)
            if new.merit < best.merit + (enough if gain < enough else 0.0):
                if current.merit - new.merit > 0.6 * (current.merit - proposal.merit):
                    radius = min(1.6 * radius, _MOST_RADIUS)
                best = current = new
            elif current is best and new.merit < best.merit + 0.2 * problem.scale:
                # A step often fails only by the curvature of a limit, which the next one corrects.
                current, radius = new, radius * 0.6
            else:
                current, radius = best, radius * 0.4
        return best

    def snap(self, trial: Trial, to_beat: float) -> Trial | None:
        """The best trial on the time grid near one that is off it. None if none promises to beat `to_beat`.

        While a limit is broken, switches move only to mend it, so that what already holds stays as it is.
        """
        problem, grid = self._problem, self._problem.rules.step
        terms = replace(trial.terms, fine=True, final=True, strictness=20.0)
        schedule, guard = without_slivers(trial.schedule, problem.rules), self._guard(trial)
        tried: list[Trial] = []
        mending, first = False, np.isinf(to_beat)
        for k in range(_ROUNDINGS * (3 if first else 2)):
            loose = replace(self.start(schedule, replace(terms, final=False)), terms=terms)
            moves = moves_of(loose.schedule, problem.rules, [], False)
            reach = np.full(len(moves.switches), max(grid, 10 * MINUTE if k != 1 else 0))
            goal = to_beat - 1e-5 * problem.scale
            if (proposal := self._propose(loose, moves, Trust(reach, 5 * MINUTE, guard, mending), goal)) is None:
                break
            new = problem.judge(problem.search.obey(rounded(proposal.schedule, problem.rules)), terms)
            tried.append(new)
            repeated, mending = new.schedule == schedule, bool(new.penalty) and (k > 0 or len(moves.switches) > 30)
            if not new.penalty and (first or repeated or self._hurried()):
                break
            if new.cost > to_beat + 0.003 * problem.scale or (
                k >= _ROUNDINGS - 1 and (not mending or new.cost > to_beat)
            ):
                break
            if not new.penalty and new.cost < to_beat - _WORTH_SECURING * problem.scale:
                problem.search.offer(new.schedule)
            to_beat = to_beat if new.penalty else min(to_beat, new.cost)
            guard = guard + (2.0 if repeated else 0.5) * np.minimum(new.excess, np.append(0.01 * problem.span, 0.05))
            closest = min(tried, key=lambda own: own.merit)
            schedule = (new if new.penalty < 4 * closest.penalty + 0.2 * problem.scale else closest).schedule
        return min(tried, key=lambda own: (own.penalty > 0, own.merit), default=None)

    def _guard(self, trial: Trial) -> Floats:
        """How far inside its limits to aim: metres for each tank, and last for the margins."""
        problem = self._problem
        second = np.abs(trial.traces[0].inflow).max(axis=0) / problem.area
        room = np.minimum(0.02 * problem.span, (problem.top - np.maximum(problem.end, problem.floor)).clip(0) / 3)
        return np.array([*(second + self.caution * np.minimum(100 * second, room)), 5e-4 + 0.1 * self.caution])

    def _propose(self, trial: Trial, moves: Moves, trust: Trust, goal: float = np.inf) -> Proposal | None:
        if not trial.complete or not (moves.switches or moves.stretches or moves.openings):
            return None
        responses = linearise(self._problem, self.slopes, trial, moves)
        return Step(self._problem, self.slopes, trial, moves, responses, trust).propose(goal)

    def _opening_times(self) -> list[int]:
        rules, gap = self._problem.rules, HOUR if len(self._problem.rules.pumps) <= 20 else 4 * HOUR
        return sorted({time + 10 for time in (*range(0, DAY, gap), *rules.edges[:-1])})


class _Pace:
    """Shortens the reach of a switch that swings to and fro, as one does at a kink, so that the others can go on."""

    def __init__(self) -> None:
        self._last: dict[tuple[object, int], tuple[int, float]] = {}

    def reach(self, moves: Moves, radius: float) -> Floats:
        return np.array([radius * self._last.get((s.kind, s.time), (0, 1.0))[1] for s in moves.switches])

    def note(self, moves: Moves, shifts: list[int]) -> None:
        for switch, shift in zip(moves.switches, shifts, strict=True):
            before, share = self._last.get((switch.kind, switch.time), (0, 1.0))
            share = max(0.05, share / 2) if before * shift < -100 else min(1.0, share * 1.4)
            self._last[switch.kind, (switch.time + shift) % DAY] = (shift, share)
