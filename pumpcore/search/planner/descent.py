"""Sequential linear programming on switch times and speeds, judged at every step by the real simulator."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...arrays import Floats
from ...clock import DAY, HOUR, MINUTE
from .linear import linearise
from .moves import Moves, moves_of
from .problem import Problem, Trial
from .reshape import rounded, without_slivers
from .slopes import Slopes
from .step import Proposal, Step

_LEAST_RADIUS = 20.0
_MOST_RADIUS = 2.0 * HOUR


class Descent:
    def __init__(self, problem: Problem, hurried: Callable[[], bool]) -> None:
        self._problem, self.slopes, self._hurried = problem, Slopes(problem), hurried

    def improve(self, trial: Trial, radius: float, steps: int, to_beat: float = np.inf, opening: bool = True) -> Trial:
        """The best trial met in at most so many steps. It gives up when `to_beat` is plainly out of reach."""
        problem, best, current = self._problem, trial, trial
        enough = 2e-5 * problem.scale
        pace = _Pace()
        may_open = opening
        for k in range(steps):
            if not current.complete or self._hurried():
                break
            opens = may_open and k % 3 == 0
            moves = moves_of(current.schedule, problem.rules, self._opening_times() if opens else [], k % 3 == 1)
            proposal = self._propose(current, moves, pace.reach(moves, radius), radius, 1.0)
            if proposal is None:
                break
            if proposal.merit > best.merit - enough:
                if current is not best:
                    current, radius = best, radius / 2
                    continue
                if opens or not may_open:
                    break
                continue
            if k > 2 and best.merit - 5 * (best.merit - proposal.merit) > to_beat:
                break
            pace.note(moves, proposal.shifts)
            new = problem.judge(proposal.schedule, trial.terms)
            if new.merit < best.merit - enough / 10:
                if current.merit - new.merit > 0.6 * (current.merit - proposal.merit):
                    radius = min(1.5 * radius, _MOST_RADIUS)
                best = current = new
            else:
                # A step often fails only by the curvature of a limit, which the next one corrects.
                current, radius = (new, radius * 0.4) if current is best and new.complete else (best, radius * 0.6)
            if radius < _LEAST_RADIUS:
                break
        return best

    def snap(self, trial: Trial, to_beat: float) -> Trial:
        """The best trial on the time grid near one that is off it."""
        problem, grid = self._problem, self._problem.rules.step
        terms = replace(trial.terms, fine=True, final=True, strictness=20.0)
        current = problem.judge(problem.search.obey(without_slivers(trial.schedule, problem.rules)), terms)
        best: Trial | None = None
        guard, seen, reach = 1.0, [], max(2.0 * grid, 10 * MINUTE) if grid < 30 * MINUTE else grid
        for _ in range(6):
            moves = moves_of(current.schedule, problem.rules, [], False)
            goal = min(to_beat, best.merit if best and not best.penalty else np.inf) - 1e-5 * problem.scale
            reaches = np.full(len(moves.switches), reach)
            proposal = self._propose(current, moves, reaches, 5 * MINUTE, guard, goal) if current.complete else None
            if proposal is None or proposal.merit > goal:
                break
            if proposal.schedule in seen:
                guard *= 3
                continue
            seen.append(proposal.schedule)
            current = problem.judge(proposal.schedule, terms)
            best = current if best is None or current.merit < best.merit else best
            guard *= 2 if current.penalty else 1
            reach = max(grid, reach / 2)
        return best or problem.judge(problem.search.obey(rounded(current.schedule, problem.rules)), terms)

    def _propose(self, trial: Trial, moves: Moves, reach: Floats, radius: float, guard: float, goal: float = np.inf) -> Proposal | None:
        if not (moves.switches or moves.stretches or moves.openings):
            return None
        linear = linearise(self._problem, self.slopes, trial, moves)
        return Step(self._problem, self.slopes, trial, linear, reach, radius, guard).propose(goal)

    def _opening_times(self) -> list[int]:
        rules, gap = self._problem.rules, HOUR if len(self._problem.rules.pumps) <= 20 else 3 * HOUR
        return sorted({*range(0, DAY, gap), *rules.edges[:-1]})


class _Pace:
    """Shortens the reach of a switch that swings to and fro, as one does at a kink, so that the others can go on."""

    def __init__(self) -> None:
        self._last: dict[tuple[object, int], tuple[int, float]] = {}

    def reach(self, moves: Moves, radius: float) -> Floats:
        return radius * np.array([self._last.get((s.kind, s.time), (0, 1.0))[1] for s in moves.switches])

    def note(self, moves: Moves, shifts: list[int]) -> None:
        for switch, shift in zip(moves.switches, shifts, strict=True):
            before, share = self._last.get((switch.kind, switch.time), (0, 1.0))
            share = max(0.05, share / 2) if before * shift < 0 else min(1.0, share * 1.4)
            self._last[switch.kind, (switch.time + shift) % DAY] = (shift, share)
