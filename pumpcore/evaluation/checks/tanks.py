"""Tank levels, and whether the water in the tanks adds up."""

from collections.abc import Iterator

import numpy as np

from ...arrays import Floats
from ...clock import DAY
from ...epanet.network import Network
from ...epanet.readings import Trace
from ...scenario.limits import Limits
from ..plan import Bounds, Violation, ViolationKind
from .subject import Subject, apart, share

LEVEL_TOLERANCE = 0.0002
_STRAY_SHARE = 0.004
"""Of a tank's capacity: how much water may appear or vanish in a day through the engine's rounding."""


class TankChecks:
    def __init__(self, network: Network, limits: Limits, bounds: Bounds, clock: int) -> None:
        self._tanks, self._units, self._limits, self._bounds = network.tanks, network.units, limits, bounds
        self._subjects = [Subject("tank", tank.id, clock) for tank in network.tanks]
        self._whole = Subject("network", "", clock)
        self._shapes = [np.array(tank.shape).T for tank in network.tanks]
        self._capacities = [max(tank.volume(tank.max_level), 1e-6) for tank in network.tanks]

    def of(self, trace: Trace) -> Iterator[Violation]:
        stored = 0.0
        for k, (levels, volumes) in enumerate(self._shapes):
            held = np.interp(trace.levels[:, k], levels, volumes)
            stored += held[-1]
            yield from self._levels(trace, k)
            yield from self._balance(trace, k, held)
        if trace.complete:
            yield from self._storage(stored)

    def _levels(self, trace: Trace, k: int) -> Iterator[Violation]:
        tank, subject, unit = self._tanks[k], self._subjects[k], self._units.length
        floor, ceiling, target = self._bounds.floor[k], self._bounds.ceiling[k], self._bounds.end_level[k]
        levels, times, span = trace.levels[:, k], trace.times, max(tank.span, 0.01)
        low, high = int(levels.argmin()), int(levels.argmax())
        if (dry := levels[1:] <= tank.min_level + LEVEL_TOLERANCE).any():
            words = f"runs dry @, at its minimum level of {unit.format(tank.min_level)}"
            size = 1 + 5 * share(trace, dry)
            yield subject.breaks("tank_dry", times[dry.argmax() + 1], levels[low], tank.min_level, words, size)
        elif (gap := floor - levels[low]) > LEVEL_TOLERANCE:
            words = "falls to {} @, below its {} limit".format(*apart(unit, levels[low], floor))
            yield subject.breaks("tank_floor", times[low], levels[low], floor, words, gap / span)
        if (gap := levels[high] - ceiling) > LEVEL_TOLERANCE:
            words = "rises to {} @, above its {} ceiling".format(*apart(unit, levels[high], ceiling))
            yield subject.breaks("tank_ceiling", times[high], levels[high], ceiling, words, gap / span)
        if trace.complete and (gap := target - levels[-1]) > LEVEL_TOLERANCE:
            words = "ends the day @ with {}, below its {} target".format(*apart(unit, levels[-1], target))
            yield subject.breaks("tank_end", DAY, levels[-1], target, words, gap / span)

    def _balance(self, trace: Trace, k: int, held: Floats) -> Iterator[Violation]:
        """EPANET can draw on an empty tank, and pump into a full one, without a warning."""
        inflow, times, capacity = trace.inflow[:, k], trace.times, self._capacities[k]
        # Event times are whole seconds, so each step may be off by a second of flow.
        stray = np.maximum(0.0, abs(held[1:] - held[:-1] - inflow * (times[1:] - times[:-1])) - abs(inflow))
        if (total := stray.sum()) > (limit := _STRAY_SHARE * capacity):
            worst, amount = stray.argmax(), self._units.volume.format(total, 1)
            words = (
                f"overflows @: {amount} are lost" if inflow[worst] > 0 else f"gives {amount} that it does not hold @"
            )
            yield self._subjects[k].breaks("tank_balance", times[worst], total, limit, words, min(total / capacity, 5))

    def _storage(self, stored: float) -> Iterator[Violation]:
        show = self._units.volume.format
        sides: tuple[tuple[ViolationKind, float | None, int, str], ...] = (
            ("min_end_volume", self._limits.min_end_volume, 1, "below"),
            ("max_end_volume", self._limits.max_end_volume, -1, "above"),
        )
        for kind, limit, sign, word in sides:
            if limit is not None and (gap := sign * (limit - stored)) > 0.01:
                words = f"The tanks end the day @ with {show(stored, 0)}, {word} the limit of {show(limit, 0)}"
                yield self._whole.breaks(kind, DAY, stored, limit, words, gap / max(limit, stored))
