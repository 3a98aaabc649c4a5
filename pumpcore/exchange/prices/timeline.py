"""From stamps as they are written to intervals on the local clock."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import NamedTuple

from ...clock import DAY, HOUR, MINUTE
from ...errors import PumpPlanError
from ...messages import Clock, Wording, worded
from ..questions import FileChoices, Question
from ..tables.amounts import is_missing
from ..tables.stamps import Date
from ..tables.time_zones import parse_zone
from .layout import Entry, Series

_UNIX_EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
_FRAGMENT = 12 * HOUR
"""Of a file that covers less, most of the day has to be filled in, and a shift by one interval hardly matters."""
_PERIODS_A_DAY = (24, 48, 96, 144, 288)
# Between them, these zones change their clocks on every day on which an electricity market does.
_ZONES = (
    "Europe/Berlin", "America/New_York", "Australia/Sydney", "Pacific/Auckland", "America/Santiago", "Asia/Jerusalem",
    "Africa/Cairo",
)  # fmt: skip

_NOT_DAY_FIRST = Wording("not_day_first", "{place}, line {line}: the date cannot be read with the day first.")
_NOT_MONTH_FIRST = Wording("not_month_first", "{place}, line {line}: the date cannot be read with the month first.")
_WHICH_DATE = Wording("which_date", "{place}, line {line}: is the date {day_first} or {month_first}?")
_BEGIN_OR_END = Wording("begin_or_end", "{place} begins at {time}. Does a time begin or end its interval?")
_TAKEN_AS_ENDS = Wording("taken_as_ends", "The times run from {time}, so each was taken as the end of its interval.")
_TAKEN_AS_STARTS = Wording("taken_as_starts", "Each time was taken as the start of its interval.")
_NO_TIMES = Wording(
    "no_times",
    "{place} has {count} prices a day and no times of day. Give each price its time, as in '07:00,0.11', or list "
    "one price for each hour, half hour or quarter of an hour.",
)
_EVENLY_SPREAD = Wording(
    "evenly_spread", "There are no times, so the prices were taken as one each {minutes} min from {time}."
)
_FIRST_PERIOD = Wording("first_period", "Period 1 was taken as {start} to {stop}.")
_HOUR_25 = Wording("hour_25", "{place}, line {line}: only a whole day on which the clocks go back has a 25th hour.")
_WRONG_COUNT = Wording("wrong_count", "{place} has {count} prices for a day of {periods} periods.")


class Interval(NamedTuple):
    """`start` is in seconds on the local clock, from day 0 of the calendar, or from midnight if there is no date."""

    start: int
    length: int | None
    line: int
    cell: str


@dataclass(frozen=True)
class Timeline:
    """Intervals in order of time. `step` is their usual distance, or None if they are bands of any length."""

    intervals: list[Interval]
    step: int | None
    dated: bool
    notices: list[str]


def timeline(series: Series, choices: FileChoices) -> Timeline:
    notices: list[str] = []
    entries, when = series.entries, series.when
    dates = _dates(series, choices, notices)
    days = [dates[entry.date].toordinal() if entry.date else 0 for entry in entries]
    lengths = [_length(entry) for entry in entries]
    if when.numbered or when.clock is None:
        starts, lengths = _numbered(series, days, notices)
    else:
        starts = _written(entries, days)
        if all(length is None for length in lengths):
            starts = _as_starts(series, starts, choices, notices)
        elif not when.utc:
            starts, lengths = _hours_run_on(series, days, starts, lengths)
    starts = _on_local_clock(series, starts, choices, notices)
    lines = ((entry.row.line, entry.row.cell(series.column)) for entry in entries)
    intervals = [Interval(start, length, *line) for start, length, line in zip(starts, lengths, lines, strict=True)]
    intervals.sort(key=lambda interval: interval.start)
    return Timeline(intervals, _step(starts), bool(dates), notices)


def _step(starts: Sequence[int]) -> int | None:
    """A few dated rows close together are a piece of a market's series, and not bands that fill the day."""
    moments = sorted(set(starts))
    if (step := usual_step(moments)) or not moments or moments[0] < 2 * DAY:
        return step
    distances = [b - a for a, b in pairwise(moments)]
    if not distances:
        return HOUR if moments[0] % DAY else None
    return min(distances) if max(distances) <= HOUR else None


def usual_step(starts: Iterable[int]) -> int | None:
    steps = Counter(b - a for a, b in pairwise(sorted(set(starts))))
    for step, count in steps.most_common(1):
        if step <= HOUR and count > 2 and 2 * count >= steps.total():
            return step
    return None


class ClockChange(NamedTuple):
    """1 where clocks go forward, -1 where they go back, else 0; and the hour that is skipped or comes twice."""

    direction: int = 0
    hour: int = 0
    zone: str = ""


