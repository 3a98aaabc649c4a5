"""Putting right a fault on the time grid that the linear program cannot see its way out of."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np

from ....epanet import codes
from ....scenario.schedule import Schedule
from ...timetables.changes import switched
from ..merit import Trial, judge
from ..tools import Tools
from .parameters import ROUNDING


def without_first_fault(tools: Tools, trial: Trial) -> Schedule:
    """A switch is moved past the first fault in the instants, as when one pump blocks another for a step.

    Or it is moved away from the other switches at the fault's start, which together were too much for the solver.
    """
    mode, faults = replace(trial.mode, fine=False), (trial.margins[0] < 0).sum()
    tried = (judge(tools, own, mode) for own in islice(_options(tools, trial), ROUNDING.options))
    return next((own for own in tried if (own.margins[0] < 0).sum() < faults), trial).schedule


def _options(tools: Tools, trial: Trial) -> Iterator[Schedule]:
    """The smallest moves come first."""
    rules, schedule, trace = tools.rules, trial.schedule, trial.traces[0]
    edges = np.flatnonzero(np.diff((trial.margins[0] < 0).any(axis=1), prepend=False, append=False))
    if not len(edges):
        return
    start, stop = trace.times[edges[:2]].tolist()
    start, stop = start // rules.step * rules.step, -(-stop // rules.step) * rules.step
    options = []
    strained = trace.running[edges[0]] & (trace.state[edges[0]] != codes.OPEN)
    strained = np.pad(strained, (0, len(tools.search.actuators) - len(strained)))
    involved = strained | tools.coupling.coupled[strained].any(axis=0) | (not strained.any())
    for pump in (pump for pump in rules.pumps if involved[pump.column]):
        changes = schedule.switches(pump.id)
        for (_, before), (time, after) in pairwise(changes):
            if time == start:
                options.append((rules.step, pump, (time - rules.step, time), after))
            if time <= start:
                options.append((stop - time, pump, (time, stop), before))
            elif time >= stop:
                options.append((time - start, pump, (start, time), after))
    for size, pump, span, speed in sorted(options, key=lambda option: option[0]):
        if size > max(rules.step, ROUNDING.farthest):
            return
        if not rules.faults(moved := tools.search.obey(switched(schedule, pump, span, speed)), True):
            yield moved
