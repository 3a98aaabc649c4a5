"""The derivative of a simulated day: how levels, cost and slacks respond to each move.

EPANET steps the levels forward by x[k+1] = x[k] + f[k] dt[k]. This carries every move through that same recurrence
at once, so a whole Jacobian needs no further day to be simulated. Moving a switch lengthens one step and shortens the
next, and the trace itself says what that does, provided that nothing else happens in the same second.

The variables, in hours or units of speed, are: each switch later, each stretch faster, and each opening longer.
A knot is the time at which a hydraulic step begins or ends. This is equation 2 in docs/planner-maths.md.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import Floats, Ints
from ....clock import HOUR
from ....epanet.readings import Trace
from ..parameters import FULL_GAP
from ..problem.level_events import level_events
from ..problem.merit import Trial
from ..problem.problem import Problem
from .moves import Moves


@dataclass(frozen=True, eq=False)
class Derivatives:
    """One trace's derivatives. The last axis is the variables."""

    trace: Trace
    levels: Floats
    """[knot, tank]. A knot that is a switch moves with it."""
    cost: Floats
    totals: Floats
    """For each of `Daily.totals`."""
    opening_harm: Floats
    """The change in harm while each opening lasts."""
    by_level: Floats
    """[step, output, tank]"""
    by_speed: dict[int, list[tuple[int, Floats]]]
    """For a step, (variable, outputs)."""
    fills: list[tuple[int, int, float]]
    """(knot, tank, metres an hour) where a tank fills."""
    trips: list[tuple[int, int]]
    """(knot, tank) where a tank makes one of the model's remaining controls act."""

    def outputs(self, steps: Ints, which: Ints) -> Floats:
        """The derivative of one output in each of some steps."""
        rows = np.einsum("kt,ktv->kv", self.by_level[steps, which], self.levels[steps])
        for row, step, output in zip(rows, steps.tolist(), which.tolist(), strict=True) if self.by_speed else ():
            for variable, slope in self.by_speed.get(step, ()):
                row[variable] += slope[output]
        return np.asarray(rows)


@dataclass(frozen=True, eq=False)
class _Local:
    """What the instants say about the steps of the trace at the model's own step. The finer trace borrows it."""

    by_level: Floats
    by_speed: dict[tuple[int, int], Floats]
    by_opening: Floats


def linearise(problem: Problem, trial: Trial, moves: Moves) -> list[Derivatives]:
    trace, slopes = trial.traces[0], problem.slopes
    slopes.about(trial)
    by_level = slopes.by_level()
    steps = _step_at(trace, [opening.time for opening in moves.openings]).tolist()
    opened = [(step, o.pump.column, o.speed) for step, o in zip(steps, moves.openings, strict=True)]
    sped = [(step, s.pump.column) for s in moves.stretches for step in _steps_in(trace, s.start, s.stop).tolist()]
    local = _Local(
        by_level,
        dict(zip(sped, slopes.by_speed(sped), strict=True)) if sped else {},
        slopes.by_switching(opened) if opened else np.zeros((0, by_level.shape[1])),
    )
    return [_of_trace(problem, trial, k, moves, local) for k in range(len(trial.traces))]


def _step_at(trace: Trace, times: Ints | list[int]) -> Ints:
    return np.minimum(np.searchsorted(trace.times, times, side="right") - 1, len(trace.times) - 2)


def _steps_in(trace: Trace, start: int, stop: int) -> Ints:
    first, last = _step_at(trace, [start, stop - 1])
    return np.arange(first, last + 1)


def _of_trace(problem: Problem, trial: Trial, which: int, moves: Moves, local: _Local) -> Derivatives:
    trace, tanks, slopes = trial.traces[which], len(problem.tanks), problem.slopes
    hours, areas = trace.spans / HOUR, problem.tanks.areas(trace.levels[:-1])
    steps, width = len(hours), len(moves.switches) + len(moves.stretches) + len(moves.openings)
    coarse = _step_at(trial.traces[0], trace.times[:-1])
    by_level, prices = local.by_level[coarse], problem.billing.prices(trace.price)
    metered, totals = problem.billing.metered(trace), problem.daily.totals
    counted = [total.weights(trace.times) for total in totals]
    for total, weights in zip(totals, counted, strict=True):
        prices = prices + total.rebate(trace.times, metered) * weights
    sums = [prices, *counted]

    def per_hour(outputs: Floats, at: Ints) -> Floats:
        """Outputs as rates of the state: the levels, then the cost, then the totals."""
        summed = [(outputs[:, slopes.metered] * weights[at]).sum(axis=1, keepdims=True) for weights in sums]
        return np.concatenate([outputs[:, slopes.inflow] * HOUR / areas[at], *summed], axis=1)

    rates = per_hour(np.column_stack([trace.inflow, metered]), np.arange(steps))
    carry = np.tile(np.eye(tanks + len(sums)), (steps, 1, 1))
    coupling = by_level[:, slopes.inflow] * (HOUR * hours[:, None] / areas)[:, :, None]
    # Tanks that trade water faster than the step can follow swing; a derivative that swung too would be useless.
    stiffness = (-np.einsum("kii->ki", coupling)).max(axis=1, initial=1.0)
    carry[:, :tanks, :tanks] += coupling / stiffness[:, None, None]
    for row, weights in enumerate(sums, tanks):
        carry[:, row, :tanks] = np.einsum("kp,kpt->kt", weights, by_level[:, slopes.metered]) * hours[:, None]

    state = np.zeros((steps + 1, tanks + len(sums), width))
    times = [switch.time for switch in moves.switches]
    knots, own = _step_at(trace, times), np.arange(len(times))
    state[knots, :, own], state[knots + 1, :, own] = rates[knots - 1], -rates[knots]
    opened = _step_at(trace, [opening.time for opening in moves.openings])
    state[opened + 1, :, width - len(opened) + np.arange(len(opened))] = per_hour(local.by_opening, opened)
    by_speed: dict[int, list[tuple[int, Floats]]] = {}
    for variable, stretch in enumerate(moves.stretches, len(times)):
        at = _steps_in(trace, stretch.start, stretch.stop)
        slope = np.array([local.by_speed[step, stretch.pump.column] for step in coarse[at].tolist()])
        state[at + 1, :, variable] = per_hour(slope, at) * hours[at, None]
        for step, outputs in zip(at.tolist(), slope, strict=True):
            by_speed.setdefault(step, []).append((variable, outputs))
    events = level_events(problem, trace, trial.mode.filling, set(times))
    fills = [
        (k, tank, rates[k - 1, tank])
        for k, tank in sorted(events.items())
        if trace.levels[k, tank] > problem.tanks.top[tank] - FULL_GAP
    ]
    filled = {knot for knot, _, _ in fills}
    trips = [(k, tank) for k, tank in sorted(events.items()) if k not in filled]
    for knot, tank in events.items():
        # This knot is where a tank reaches a level, so it comes sooner when that tank is higher.
        jump = (rates[knot] - carry[knot] @ rates[knot - 1]) / rates[knot - 1, tank]
        # A full tank shuts and reopens at every step. Followed exactly, that chatter would swamp the derivative.
        most = carry[knot, tank, tank] if knot in filled else problem.parameters.most_jump
        carry[knot, :, tank] += jump * (most / abs(jump[tank]) if abs(jump[tank]) > most else 1.0)
    for k in range(steps):
        state[k + 1] += carry[k] @ state[k]
    cost, summed = state[-1, tanks], state[-1, tanks + 1 :]
    return Derivatives(trace, state[:, :tanks], cost, summed, local.by_opening[:, -1], by_level, by_speed, fills, trips)
