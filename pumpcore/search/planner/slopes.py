"""How one hydraulic step would differ with other levels, speeds or pumps. Found from instants, and remembered."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

import numpy as np

from ...arrays import Floats
from ...clock import HOUR
from ...epanet.readings import Trace
from .instants import Instant
from .margins import harm
from .problem import Problem

Change = tuple[int, int, float]
"""In this step of a trace, the pump in this column runs at this speed."""

_LEVEL_NUDGE = 0.02
_SPEED_NUDGE = 0.005
_MOST_REMEMBERED = 30_000
_MANY_TANKS = 12


class Slopes:
    """Every answer is a vector of outputs: tank inflows, pump powers, margins, and last the harm."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        tanks, pumps = len(problem.area), len(problem.network.pumps)
        self.inflow, self.power, self.margins = slice(0, tanks), slice(tanks, tanks + pumps), slice(tanks + pumps, -1)
        self._memory: dict[Hashable, tuple[Floats, Floats]] = {}
        self._valid_for: object = None
        self._drift = problem.span * (0.1 if tanks <= 4 else 0.3 if tanks <= _MANY_TANKS else 0.6)

    def outputs(self, instants: Sequence[Instant]) -> Floats:
        inflow, reading = self._problem.instants.solve(instants)
        margins = self._problem.margins.of(reading)
        return np.concatenate([inflow, reading.power, margins, harm(margins)[:, None]], axis=1)

    def about(self, trace: Trace) -> None:
        """Answer the next questions about this trace."""
        problem = self._problem
        if self._valid_for is not problem.margins or len(self._memory) > _MOST_REMEMBERED:
            self._memory, self._valid_for = {}, problem.margins
        speeds = np.where(trace.running, trace.setting, 0.0)
        full = (trace.levels[:-1] >= problem.top - 2e-4) & ~np.isfinite(problem.ceiling)
        self._levels, self._full = trace.levels, full
        self._instants: list[Instant] = list(
            zip(
                trace.times[:-1].tolist(),
                trace.levels[:-1].tolist(),
                speeds.tolist(),
                trace.extra.tolist(),
                strict=True,
            )
        )
        states = np.concatenate([np.round(speeds * 30), full, trace.extra], axis=1).astype(np.float32)
        self._states = [row.tobytes() for row in states]
        self._periods = [problem.simulator.runner.period(time) for time, *_ in self._instants]

    def by_level(self) -> Floats:
        """[step, output, tank]: the change for a metre more."""
        tanks = len(self._problem.area)
        keys: list[Hashable]
        if tanks > _MANY_TANKS:  # no two steps have the same pumps on, and a nearby step must do
            keys = [time // (2 * HOUR) for time, *_ in self._instants]
        else:
            keys = [(time // (2 * HOUR), state) for (time, *_), state in zip(self._instants, self._states, strict=True)]
        wanted = self._stale(keys, range(len(keys)))
        asked: list[Instant] = []
        for step in wanted.values():
            time, levels, speeds, extra = self._instants[step]
            asked += [self._instants[step]] * 2  # the second solve settles what the first left
            for k in range(tanks):
                nudge = 0.0 if self._full[step, k] else _LEVEL_NUDGE
                asked.append((time, [*levels[:k], levels[k] - nudge, *levels[k + 1 :]], speeds, extra))
        if asked:
            found = self.outputs(asked).reshape(len(wanted), tanks + 2, -1)[:, 1:]
            slopes = ((found[:, :1] - found[:, 1:]) / _LEVEL_NUDGE).transpose(0, 2, 1)
            slopes[:, self.margins][np.abs(slopes[:, self.margins]) > 10] = 0.0  # a jump is not a slope
            for (key, step), slope in zip(wanted.items(), slopes, strict=True):
                self._memory[key] = (self._levels[step], slope)
        return np.array([self._memory[key][1] for key in keys])

    def by_speed(self, asked: Sequence[tuple[int, int]]) -> Floats:
        """For each (step, column), the change for a whole unit more of speed."""
        changes = [(step, column, self._instants[step][2][column] + _SPEED_NUDGE) for step, column in asked]
        slopes = self._differences(changes, [("speed", self._periods[s], self._states[s], c) for s, c in asked])
        slopes[:, self.margins][np.abs(slopes[:, self.margins]) > 1] = 0.0
        return slopes / _SPEED_NUDGE

    def by_switching(self, changes: Sequence[Change]) -> Floats:
        keys = [(self._periods[step], self._states[step], column, round(speed * 30)) for step, column, speed in changes]
        return self._differences(changes, keys)

    def _differences(self, changes: Sequence[Change], keys: Sequence[Hashable]) -> Floats:
        wanted = {key: changes[k] for key, k in self._stale(keys, [change[0] for change in changes]).items()}
        asked: list[Instant] = []
        base: dict[int, int] = {}
        rows = {}
        for key, (step, column, speed) in sorted(wanted.items(), key=lambda item: item[1]):
            time, levels, speeds, extra = self._instants[step]
            if step not in base:
                base[step] = len(asked)
                asked.append(self._instants[step])
            rows[key] = len(asked)
            asked.append((time, levels, [*speeds[:column], speed, *speeds[column + 1 :]], extra))
        if asked:
            found = self.outputs(asked)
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
