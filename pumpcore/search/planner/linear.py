"""The derivative of a simulated day: how levels, cost and margins respond to each move.

EPANET steps the levels forward by x[k+1] = x[k] + f[k] dt[k]. This carries every move through that same recurrence
at once, so a whole Jacobian needs no further day to be simulated.

The variables, in hours or units of speed, are: each switch later, each switch earlier, each stretch faster, and each
opening longer. Later and earlier differ where a switch meets another switch or a change of price.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Ints
from ...clock import DAY, HOUR
from ...engine.day import Trace
from .margins import harm
from .moves import Moves
from .problem import Problem, Trial
from .slopes import Slopes


@dataclass(frozen=True, eq=False)
class Response:
    """One trace's derivatives. The last axis is always the variables."""

    trace: Trace
    levels: Floats
    """[knot, tank]"""
    peaks: Floats
    """The same, but following a peak that moves with its switch."""
    troughs: Floats
    cost: Floats
    harm: Floats
    by_level: Floats
    """[step, output, tank]"""
    by_speed: dict[int, list[tuple[int, Floats]]]
    """For a step, (variable, outputs)."""

    def outputs(self, steps: Ints, which: Ints, rising: bool = False) -> Floats:
        """The derivative of one output in each of some steps."""
        levels = self.peaks if rising else self.troughs
        rows = np.einsum("kt,ktv->kv", self.by_level[steps, which], levels[steps])
        for row, step, output in zip(rows, steps.tolist(), which.tolist(), strict=True) if self.by_speed else ():
            for variable, slope in self.by_speed.get(step, ()):
                row[variable] += slope[output]
        return np.asarray(rows)


@dataclass(frozen=True, eq=False)
class Linear:
    moves: Moves
    responses: list[Response]
    orders: list[tuple[int, int]]
    """Pairs of switches of which the first must not come after the second: the pumps would do harm in between."""


def linearise(problem: Problem, slopes: Slopes, trial: Trial, moves: Moves) -> Linear:
    problem.use(trial.terms)
    trace, switches = trial.traces[0], moves.switches
    slopes.about(trace)
    by_level = slopes.by_level()
    times = np.array([switch.time for switch in switches], dtype=int)
    after, before = _step_at(trace, times), _step_at(trace, (times - 1) % DAY)
    together, runner = Counter(times.tolist()), problem.simulator.runner
    # A lone switch lengthens one step and shortens the next, and the trace itself says what that does.
    lone = np.array([together[t] == 1 and t > 0 and runner.period(t) == runner.period(t - 1) for t in times.tolist()], bool)
    meeting = np.flatnonzero(~lone).tolist()
    asked = [(int(after[k]), switches[k].pump.column, switches[k].before) for k in meeting]
    asked += [(int(before[k]), switches[k].pump.column, switches[k].after) for k in meeting]
    opened = _step_at(trace, np.array([opening.time for opening in moves.openings], dtype=int)).tolist()
    asked += [(step, o.pump.column, o.speed) for step, o in zip(opened, moves.openings, strict=True)]
    flips = slopes.by_switching(asked) if asked else np.zeros((0, by_level.shape[1]))
    orders = _orders(problem, slopes, trial, moves, before)
    for first, second in orders:
        if times[first] == times[second]:  # the order keeps that harm from happening
            flips[meeting.index(first), -1] = flips[len(meeting) + meeting.index(second), -1] = 0.0
    spans = [_step_at(trace, np.array([s.start, s.stop - 1])) for s in moves.stretches]
    sped = [(step, s.pump.column) for s, (a, b) in zip(moves.stretches, spans, strict=True) for step in range(a, b + 1)]
    by_speed = dict(zip(sped, slopes.by_speed(sped), strict=True)) if sped else {}
    responses = [
        _respond(problem, slopes, trial, k, moves, lone, flips, by_level, by_speed) for k in range(len(trial.traces))
    ]
    return Linear(moves, responses, orders)


def _step_at(trace: Trace, times: Ints) -> Ints:
    return np.minimum(np.searchsorted(trace.times, times, side="right") - 1, len(trace.times) - 2)


def _orders(problem: Problem, slopes: Slopes, trial: Trial, moves: Moves, before: Ints) -> list[tuple[int, int]]:
    switches = moves.switches
    order = sorted((k for k, switch in enumerate(switches) if switch.time), key=lambda k: switches[k].time)
    pairs = []
    for position, a in enumerate(order):
        met = set()
        for b in order[position + 1 :]:
            first, second = switches[a], switches[b]
            if second.time > first.time + HOUR or second.pump is first.pump:
                break
            if second.pump.id not in met and problem.rules.interact(first.pump, second.pump):
                met.add(second.pump.id)
                pairs += [(a, b), (b, a)] if first.time == second.time else [(a, b)]
    if not pairs or len(pairs) > 4 * len(switches) > 400:
        return []
    swapped = slopes.by_switching([(int(before[a]), switches[b].pump.column, switches[b].after) for a, b in pairs])
    return [pair for pair, change in zip(pairs, swapped[:, -1].tolist(), strict=True) if change > 0.05]


