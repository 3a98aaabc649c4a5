"""The relaxed program: for each hour, the time shares of pump combinations, with no limit on starts and no grid.

Combinations are added where the program's duals say that they pay. The shares make a first timetable, and the
program's cost is the estimate of how much is left to gain.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....arrays import Floats, Ints
from ....clock import DAY, HOUR
from ....scenario.schedule import Schedule
from ...timetables.rules import PumpRules
from ..beam.slots import alike
from ..highs import Program
from ..instants import Instant
from ..margins import within
from ..problem import Problem, Terms, Trial
from ..slopes import Slopes

Combination = tuple[float, ...]
"""A speed for each of the network's pumps."""


@dataclass
class _Slot:
    start: int
    stop: int
    price: Floats
    extra: list[float]
    brim: Floats
    """The highest levels at which the tanks still take water."""
    levels: Floats
    """Where the tanks are thought to be, half way through."""
    shares: dict[Combination, float]
    known: dict[Combination, tuple[Floats, Floats]]
    """The levels at which a combination was solved, and its outputs."""
    by_level: Floats
    """[output, tank]"""
    worth: Floats
    """What an hour of each output costs, by the duals."""
    mixed: tuple[Floats, Floats, list[tuple[Combination, float]]] | None = None
    """Levels, mean outputs and shares of what a real timetable did."""

    @property
    def hours(self) -> float:
        return (self.stop - self.start) / HOUR

    @property
    def main(self) -> Combination:
        return max(self.shares, key=lambda combination: self.shares[combination])

    def instant(self, combination: Combination, lower: Floats | float = 0.0) -> Instant:
        levels = np.minimum(self.levels, self.brim) - lower
        return (self.start + self.stop) // 2, levels.tolist(), list(combination), self.extra

    def outputs(self, combination: Combination) -> Floats:
        levels, outputs = self.known[combination]
        return outputs + self.by_level @ (self.levels - levels)

    def choices(self) -> tuple[Floats, list[list[tuple[Combination, float]]]]:
        """Each choice's outputs, and the shares of the combinations that it stands for."""
        choices = [(levels, outputs, [(c, 1.0)]) for c, (levels, outputs) in self.known.items()]
        levels, outputs, parts = zip(*choices, *filter(None, [self.mixed]), strict=True)
        return np.array(outputs) + (self.levels - np.array(levels)) @ self.by_level.T, list(parts)


