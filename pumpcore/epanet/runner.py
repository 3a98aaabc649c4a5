"""Running a project through a plan's length, and keeping what was read as a `Trace`."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY
from . import codes
from .network import Network
from .project import Engine
from .readings import Probe, Trace
from .stepping import MAX_STEPS, Event, Stepper

_MAX_READINGS = 20_000_000
"""Values in one day of a trace, which is 160 MB. A day that chatters is cut short before it needs more."""
_FEWEST_STEPS = 2000
"""However much is read, a day may have this many steps: seven times those of a 5-minute step."""


class Runner:
    """Runs one project's day again and again. `check` is called at every step, and may raise to end the run."""

    def __init__(
        self, project: Engine, network: Network, check: Callable[[], None] | None = None, length: int = DAY
    ) -> None:
        self.project, self._check, self.length = project, check, length
        self.stepper = Stepper(project)
        self.most_unbalanced = MAX_STEPS
        """A day that is of no use once so many steps could not be balanced is given up there."""
        self.own_step = self.stepper.own_step
        self.pattern_step, self.pattern_start = project.time(codes.PATTERN_STEP), project.time(codes.PATTERN_START)
        first = self.pattern_start // self.pattern_step
        periods = np.arange(first, self.period(length) + first + 1)
        prices = [np.take(project.prices(pump.index + 1), periods, mode="wrap") for pump in network.pumps]
        self.prices = np.array(prices).reshape(len(prices), len(periods)).T
        project.set_time(codes.DURATION, length)
        project.call("openH")

    def period(self, time: int) -> int:
        """Which of the day's pattern periods a time is in, counted from 0."""
        return (time + self.pattern_start % self.pattern_step) // self.pattern_step

    def prices_at(self, times: Ints) -> Floats:
        """The price of a kWh for each pump, at each of some times within the day."""
        return self.prices[(times + self.pattern_start % self.pattern_step) // self.pattern_step]

    def run(self, probe: Probe, step: int = 0, events: Sequence[Event] = (), max_steps: int = MAX_STEPS) -> Trace:
        """Run at the model's own step, or a shorter one. `events`, in order of time, act like timed controls.

        `max_steps` is for each day.
        """
        read, check, rows = probe.read, self._check, list[bytes]()

        def on_solved(_: int) -> None:
            if check:
                check()
            rows.append(read().tobytes())

        limit = min(max_steps, max(_FEWEST_STEPS, _MAX_READINGS // max(1, probe.width)))
        limit *= -(-self.length // DAY)
        self.project.call("initH", codes.FRESH_FLOWS)
        times, warnings = self.stepper.run(
            on_solved, stop=self.length, step=step, events=events, max_steps=limit, most_unbalanced=self.most_unbalanced
        )
        rows.append(read().tobytes())
        at = np.array(times)
        return probe.trace(rows, at, np.array(warnings), self.prices_at(at[:-1]), self.length)