def _respond(
    problem: Problem,
    slopes: Slopes,
    trial: Trial,
    which: int,
    moves: Moves,
    lone: np.ndarray,
    flips: Floats,
    by_level: Floats,
    coarse_by_speed: dict[tuple[int, int], Floats],
) -> Response:
    trace, tanks, count = trial.traces[which], len(problem.area), len(moves.switches)
    hours, areas = trace.spans / HOUR, problem.areas(trace.levels[:-1])
    steps, width = len(hours), 2 * count + len(moves.stretches) + len(moves.openings)
    coarse = _step_at(trial.traces[0], trace.times[:-1])
    by_level = by_level[coarse] if which else by_level

    def per_hour(outputs: Floats, at: Ints) -> Floats:
        """Outputs as rates of the state: the levels, then the cost, then the harm."""
        cost = (outputs[:, slopes.power] * trace.price[at]).sum(axis=1, keepdims=True)
        return np.concatenate([outputs[:, slopes.inflow] * HOUR / areas[at], cost, outputs[:, -1:]], axis=1)

    rates = per_hour(np.concatenate([trace.inflow, trace.power, harm(trial.margins[which])[:, None]], axis=1), np.arange(steps))
    carry = np.tile(np.eye(tanks + 2), (steps, 1, 1))
    coupling = by_level[:, slopes.inflow] * (HOUR * hours[:, None] / areas)[:, :, None]
    # Tanks that trade water faster than the step can follow swing; a derivative that swung with them would be useless.
    stiffness = np.maximum(-np.einsum("kii->ki", coupling), 1.0)
    carry[:, :tanks, :tanks] += coupling / stiffness.max(axis=1, initial=1.0)[:, None, None]
    carry[:, tanks, :tanks] = np.einsum("kp,kpt->kt", trace.price, by_level[:, slopes.power]) * hours[:, None]

    times = np.array([switch.time for switch in moves.switches], dtype=int)
    after, before = _step_at(trace, times), _step_at(trace, (times - 1) % DAY)
    later, earlier, met = rates[before], rates[after], int((~lone).sum())
    later[~lone] = rates[after[~lone]] + per_hour(flips[:met], after[~lone])
    earlier[~lone] = rates[before[~lone]] + per_hour(flips[met : 2 * met], before[~lone])
    own = np.arange(count)
    push = np.zeros((steps + 1, tanks + 2, width))
    push[after + 1, :, own] = np.einsum("kij,kj->ki", carry[after], later) - rates[after]
    push[after[lone] + 1, :, count + own[lone]] = -push[after[lone] + 1, :, own[lone]]
    push[before[~lone] + 1, :, count + own[~lone]] = (earlier - rates[before])[~lone]
    opened = _step_at(trace, np.array([opening.time for opening in moves.openings], dtype=int))
    push[opened + 1, :, width - len(opened) + np.arange(len(opened))] = per_hour(flips[2 * met :], opened)
    by_speed: dict[int, list[tuple[int, Floats]]] = {}
    for variable, stretch in enumerate(moves.stretches, 2 * count):
        first, last = _step_at(trace, np.array([stretch.start, stretch.stop - 1]))
        at = np.arange(first, last + 1)
        slope = np.array([coarse_by_speed[step, stretch.pump.column] for step in coarse[at].tolist()])
        push[at + 1, : tanks + 1, variable] = per_hour(slope, at)[:, :-1] * hours[at, None]
        for step, outputs in zip(at.tolist(), slope, strict=True):
            by_speed.setdefault(step, []).append((variable, outputs))

    for knot, tank in _level_events(problem, trial, trace, rates, set(times.tolist())):
        # The knot is where a tank reaches a level, so it comes sooner when that tank is higher.
        sooner = np.zeros(tanks + 2)
        sooner[tank] = 1 / rates[knot - 1, tank]
        carry[knot] += np.outer(rates[knot] - carry[knot] @ rates[knot - 1], sooner)
    state = push
    for k in range(steps):
        state[k + 1] += carry[k] @ state[k]

    levels = state[:, :tanks]
    peaks, troughs = levels.copy(), levels.copy()
    shared = np.bincount(after, minlength=1)[after][:, None]
    moved, net = -rates[before, :tanks] / shared, (earlier - rates[before])[:, :tanks]
    for extremes, pick in ((peaks, np.maximum), (troughs, np.minimum)):
        extremes[after, :, own] = pick(later[:, :tanks], 0.0)
        inner = times > 0
        extremes[after[inner], :, count + own[inner]] = pick(moved, net)[inner]
    return Response(trace, levels, peaks, troughs, state[-1, tanks], state[-1, tanks + 1], by_level, by_speed)


def _level_events(problem: Problem, trial: Trial, trace: Trace, rates: Floats, switched: set[int]) -> list[tuple[int, int]]:
    """(knot, tank) where a tank fills, or trips one of the model's remaining controls."""
    found = {}
    for tank, level in [*problem.triggers, *((k, problem.top[k]) for k in trial.terms.filling)]:
        rate, gap = np.abs(rates[:-1, tank]) / HOUR, np.abs(trace.levels[:-1, tank] - level)
        changed = np.abs(rates[1:, tank] - rates[:-1, tank]) / HOUR > 0.05 * rate
        for knot in (np.flatnonzero((gap[1:] <= rate + 1e-9) & (gap[:-1] > gap[1:]) & changed) + 1).tolist():
            if trace.times[knot] not in switched:
                found[knot] = tank
    return list(found.items())