def clock_change(day: int) -> ClockChange:
    for name, hour in product(_ZONES, (0, 1, 2, 3, 23)) if day > 1 else ():
        moment = datetime.datetime.fromordinal(day).replace(hour=hour, tzinfo=parse_zone(name))
        before, after = moment.utcoffset(), moment.replace(fold=1).utcoffset()
        if before is not None and after is not None and before != after:
            return ClockChange(1 if after > before else -1, hour, name)
    return ClockChange()


def _dates(series: Series, choices: FileChoices, notices: list[str]) -> dict[Date, datetime.date]:
    written = {entry.date: entry.row.line for entry in series.entries if entry.date}
    readings = {
        "dmy": {date: date.dmy for date in written if date.dmy},
        "mdy": {date: date.mdy for date in written if date.mdy},
    }
    orders = [choices.date_order] if choices.date_order else list(readings)
    possible = [order for order in orders if len(readings[order]) == len(written)]
    if not possible:
        line = min(line for date, line in written.items() if date not in readings[orders[0]])
        raise PumpPlanError(
            (_NOT_DAY_FIRST if orders[0] == "dmy" else _NOT_MONTH_FIRST)(place=series.place, line=str(line))
        )
    if len(possible) == 1 or readings["dmy"] == readings["mdy"]:
        return readings[possible[0]]
    # Price files run from one day to the next. A single day is settled by the date that was asked for.
    days = {order: sorted(readings[order].values()) for order in possible}
    if len(written) > 1:
        likely = [order for order in possible if all((b - a).days == 1 for a, b in pairwise(days[order]))]
    else:
        likely = [order for order in possible if choices.date in days[order]]
    if len(likely) != 1:
        date = next(date for date in written if date.dmy != date.mdy)
        options = {
            "dmy": worded("Day first: {dmy}", dmy=f"{date.dmy:%d %B %Y}"),
            "mdy": worded("Month first: {mdy}", mdy=f"{date.mdy:%d %B %Y}"),
        }
        raise Question(
            _WHICH_DATE(
                place=series.place,
                line=str(written[date]),
                day_first=f"{date.dmy:%d %B}",
                month_first=f"{date.mdy:%d %B}",
            ),
            "date_order",
            options,
        )
    reason = (
        worded("which makes them follow one another") if len(written) > 1 else worded("which gives the day asked for")
    )
    first = worded("day") if likely[0] == "dmy" else worded("month")
    notices.append(worded("Dates were read with the {first} first, {reason}.", first=first, reason=reason))
    return readings[likely[0]]


def _length(entry: Entry) -> int | None:
    if entry.until is None or entry.clock is None:
        return None
    inclusive = entry.until % (5 * MINUTE) == 4 * MINUTE and entry.clock % (5 * MINUTE) == 0  # 07:00-09:59
    return (entry.until + inclusive * MINUTE - entry.clock) % DAY or DAY


def _written(entries: Sequence[Entry], days: Sequence[int]) -> list[int]:
    """The stamps in seconds. A 00:00 that closes a day's rows under the same date is that day's 24:00."""
    starts: list[int] = []
    opened: dict[int, int] = {}
    for entry, day in zip(entries, days, strict=True):
        clock = entry.clock or 0
        first = opened.setdefault(day, clock)
        closes = clock == 0 and 0 < first <= HOUR and starts[-1] == (day + 1) * DAY - first
        starts.append((day + closes) * DAY + clock)
    return starts


def _hours_run_on(
    series: Series, days: Sequence[int], starts: list[int], lengths: list[int | None]
) -> tuple[list[int], list[int | None]]:
    """Ranges that count on through a clock change, and so end at 25:00 or at 23:00, put on the clock."""
    by_day: defaultdict[int, list[int]] = defaultdict(list)
    for k, (entry, day) in enumerate(zip(series.entries, days, strict=True)):
        # Where hours run across, a short day's last columns are empty.
        if (entry.clock or 0) < DAY - HOUR or not is_missing(entry.row.cell(series.column)):
            by_day[day].append(k)
        elif (entry.until or 0) > DAY:
            lengths[k] = 0  # an empty hour 25 must not lie over the next day's first hour
    for day, rows in by_day.items():
        latest = max(series.entries[k].until or DAY for k in rows)
        evenly = len({lengths[k] for k in rows}) == 1 and len(rows) * (lengths[rows[0]] or 0) == latest
        change = clock_change(day) if evenly and abs(latest - DAY) == HOUR else ClockChange()
        if change.direction and change.direction * HOUR == DAY - latest:
            first_shifted = day * DAY + (change.hour + (latest > DAY)) * HOUR
            for k in rows:
                starts[k] += (DAY - latest) * (starts[k] >= first_shifted)
        elif latest > DAY:
            line = next(series.entries[k].row.line for k in rows if (series.entries[k].until or 0) > DAY)
            raise PumpPlanError(_HOUR_25(place=series.place, line=str(line)))
    return starts, lengths


