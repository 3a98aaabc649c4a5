"""Running a project through 24 hours, one hydraulic event at a time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from ctypes import byref, c_double, c_long
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..clock import DAY
from . import codes
from .network import Network
from .project import Kind, Project

Event = tuple[int, int, int, float]
"""At this time, give the link at this position this toolkit code's value."""

_MAX_STEPS = 20_000
_MAX_READINGS = 20_000_000


@dataclass(frozen=True, eq=False)
class Trace:
    """What the engine said, in SI units. Row k holds from `times[k]`; `times` and `levels` have one row more."""

    times: Ints
    levels: Floats
    inflow: Floats
    power: Floats
    flow: Floats
    state: Floats
    setting: Floats
    pressure: Floats
    """For the watched nodes."""
    extra: Floats
    """In the model's own units."""
    price: Floats
    warnings: Ints
    chatters: bool

    @property
    def complete(self) -> bool:
        return bool(self.times[-1] >= DAY)

    @cached_property
    def spans(self) -> Ints:
        return np.diff(np.minimum(self.times, DAY))

    @cached_property
    def running(self) -> Flags:
        return np.asarray((self.state != codes.CLOSED) & (self.setting > 0))


class Probe:
    """Reads tanks, pumps, some pressures and some `extra` values after a solve."""

    def __init__(
        self, project: Project, network: Network, nodes: Sequence[int], extra: Sequence[tuple[Kind, int, int]] = ()
    ) -> None:
        tanks, pumps, units = [t.index for t in network.tanks], [p.index for p in network.pumps], network.units
        groups: list[tuple[Kind, int, Sequence[int], float]] = [
            ("node", codes.HEAD, tanks, units.length.si),
            ("node", codes.DEMAND, tanks, units.flow.si),
            ("link", codes.ENERGY, pumps, 1.0),
            ("link", codes.FLOW, pumps, units.flow.si),
            ("link", codes.PUMP_STATE, pumps, 1.0),
            ("link", codes.SETTING, pumps, 1.0),
            ("node", codes.PRESSURE, nodes, units.pressure.si),
        ]
        self.read = project.gather([(kind, code, k) for kind, code, members, _ in groups for k in members] + [*extra])
        self._scale = np.array([si for *_, members, si in groups for _ in members] + [1.0] * len(extra))
        self._bottom = np.array([tank.elevation for tank in network.tanks])
        edges = [0, *np.cumsum([len(members) for _, _, members, _ in groups]).tolist(), len(self._scale)]
        self._parts = [slice(edges[k], edges[k + 1]) for k in range(len(edges) - 1)]
        self.width = len(self._scale)

    def split(self, rows: Sequence[bytes]) -> list[Floats]:
        """Readings as levels, inflow, power, flow, state, setting, pressure and extra."""
        table = np.frombuffer(b"".join(rows)).reshape(len(rows), self.width) * self._scale
        table[~np.isfinite(table)] = 0.0
        parts = [table[:, part] for part in self._parts]
        parts[0] -= self._bottom
        return parts


class Runner:
    """Runs one project's day again and again. `check` is called at every step, and may raise to end the run."""

    def __init__(self, project: Project, network: Network, check: Callable[[], None] | None = None) -> None:
        self.project, self._check = project, check
        self.own_step = project.time(codes.HYDRAULIC_STEP)
        self.pattern_step, self.pattern_start = project.time(codes.PATTERN_STEP), project.time(codes.PATTERN_START)
        first = self.pattern_start // self.pattern_step
        periods = np.arange(first, self.period(DAY) + first + 1)
        prices = [np.take(project.prices(pump.index + 1), periods, mode="wrap") for pump in network.pumps]
        self.prices = np.array(prices).reshape(len(prices), len(periods)).T
        project.set_time(codes.DURATION, DAY)
        project.call("openH")

    def period(self, time: int) -> int:
        """Which of the day's pattern periods a time is in, counted from 0."""
        return (time + self.pattern_start % self.pattern_step) // self.pattern_step

    def run(self, probe: Probe, step: int = 0, events: Sequence[Event] = (), max_steps: int = _MAX_STEPS) -> Trace:
        """Run at the model's own step, or a shorter one. `events`, in order of time, act like timed controls."""
        handle, slow, quick = self.project.handle, self.project.library.slow, self.project.library.quick
        solve, advance, set_link, set_time = slow.EN_runH, quick.EN_nextH, quick.EN_setlinkvalue, quick.EN_settimeparam
        read, check = probe.read, self._check
        step = min(step or self.own_step, self.own_step)
        clock, span = c_long(), c_long()
        clock_ref, span_ref = byref(clock), byref(span)
        rows, times, warnings = [], [0], []
        pending = [(2 * DAY, 0, 0, 0.0), *reversed(events)]
        now = stride = 0
        limit = min(max_steps, max(2000, _MAX_READINGS // max(1, probe.width)))
        quick.EN_initH(handle, codes.FRESH_FLOWS)
        for _ in range(limit):
            if check:
                check()
            while pending[-1][0] <= now:
                _, link, code, value = pending.pop()
                set_link(handle, link + 1, code, c_double(value))
            if (wanted := min(step, pending[-1][0] - now)) != stride:
                set_time(handle, codes.HYDRAULIC_STEP, c_long(stride := wanted))
            warning = solve(handle, clock_ref)
            # Read before advancing: afterwards, power mixes this step's flow with the next one's heads.
            rows.append(read().tobytes())
            warnings.append(warning)
            span.value = 0
            if warning <= codes.LAST_WARNING:
                advance(handle, span_ref)
            now += span.value
            times.append(now)
            if now >= DAY or not span.value:
                break
        rows.append(read().tobytes())
        levels, *rest = probe.split(rows)
        inflow, power, flow, state, setting, pressure, extra = (part[:-1] for part in rest)
        at = np.array(times)
        price = self.prices[(at[:-1] + self.pattern_start % self.pattern_step) // self.pattern_step]
        chatters = now < DAY and span.value > 0
        return Trace(
            at, levels, inflow, power, flow, state, setting, pressure, extra, price, np.array(warnings), chatters
        )
