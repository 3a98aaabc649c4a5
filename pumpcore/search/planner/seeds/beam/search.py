"""Beam search over a coarse time grid, for networks with few tanks and pumps.

Only the tank levels and the starts used carry from one slot to the next. Every state is simulated exactly, and those
go on whose cost so far, with an estimate for the rest of the day, is least.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice, product

import numpy as np

from .....arrays import Flags, Floats, Ints
from .....scenario.schedule import Schedule
from ...budget import Budget
from ...problem.merit import judge
from ...problem.mode import Detail, Mode
from ...problem.problem import Problem
from ...stage import Stage
from .cost_to_go import CostToGo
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


def widening_beams(problem: Problem, width: int) -> Iterator[Stage[None, None]]:
    """Beam searches from this width on, each twice as wide as the one before."""
    parameters = problem.parameters
    with closing(Slots(problem)) as slots:
        beam = _Beam(problem, slots)
        while width < (parameters.most_width if problem.found.has_plan else parameters.most_width_in_vain):
            yield Stage("beam", partial(beam.make_plans, width))
            width *= 2


class _Beam:
    def __init__(self, problem: Problem, slots: Slots) -> None:
        self._problem, self._slots = problem, slots

    @cached_property
    def _cost_to_go(self) -> CostToGo:
        return CostToGo(self._problem, self._slots)

    def make_plans(self, width: int, problem: Problem, _: None, budget: Budget) -> None:
        for schedule in islice(self._search(width, problem.found.cost), problem.parameters.judged):
            trial = judge(problem, schedule, Mode(problem.filling.all, Detail.ON_GRID))
            if trial.merit < problem.found.cost:
                problem.replay(schedule)
                problem.found.best = trial

    def _search(self, width: int, to_beat: float) -> Iterator[Schedule]:
        """Timetables that kept every limit here and cost less than `to_beat`, cheapest first."""
        problem, slots = self._problem, self._slots
        slots.follow_watch()
        none, charges = np.zeros((1, len(slots.groups)), dtype=int), np.zeros((1, len(problem.billing.peaks)))
        states = _States(
            np.tile(problem.search.start_levels, (1, len(slots.steps), 1)), np.zeros(1), charges, none, none[:, :0]
        )
        rising = (problem.engines.runner.prices >= 0).all()
        for slot in range(len(slots.times) - 1):
            states = self._thinned(states, slot, width)
            if not (grown := [vars(self._grow(states, slot, kind)).values() for kind in slots.allowed(slot)]):
                return
            states = _States(*map(np.concatenate, zip(*grown, strict=True)))
            states = states.only(states.bill < to_beat) if rising else states
        wrap = np.maximum(slots.counts[states.path[:, 0]] - slots.counts[states.path[:, -1]], 0)
        ends = (states.starts + wrap <= slots.most_starts).all(axis=1)
        for step in range(len(slots.steps)):
            ends &= (slots.targets.end.slack(problem.tanks, states.levels[:, step]) >= 0).all(axis=1)
            ends &= slots.beyond_totals(states.levels[:, step]) == 0
        states = states.only(ends & (states.bill < to_beat))
        for path in states.path[np.argsort(states.bill, kind="stable")]:
            if (schedule := self._shared_out(path)) is not None:
                yield schedule

    def _grow(self, states: _States, slot: int, kind: int) -> _States:
        slots = self._slots
        new = np.maximum(slots.counts[kind] - slots.counts[states.path[:, -1]], 0) if slot else 0 * states.starts
        cost = states.cost + new.sum(axis=1) * self._problem.billing.per_start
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

    def _thinned(self, states: _States, slot: int, width: int) -> _States:
        """The most promising states, with one for all that are nearly the same."""
        if len(states.cost) <= width:
            return states
        problem = self._problem
        levels, last, used = states.levels.min(axis=1), states.path[:, -1], states.starts.sum(axis=1)
        promise = states.bill + self._cost_to_go.at(slot, levels, last, used, states.path[:, 0])
        order = np.argsort(promise, kind="stable")
        size = (
            problem.search.rng.uniform(*problem.parameters.cell_sizes)
            * (problem.tanks.span @ problem.tanks.area)
            / math.sqrt(width)
        )
        cells = np.floor(levels * problem.tanks.area / size + problem.search.rng.random(len(problem.tanks))).astype(int)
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
        horizon = self._problem.search.horizon
        schedule = Schedule.from_steps(names, self._slots.times, np.array(rows), horizon.start, horizon.length)
        return self._problem.search.obey(horizon.schedule({p: schedule.runs[p] for p in self._problem.search.pumps}))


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
