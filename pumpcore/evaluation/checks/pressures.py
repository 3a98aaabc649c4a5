"""Pressures at the junctions."""

from collections.abc import Iterator

import numpy as np

from ...arrays import Floats, Ints
from ...epanet import codes
from ...epanet.network import Network
from ...epanet.readings import Trace
from ..plan import Bounds, Violation, ViolationKind
from .subject import Subject, apart, share

PRESSURE_TOLERANCE = 0.0009
_CUT_OFF = -1000.0
"""A pressure below this is no pressure: the engine has found no path to the node."""


class PressureChecks:
    def __init__(self, network: Network, bounds: Bounds, clock: int) -> None:
        self._network, self._bounds, self._clock = network, bounds, clock

    def of(self, trace: Trace, watched: Ints) -> Iterator[Violation]:
        yield from self._beyond(trace, watched, "min_pressure", self._bounds.min_pressure[watched], 1)
        yield from self._beyond(trace, watched, "max_pressure", self._bounds.max_pressure[watched], -1)
        # A junction whose base demand is negative has no limit, but a negative pattern can make it a consumer.
        warned = trace.warnings == codes.NEGATIVE_PRESSURE
        if len(watched) == len(self._bounds.nodes) and warned.any() and not (trace.pressure[warned] < 0).any():
            time, words = trace.times[warned.argmax()], "EPANET reports a negative pressure @"
            yield Subject("network", "", self._clock).breaks("min_pressure", time, -1, 0, words, share(trace, warned))

    def _beyond(
        self, trace: Trace, watched: Ints, kind: ViolationKind, limits: Floats, sign: int
    ) -> Iterator[Violation]:
        gaps = sign * (limits - trace.pressure)
        # A negative pressure is a fault however small it is.
        broken = gaps > np.where(limits > PRESSURE_TOLERANCE, PRESSURE_TOLERANCE, 0.0)
        columns = np.flatnonzero(broken.any(axis=0))
        template = "falls to {} @, below its {} limit" if sign > 0 else "rises to {} @, above its {} limit"
        for k in columns:
            row = gaps[:, k].argmax()
            value = trace.pressure[row, k]
            words = template.format(*apart(self._network.units.pressure, value, limits[k]))
            words = "is cut off from all supply @" if value < _CUT_OFF else words
            size = (min(gaps[row, k], 20) / 20 + share(trace, broken[:, k])) / len(columns) ** 0.5
            subject = Subject("node", self._network.nodes[self._bounds.nodes[watched[k]]].id, self._clock)
            yield subject.breaks(kind, trace.times[row], value, limits[k], words, size)
