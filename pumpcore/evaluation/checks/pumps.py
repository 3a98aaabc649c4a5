"""How the pumps fare while they are on, each alone and as stations."""

from collections.abc import Iterator

import numpy as np

from ...arrays import Floats
from ...epanet import codes
from ...epanet.network import Network
from ...epanet.readings import Trace
from ...scenario.limits import Limits, StationLimits
from ...scenario.schedule import touching
from ..plan import Violation, ViolationKind
from .subject import Subject, share


def least_flow(network: Network) -> Floats:
    """Below this, in m³/s, a pump passes no water."""
    return np.array([1e-3 * pump.max_flow if pump.curve else 1e-5 for pump in network.pumps])


class PumpChecks:
    def __init__(self, network: Network, limits: Limits, clock: int) -> None:
        self._network, self._stations, self._clock = network, limits.stations, clock
        self._subjects = [Subject("pump", pump, clock) for pump in network.pump_ids]
        self._least_flow = least_flow(network)

    def of(self, trace: Trace) -> Iterator[Violation]:
        yield from self._curves(trace)
        for station in self._stations:
            yield from self._station(trace, station)

    def _curves(self, trace: Trace) -> Iterator[Violation]:
        show = self._network.units.flow.format
        outside = trace.running & ((trace.state == codes.LACKS_HEAD) | (trace.state == codes.OVER_MAX_FLOW))
        idle = trace.running & ~outside & (trace.flow < self._least_flow)
        for k in np.flatnonzero(outside.any(axis=0)):
            row, size = outside[:, k].argmax(), 0.05 + share(trace, outside[:, k])
            flow, end, words = trace.flow[row, k], 0.0, "is on @ but lacks the head to deliver"
            if trace.state[row, k] == codes.OVER_MAX_FLOW:
                end = self._network.pumps[k].max_flow * trace.setting[row, k]
                words = f"passes {show(flow)} @, beyond its curve's {show(end)}"
            yield self._subjects[k].breaks("pump_curve", trace.times[row], flow, end, words, size)
        for k in np.flatnonzero(idle.any(axis=0)):
            time, size = trace.times[idle[:, k].argmax()], 0.05 + share(trace, idle[:, k])
            yield self._subjects[k].breaks("pump_no_flow", time, 0, 0, "is on @ but passes no water", size)

    def _station(self, trace: Trace, station: StationLimits) -> Iterator[Violation]:
        names, subject = self._network.pump_ids, Subject("station", station.name, self._clock)
        members = [names.index(pump) for pump in dict.fromkeys(station.pumps or names)]
        during = touching(station.windows, self._clock, trace.times) if station.windows else 1
        running, power = (values[:, members].sum(axis=1) * during for values in (trace.running, trace.power))
        caps: tuple[tuple[ViolationKind, float | None, Floats, str], ...] = (
            ("max_running", station.max_running, running, "runs {:g} pumps @; its limit is {:g}"),
            ("max_power", station.max_power, power, "draws {:,.1f} kW @; its cap is {:,.1f} kW"),
        )
        for kind, limit, values, words in caps:
            if limit is not None and (over := values > limit + 1e-6).any():
                row = values.argmax()
                value, size = values[row], 0.1 * (1 - limit / values[row]) + share(trace, over)
                yield subject.breaks(kind, trace.times[row], value, limit, words.format(value, limit), size)
