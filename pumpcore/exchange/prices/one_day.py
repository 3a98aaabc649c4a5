"""One day of a timeline as a price for each minute: gaps, overlaps and the days on which the clocks change."""

import datetime
import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...clock import DAY, HOUR, MINUTE
from ...errors import PumpPlanError
from ...messages import Clock, Wording, worded
from ..questions import FileChoices, Question
from ..tables.amounts import is_missing
from .timeline import Interval, Timeline, clock_change, usual_step

_MINUTES = DAY // MINUTE
_NIGHT = 4 * HOUR
"""Clocks are changed before this time, or in the day's last hour."""
_FILLS = {"previous": worded("Use the price before the gap"), "highest": worded("Use the day's highest price")}

Price = Callable[[Interval], float | None]

_ON_DAY = Wording("on_day", " on {date}")
_TWO_PRICES = Wording(
    "two_prices", "{place} has two prices for {time}{on_day}, on lines {first_line} and {second_line}."
)
_REPEATED_HOUR = Wording(
    "repeated_hour", "The clocks go back{on_day}. The hour that comes twice is shown with the mean of its two prices."
)
_EMPTY_COLUMN = Wording("empty_column", "{place} has no prices{on_day} in this column.")
_NO_PRICE = Wording("no_price", "{place} has no price{on_day}")
_UNEVEN_ROWS = Wording(
    "uneven_rows", "{place}: the rows are not evenly spaced. The price from {start} applies until {stop}."
)
_GAP = Wording("gap", "from {start} to {stop}")
_HOW_TO_FILL = Wording("how_to_fill", "{lack} {where}. How should the gap be filled?")
_ONE_MORE_GAP = Wording("one_more_gap", "{first} and in 1 more gap")
_MORE_GAPS = Wording("more_gaps", "{first} and in {count} more gaps")
_SKIPPED_HOUR = Wording("skipped_hour", "{lack} {where}, as the clocks go forward. A plan skips that hour.")
_FILLED_HIGHEST = Wording("filled_highest", "{lack} {where}. The day's highest price was used.")
_FILLED_PREVIOUS = Wording("filled_previous", "{lack} {where}. The price before was used.")


@dataclass(frozen=True)
class DayPrices:
    minutes: Floats
    step_minutes: int
    notices: list[str]


