"""The rules on starts, runs and rests, as the dynamic program carries them from slot to slot."""

from __future__ import annotations

import numpy as np

from .....arrays import Flags, Floats, Ints
from .....scenario.starts import start_times
from .choices import Choices


class Spells:
    """The arrays are [state, pump], for the first station of `choices`."""

    def __init__(self, choices: Choices) -> None:
        problem, trial, self._station, self._edges = choices.problem, choices.trial, choices.stations[0], choices.edges
        rules, pumps = problem.rules, self._station.pumps
        self._least_run = np.array([pump.min_run for pump in pumps])
        self._least_rest = np.array([pump.min_rest for pump in pumps])
        self._known = np.array([rules.count.two_ends and pump.setup.running is not None for pump in pumps])
        """Whether the day begins from the pump's real state."""
        self._wraps = ~self._known & (not rules.count.several_days)
        """Whether its last run joins its first, so that the two count as one start."""
        self._day = [rules.count.day_at(time) for time in self._edges.tolist()]
        self._most = np.tile([pump.max_starts for pump in pumps], (len(rules.count.days), 1))
        """[day, pump]"""
        self._most[0] = (self._most[0] - [pump.setup.starts_used for pump in pumps]).clip(0)
        self._counted = np.array([pump.starts_limited or trial.mode.held.runs for pump in pumps])
        for k, pump in enumerate(pumps) if trial.mode.held.runs else ():
            present = [rules.count.day_at(time) for time in start_times(trial.schedule, pump.id, pump.setup)]
            all_day = trial.schedule.periods(pump.id) == [(0, rules.length)]
            counts = np.bincount(present, minlength=len(self._most)) + all_day
            if not self._known[k] and not self._wraps[k]:
                counts[0] += 1
            self._most[:, k] = np.minimum(self._most[:, k], counts)
        self._start_price = problem.billing.per_start + problem.weights.opening
        self._fault_price = problem.weights.fault
        self._on = self._first = np.array([[bool(pump.setup.running) for pump in pumps]]) & self._known
        self._starts = self._owed = np.zeros(self._on.shape, dtype=np.int64)

    def possible(self, slot: int) -> Flags:
        """[state, choice]"""
        most = self._most[self._day[slot]] + ((self._first | (slot == 0)) & self._wraps)
        no_start = (self._starts >= most) | (self._edges[slot] + self._least_run > self._edges[-1])
        stuck = (self._owed > 0) | (~self._on & no_start)
        return np.asarray(~((self._station.on != self._on[:, None]) & stuck[:, None]).any(axis=2))

    def advance(self, slot: int, parent: Ints, choice: Ints) -> Floats:
        """Make a new state of each parent and choice. Returns what their starts cost."""
        before, self._on = self._on[parent], self._station.on[choice]
        started, least = self._on & ~before, np.where(self._on, self._least_run, self._least_rest)
        self._first = self._first[parent] if slot else self._on
        self._starts = (self._starts[parent] + started) * (self._day[slot + 1] == self._day[slot])
        owed = np.where(self._on != before, least, self._owed[parent])
        self._owed = np.maximum(owed - (self._edges[slot + 1] - self._edges[slot]), 0)
        return np.asarray(self._start_price * started.sum(axis=1))

    def codes(self) -> Ints:
        """Numbers that are the same for states with the same future."""
        count = 2 * self._starts + self._first
        codes = (count * self._counted * self._edges[-1] + self._owed) * 2 + self._on
        for group in self._station.alike:
            codes[:, group] = np.sort(codes[:, group], axis=1)
        return np.asarray(codes)

    def keep(self, states: Ints) -> None:
        self._on, self._first = self._on[states], self._first[states]
        self._starts, self._owed = self._starts[states], self._owed[states]

    def at_the_end(self) -> Floats:
        """What each state costs when its last slot meets its first."""
        joined = self._on & self._first & self._wraps
        short_rest = ~self._on & self._first & ~self._known & (self._owed > 0)
        faults = np.maximum(self._starts - joined - self._most[-1], 0) + short_rest
        return np.asarray(self._fault_price * faults.sum(axis=1) - self._start_price * joined.sum(axis=1))
