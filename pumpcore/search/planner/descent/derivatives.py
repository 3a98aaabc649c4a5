"""The derivative of a simulated day: how levels, cost and margins respond to each move.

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
from ..merit import Trial
from ..parameters import LIMITS
from ..slopes import Slopes
from ..tools import Tools
from .moves import Moves
from .parameters import STEP

_STILL = 1e-9
"""Metres, or metres a second, that are only rounding."""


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
    trips: list[tuple[int, int, float]]
    """The same where it makes one of the model's remaining controls act."""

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


def linearise(tools: Tools, slopes: Slopes, trial: Trial, moves: Moves) -> list[Derivatives]:
    trace = trial.traces[0]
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
    return [_of_trace(tools, slopes, trial, k, moves, local) for k in range(len(trial.traces))]


def _step_at(trace: Trace, times: Ints | list[int]) -> Ints:
    return np.minimum(np.searchsorted(trace.times, times, side="right") - 1, len(trace.times) - 2)


def _steps_in(trace: Trace, start: int, stop: int) -> Ints:
    first, last = _step_at(trace, [start, stop - 1])
    return np.arange(first, last + 1)


def _of_trace(tools: Tools, slopes: Slopes, trial: Trial, which: int, moves: Moves, local: _Local) -> Derivatives:
    trace, tanks = trial.traces[which], len(tools.tanks)
    hours, areas = trace.spans / HOUR, tools.tanks.areas(trace.levels[:-1])
    steps, width = len(hours), len(moves.switches) + len(moves.stretches) + len(moves.openings)
    coarse = _step_at(trial.traces[0], trace.times[:-1])
    by_level, prices = local.by_level[coarse], tools.billing.prices(trace.price)
    metered, totals = tools.billing.metered(trace), tools.daily.totals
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
    events = _level_events(tools, trial, trace, rates, set(times))
    fills = [
        (k, tank, rates[k - 1, tank])
        for k, tank in sorted(events.items())
        if trace.levels[k, tank] > tools.tanks.top[tank] - LIMITS.full_gap
    ]
    filled = {knot for knot, _, _ in fills}
    trips = [(k, tank, rates[k - 1, tank]) for k, tank in sorted(events.items()) if k not in filled]
    for knot, tank in events.items():
        # This knot is where a tank reaches a level, so it comes sooner when that tank is higher.
        jump = (rates[knot] - carry[knot] @ rates[knot - 1]) / rates[knot - 1, tank]
        # A full tank shuts and reopens at every step. Followed exactly, that chatter would swamp the derivative.
        most = carry[knot, tank, tank] + (STEP.rebound if trace.spans[knot] > STEP.chatter else 0.0)
        carry[knot, :, tank] += jump * min(
            1.0, (most if knot in filled else STEP.most_jump) / max(abs(jump[tank]), _STILL)
        )
    for k in range(steps):
        state[k + 1] += carry[k] @ state[k]
    cost, summed = state[-1, tanks], state[-1, tanks + 1 :]
    return Derivatives(trace, state[:, :tanks], cost, summed, local.by_opening[:, -1], by_level, by_speed, fills, trips)


def _level_events(tools: Tools, trial: Trial, trace: Trace, rates: Floats, switched: set[int]) -> dict[int, int]:
    """The knots at which a tank fills, or trips one of the model's remaining controls, each with that tank."""
    found = {}
    for tank, level in [*tools.engines.triggers, *((k, tools.tanks.top[k]) for k in trial.mode.filling)]:
        rate, gap = np.abs(rates[:-1, tank]) / HOUR, np.abs(trace.levels[:-1, tank] - level)
        changed = np.abs(rates[1:, tank] - rates[:-1, tank]) / HOUR > STEP.rate_change * rate
        for knot in (np.flatnonzero((gap[1:] <= rate + _STILL) & (gap[:-1] > gap[1:]) & changed) + 1).tolist():
            if trace.times[knot] not in switched and rate[knot - 1] > _STILL:
                found[knot] = tank
    return found
