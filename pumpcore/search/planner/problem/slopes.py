"""How one hydraulic step would differ with other levels, speeds or pumps. Found from instants, and remembered."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ....arrays import Floats
from ....constraints.on_levels import LEVEL_TOLERANCE
from ..engines.instants import Instant
from .mode import Mode
from .targets import harm

if TYPE_CHECKING:
    from .merit import Trial
    from .problem import Problem

_REMEMBERED = 30_000
"""Sets of slopes, which take some tens of MB on a large network."""
Change = tuple[int, int, float]
"""In this step of a trace, the pump in this column runs at this speed."""


class Slopes:
    """Every answer is a vector of outputs: the tanks' inflows, what the bill meters, the slacks, and last the harm."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._parameters = problem, problem.parameters
        tanks, meters = len(problem.tanks), problem.billing.meters
        self.inflow, self.metered = slice(0, tanks), slice(tanks, tanks + meters)
        self.slacks = slice(tanks + meters, -1)
        self._memory: dict[Hashable, tuple[Floats, Floats]] = {}
        self._needs: object = None
        self._mode = Mode()
        self._drift = problem.tanks.span * problem.parameters.drift

    def outputs(self, instants: Sequence[Instant], mode: Mode) -> Floats:
        readings = self._problem.engines.instants(instants, mode.filling)
        slacks, metered = self._problem.targets(mode).slacks(readings), self._problem.billing.metered(readings)
        return np.concatenate([readings.inflow, metered, slacks, harm(slacks)[:, None]], axis=1)

    def about(self, trial: Trial) -> None:
        """From now on, steps are those of this trial's day at the model's own hydraulic step."""
        trace, engines = trial.traces[0], self._problem.engines
        other_slacks = self._needs is not engines.needs or self._mode.caps != trial.mode.caps
        if other_slacks or len(self._memory) > _REMEMBERED:
            self._memory = {}
        self._needs, self._mode = engines.needs, trial.mode
        full = (trace.levels[:-1] >= self._problem.tanks.top - LEVEL_TOLERANCE) & ~np.isfinite(
            trial.targets.ceiling.limit
        )
        self._levels, self._full = trace.levels, full
        speeds = self._problem.search.speeds(trace)
        parts = (trace.solved_at, trace.levels[:-1], speeds, trace.link_states)
        self._instants: list[Instant] = list(zip(*(part.tolist() for part in parts), strict=True))
        states = np.concatenate([np.round(speeds * self._parameters.speed_classes), full, trace.link_states], axis=1)
        self._states = [row.tobytes() for row in states.astype(np.float32)]
        self._periods = [engines.runner.period(time) for time, *_ in self._instants]

    def by_level(self) -> Floats:
        """[step, output, tank]: the change for a metre more."""
        tanks = len(self._problem.tanks)
        keys: list[Hashable] = [time // self._parameters.same_period for time, *_ in self._instants]
        if (
            self._parameters.fine_slopes
        ):  # with many tanks, no two steps have the same pumps on, and a nearby step must do
            keys = list(zip(keys, self._states, strict=True))
        wanted = self._stale(keys, range(len(keys)))
        asked: list[Instant] = []
        for step in wanted.values():
            time, levels, speeds, link_states = self._instants[step]
            asked += [self._instants[step]] * 2  # the second solve settles what the first left
            for k in range(tanks):
                nudge = 0.0 if self._full[step, k] else self._parameters.level_nudge
                asked.append((time, [*levels[:k], levels[k] - nudge, *levels[k + 1 :]], speeds, link_states))
        if asked:
            found = self.outputs(asked, self._mode).reshape(len(wanted), tanks + 2, -1)[:, 1:]
            slopes = ((found[:, :1] - found[:, 1:]) / self._parameters.level_nudge).transpose(0, 2, 1)
            slopes[:, self.slacks][np.abs(slopes[:, self.slacks]) > self._parameters.steepest_by_level] = 0.0
            for (key, step), slope in zip(wanted.items(), slopes, strict=True):
                self._memory[key] = (self._levels[step], slope)
        return np.array([self._memory[key][1] for key in keys])

    def by_speed(self, asked: Sequence[tuple[int, int]]) -> Floats:
        """For each (step, column), the change for a whole unit more of speed."""
        changes = [
            (step, column, self._instants[step][2][column] + self._parameters.speed_nudge) for step, column in asked
        ]
        slopes = self._differences(changes, [("speed", self._periods[s], self._states[s], c) for s, c in asked])
        slopes[:, self.slacks][np.abs(slopes[:, self.slacks]) > self._parameters.steepest_by_speed] = 0.0
        return slopes / self._parameters.speed_nudge

    def by_switching(self, changes: Sequence[Change]) -> Floats:
        keys = [
            (self._periods[step], self._states[step], column, round(speed * self._parameters.speed_classes))
            for step, column, speed in changes
        ]
        return self._differences(changes, keys)

    def _differences(self, changes: Sequence[Change], keys: Sequence[Hashable]) -> Floats:
        wanted = {key: changes[k] for key, k in self._stale(keys, [change[0] for change in changes]).items()}
        asked: list[Instant] = []
        base: dict[int, int] = {}
        rows = {}
        for key, (step, column, speed) in sorted(wanted.items(), key=lambda item: item[1]):
            time, levels, speeds, link_states = self._instants[step]
            if step not in base:
                base[step] = len(asked)
                asked.append(self._instants[step])
            rows[key] = len(asked)
            asked.append((time, levels, [*speeds[:column], speed, *speeds[column + 1 :]], link_states))
        if asked:
            found = self.outputs(asked, self._mode)
            for key, (step, _, _) in wanted.items():
                self._memory[key] = (self._levels[step], found[rows[key]] - found[base[step]])
        return np.array([self._memory[key][1] for key in keys])

    def _stale(self, keys: Sequence[Hashable], steps: Sequence[int]) -> dict[Hashable, int]:
        """The keys that are unknown, or were found at levels too far from these, each with a position in `keys`."""
        first = {key: k for k, key in reversed(list(enumerate(keys)))}
        known = [key for key in first if key in self._memory]
        if known:
            then = np.array([self._memory[key][0] for key in known])
            fresh = (np.abs(then - self._levels[[steps[first[key]] for key in known]]) <= self._drift).all(axis=1)
            for key, keep in zip(known, fresh.tolist(), strict=True):
                if keep:
                    del first[key]
        return first
