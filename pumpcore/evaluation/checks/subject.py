"""Putting a broken limit into words."""

from dataclasses import dataclass

from ...arrays import Flags
from ...clock import DAY, format_clock
from ...epanet.readings import Trace
from ...epanet.units import Unit
from ..plan import AssetKind, Violation, ViolationKind

_NOUNS = {"tank": "Tank", "pump": "Pump", "node": "Junction", "station": "Station"}


@dataclass(frozen=True, slots=True)
class Subject:
    """What a violation is about, in a day that begins at the clock time `clock`."""

    kind: AssetKind
    name: str
    clock: int

    def breaks(
        self, kind: ViolationKind, time: float, value: float, limit: float, words: str, size: float
    ) -> Violation:
        """`words` follow the asset's name, with @ where the clock time goes."""
        time = int(min(time, DAY))
        subject = f"{_NOUNS[self.kind]} {self.name} " if self.kind in _NOUNS else ""
        message = subject + words.replace("@", f"at {format_clock(self.clock + time)}") + "."
        return Violation(kind, self.kind, self.name, time, float(value), float(limit), message, float(size) + 1e-6)


def share(trace: Trace, steps: Flags) -> float:
    """How much of the day some steps take, with a floor so that a short fault still counts."""
    return 0.01 + float(trace.spans[steps].sum()) / DAY


def apart(unit: Unit, value: float, limit: float) -> tuple[str, str]:
    """A value and its limit, with enough decimals to show that they differ."""
    gap = unit.from_si(abs(value - limit))
    decimals = 2 if gap >= 0.01 else 3 if gap >= 0.001 else 4
    return unit.format(value, decimals), unit.format(limit, decimals)