class Relaxed:
    def __init__(self, problem: Problem, slopes: Slopes, trial: Trial, terms: Terms) -> None:
        """`trial` says what the links that are not planned do, and gives the first guess."""
        self._problem, self._slopes, self._terms = problem, slopes, terms
        self._groups = alike(problem)
        self.cost: float | None = None
        """None unless the program keeps every limit."""
        trace, rules = trial.traces[0], problem.rules
        fixed = {time for pump in rules.pumps for a, b, _ in pump.fixed for time in (a, b)}
        edges = rules.edges if len(rules.edges) <= 50 else []
        length = HOUR if len(rules.pumps) <= 20 else 2 * HOUR
        self._slots = []
        for start, stop in pairwise(sorted({*range(0, DAY + 1, length), *edges, *fixed})):
            step = min(int(np.searchsorted(trace.times, (start + stop) // 2, side="right")) - 1, len(trace.spans) - 1)
            speeds = np.where(trace.running[step], trace.setting[step], 0.0).tolist()
            price, none = problem.prices_at(np.arange(start, stop, 60)).mean(axis=0), np.zeros(0)
            levels = np.clip(trace.levels[step], problem.floor, problem.top)
            slot = _Slot(
                start,
                stop,
                price,
                trace.extra[step].tolist(),
                problem.top - 0.002,
                levels,
                {tuple(speeds): 1.0},
                {},
                none,
                none,
            )
            self._slots.append(slot)
            if trace.complete and trial.penalty < 0.01 * problem.scale and terms.caps in ((), trial.terms.caps):
                self._take_in(slot, trial, terms)

    def _take_in(self, slot: _Slot, trial: Trial, terms: Terms) -> None:
        """Offer what the trial did in a slot as one more choice: no combination has a tank fill and shut."""
        problem, trace = self._problem, trial.traces[0]
        problem.use(terms)
        weights = np.diff(np.clip((trace.times - slot.start) / (slot.stop - slot.start), 0.0, 1.0))
        slot.levels = np.array([np.interp([slot.start, slot.stop], trace.times, own).mean() for own in trace.levels.T])
        outputs = np.zeros(self._slopes.outputs([slot.instant(slot.main)]).shape[1])
        outputs[self._slopes.inflow], outputs[self._slopes.power] = weights @ trace.inflow, weights @ trace.power
        slot.mixed = (
            slot.levels,
            outputs,
            [
                (tuple(speeds), share)
                for speeds, share in zip(
                    np.where(trace.running, trace.setting, 0.0).tolist(), weights.tolist(), strict=True
                )
                if share
            ],
        )

    def solve(self, rounds: int, jitter: float = 0.0) -> Schedule:
        """Run more rounds. `jitter` shakes the prices, for another timetable of nearly the same cost."""
        problem = self._problem
        problem.use(self._terms)
        shake = 1 + jitter * problem.search.rng.standard_normal((len(self._slots), len(problem.network.pumps)))
        for k in range(rounds):
            problem.search.count()
            for slot in self._slots:
                self._refresh(slot, k)
            self._optimise(shake, not jitter)
        return self._schedule()

    def _refresh(self, slot: _Slot, turn: int) -> None:
        slopes, tanks = self._slopes, len(slot.levels)
        if not slot.worth.size or (turn % 3 == 2 and tanks <= 12):
            found = slopes.outputs([slot.instant(slot.main, 0.05 * row) for row in np.eye(tanks + 2)[:, 2:]])[1:]
            slot.by_level = (found[0] - found[1:]).T / 0.05
            slot.by_level[slopes.margins.start :] = 0.0
        used = sorted(slot.shares, key=lambda combination: -slot.shares[combination])
        base = used[turn % len(used)]
        options = [(pump, speed) for pump in self._distinct(base) for speed in self._speeds(pump, base, slot, turn)]
        flips = [_with(base, pump, speed) for pump, speed in options]
        self._learn(slot, used + [flip for flip in flips if turn % 3 == 2 or flip not in slot.known])
        if slot.worth.size and flips:
            gains = np.array([slot.outputs(flip) - slot.outputs(base) for flip in flips]) @ slot.worth
            joint, zones = base, set()
            for k in np.argsort(gains, kind="stable").tolist():
                pump, speed = options[k]
                if gains[k] < 0 and pump.zones[1] not in zones:
                    zones.add(pump.zones[1])
                    joint = _with(joint, pump, speed)
            self._learn(slot, [joint])

    def _distinct(self, base: Combination) -> list[PumpRules]:
        """Of pumps that are alike, only the last that is on and the first that is off are worth switching."""
        chosen = []
        for group in self._groups:
            chosen += [pump for pump in group if base[pump.column]][0 if group[0].variable else -1 :]
            chosen += [pump for pump in group if not base[pump.column]][:1]
        return chosen

    def _speeds(self, pump: PumpRules, base: Combination, slot: _Slot, turn: int) -> list[float]:
        now, speeds = base[pump.column], {0.0, pump.high}
        if pump.variable:
            stride = (pump.high - pump.low) / (4, 8, 16)[turn % 3]
            speeds |= {round(min(max((now or pump.high) + k * stride, pump.low), pump.high), 3) for k in (-2, -1, 1)}
        return sorted(speed for speed in speeds if speed != now and pump.allows(speed, slot.start, slot.stop))

    def _learn(self, slot: _Slot, combinations: list[Combination]) -> None:
        found = self._slopes.outputs([slot.instant(combination) for combination in combinations])
        slot.known.update(
            {combination: (slot.levels, row) for combination, row in zip(combinations, found, strict=True)}
        )

    def _optimise(self, shake: Floats, estimating: bool) -> None:
        problem, slopes, program = self._problem, self._slopes, Program()
        tanks, weight = len(problem.area), problem.tank_weight / problem.scale
        scale = problem.scale
        ceiling = np.minimum(problem.ceiling, problem.top)
        free = [k in self._terms.filling for k in range(tanks)]
        peaks = [program.columns(peak.charge.rate / scale) for peak in problem.billing.peaks]
        before = program.columns(np.zeros(tanks), problem.start, problem.start)
        blocks, slacks = [], []
        for slot, factor in zip(self._slots, shake, strict=True):
            outputs, parts = slot.choices()
            price = slot.price * factor * slot.hours
            bad = outputs[:, -1] * problem.harm_weight * HOUR * slot.hours
            shares = program.columns((outputs[:, slopes.power] @ price + bad) / scale)
            after = program.columns(np.zeros(tanks), problem.floor, np.maximum(ceiling, problem.floor))
            made, spilt = program.columns(2 * weight), program.columns(np.where(free, 0.0, weight))
            rise = (HOUR * slot.hours / problem.area)[:, None]
            coupling, one = slot.by_level[slopes.inflow] * rise, np.eye(tanks)
            # Stiff tanks follow the level at the slot's end, which cannot swing; the others follow the mean.
            late = 0.5
            values = np.hstack(
                [outputs[:, slopes.inflow].T * rise, one + (1 - late) * coupling, late * coupling - one, one, -one]
            )
            balance = program.rows(
                np.concatenate([shares, before, after, made, spilt]), values, *[coupling @ slot.levels] * 2
            )
            program.rows(shares, np.ones((1, len(shares))), 1, 1)
            for peak, column in zip(problem.billing.peaks, peaks, strict=True):
                if within(peak.charge.windows, problem.search.clock, np.array([slot.start]))[0]:
                    power = outputs[:, slopes.power][:, peak.pumps].sum(axis=1)
                    program.rows(np.append(shares, column), np.append(power, -1.0)[None], high=peak.charge.peak_so_far)
            blocks.append((shares, before, after, balance, late, price, bad, parts))
            slacks += [made, spilt[~np.array(free, dtype=bool)]]
            before = after
        short = program.columns(weight / 2)
        program.rows(np.column_stack([before, short]), np.ones((tanks, 2)), np.minimum(problem.end, ceiling))
        least, most = problem.search.scenario.limits.min_end_volume, problem.search.scenario.limits.max_end_volume
        if least is not None or most is not None:
            slacks.append(program.columns([problem.storage_weight / scale] * 2))
            base = float(problem.stored(problem.start[None])[0] - problem.start @ problem.area)
            limits = (least or 0.0) - base, np.inf if most is None else most - base
            program.rows(np.append(before, slacks[-1]), np.append(problem.area, [1, -1])[None], *limits)
        if (solution := program.solve()) is None:
            return
        duals, harmed = program.duals() * scale, 0.0
        for slot, (shares, before, after, balance, late, price, bad, parts) in zip(self._slots, blocks, strict=True):
            slot.shares = {}
            for k in np.flatnonzero(solution[shares] > 1e-6):
                for combination, share in parts[k]:
                    slot.shares[combination] = slot.shares.get(combination, 0.0) + share * solution[shares[k]]
            slot.levels = (1 - late) * solution[before] + late * solution[after]
            slot.worth = np.zeros(len(slot.by_level))
            slot.worth[slopes.inflow] = -duals[balance] * HOUR / problem.area
            slot.worth[slopes.power], slot.worth[-1] = price / slot.hours, problem.harm_weight * HOUR
            harmed += float(bad @ solution[shares])
        if estimating:
            holds = solution[np.concatenate([*slacks, short])].sum() < 1e-4 and harmed < 1e-4 * problem.scale
            self.cost = min(program.value * scale, self.cost or np.inf) if holds else self.cost

    def _schedule(self) -> Schedule:
        """Within each slot, the combinations in the order that switches the fewest pumps."""
        times, columns = [0], list[Combination]()
        for slot, following in zip(self._slots, [*self._slots[1:], self._slots[-1]], strict=True):
            left, time = dict(slot.shares), float(slot.start)
            ahead = sum(np.sign(c) * share for c, share in following.shares.items())
            while left:
                last = np.sign(columns[-1]) if columns else 1 - ahead
                chosen = min(
                    left, key=lambda c: np.abs(np.sign(c) - last).sum() - 0.5 * np.abs(np.sign(c) - ahead).sum()
                )
                time += left.pop(chosen) * (slot.stop - slot.start)
                if (end := min(round(time), slot.stop) if left else slot.stop) > times[-1]:
                    times.append(end)
                    columns.append(chosen)
        pumps = self._problem.rules.pumps
        speeds = np.array(columns).T[[pump.column for pump in pumps]]
        for row, pump in zip(speeds, pumps, strict=True):
            if pump.variable:
                _even_out(row, np.array(times), self._problem.rules.edges)
        return Schedule.from_steps([pump.id for pump in pumps], np.array(times), speeds, self._problem.search.clock)


def _with(combination: Combination, pump: PumpRules, speed: float) -> Combination:
    return (*combination[: pump.column], speed, *combination[pump.column + 1 :])


def _even_out(speeds: Floats, times: Ints, edges: list[int]) -> None:
    """Give a pump one speed, its mean, between each two changes of price."""
    band, weights = np.searchsorted(edges[:: 1 + len(edges) // 7], times[:-1], side="right"), np.diff(times)
    for k in np.unique(band):
        if (on := (band == k) & (speeds > 0)).any():
            speeds[on] = round(float(np.average(speeds[on], weights=weights[on])), 3)
