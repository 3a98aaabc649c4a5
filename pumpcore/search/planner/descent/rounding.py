"""Putting a timetable on the time grid, with its limits kept."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ....constraints.on_instants import DEEPEST
from ...timetables.repair import rounded, without_slivers
from ..merit import Trial, judge
from ..mode import Mode
from ..tools import Tools
from .fault_repair import without_first_fault
from .limit_rows import Clearance
from .moves import moves_of
from .parameters import ROUNDING
from .step import TrustRegion
from .trust_region import Descent


def on_the_grid(descent: Descent, trial: Trial, to_beat: float, hasty: bool = False) -> Trial | None:
    """The best trial on the time grid near one that is off it. None if none promises to beat `to_beat`.

    While a limit is broken, switches move only to put it right, so that the limits that are kept stay so. If `hasty`,
    the first trial within limits will do, even if it misses a default end target.
    """
    tools = descent.tools
    rules, scale = tools.rules, tools.weights.scale
    if rules.whole_speeds and any(pump.variable for pump in rules.pumps):
        trial = _at_whole_speeds(descent, trial)
    mode = replace(trial.mode, spaced=True, fine=True, final=True, strictness=ROUNDING.strictness)
    schedule, clearance = without_slivers(trial.schedule, rules), descent.clearance(trial)
    tried: list[Trial] = []
    repairing, first = hasty, np.isinf(to_beat)
    for k in range(ROUNDING.most_first_rounds if first else ROUNDING.most_rounds):
        loose = replace(descent.start(schedule, replace(mode, final=False)), mode=mode)
        moves = moves_of(loose.schedule, rules, mode)
        reach = np.full(len(moves.switches), max(rules.step, ROUNDING.reach if k != 1 else 0))
        region = TrustRegion(reach, ROUNDING.radius, clearance, repairing)
        if (proposal := descent.propose(loose, moves, region, to_beat - ROUNDING.least_gain * scale)) is None:
            break
        new = judge(tools, tools.search.obey(rounded(proposal.schedule, rules)), mode)
        good = new.within_limits if hasty else not new.penalty
        if tools.engines.approximate and good and new.cost < to_beat + ROUNDING.hopeless * scale:
            new = judge(tools, new.schedule, mode, exact=True)
        tried.append(new)
        if not k and tools.engines.triggers and new.merit > proposal.merit + ROUNDING.astray * scale:
            clearance = replace(clearance, triggers=ROUNDING.more_from_triggers * clearance.triggers)
            continue
        stuck = new.schedule == schedule
        repairing = bool(new.penalty) and (hasty or k > 0 or len(moves.switches) > ROUNDING.many_switches)
        if (not new.penalty and (first or stuck)) or (new.within_limits and (hasty or descent.hurried())):
            break
        hopeless = new.cost > to_beat + ROUNDING.hopeless * scale
        if hopeless or (k + 1 >= ROUNDING.usual_rounds and (not repairing or new.cost > to_beat)):
            break
        if not new.penalty and new.cost < to_beat - ROUNDING.worth_securing * scale:
            tools.search.offer(new.schedule)
        to_beat = to_beat if new.penalty else min(to_beat, new.cost)
        share = ROUNDING.more_if_stuck if stuck else ROUNDING.more_clearance
        clearance = Clearance(
            clearance.levels + share * np.minimum(new.short, ROUNDING.most_of_range * tools.tanks.span),
            clearance.margin + share * min(new.worst_margin, ROUNDING.most_margin),
            clearance.triggers,
        )
        closest = min(tried, key=lambda own: own.merit)
        astray = new.penalty >= ROUNDING.astray_factor * closest.penalty + ROUNDING.astray * scale
        schedule = (closest if astray else new).schedule
        if first and k and min(new.worst_margin, tried[-2].worst_margin) >= DEEPEST / 2:
            schedule = without_first_fault(tools, new)
    done = hasty and any(own.within_limits for own in tried)
    if not done and trial.merit < min([to_beat, *(own.merit for own in tried)]) - ROUNDING.least_gain * scale:
        tried.append(_plainly_rounded(tools, trial, mode))
    return min(tried, key=lambda own: own.rank, default=None)


def _plainly_rounded(tools: Tools, trial: Trial, mode: Mode) -> Trial:
    """Each switch at its nearest time. The linear program can lose that timetable, or have nothing to move."""
    schedule = tools.search.obey(rounded(without_slivers(trial.schedule, tools.rules), tools.rules))
    found = judge(tools, schedule, mode)
    return judge(tools, schedule, mode, exact=True) if tools.engines.approximate and found.within_limits else found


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
