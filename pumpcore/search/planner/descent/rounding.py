"""Putting a timetable on the time grid, with its limits kept."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ....constraints.on_instants import DEEPEST
from ....scenario.schedule import Schedule
from ...timetables.repair import rounded, without_slivers
from ..merit import Trial, judge
from .fault_repair import without_first_fault
from .moves import moves_of
from .parameters import FINISH, ROUNDING
from .step import Proposal, TrustRegion
from .trust_region import Descent


def on_the_grid(descent: Descent, trial: Trial, to_beat: float) -> Trial | None:
    """The best trial on the time grid near one that is off it. None if none promises to beat `to_beat`.

    In a hasty mode, the first trial within limits will do, even if it misses a default end target.
    """
    tools, rules = descent.tools, descent.tools.rules
    if rules.whole_speeds and any(pump.variable for pump in rules.pumps):
        trial = _at_whole_speeds(descent, trial)
    rounding = _Rounding(descent, trial)
    best = rounding.best_near(trial, to_beat, repairing=False)
    # The full network has the last word. Where it disagrees, it has also corrected the reduced one for another try.
    for left in reversed(range(ROUNDING.full_checks if tools.engines.approximate else 0)):
        if best is None or not rounding.will_do(best) or best.cost > to_beat + ROUNDING.hopeless * tools.weights.scale:
            break
        best = judge(tools, best.schedule, best.mode, exact=True)
        if rounding.will_do(best) or not left:
            break
        rounding.keep_clear_of(best, ROUNDING.more_clearance)
        best = rounding.best_near(best, np.inf, repairing=True) or best
    return best


class _Rounding:
    def __init__(self, descent: Descent, trial: Trial) -> None:
        self._descent, self._tools = descent, descent.tools
        # Among many tanks, putting one end target right by millimetres only moves the miss to another.
        hasty = trial.mode.hasty or len(self._tools.rules.pumps) > FINISH.many_pumps
        self._mode = replace(
            trial.mode, hasty=hasty, spaced=True, fine=True, final=True, strictness=ROUNDING.strictness
        )
        self._clearance = descent.clearance(trial)

    def will_do(self, trial: Trial) -> bool:
        return trial.within_limits if self._mode.hasty else not trial.penalty

    def keep_clear_of(self, trial: Trial, share: float) -> None:
        """Aim further inside the limits that this trial breaks, by a share of each fault."""
        short = np.minimum(trial.short, ROUNDING.most_of_range * self._tools.tanks.span)
        levels = self._clearance.levels + share * short
        margin = self._clearance.margin + share * min(trial.worst_margin, ROUNDING.most_margin)
        self._clearance = replace(self._clearance, levels=levels, margin=margin)

    def best_near(self, trial: Trial, to_beat: float, repairing: bool) -> Trial | None:
        tools, tried = self._tools, self._rounds(trial, to_beat, repairing)
        least = min([to_beat, *(own.merit for own in tried)]) - ROUNDING.least_gain * tools.weights.scale
        if trial.merit < least and not trial.mode.final and not (self._mode.hasty and any(map(self.will_do, tried))):
            # The linear program can lose the timetable with each switch at its nearest time, or have nothing to move.
            nearest = rounded(without_slivers(trial.schedule, tools.rules), tools.rules)
            tried.append(judge(tools, tools.search.obey(nearest), self._mode))
        return min(tried, key=lambda own: own.rank, default=None)

    def _rounds(self, trial: Trial, to_beat: float, repairing: bool) -> list[Trial]:
        """While a limit is broken, switches move only to put it right, so that the limits that are kept stay so."""
        tools, scale, hasty, first = self._tools, self._tools.weights.scale, self._mode.hasty, np.isinf(to_beat)
        schedule, tried = without_slivers(trial.schedule, tools.rules), list[Trial]()
        broken = trial.penalty - trial.for_targets > FINISH.mendable * scale
        for k in range(ROUNDING.most_first_rounds if first else ROUNDING.most_rounds):
            if (proposal := self._propose(schedule, ROUNDING.reach * (k > 1), repairing, to_beat)) is None:
                break
            tried.append(new := judge(tools, tools.search.obey(rounded(proposal.schedule, tools.rules)), self._mode))
            if not k and tools.engines.triggers and new.merit > proposal.merit + ROUNDING.astray * scale:
                triggers = ROUNDING.more_from_triggers * self._clearance.triggers
                self._clearance = replace(self._clearance, triggers=triggers)
                continue
            stuck = new.schedule == schedule
            repairing = bool(new.penalty) and (hasty or k > 0 or len(proposal.shifts) > ROUNDING.many_switches)
            if (not new.penalty and (first or stuck)) or (new.within_limits and (hasty or self._descent.hurried())):
                break
            in_vain = len(tried) - 1 - int(np.argmin([own.merit for own in tried])) >= ROUNDING.rounds_in_vain
            hopeless = new.cost > to_beat + ROUNDING.hopeless * scale or (broken and in_vain)
            if hopeless or (k + 1 >= ROUNDING.usual_rounds and (not repairing or new.cost > to_beat)):
                break
            if not new.penalty and new.cost < to_beat - ROUNDING.worth_securing * scale:
                tools.search.offer(new.schedule)
            to_beat = to_beat if new.penalty else min(to_beat, new.cost)
            self.keep_clear_of(new, ROUNDING.more_if_stuck if stuck else ROUNDING.more_clearance)
            closest = min(tried, key=lambda own: own.merit)
            astray = new.penalty >= ROUNDING.astray_factor * closest.penalty + ROUNDING.astray * scale
            schedule = (closest if astray else new).schedule
            if first and k and min(new.worst_margin, tried[-2].worst_margin) >= DEEPEST / 2:
                schedule = without_first_fault(tools, new)
        return tried

    def _propose(self, schedule: Schedule, reach: int, repairing: bool, to_beat: float) -> Proposal | None:
        descent, rules, mode = self._descent, self._tools.rules, self._mode
        loose = replace(descent.start(schedule, replace(mode, final=False)), mode=mode)
        moves = moves_of(loose.schedule, rules, mode)
        reaches = np.full(len(moves.switches), max(rules.step, reach))
        goal = to_beat - ROUNDING.least_gain * self._tools.weights.scale
        return descent.propose(loose, moves, TrustRegion(reaches, ROUNDING.radius, self._clearance, repairing), goal)


def _at_whole_speeds(descent: Descent, trial: Trial) -> Trial:
    """The nearest whole per cents, with the times set to make up for them. If times cannot, higher or lower ones."""
    rules, mode, tried = descent.tools.rules, replace(trial.mode, fixed_speeds=True), []
    factor, seen = 10**rules.speed_decimals, []
    for whole in (round, math.ceil, math.floor):
        runs = {
            pump.id: tuple(
                replace(run, speed=pump.within_range(whole(round(run.speed * factor, 6)) / factor))
                for run in trial.schedule.runs[pump.id]
            )
            for pump in rules.pumps
        }
        if runs in seen:
            continue
        seen.append(runs)
        start = descent.start(replace(trial.schedule, runs=runs), mode)
        tried.append(descent.improve(start, ROUNDING.speed_radius, ROUNDING.speed_steps, np.inf, opening=False))
        if tried[-1].penalty <= trial.penalty + ROUNDING.hopeless * descent.tools.weights.scale:
            break
    return min(tried, key=lambda own: own.merit)
