"""Beam search over a coarse time grid, for networks with few tanks and pumps.

Only the tank levels and the starts used carry from one slot to the next. Every state is simulated exactly, and those
go on whose cost so far, with an estimate for the rest of the day, is least.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice, product

import numpy as np

from ....arrays import Flags, Floats, Ints
from ....scenario.schedule import Schedule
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
        and 0 < len(tools.tanks) <= BEAM.most_tanks
        and len(pumps) == len(tools.search.network.pumps)
        and not tools.engines.simulator.switched
        and not tools.engines.simulator.real_bottoms
        and not any(pump.variable for pump in pumps)
        and math.prod(len(group) + 1 for group in alike(tools)) <= BEAM.most_combinations
    )


def widening_beams(tools: Tools, record: Callable[[], float]) -> Iterator[Iterator[Schedule]]:
    """For each of ever wider searches, its cheapest timetables. `record` gives the cost to beat, which may fall."""
    with closing(Slots(tools)) as slots:
        beam, width = Beam(tools, slots), BEAM.first_width * (1 + tools.search.worker % 2 / 2)
        while width < (BEAM.most_width if np.isfinite(record()) else BEAM.most_width_in_vain):
            yield islice(beam.search(int(width), record()), BEAM.judged)
            width *= 2


class Beam:
    def __init__(self, tools: Tools, slots: Slots) -> None:
        self._tools, self._slots = tools, slots
        self._cost_to_go = CostToGo(tools, slots)

    def search(self, width: int, to_beat: float) -> Iterator[Schedule]:
        """Timetables that kept every limit here and cost less than `to_beat`, cheapest first."""
        tools, slots = self._tools, self._slots
        slots.follow_watch()
        none, charges = np.zeros((1, len(slots.groups)), dtype=int), np.zeros((1, len(tools.billing.peaks)))
        states = _States(
            np.tile(tools.search.start_levels, (1, len(slots.steps), 1)), np.zeros(1), charges, none, none[:, :0]
        )
        rising = (tools.engines.runner.prices >= 0).all()
        for slot in range(len(slots.times) - 1):
            states = self._thinned(states, slot, width)
            if not (grown := [vars(self._grow(states, slot, kind)).values() for kind in slots.allowed(slot)]):
                return
            states = _States(*map(np.concatenate, zip(*grown, strict=True)))
            states = states.only(states.bill < to_beat) if rising else states
        wrap = np.maximum(slots.counts[states.path[:, 0]] - slots.counts[states.path[:, -1]], 0)
        ends = (states.starts + wrap <= slots.most_starts).all(axis=1)
        for step in range(len(slots.steps)):
            ends &= (slots.targets.end.margin(tools.tanks, states.levels[:, step]) >= 0).all(axis=1)
            ends &= slots.beyond_totals(states.levels[:, step]) == 0
        if not ends.any() and (np.isinf(to_beat) or len(ends) > width):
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
                result = slots.advance(states.levels[:, k], slot, kind, step)
                states.levels[:, k] = result.levels
                if k == 0:
                    states.cost[:] += result.cost
                    np.maximum(states.charges, result.charges, out=states.charges)
                states = states.only(result.holds)
        return states

    def _thinned(self, states: _States, slot: int, width: int) -> _States:
        """The most promising states, with one for all that are nearly the same."""
        if len(states.cost) <= width:
            return states
        tools = self._tools
        levels, last, used = states.levels.min(axis=1), states.path[:, -1], states.starts.sum(axis=1)
        promise = states.bill + self._cost_to_go.at(slot, levels, last, used)
        order = np.argsort(promise, kind="stable")
        size = tools.search.rng.uniform(*BEAM.cell_sizes) * (tools.tanks.span @ tools.tanks.area) / math.sqrt(width)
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
        schedule = Schedule.from_steps(names, self._slots.times, np.array(rows), self._tools.search.clock)
        return self._tools.search.obey(
            Schedule({p: schedule.runs[p] for p in self._tools.search.pumps}, schedule.start)
        )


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
