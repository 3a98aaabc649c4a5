"""EPANET must solve the whole day, and balance the network at every step."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...arrays import Floats
from ...epanet import codes
from ...epanet.readings import Readings
from ...messages import Wording
from ..constraint import Basis
from ..model_faults import of_kind
from ..on_instants import CLEAR, DEEPEST, InstantConstraint
from ..violation import SimulatedDay, Violation

_UNSOLVED = Wording("halted", "The run halts at {time}: it cannot be solved{step}.")
_CHATTERS = Wording("halted", "The run halts at {time}: links open and close without end, {count} times{step}.")
_UNBALANCED = Wording("unbalanced", "EPANET cannot balance the network at {time}{step}.")
_HALT_SEVERITY = 100.0
"""Of a run that halts at once, which is worse than any day that ends. One that halts at its end has half."""


@dataclass(frozen=True, eq=False)
class Solvable(InstantConstraint):
    kind = "halted"
    hard_kinds = ("unbalanced",)
    asset_kind = "network"

    always_negative: bool = False
    """Whether the model has a negative pressure whatever its pumps do, so that the engine's warning says nothing."""

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        return cls(np.array([basis.horizon.length], dtype=float), bool(of_kind(basis.faults, "min_pressure")))

    def slack(self, readings: Readings) -> Floats:
        """The engine's warning of a negative pressure counts too, as it speaks of the nodes that are not watched."""
        warned = readings.warnings == codes.UNBALANCED
        if not self.always_negative:
            warned |= readings.warnings == codes.NEGATIVE_PRESSURE
        return np.where(warned, -DEEPEST, CLEAR)[:, None]

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        trace = day.trace
        if not trace.complete:
            end, wording = trace.times[-1], _CHATTERS if trace.chatters else _UNSOLVED
            size = _HALT_SEVERITY * (1 - end / trace.length / 2)
            yield day.violation(wording, "network", "", end, end, trace.length, size, count=len(trace.spans))
        if (bad := trace.warnings == codes.UNBALANCED).any():
            yield day.violation(_UNBALANCED, "network", "", trace.times[bad.argmax()], 1, 0, day.share(bad))
