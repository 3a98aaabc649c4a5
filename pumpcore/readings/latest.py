"""Each tag's latest reading, and whether it can be believed."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..clock import DAY, HOUR, MINUTE
from ..epanet.network import Network
from ..exchange.questions import quoted
from ..exchange.telemetry import Tag
from ..messages import Measure, Message, Wording, roughly, worded
from .history import History, Series
from .measured import fitting, frozen, impossible
from .units import in_si

CLOCK_SLACK = 5 * MINUTE
"""A historian's clock may be this far ahead of ours."""
_FEWEST_CHANGES = 3
"""So many states in a row, each unlike the last, show a logger that writes only when a pump starts or stops."""

_MISSING = Wording("missing", "no reading")
_BAD = Wording("bad", "marked as bad")
_STALE = Wording("stale", "stale, {age} old")
_IMPOSSIBLE = Wording("impossible", "{value} is impossible")
_FROZEN = Wording("frozen", "frozen for {age}")
_NOT_USED = Wording("not_used", "{subject} was not used: {fault} (tag {tag}).")
_SUBJECTS = {
    "level": Wording("level_of", "{asset} level"),
    "state": Wording("state_of", "{asset} state"),
    "flow": Wording("flow_of", "{asset} flow"),
    "demand": Wording("demand_of", "{asset} demand"),
}


@dataclass(frozen=True)
class Reading:
    tag: Tag
    value: float
    """In SI units. NaN if there is none."""
    age: int | None
    """In seconds."""
    fault: Message | None = None
    """Why it is not used. Its `kind` is missing, bad, stale, impossible or frozen."""

    @property
    def subject(self) -> Message:
        return _SUBJECTS[self.tag.kind](asset=self.tag.asset)

    @property
    def warning(self) -> Message | None:
        tag = quoted(self.tag.label or self.tag.name)
        return self.fault and _NOT_USED(subject=self.subject, fault=self.fault, tag=tag)


def latest_readings(
    history: History, tags: Iterable[Tag], network: Network, now: int, max_age: int
) -> tuple[Reading, ...]:
    """As they stood at the instant `now`. One that is more than `max_age` seconds old is stale."""
    known = history.before(now + CLOCK_SLACK)
    return tuple(_latest(known, tag, network, now, max_age) for tag in fitting(tags, network))


def age_in_words(seconds: int) -> Message:
    if seconds < 2 * HOUR:
        return worded("{count} min", count=max(seconds // MINUTE, 1))
    if seconds < 3 * DAY:
        return worded("{count} h", count=seconds // HOUR)
    return worded("{count} days", count=seconds // DAY)


def _latest(history: History, tag: Tag, network: Network, now: int, max_age: int) -> Reading:
    series = history.series.get(tag.name)
    if series is None or not len(series.times):
        return Reading(tag, np.nan, None, _MISSING())
    good = series.good()
    if not len(good.times):
        return Reading(tag, np.nan, None, _BAD())
    value = in_si(good.values[-1:], tag, network)
    stands = tag.kind == "state" and _only_changes(series)
    age = max(now - (history.last if stands else int(good.times[-1])), 0)
    fault = None
    if age > max_age:
        fault = _STALE(age=age_in_words(age))
    elif impossible(value, tag, network)[0]:
        fault = _IMPOSSIBLE(value=Measure(roughly(good.values[-1]).value, tag.unit))
    elif (stuck := frozen(good, tag, network))[-1]:
        fault = _FROZEN(age=age_in_words(now - int(good.times[~stuck][-1])))
    return Reading(tag, float(value[0]), age, fault)


def _only_changes(series: Series) -> bool:
    """Such a state stands for as long as the rest of the readings go on."""
    changes = np.diff(series.values > 0)
    return len(series.times) >= _FEWEST_CHANGES and bool(changes.all()) and not np.isnan(series.values[-1])