def days_of(line: Timeline) -> list[datetime.date]:
    """The days that have prices. One that is barely touched, as by a closing 00:00 row, is left out."""
    if not line.dated:
        return []
    counts = Counter[int]()
    for interval in line.intervals:  # an hour counts as four where the market has gone over to quarters
        if interval.length != 0:
            counts[interval.start // DAY] += max(1, min(interval.length or 0, HOUR) // (line.step or HOUR))
    most = max(counts.values(), default=0)
    least = most / 2 if line.step and len(counts) <= 2 else 2 if line.step else 1
    return [datetime.date.fromordinal(day) for day, count in counts.items() if count >= min(least, most)]


def intervals_on(line: Timeline, date: datetime.date | None) -> list[Interval]:
    """The day's intervals, each with a length, in seconds from its midnight. The first may begin the day before."""
    if not line.dated or date is None:
        return _round_the_clock(line.intervals)
    midnight = date.toordinal() * DAY
    first, last = (bisect_left(line.intervals, edge, key=lambda i: i.start) for edge in (midnight, midnight + DAY))
    if first and line.intervals[first - 1].start >= midnight - DAY:
        first -= 1
    day = [interval._replace(start=interval.start - midnight) for interval in line.intervals[first:last]]
    # Markets change their step, so a day's own comes first.
    step = (usual_step(interval.start for interval in day) if len(day) > 12 else None) or line.step
    if step is None and line.intervals[0].start // DAY == line.intervals[-1].start // DAY:
        return _round_the_clock(day)
    starts = sorted({interval.start for interval in day} | {DAY})
    result = []
    for interval in day:
        length = interval.length
        # When the clocks go back, a range can end before it starts.
        if length is None or (step and length > 12 * HOUR):
            length = min(step or 2 * DAY, starts[bisect_left(starts, interval.start + 1)] - interval.start)
        elif step and length == step + HOUR and interval.start < _NIGHT and _goes_forward(date.toordinal()):
            length = step  # as in 01:45 to 03:00: the rest is the hour that is skipped
        start, stop = max(interval.start, 0), min(interval.start + length, DAY)
        if stop > start:
            result.append(interval._replace(start=start, length=stop - start))
    return result


def _round_the_clock(intervals: list[Interval]) -> list[Interval]:
    if any(interval.start == 0 for interval in intervals):  # then 24:00 only closes the table
        intervals = [interval for interval in intervals if interval.start != DAY]
    starts = sorted({interval.start % DAY for interval in intervals})
    lengths = {
        start: (after - start) % DAY or DAY for start, after in zip(starts, starts[1:] + starts[:1], strict=True)
    }
    return [
        interval._replace(start=interval.start % DAY, length=interval.length or lengths[interval.start % DAY])
        for interval in intervals
        if interval.length != 0
    ]


def covered(line: Timeline, date: datetime.date) -> Flags:
    """For each minute of the day, whether it has a price."""
    minutes = np.zeros(_MINUTES, dtype=bool)
    for interval in intervals_on(line, date):
        minutes[minutes_of(interval)] |= not is_missing(interval.cell)
    return minutes


def minutes_of(interval: Interval) -> Ints:
    return np.arange(interval.start // MINUTE, (interval.start + (interval.length or 0)) // MINUTE) % _MINUTES


def day_prices(
    line: Timeline, date: datetime.date | None, needed: slice, price: Price, choices: FileChoices, place: str
) -> DayPrices:
    """Only the minutes that are `needed` are sure to have a price."""
    intervals = intervals_on(line, date)
    day = date.toordinal() if date and line.dated else 0
    on_day = _ON_DAY(date=str(date)) if day else ""
    minutes, lines = np.full(_MINUTES, np.nan), np.zeros(_MINUTES, dtype=int)
    repeated = np.zeros(_MINUTES, dtype=bool)
    for interval in intervals:
        value = price(interval)
        if value is None:
            continue
        span = minutes_of(interval)
        clash = span[(lines[span] > 0) & (minutes[span] != value)]
        if len(clash) and (repeated[clash].any() or repeated.sum() + len(clash) > 60 or not _repeats(day, clash)):
            raise PumpPlanError(
                _TWO_PRICES(
                    place=place,
                    time=Clock(int(clash[0]) * MINUTE),
                    on_day=on_day,
                    first_line=str(lines[clash[0]]),
                    second_line=str(interval.line),
                )
            )
        mean = (minutes[clash] + value) / 2
        minutes[span], lines[span] = value, interval.line
        minutes[clash], repeated[clash] = mean, True
    notices: list[str] = []
    if repeated[needed].any():
        notices.append(_REPEATED_HOUR(on_day=on_day))
    if not lines.any():
        raise PumpPlanError(_EMPTY_COLUMN(place=place, on_day=on_day))
    if len(missing := np.arange(_MINUTES)[needed][lines[needed] == 0]):
        notices.append(_fill(minutes, missing, day, choices, _NO_PRICE(place=place, on_day=on_day)))
    elif not day and line.step and len(intervals) > 10:
        longest = max(intervals, key=lambda interval: interval.length or 0)
        if longest.length != line.step and len(intervals) * line.step < DAY:
            notices.append(
                _UNEVEN_ROWS(place=place, start=Clock(longest.start), stop=Clock(longest.start + (longest.length or 0)))
            )
    edges = [edge for interval in intervals for edge in (interval.start, interval.length or 0)]
    return DayPrices(minutes, math.gcd(HOUR, *edges) // MINUTE, notices)


def at_night(minutes: Ints) -> bool:
    return bool(minutes[-1] < _NIGHT // MINUTE or minutes[0] >= 23 * 60)


def _goes_forward(day: int) -> bool:
    return clock_change(day).direction == 1


def _repeats(day: int, minutes: Ints) -> bool:
    return at_night(minutes) and clock_change(day).direction == -1


def _fill(minutes: Floats, missing: Ints, day: int, choices: FileChoices, lack: str) -> str:
    """Fill the minutes that have no price, if the clock change or the user says how. Returns the notice."""
    gaps = np.split(missing, np.flatnonzero(np.diff(missing) > 1) + 1)
    where = _GAP(start=Clock(int(gaps[0][0]) * MINUTE), stop=Clock(int(gaps[0][-1] + 1) * MINUTE))
    if len(gaps) > 1:
        where = _ONE_MORE_GAP(first=where) if len(gaps) == 2 else _MORE_GAPS(first=where, count=len(gaps) - 1)
    skipped = len(gaps) == 1 and len(missing) == 60 and at_night(missing) and _goes_forward(day)
    if not skipped and choices.fill_gaps is None:
        raise Question(_HOW_TO_FILL(lack=lack, where=where), "fill_gaps", _FILLS)
    highest = choices.fill_gaps == "highest" and not skipped
    known = np.flatnonzero(~np.isnan(minutes))
    minutes[missing] = np.nanmax(minutes) if highest else minutes[known[np.searchsorted(known, missing) - 1]]
    return (_SKIPPED_HOUR if skipped else _FILLED_HIGHEST if highest else _FILLED_PREVIOUS)(lack=lack, where=where)
