"""What is read from the engine after each solve."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..clock import DAY
from . import codes
from .network import Network
from .project import Kind, Project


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
