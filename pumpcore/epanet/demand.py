"""What the model's own patterns say that each zone draws, hour by hour. Nothing is simulated."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from ..arrays import Floats
from ..clock import DAY, HOUR
from . import codes
from .inp.compat import engine_text
from .inp.document import Document
from .network import Network
from .project import Engine
from .zones import demand_zones


def model_demand(network: Network, clock: int, hours: int) -> dict[str, Floats]:
    """m³/s in each of the `demand_zones`, for the hours of a plan that begins at `clock`. Inflows do not count."""
    patterns = _patterns(network)
    return {zone: patterns.total(nodes, 1, clock, hours) for zone, nodes in demand_zones(network).items()}


def model_inflow(network: Network, nodes: Iterable[int], clock: int, hours: int) -> Floats:
    """m³/s that come in at some nodes as negative demands."""
    return _patterns(network).total(nodes, -1, clock, hours)


class _Patterns:
    """Of the model as it was before any export, which is what an `HourlyDemand` multiplies."""

    def __init__(self, network: Network) -> None:
        self._times, original = network.times, Document.read(network.data).original()
        with Engine.open(original.to_bytes()) as engine:
            unit = network.units.flow.si * engine.get("option", codes.DEMAND_MULTIPLIER)
            # For a demand that follows the default pattern, EPANET 2.2 names that pattern, and 2.3 says 0.
            default = int(engine.get("option", codes.DEFAULT_PATTERN)) if engine_text(original).needs else 0
            self._step = engine.time(codes.PATTERN_STEP)
            count = engine.integer("count", codes.PATTERN_COUNT)
            self._values = [[1.0], *(engine.pattern(k + 1) for k in range(count))]
            self._demands = {
                k: [
                    (unit * engine.get("basedemand", k + 1, n), engine.integer("demandpattern", k + 1, n) or default)
                    for n in range(1, engine.integer("numdemands", k + 1) + 1)
                ]
                for k, node in enumerate(network.nodes)
                if node.has_demand or node.has_inflow
            }

    def total(self, nodes: Iterable[int], sign: int, clock: int, hours: int) -> Floats:
        """The hourly means of those base demands that have this sign."""
        bases: defaultdict[int, float] = defaultdict(float)
        for node in nodes:
            for base, pattern in self._demands.get(node, ()):
                bases[pattern] += max(sign * base, 0.0)
        edges = self._times.pattern_start + (clock - self._times.start_clock) % DAY + HOUR * np.arange(hours + 1)
        periods = np.arange(edges[0] // self._step, edges[-1] // self._step + 1)
        flows = np.zeros(len(periods))
        for pattern, base in bases.items():
            flows += base * np.take(self._values[pattern] or [1.0], periods, mode="wrap")
        drawn = np.interp(edges, np.append(periods, periods[-1] + 1) * self._step, np.append(0, flows.cumsum()))
        return np.asarray(np.diff(drawn) * (self._step / HOUR))


_patterns = lru_cache(maxsize=2)(_Patterns)
