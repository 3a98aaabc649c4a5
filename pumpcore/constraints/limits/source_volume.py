"""The water that is drawn from a source in a day: at most its licence, and at least what a contract pays for anyway."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...clock import HOUR
from ...epanet.units import Unit, Units
from ...messages import Measure, Wording
from ...scenario.operations import share_of_day
from ..constraint import LimitField
from ..violation import SimulatedDay, Violation
from .on_sources import SourceLimit

_TOLERANCE = 0.01
"""m³. Far less than a meter shows."""


@dataclass(frozen=True, eq=False)
class SourceVolume(SourceLimit):
    """A part of a day gets its share of the limit. The planner sees it as a `Total`."""

    sign: ClassVar[int]
    """1 for a minimum, and -1 for a maximum."""
    wording: ClassVar[Wording]

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.volume

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        if not (len(self.limit) and day.trace.complete):
            return
        days, show = day.horizon.days(), day.network.units.volume.measure
        shares = np.array([share_of_day(span) for span in days])
        drawn = np.array([np.diff(day.trace.times.clip(*span)) for span in days]) @ self.output(day.trace)
        for source, limit, volumes in zip(self.asset_ids(day.network), self.limit, drawn.T, strict=True):
            beyond = self.sign * (limit - volumes / shares)
            if beyond[k := int(beyond.argmax())] > _TOLERANCE:
                (start, stop), daily = days[k], volumes[k] / shares[k]
                decimals = 0 if show(beyond[k] * shares[k]).value >= 1 else 2
                fields = {"reached": show(volumes[k], decimals), "bound": show(limit * shares[k], decimals)}
                size, hours = beyond.clip(0).sum() / max(limit, daily), Measure((stop - start) / HOUR, "h")
                yield day.violation(self.wording, "source", source, start, daily, limit, size, hours=hours, **fields)


@dataclass(frozen=True, eq=False)
class MinSourceVolume(SourceVolume):
    kind = "source_minimum"
    sign = 1
    wording = Wording(
        "source_minimum", "Source {asset} gives {reached} in the {hours} from {time}, below its {bound} minimum{step}."
    )
    typed_in = LimitField(
        "sources",
        "min_volume",
        Wording("min_volume_label", "Min. a day"),
        Wording("min_volume_meaning", "At least this volume is drawn from the source in a day."),
        Wording("min_volume_of", "the minimum daily volume of source {asset}"),
        decimals=0,
        has_default=False,
        flag="source-minimum",
    )


@dataclass(frozen=True, eq=False)
class MaxSourceVolume(SourceVolume):
    kind = "source_limit"
    sign = -1
    wording = Wording(
        "source_limit", "Source {asset} gives {reached} in the {hours} from {time}, above its {bound} limit{step}."
    )
    typed_in = LimitField(
        "sources",
        "max_volume",
        Wording("max_volume_label", "Max. a day"),
        Wording("max_volume_meaning", "At most this volume is drawn from the source in a day."),
        Wording("max_volume_of", "the maximum daily volume of source {asset}"),
        decimals=0,
        has_default=False,
        flag="source-limit",
    )
