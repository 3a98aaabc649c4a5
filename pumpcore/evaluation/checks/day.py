"""All checks of one day together, and those of the run itself."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from ...arrays import Ints
from ...clock import DAY, MINUTE
from ...epanet import codes
from ...epanet.network import Network
from ...epanet.readings import Trace
from ...scenario.fit import start_clock
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ..plan import Bounds, Violation
from .pressures import PressureChecks
from .pumps import PumpChecks
from .subject import Subject, share
from .tanks import TankChecks
from .timetable import TimetableChecks


class Checks:
    def __init__(self, network: Network, scenario: Scenario, bounds: Bounds) -> None:
        clock = start_clock(network, scenario)
        self._whole = Subject("network", "", clock)
        self._all_nodes = np.arange(len(bounds.nodes))
        self._tanks = TankChecks(network, scenario.limits, bounds, clock)
        self._pressures = PressureChecks(network, bounds, clock)
        self._pumps = PumpChecks(network, scenario.limits, clock)
        self._timetable = TimetableChecks(network, scenario, bounds, clock)

    def of(
        self, trace: Trace, duty: Schedule, timetabled: Collection[str], watched: Ints | None = None
    ) -> list[Violation]:
        """`duty` is what all pumps did. `watched` says which of `Bounds.nodes` the trace holds; None is all."""
        return [
            *self._run(trace),
            *self._tanks.of(trace),
            *self._pressures.of(trace, self._all_nodes if watched is None else watched),
            *self._pumps.of(trace),
            *self._timetable.of(duty, timetabled),
        ]

    def merged(self, own: list[Violation], fine: list[Violation], step: int) -> tuple[Violation, ...]:
        """Each broken limit once, at the step where it is worse; worst first."""
        worst = {(v.kind, v.asset): v for v in own}
        for v in fine:
            known = worst.get((v.kind, v.asset))
            if known is None or abs(v.value - v.limit) > abs(known.value - known.limit) + 1e-9:
                message = f"{v.message[:-1]} (at a {step / MINUTE:g} min step)."
                worst[v.kind, v.asset] = replace(v, message=message, severity=max(v.severity, (known or v).severity))
        return tuple(sorted(worst.values(), key=lambda v: (v.kind != "halted", -v.severity)))

    def _run(self, trace: Trace) -> Iterator[Violation]:
        if not trace.complete:
            end, count = trace.times[-1], len(trace.spans)
            why = f"links open and close without end, {count:,} times" if trace.chatters else "it cannot be solved"
            yield self._whole.breaks("halted", end, end, DAY, f"The run halts @: {why}", 100 - 50 * end / DAY)
        if (bad := trace.warnings == codes.UNBALANCED).any():
            words = "EPANET cannot balance the network @"
            yield self._whole.breaks("unbalanced", trace.times[bad.argmax()], 1, 0, words, share(trace, bad))
