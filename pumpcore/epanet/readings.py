"""What is read from the engine after each solve."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..clock import DAY
from . import codes
from .gathering import Kind
from .network import Network
from .project import Engine

CUT_OFF_PRESSURE = -1000.0
"""Metres. A pressure below this is no pressure: the engine has found no path to the node."""


class Gauge(NamedTuple):
    """A value that can be read at any node, or any link. `unit` names its unit in `Units`, if it has one."""

    of: Kind
    code: int
    unit: str


PRESSURE = Gauge("node", codes.PRESSURE, "pressure")
HEAD = Gauge("node", codes.HEAD, "length")
DEMAND = Gauge("node", codes.DEMAND, "flow")
DEFICIT = Gauge("node", codes.DEMAND_DEFICIT, "flow")
FLOW = Gauge("link", codes.FLOW, "flow")
HEAD_LOSS = Gauge("link", codes.HEAD_LOSS, "length")
LINK_STATE = Gauge("link", codes.PUMP_STATE, "")
"""Unlike a link's status, this tells one that was shut from one that a full tank has closed for a while."""
LINK_SETTING = Gauge("link", codes.SETTING, "")

Need = tuple[Gauge, Ints]
"""A gauge, and the positions in `Network.nodes` or `Network.links` at which it is to be read."""


@dataclass(frozen=True, eq=False)
class Readings:
    """What the engine said, in SI units, with a row for each solve. Columns follow the tanks, or the pumps."""

    solved_at: Ints
    warnings: Ints
    levels: Floats
    inflow: Floats
    power: Floats
    flow: Floats
    state: Floats
    setting: Floats
    link_states: Floats
    """The status and the setting of each link that the probe follows, in the model's own units."""
    gauges: Mapping[Gauge, tuple[Ints, Floats]]
    """For each gauge, the positions at which it was read, in rising order, and its values."""

    @cached_property
    def running(self) -> Flags:
        return np.asarray((self.state != codes.CLOSED) & (self.setting > 0))

    @cached_property
    def speeds(self) -> Floats:
        """0 for a pump that is off."""
        return np.where(self.running, self.setting, 0.0)

    def read(self, gauge: Gauge, positions: Ints) -> Floats:
        """A gauge's values at some of the positions that it was asked for."""
        if not len(positions):
            return np.zeros((len(self.solved_at), 0))
        known, values = self.gauges[gauge]
        return values[:, known.searchsorted(positions)]


@dataclass(frozen=True, eq=False)
class Trace(Readings):
    """A simulated day. Row k lasts from `times[k]` to `times[k + 1]`, and `levels` has a last row for the end."""

    times: Ints
    price: Floats
    """For a kWh of each pump."""
    length: int = DAY
    """For how long it was to run."""

    @property
    def complete(self) -> bool:
        return bool(self.times[-1] >= self.length)

    @property
    def chatters(self) -> bool:
        """Whether the run was given up because its links open and shut without end."""
        return bool(self.times[-2] < self.times[-1] < self.length)

    @cached_property
    def spans(self) -> Ints:
        return np.diff(np.minimum(self.times, self.length))


class Probe:
    """Reads the tanks, the pumps, the states of some other `links`, and whatever else is needed."""

    def __init__(
        self, project: Engine, network: Network, needs: Iterable[Need] = (), links: Sequence[int] = ()
    ) -> None:
        tanks, pumps, units = [t.index for t in network.tanks], [p.index for p in network.pumps], network.units
        self._gauged: dict[Gauge, Ints] = {}
        for gauge, positions in needs:
            self._gauged[gauge] = np.union1d(self._gauged.get(gauge, positions), positions)
        groups: list[tuple[Kind, int, Iterable[int], float]] = [
            ("node", codes.HEAD, tanks, units.length.si),
            ("node", codes.DEMAND, tanks, units.flow.si),
            ("link", codes.ENERGY, pumps, 1.0),
            ("link", codes.FLOW, pumps, units.flow.si),
            ("link", codes.PUMP_STATE, pumps, 1.0),
            ("link", codes.SETTING, pumps, 1.0),
            *((g.of, g.code, at, getattr(units, g.unit).si if g.unit else 1.0) for g, at in self._gauged.items()),
        ]
        blocks = [[(kind, code, k) for k in members] for kind, code, members, _ in groups]
        blocks.append([("link", code, link) for link in links for code in (codes.STATUS, codes.SETTING)])
        sizes = [len(block) for block in blocks]
        self.read = project.gather([cell for block in blocks for cell in block])
        self.width = sum(sizes)
        self._scale = np.repeat([*(si for *_, si in groups), 1.0], sizes)
        self._parts = [slice(a, b) for a, b in pairwise(accumulate(sizes, initial=0))]
        self._bottom = np.array([tank.elevation for tank in network.tanks])

    def readings(self, rows: Sequence[bytes], solved_at: Ints, warnings: Ints) -> Readings:
        """`rows` are what `read` gave after each solve."""
        return Readings(solved_at, warnings, **self._split(rows, len(rows)))

    def trace(self, rows: Sequence[bytes], times: Ints, warnings: Ints, price: Floats, length: int = DAY) -> Trace:
        """`rows` has one more for the end of the day, of which only the levels mean anything."""
        return Trace(times[:-1], warnings, **self._split(rows, len(rows) - 1), times=times, price=price, length=length)

    def _split(self, rows: Sequence[bytes], solves: int) -> dict[str, Any]:
        table = np.frombuffer(b"".join(rows)).reshape(len(rows), self.width) * self._scale
        table[~np.isfinite(table)] = 0.0
        inflow, power, flow, state, setting, *gauged, link_states = (table[:solves, part] for part in self._parts[1:])
        return {
            "levels": table[:, self._parts[0]] - self._bottom,
            "inflow": inflow,
            "power": power,
            "flow": flow,
            "state": state,
            "setting": setting,
            "link_states": link_states,
            "gauges": {gauge: (at, values) for (gauge, at), values in zip(self._gauged.items(), gauged, strict=True)},
        }
