"""Beam search over a coarse time grid, for networks with few tanks and pumps.

Only the tank levels and the starts used carry from one slot to the next. Every state is simulated exactly, and those
go on whose cost so far, with an estimate for the rest of the day, is least.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import islice, product

import numpy as np

from ....arrays import Flags, Floats, Ints
from ....scenario.schedule import Schedule
from ...runtime.context import Search
from ..alike import alike
from ..tools import Tools
from .cost_to_go import CostToGo
from .parameters import BEAM
from .slots import Slots


@dataclass(frozen=True, eq=False)
class _States:
    """`levels` is [state, hydraulic step, tank]; `starts` is [state, group]; `path` is [state, slot]."""

    levels: Floats
    cost: Floats
    charges: Floats
    starts: Ints
    path: Ints

    @property
    def bill(self) -> Floats:
        return np.asarray(self.cost + self.charges.sum(axis=1))

    def only(self, chosen: Ints | Flags) -> _States:
        return _States(*(part[chosen] for part in vars(self).values()))


def suits_beam(tools: Tools) -> bool:
    pumps = tools.rules.pumps
    return (
        tools.rules.step >= BEAM.finest_grid
        and not tools.rules.count.several_days  # its states count the starts of one day
        and 0 < len(tools.tanks) <= BEAM.most_tanks
        and len(pumps) == len(tools.search.network.pumps)
        and not (tools.search.scenario.valves or tools.daily.in_force)
        and not tools.engines.simulator.switched
        and not tools.engines.simulator.real_bottoms
        and not any(pump.variable for pump in pumps)
        and math.prod(len(group) + 1 for group in alike(tools)) <= BEAM.most_combinations
    )


def widening_beams(tools: Tools, record: Callable[[], float]) -> Iterator[Iterator[Schedule]]:
    """For each of ever wider searches, its cheapest timetables. `record` gives the cost to beat, which may fall."""
    with closing(Slots(tools)) as slots:
        beam, width = Beam(tools, slots), BEAM.first_width * (1 + tools.search.worker % 2 / 2)
        count = len(slots.times) - 1
        while width < (BEAM.most_width if np.isfinite(record()) else BEAM.most_width_in_vain):
            yield islice(beam.search([int(width)] * count, record()), BEAM.judged)
            if width >= BEAM.bulges_from and np.isfinite(record()):
                for widths in _bulges(int(width / 2), count, tools.search):
                    yield islice(beam.search(widths, record()), BEAM.judged)
            width *= 2


def _bulges(width: int, count: int, search: Search) -> Iterator[list[int]]:
    """Widths for each of `count` slots, far wider for one stretch of the day after another. Workers take turns.

    The cheapest timetable often passes within millimetres of a limit, which the coarse estimate takes for a fault. For
    a few slots it then ranks behind most other states, however many there are. A beam that is wide all day loses it,
    and one that keeps nearly all for those slots does not.
    """
    stride = BEAM.bulge_slots - 1  # they overlap
    turns = min(search.workers, 2)
    for first in range(stride * (search.worker % turns), count, stride * turns):
        factors = [1] * first + [BEAM.bulge] * BEAM.bulge_slots + [BEAM.after_bulge] * count
        yield [width * factor for factor in factors[:count]]


class Beam:
    def __init__(self, tools: Tools, slots: Slots) -> None:
        self._tools, self._slots = tools, slots
        self._cost_to_go = CostToGo(tools, slots)

    def search(self, widths: Sequence[int], to_beat: float) -> Iterator[Schedule]:
        """Timetables that kept every limit here and cost less than `to_beat`, cheapest first.

        `widths` says how many states go on from the start of each slot.
        """
        tools, slots = self._tools, self._slots
        slots.follow_watch()
        none, charges = np.zeros((1, len(slots.groups)), dtype=int), np.zeros((1, len(tools.billing.peaks)))
        states = _States(
            np.tile(tools.search.start_levels, (1, len(slots.steps), 1)), np.zeros(1), charges, none, none[:, :0]
        )
        rising = (tools.engines.runner.prices >= 0).all()
        fineness = max(widths) / min(widths)  # a bulge looks for the narrow passes that merging states would close
        for slot, width in enumerate(widths):
            states = self._thinned(states, slot, width, fineness)
            if not (grown := [vars(self._grow(states, slot, kind)).values() for kind in slots.allowed(slot)]):
                return
            states = _States(*map(np.concatenate, zip(*grown, strict=True)))
            states = states.only(states.bill < to_beat) if rising else states
        wrap = np.maximum(slots.counts[states.path[:, 0]] - slots.counts[states.path[:, -1]], 0)
        ends = (states.starts + wrap <= slots.most_starts).all(axis=1)
        for step in range(len(slots.steps)):
            ends &= (slots.targets.end.margin(tools.tanks, states.levels[:, step]) >= 0).all(axis=1)
            ends &= slots.beyond_totals(states.levels[:, step]) == 0
        if not ends.any() and (np.isinf(to_beat) or len(ends) > max(widths)):
            self._cost_to_go.insist()
        states = states.only(ends & (states.bill < to_beat))
        for path in states.path[np.argsort(states.bill, kind="stable")]:
            if (schedule := self._shared_out(path)) is not None:
                yield schedule

    def _grow(self, states: _States, slot: int, kind: int) -> _States:
        slots = self._slots
        new = np.maximum(slots.counts[kind] - slots.counts[states.path[:, -1]], 0) if slot else 0 * states.starts
        cost = states.cost + new.sum(axis=1) * self._tools.billing.per_start
        path = np.column_stack([states.path, np.full(len(cost), kind)])
        states = _States(states.levels, cost, states.charges, states.starts + new, path)
        states = states.only(np.flatnonzero((states.starts <= slots.most_starts).all(axis=1)))
        for k, step in enumerate(slots.steps):
            if len(states.cost):
                result = slots.recalled(states.levels[:, k], slot, kind, step)
                states.levels[:, k] = result.levels
                if k == 0:
                    states.cost[:] += result.cost
                    np.maximum(states.charges, result.charges, out=states.charges)
                states = states.only(result.holds)
        return states

    def _thinned(self, states: _States, slot: int, width: int, fineness: float) -> _States:
        """The most promising states, with one for all that are nearly the same."""
        if len(states.cost) <= width:
            return states
        tools = self._tools
        levels, last, used = states.levels.min(axis=1), states.path[:, -1], states.starts.sum(axis=1)
        promise = states.bill + self._cost_to_go.at(slot, levels, last, used, states.path[:, 0])
        order = np.argsort(promise, kind="stable")
        size = tools.search.rng.uniform(*BEAM.cell_sizes) * (tools.tanks.span @ tools.tanks.area) / math.sqrt(width)
        size /= fineness
        cells = np.floor(levels * tools.tanks.area / size + tools.search.rng.random(len(tools.tanks))).astype(int)
        traits = np.column_stack([cells, last, states.starts, states.path[:, 0]])[order]
        kept = order[np.sort(np.unique(traits, axis=0, return_index=True)[1])[:width]]
        return states.only(kept[np.argsort(levels[kept, 0], kind="stable")])

    def _shared_out(self, path: Ints) -> Schedule | None:
        """Which pumps of each group make up its counts, with none starting too often."""
        names, rows = [], []
        for group, counts in zip(self._slots.groups, self._slots.counts[path].T.tolist(), strict=True):
            if (on := _assignment(counts, len(group), group[0].max_starts)) is None:
                return None
            names += [pump.id for pump in group]
            rows += [[pump.high * state[k] for state in on] for k, pump in enumerate(group)]
        horizon = self._tools.search.horizon
        schedule = Schedule.from_steps(names, self._slots.times, np.array(rows), horizon.start, horizon.length)
        return self._tools.search.obey(horizon.schedule({p: schedule.runs[p] for p in self._tools.search.pumps}))


def _assignment(counts: list[int], pumps: int, most: int) -> list[tuple[int, ...]] | None:
    states = list(product((1, 0), repeat=pumps))
    first = next(state for state in states if sum(state) == counts[0])
    paths = {(first, (0,) * pumps): [first]}
    for count in [*counts[1:], None]:
        grown = {}
        for (state, starts), path in paths.items():
            for new in [first] if count is None else [new for new in states if sum(new) == count]:
                used = tuple(n + (now > before) for n, before, now in zip(starts, state, new, strict=True))
                needless = count is not None and sum(used) - sum(starts) > max(0, count - sum(state))
                if max(used) <= most and not needless:
                    grown[new, used] = [*path, new]
        paths = grown
    return min(paths.items(), key=lambda item: sum(item[0][1]))[1][:-1] if paths else None