def _as_starts(series: Series, stamps: list[int], choices: FileChoices, notices: list[str]) -> list[int]:
    """The start of each interval, where stamps may mark its end."""
    step, first, last = _step(stamps), min(stamps), max(stamps)
    dated = first >= 2 * DAY
    ending = series.when.ending if choices.stamps is None else choices.stamps == "end"
    if ending is None:
        to_midnight = last % DAY == 0 and first % DAY != 0
        if step is None:
            ending = to_midnight and not dated
        elif first % DAY == step:
            ending = to_midnight
            if dated and last - first < _FRAGMENT:
                notices.append(_TAKEN_AS_STARTS())
            elif dated and not to_midnight and not series.when.utc:
                options = {"start": worded("It begins its interval"), "end": worded("It ends its interval")}
                message = _BEGIN_OR_END(place=series.place, time=Clock(first))
                raise Question(message, "stamps", options)
        else:
            ending = dated and step < 30 * MINUTE and first % HOUR == step and last % HOUR == 0
        if ending:
            notices.append(_TAKEN_AS_ENDS(time=Clock(first)))
    if not ending:
        return stamps
    if step:
        return [moment - step for moment in stamps]
    ends = sorted(set(stamps))
    before = dict(zip(ends, [(first - 1) // DAY * DAY if dated else last - DAY, *ends], strict=False))
    return [before[moment] for moment in stamps]


def _numbered(series: Series, days: Sequence[int], notices: list[str]) -> tuple[list[int], list[int | None]]:
    """Starts and lengths where hours or periods are counted from 0 or from 1, or merely listed."""
    counts: list[int] = []
    by_day: defaultdict[int, list[int]] = defaultdict(list)
    for entry, day in zip(series.entries, days, strict=True):
        counts.append(len(by_day[day]) if entry.clock is None else entry.clock)
        if entry.clock is None or entry.row.cell(series.column):  # a column for hour 25 is empty on most days
            by_day[day].append(counts[-1])
    base = min(*counts, 1)
    most = max(counts) - base + 1
    periods = min(_PERIODS_A_DAY, key=lambda periods: abs(periods - most))
    hour = periods // 24
    listed = series.when.clock is None
    if not (periods - hour <= most <= periods + hour if listed else most <= periods + hour):
        raise PumpPlanError(_NO_TIMES(place=series.place, count=most))
    if listed:
        notices.append(_EVENLY_SPREAD(minutes=24 * 60 // periods, time=Clock(0)))
    elif base == 1 and not series.when.ending:
        notices.append(_FIRST_PERIOD(start=Clock(0), stop=Clock(DAY // periods)))
    shifts = {}
    for day, numbers in by_day.items():
        extra = max(numbers, default=base) - base + 1 - periods
        if abs(extra) == hour and (change := clock_change(day)).direction == -extra // hour:
            # Europe's half-hourly markets are in Britain and Ireland, whose clocks are an hour behind.
            changes_at = change.hour - (periods == 48 and change.zone == _ZONES[0])
            shifts[day] = ((changes_at + (extra > 0)) * hour, -extra)
        elif extra > 0 or (listed and extra):
            raise PumpPlanError(_WRONG_COUNT(place=series.place, count=periods + extra, periods=periods))
    starts = []
    for count, day in zip(counts, days, strict=True):
        position, (first_shifted, shift) = count - base, shifts.get(day, (0, 0))
        starts.append(day * DAY + (position + shift * (position >= first_shifted)) * DAY // periods)
    # An empty hour 25 must not lie over the next day's first hour.
    return starts, [DAY // periods if start < (day + 1) * DAY else 0 for start, day in zip(starts, days, strict=True)]


def _on_local_clock(series: Series, starts: list[int], choices: FileChoices, notices: list[str]) -> list[int]:
    """Stamps with an offset other than UTC's are local time already, unless a zone is chosen."""
    entries = series.entries
    utc = series.when.utc and not any(entry.offset for entry in entries)
    zone = parse_zone(choices.timezone) if choices.timezone else None
    if zone is None and all(entry.local is not None for entry in entries):
        shifts = (((entry.local or 0) - (entry.clock or 0) + 11 * HOUR) % DAY - 11 * HOUR for entry in entries)
        return [start + shift for start, shift in zip(starts, shifts, strict=True)]
    if not utc and (zone is None or any(entry.offset is None for entry in entries)):
        if zone:
            notices.append(
                worded(
                    "{place} does not say that its times are in UTC, so they were not converted.", place=series.place
                )
            )
        return starts
    any_day = (choices.date or datetime.date.today()).toordinal() * DAY + 12 * HOUR

    def shift(moment: int) -> int:
        since = (moment if moment >= 2 * DAY else any_day) - _UNIX_EPOCH.toordinal() * DAY
        offset = (_UNIX_EPOCH + datetime.timedelta(seconds=since)).astimezone(zone).utcoffset()
        return round(offset.total_seconds() / MINUTE) * MINUTE if offset else 0

    if zone is None:
        here = datetime.datetime.now().astimezone().tzname()
        notices.append(
            worded("The file's times are in UTC. They were converted to this computer's time zone ({here}).", here=here)
        )
    moments = [start - (entry.offset or 0) for start, entry in zip(starts, entries, strict=True)]
    return [moment + shift(moment) for moment in moments]
