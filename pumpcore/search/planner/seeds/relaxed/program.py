"""The relaxed program: for each hour, the time shares of pump combinations, with no limit on starts and no grid.

Combinations are added where the program's duals say that they pay. The shares make a first timetable, and the
program's cost is the estimate of how much is left to gain. Section 5 of docs/planner-maths.md states it.
"""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from .....arrays import Floats, Ints
from .....clock import HOUR, MINUTE
from .....constraints.limits.tank_turnover import Swing
from .....constraints.on_levels import LEVEL_TOLERANCE
from .....epanet.readings import Trace
from .....scenario.schedule import Schedule
from ....timetables.parameters import TIMETABLE
from ....timetables.rules import PumpRules
from ...engines.highs import Program
from ...parameters import UNDER_TOP
from ...problem.merit import Trial
from ...problem.mode import Mode
from ...problem.problem import Problem
from ...problem.stations import alike
from .slot import Combination, Slot
from .timetable import timetable_of

_LEAST_SHARE = 1e-6
"""Of a slot. Less is the solver's noise."""


class RelaxedProgram:
    def __init__(self, problem: Problem, trial: Trial, mode: Mode) -> None:
        """`trial` says what the links that are not planned do, and gives the first guess."""
        self._problem, self._slopes, self._mode, self._targets = problem, problem.slopes, mode, problem.targets(mode)
        self._parameters, self._groups = problem.parameters, alike(problem)
        self.cost: float | None = None
        """None unless the program keeps every limit."""
        trace, rules, top = trial.traces[0], problem.rules, problem.tanks.top
        fixed = {time for pump in rules.pumps for a, b, _ in pump.fixed for time in (a, b)}
        edges = rules.edges if len(rules.edges) <= self._parameters.most_edges * len(rules.count.days) else []
        length = problem.parameters.slot
        sound = trace.complete and trial.penalty < self._parameters.large_gain * problem.weights.scale
        self._slots, speeds = [], problem.search.speeds(trace)
        for start, stop in pairwise(sorted({*range(0, rules.length, length), rules.length, *edges, *fixed})):
            step = min(int(np.searchsorted(trace.times, (start + stop) // 2, side="right")) - 1, len(trace.spans) - 1)
            slot = Slot(
                start,
                stop,
                price=problem.billing.prices(problem.engines.runner.prices_at(np.arange(start, stop, MINUTE))).mean(
                    axis=0
                ),
                link_states=trace.link_states[step].tolist(),
                brim=top - UNDER_TOP,
                levels=np.clip(trace.levels[step], self._targets.floor.limit, top),
                shares={tuple(speeds[step].tolist()): 1.0},
            )
            self._slots.append(slot)
            if sound and mode.caps in ((), trial.mode.caps):
                self._take_in(slot, trial.traces[0])
        self._shut_gravity_tanks(trace)
        self._edges = np.array([0, *(slot.stop for slot in self._slots)])
        self._swings: list[Swing] = []
        """Between which of the slots' edges each tank is to turn over, going by the last round."""
        self._rebated = 0.0
        """What the slots' prices take off the bill although it lies before a total's limit."""
        for total in problem.daily.totals:
            if rebate := total.rebate(trace.times, problem.billing.metered(trace)):
                self._rebated -= rebate * total.limit
                for slot, weights in zip(self._slots, total.weights(self._edges), strict=True):
                    slot.price = slot.price + rebate * weights

    def _shut_gravity_tanks(self, trace: Trace) -> None:
        """A tank that fills with every pump off, and then stays full, must not seem to go on drawing water."""
        tanks, off = self._problem.tanks, (0.0,) * len(self._problem.search.actuators)
        full = trace.levels > tanks.top - self._parameters.slight_level * tanks.span
        for tank in (tank for tank in sorted(self._mode.filling) if trace.complete and full[-1, tank]):
            since = trace.times[np.flatnonzero(~full[:, tank]).max(initial=-1) + 1]
            if since < trace.length / 2:
                slots = [slot for slot in self._slots if slot.start >= since]
                found = self._slopes.outputs([slot.instant(off) for slot in slots], self._mode)
                for slot in slots if (found[:, self._slopes.inflow][:, tank] > 0).all() else ():
                    slot.shut.append(tank)

    def _take_in(self, slot: Slot, trace: Trace) -> None:
        """Offer what a timetable did in a slot as one more choice: no combination has a tank fill and shut."""
        slopes = self._slopes
        weights = np.diff(np.clip((trace.times - slot.start) / (slot.stop - slot.start), 0.0, 1.0))
        slot.levels = np.array([np.interp([slot.start, slot.stop], trace.times, own).mean() for own in trace.levels.T])
        outputs = np.zeros(slopes.outputs([slot.instant(slot.main)], self._mode).shape[1])
        outputs[slopes.inflow] = weights @ trace.inflow
        outputs[slopes.metered] = weights @ self._problem.billing.metered(trace)
        shares = zip(self._problem.search.speeds(trace).tolist(), weights.tolist(), strict=True)
        slot.mixed = (slot.levels, outputs, [(tuple(speeds), share) for speeds, share in shares if share])

    def solve(self, rounds: int, jitter: float = 0.0) -> Schedule:
        """Run more rounds. `jitter` shakes the prices, for another timetable of nearly the same cost."""
        search = self._problem.search
        shake = 1 + jitter * search.rng.standard_normal((len(self._slots), self._problem.billing.meters))
        for k in range(rounds):
            search.count()
            for slot in self._slots:
                self._refresh(slot, k)
            self._optimise(shake, not jitter)
        return timetable_of(self._slots, self._problem.rules, search.horizon.start, self._parameters.most_speeds)

    def _refresh(self, slot: Slot, turn: int) -> None:
        """Solve the combinations in use, those one pump away, and the one that joins the best of those changes."""
        slopes, tanks = self._slopes, len(slot.levels)
        anew = (turn + 1) % len(self._parameters.speed_strides) == 0
        if not slot.by_level.size or (anew and self._parameters.fine_slopes):
            lower = (
                self._parameters.level_nudge * np.eye(tanks + 2)[:, 2:]
            )  # the second solve settles what the first left
            found = slopes.outputs([slot.instant(slot.main, row) for row in lower], self._mode)[1:]
            slot.by_level = (found[0] - found[1:]).T / self._parameters.level_nudge
            slot.by_level[slopes.slacks.start :] = 0.0
        used = sorted(slot.shares, key=lambda combination: -slot.shares[combination])
        base = used[turn % len(used)]
        options = [(pump, speed) for pump in self._distinct(base) for speed in self._speeds(pump, base, slot, turn)]
        flips = [_with(base, pump, speed) for pump, speed in options]
        self._learn(slot, used + [flip for flip in flips if anew or flip not in slot.known])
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

    def _speeds(self, pump: PumpRules, base: Combination, slot: Slot, turn: int) -> list[float]:
        now, speeds = base[pump.column], {0.0, pump.high}
        if pump.variable:
            stride = (pump.high - pump.low) / self._parameters.speed_strides[turn % len(self._parameters.speed_strides)]
            tried = ((now or pump.high) + k * stride for k in (-2, -1, 1))  # a lower speed is what usually saves
            speeds |= {round(min(max(speed, pump.low), pump.high), TIMETABLE.speed_decimals) for speed in tried}
        return sorted(speed for speed in speeds if speed != now and pump.allows(speed, slot.start, slot.stop))

    def _learn(self, slot: Slot, combinations: list[Combination]) -> None:
        found = self._slopes.outputs([slot.instant(combination) for combination in combinations], self._mode)
        slot.known.update(
            {combination: (slot.levels, row) for combination, row in zip(combinations, found, strict=True)}
        )

    def _optimise(self, shake: Floats, estimating: bool) -> None:
        problem, slopes, program, targets = self._problem, self._slopes, Program(), self._targets
        tanks, scale, harm_price = problem.tanks, problem.weights.scale, problem.weights.harm * HOUR
        count, weight, stops = len(tanks), problem.weights.tank / scale, np.array([slot.stop for slot in self._slots])
        floors, ceilings = targets.floor.limit_at(stops), np.minimum(targets.ceiling.limit_at(stops), tanks.top)
        may_fill = np.array([k in self._mode.filling for k in range(count)], dtype=bool)
        peaks = [(peak, program.columns(peak.charge.rate / scale)) for peak in problem.billing.peaks]
        start = problem.search.start_levels
        before = program.columns(np.zeros(count), start, start)
        blocks, shortfalls, metered, one = [], [], [], np.eye(count)
        for slot, factor, floor, ceiling in zip(self._slots, shake, floors, ceilings, strict=True):
            outputs, parts = slot.choices()
            price, bad = slot.price * factor * slot.hours, outputs[:, -1] * harm_price * slot.hours
            shares = program.columns((outputs[:, slopes.metered] @ price + bad) / scale)
            after = program.columns(np.zeros(count), floor, np.maximum(ceiling, floor))
            made = program.columns(2 * weight)  # water from nowhere is a last resort, dearer than any broken limit
            spilt = program.columns(np.where(may_fill, 0.0, weight))
            rise = (HOUR * slot.hours / tanks.area)[:, None]
            coupling = slot.by_level[slopes.inflow] * rise  # the flows follow the mean of the two ends' levels
            values = np.hstack([outputs[:, slopes.inflow].T * rise, one + coupling / 2, coupling / 2 - one, one, -one])
            balance = program.rows(
                np.concatenate([shares, before, after, made, spilt]), values, *[coupling @ slot.levels] * 2
            )
            program.rows(shares, np.ones((1, len(shares))), 1, 1)
            for peak, column in peaks:
                if peak.counts_at(np.array([slot.start]))[0]:
                    power = np.append(peak.power(outputs[:, slopes.metered]), -1.0)
                    program.rows(np.append(shares, column), power[None], high=peak.charge.peak_so_far)
            blocks.append((shares, before, after, balance, price, bad, parts))
            metered.append((shares, outputs[:, slopes.metered] * slot.hours))
            shortfalls += [made, spilt[~may_fill]]
            before = after
        shortfalls.append(program.columns(problem.weights.of(targets.end) / scale))
        program.rows(
            np.column_stack([before, shortfalls[-1]]), np.ones((count, 2)), np.minimum(targets.end.limit, ceiling)
        )
        for limit in targets.totals:
            shortfalls.append(program.columns(problem.weights.volume / scale))
            slope, slack = limit.slope(tanks, start)[0], limit.slack(tanks, start[None])[0]
            program.rows(np.append(before, shortfalls[-1]), np.append(slope, 1.0)[None], slope @ start - slack)
        totals = self._add_totals(program, metered, shortfalls)
        levels = np.array([blocks[0][1], *(block[2] for block in blocks)])
        for tank, _, lowest, highest, _ in self._swings:
            shortfalls.append(program.columns(problem.daily.turnover_prices[tank] / scale))
            columns = np.append(levels[[highest, lowest], tank], shortfalls[-1])
            program.rows(columns, np.array([[1.0, -1.0, 1.0]]), problem.daily.turnover.limit[tank])
        if (solution := program.solve()) is None:
            return
        self._swings = problem.daily.swings_to_widen(self._edges, solution[levels])
        duals, harmed = program.duals() * scale, 0.0
        for slot, (shares, before, after, balance, price, bad, parts) in zip(self._slots, blocks, strict=True):
            slot.shares = {}
            for k in np.flatnonzero(solution[shares] > _LEAST_SHARE):
                for combination, share in parts[k]:
                    slot.shares[combination] = slot.shares.get(combination, 0.0) + share * solution[shares[k]]
            slot.levels = (solution[before] + solution[after]) / 2
            slot.worth = np.zeros(len(slot.by_level))
            slot.worth[slopes.inflow] = -duals[balance] * HOUR / tanks.area
            slot.worth[slopes.metered], slot.worth[-1] = price / slot.hours, harm_price
            harmed += float(bad @ solution[shares])
        for row, counted in totals:
            for slot, weights in zip(self._slots, counted, strict=True):
                slot.worth[slopes.metered] -= duals[row] * weights
        if (
            estimating
            and solution[np.concatenate(shortfalls)].sum() < LEVEL_TOLERANCE
            and harmed < self._parameters.least_gain * scale
        ):
            self.cost = min(program.value * scale + self._rebated, self.cost or np.inf)

    def _add_totals(
        self, program: Program, metered: list[tuple[Ints, Floats]], shortfalls: list[Ints]
    ) -> list[tuple[int, Floats]]:
        """`metered` has each slot's shares, and what they meter. The result is each row, and [slot, meter] of it."""
        added = []
        for total in (total for total in self._problem.daily.totals if total.price > 0):
            counted = total.sign * total.weights(self._edges)
            beyond = program.columns(total.price / self._problem.weights.scale)
            values = [amounts @ weights for (_, amounts), weights in zip(metered, counted, strict=True)]
            columns = np.concatenate([*(shares for shares, _ in metered), beyond])
            row = program.rows(columns, np.concatenate([*values, [1.0]])[None], total.sign * total.limit)
            added.append((int(row[0]), counted))
            shortfalls += [] if total.billed else [beyond]
        return added


def _with(combination: Combination, pump: PumpRules, speed: float) -> Combination:
    return (*combination[: pump.column], speed, *combination[pump.column + 1 :])
