"""Beam search over a coarse time grid, for networks with few tanks and pumps.

Only the tank levels and the starts used carry from one slot to the next. Every state is simulated exactly, and those
go on whose cost so far, with the outlook for the rest of the day, is least.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from ....arrays import Flags, Floats, Ints
from ....clock import MINUTE
from ....scenario.schedule import Schedule
from ..problem import Problem
from .cost_to_go import Outlook
from .slots import Slots, alike

_MOST_TANKS = 4
_MOST_COMBINATIONS = 16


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


def suits_beam(problem: Problem) -> bool:
    pumps = problem.rules.pumps
    return (
        problem.rules.step >= 30 * MINUTE
        and 0 < len(problem.area) <= _MOST_TANKS
        and len(pumps) == len(problem.network.pumps)
        and not problem.simulator.switched
        and not any(pump.variable for pump in pumps)
        and math.prod(len(group) + 1 for group in alike(problem)) <= _MOST_COMBINATIONS
    )


class Beam:
    def __init__(self, problem: Problem, slots: Slots) -> None:
        self._problem, self._slots = problem, slots
        slots.begin()
        self._outlook = Outlook(problem, slots)

    def search(self, width: int, to_beat: float) -> Iterator[Schedule]:
        """Timetables that kept every limit here and cost less than `to_beat`, cheapest first."""
        problem, slots = self._problem, self._slots
        slots.begin()
        none, charges = np.zeros((1, len(slots.groups)), dtype=int), np.zeros((1, len(problem.billing.peaks)))
        states = _States(np.tile(problem.start, (1, len(slots.steps), 1)), np.zeros(1), charges, none, none[:, :0])
        rising = (problem.simulator.runner.prices >= 0).all()
        for slot in range(len(slots.times) - 1):
            states = self._thinned(states, slot, width)
            if not (grown := [vars(self._grow(states, slot, kind)).values() for kind in slots.allowed(slot)]):
                return
            states = _States(*map(np.concatenate, zip(*grown, strict=True)))
            states = states.only(states.bill < to_beat) if rising else states
        wrap = np.maximum(slots.counts[states.path[:, 0]] - slots.counts[states.path[:, -1]], 0)
        ends = (states.levels >= problem.end).all(axis=(1, 2)) & (states.starts + wrap <= slots.most_starts).all(axis=1)
        for step in range(len(slots.steps)):
            ends &= problem.storage_gap(states.levels[:, step]) == 0
        if not ends.any() and (np.isinf(to_beat) or len(ends) > width):
            self._outlook.insist()
        states = states.only(ends & (states.bill < to_beat))
        for path in states.path[np.argsort(states.bill, kind="stable")]:
            if (schedule := self._shared_out(path)) is not None:
                yield schedule

    def _grow(self, states: _States, slot: int, kind: int) -> _States:
        slots = self._slots
        new = np.maximum(slots.counts[kind] - slots.counts[states.path[:, -1]], 0) if slot else 0 * states.starts
        cost = states.cost + new.sum(axis=1) * self._problem.search.scenario.start_cost
        path = np.column_stack([states.path, np.full(len(cost), kind)])
        states = _States(states.levels, cost, states.charges, states.starts + new, path)
        states = states.only(np.flatnonzero((states.starts <= slots.most_starts).all(axis=1)))
        for k, step in enumerate(slots.steps):
            if len(states.cost):
                outcome = slots.advance(states.levels[:, k], slot, kind, step)
                states.levels[:, k] = outcome.levels
                if k == 0:
                    states.cost[:] += outcome.cost
                    np.maximum(states.charges, outcome.charges, out=states.charges)
                states = states.only(outcome.holds)
        return states

    def _thinned(self, states: _States, slot: int, width: int) -> _States:
        """The most promising states, with one for all that are nearly the same."""
        if len(states.cost) <= width:
            return states
        problem = self._problem
        levels, last, used = states.levels.min(axis=1), states.path[:, -1], states.starts.sum(axis=1)
        promise = states.bill + self._outlook.at(slot, levels, last, used)
        order = np.argsort(promise, kind="stable")
        size = problem.search.rng.uniform(0.05, 0.3) * (problem.span @ problem.area) / math.sqrt(width)
        cells = np.floor(levels * problem.area / size + problem.search.rng.random(len(problem.area))).astype(int)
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
        schedule = Schedule.from_steps(names, self._slots.times, np.array(rows), self._problem.search.clock)
        return self._problem.search.obey(
            Schedule({p: schedule.runs[p] for p in self._problem.search.pumps}, schedule.start)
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
