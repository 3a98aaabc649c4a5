"""Sequential linear programming on switch times and speeds, judged at every step by the real simulator.

Section 4 of docs/planner-maths.md states the rule.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ....arrays import Floats
from ....scenario.schedule import Schedule
from ...timetables.repair import without_slivers
from ..merit import Trial, judge
from ..mode import Mode
from ..slopes import Slopes
from ..tools import Tools
from .derivatives import linearise
from .limit_rows import Clearance
from .moves import Moves, loosened, moves_of
from .parameters import CLEARANCE, TRUST
from .step import Proposal, StepProgram, TrustRegion


class Descent:
    def __init__(self, tools: Tools, slopes: Slopes, hurried: Callable[[], bool]) -> None:
        self.tools, self._slopes, self.hurried = tools, slopes, hurried
        self.caution = 1.0
        """From 0 to 1. Keeping well inside the limits costs a little, but gives a plan within them much sooner."""
        self.negligible = 0.0
        """A gain that is not worth a step."""

    def start(self, schedule: Schedule, mode: Mode) -> Trial:
        """A trial that can be improved."""
        search = self.tools.search
        return judge(self.tools, loosened(search.obey(schedule), self.tools.rules, mode, search.rng), mode)

    def improve(self, trial: Trial, radius: float, steps: int, to_beat: float, opening: bool = True) -> Trial:
        """The best trial met in at most so many steps. It gives up when `to_beat` is plainly out of reach."""
        scale, best, current = self.tools.weights.scale, trial, trial
        mode, opening = trial.mode, opening and not trial.mode.calm
        hopeful = TRUST.calm_hopeful_steps if mode.calm else TRUST.hopeful_steps
        least = max(TRUST.least_gain, TRUST.calm_gain * self.tools.search.scenario.limits.calm_in_force)
        enough = max((least + TRUST.cautious_gain * self.caution) * scale, self.negligible)
        clearance, swings, flat = self.clearance(trial), _Swings(), 0
        for k in range(steps):
            if not current.complete or self.hurried() or radius < TRUST.least_radius:
                break
            opens, splits = opening and k % TRUST.cycle == 1, k % TRUST.cycle == 2 and not mode.calm
            moves = moves_of(current.schedule, self.tools.rules, mode, self._opening_times() if opens else [], splits)
            proposal = self.propose(current, moves, TrustRegion(swings.reach(moves, radius), radius, clearance))
            gain = best.merit - proposal.merit if proposal else 0.0
            if self.caution == 1 and k and not best.penalty and gain < TRUST.hopeful_steps * enough:
                break
            if gain < enough and current is not best:
                current, radius = best, radius * TRUST.give_up_correcting
                continue
            # A step that gains nothing may still take a switch past a kink, behind which there is more to gain.
            flat = flat + 1 if gain < enough or best.merit - hopeful * gain > to_beat else 0
            if flat >= TRUST.flat_steps + opening:
                break
            if proposal is None:
                continue
            swings.note(moves, proposal.shifts)
            new = self.start(proposal.schedule, mode)
            if new.merit < best.merit + (enough if gain < enough else 0.0):
                if current.merit - new.merit > TRUST.good_share * (current.merit - proposal.merit):
                    radius = min(TRUST.widen * radius, TRUST.most_radius)
                best = current = new
            elif current is best and new.merit < best.merit + TRUST.narrow_miss * scale:
                current, radius = new, radius * TRUST.correct
            else:
                current, radius = best, radius * TRUST.shrink
        return best

    def shaped(self, trial: Trial, radius: float) -> Schedule:
        """The timetable with no run or rest under its minimum, and what the linear model can do to make up for it."""
        rules = self.tools.rules
        moves = moves_of(trial.schedule, rules, replace(trial.mode, spaced=False))
        region = TrustRegion(np.full(len(moves.switches), radius), radius / 2, self.clearance(trial), shaping=True)
        proposal = self.propose(trial, moves, region)
        return without_slivers((proposal or trial).schedule, rules)

    def clearance(self, trial: Trial) -> Clearance:
        tanks, targets = self.tools.tanks, trial.targets
        second = np.abs(trial.traces[0].inflow).max(axis=0) / tanks.area
        room = (np.minimum(tanks.top, targets.ceiling.limit) - np.maximum(targets.end.limit, targets.floor.limit)).clip(
            0
        )
        most = np.minimum(CLEARANCE.most_of_range * tanks.span, CLEARANCE.most_of_room * room)
        levels = second + self.caution * np.minimum(CLEARANCE.cautious_seconds * second, most)
        return Clearance(levels, CLEARANCE.margin + CLEARANCE.cautious_margin * self.caution)

    def propose(self, trial: Trial, moves: Moves, region: TrustRegion, goal: float = np.inf) -> Proposal | None:
        if not trial.complete or not (moves.switches or moves.stretches or moves.openings):
            return None
        derivatives = linearise(self.tools, self._slopes, trial, moves)
        return StepProgram(self.tools, self._slopes, trial, moves, derivatives, region).propose(goal)

    def _opening_times(self) -> list[int]:
        rules = self.tools.rules
        gap = TRUST.opening_gap if len(rules.pumps) <= TRUST.many_pumps else TRUST.opening_gap_of_many
        return sorted({time + TRUST.opening_delay for time in (*range(0, rules.length, gap), *rules.edges[:-1])})


class _Swings:
    """Shortens the reach of a switch that swings to and fro, as one does at a kink, so that the others can go on."""

    def __init__(self) -> None:
        self._last: dict[tuple[object, int], tuple[int, float]] = {}

    def reach(self, moves: Moves, radius: float) -> Floats:
        return np.array([radius * self._last.get((s.kind, s.time), (0, 1.0))[1] for s in moves.switches])

    def note(self, moves: Moves, shifts: list[int]) -> None:
        for switch, shift in zip(moves.switches, shifts, strict=True):
            before, share = self._last.get((switch.kind, switch.time), (0, 1.0))
            share *= TRUST.swing_shrink if before * shift < -TRUST.swing else TRUST.swing_recover
            self._last[switch.kind, (switch.time + shift) % switch.length] = (
                shift,
                min(max(share, TRUST.least_reach), 1.0),
            )
