"""One number for any timetable, however badly it breaks the limits: equation 1 in docs/planner-maths.md."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ....arrays import Floats
from ....constraints.on_levels import LevelConstraint
from ....epanet.readings import Trace
from ....scenario.schedule import Schedule
from ....scenario.starts import start_times
from ...timetables.parameters import NUDGE
from .mode import Detail, Mode
from .targets import Targets, harm, level_share

if TYPE_CHECKING:
    from .problem import Problem


@dataclass(frozen=True, eq=False)
class Candidate:
    """A timetable, and the terms on which it is to be judged."""

    schedule: Schedule
    mode: Mode


@dataclass(frozen=True, eq=False)
class Trial(Candidate):
    """A candidate that has been simulated and judged."""

    targets: Targets
    traces: list[Trace]
    """At the model's own hydraulic step and, if its mode asks for both, at the check step."""
    slacks: list[Floats]
    """Of the limits on instants, for each trace."""
    cost: float
    penalty: float
    overflow: Floats
    """Metres above each tank's ceiling."""
    short: Floats
    """Metres by which each tank breaks its limits, taken together."""
    worst_slack: float
    """How far the lowest slack is below zero."""
    for_targets: float
    """The part of the penalty that is for default end targets, which a plan may miss."""

    @property
    def within_limits(self) -> bool:
        return self.penalty <= self.for_targets * (1 + 1e-9)

    @property
    def merit(self) -> float:
        return self.cost + self.penalty

    @property
    def rank(self) -> tuple[bool, bool, float]:
        """Lower is better: within limits first, then on its targets, then by merit."""
        return not self.within_limits, self.penalty > 0, self.merit

    @property
    def complete(self) -> bool:
        return self.traces[-1].complete


def judge(problem: Problem, schedule: Schedule, mode: Mode, exact: bool = False, own_step_only: bool = False) -> Trial:
    """On the reduced network if there is one, unless `exact`."""
    targets, weights, traces = problem.targets(mode), problem.weights, []
    both_steps = mode.detail >= Detail.BOTH_STEPS and not own_step_only
    for step in problem.engines.steps[: None if both_steps else 1]:
        traces.append(trace := problem.engines.day(schedule, mode.filling, step, exact))
        problem.coupling.learn_from(trace)
        if not trace.complete:
            break
    levels, ends = np.concatenate([t.levels[1:] for t in traces]), np.array([t.levels[-1] for t in traces])
    times = np.concatenate([trace.times[1:] for trace in traces])

    def beyond(limit: LevelConstraint) -> Floats:
        slacks = limit.slack(problem.tanks, ends) if limit.at_end else limit.slack(problem.tanks, levels, times)
        return np.asarray(-slacks.min(axis=0, initial=0.0))

    short = np.sum([weights.share_of(limit) * beyond(limit) for limit in targets.per_tank], axis=0)
    slacks = [targets.slacks(trace) for trace in traces]
    counted = [
        -own * (1.0 if mode.on_grid else level_share(own, t.spans)) for own, t in zip(slacks, traces, strict=True)
    ]
    worst = np.concatenate(counted).max(axis=0, initial=0.0)
    penalty = float(weights.tank @ short) + weights.slack * float(worst.sum())
    penalty += weights.harm * sum(float(harm(own) @ t.spans) for own, t in zip(slacks, traces, strict=True))
    penalty += weights.volume * sum(float(beyond(limit).sum()) for limit in targets.totals)
    for_days, worst_daily = problem.daily.judge(traces, mode.on_grid)
    penalty += for_days
    penalty += weights.fault * problem.rules.faults(schedule, mode.on_grid)
    if not traces[-1].complete:  # a day that halts at its very end pays half
        penalty += problem.parameters.prohibitive * weights.scale * (1 - traces[-1].times[-1] / schedule.length / 2)
    cost, overflow = _cost(problem, schedule, traces[0], mode), beyond(targets.ceiling)
    missed = beyond(targets.end) * targets.end.advisory
    for_targets = float(weights.in_mode(targets.end, mode) @ missed)
    penalty = mode.strictness * max(penalty - float(weights.of(targets.end) @ missed), 0.0) + for_targets
    worst_slack = max(worst.max(), worst_daily)
    return Trial(schedule, mode, targets, traces, slacks, cost, penalty, overflow, short, worst_slack, for_targets)


def _cost(problem: Problem, schedule: Schedule, trace: Trace, mode: Mode) -> float:
    billing, search, starts = problem.billing, problem.search, 0
    if billing.per_start:
        observed = search.evaluator.observed(schedule, trace)
        starts = sum(len(start_times(observed, pump, search.scenario.setup(pump))) for pump in search.network.pump_ids)
    if billing.peaks and not mode.on_grid:  # two pumps that overlap by a nudge set no peak
        trace = replace(trace, power=trace.power * (trace.spans > NUDGE)[:, None])
    return billing.cost(trace, starts).total
