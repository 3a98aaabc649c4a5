"""From the stamps of an export to true instants: the order of day and month, the time zone, and clock changes."""

import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...arrays import Flags, Ints
from ...clock import DAY
from ...errors import PumpPlanError
from ...exchange.questions import FileChoices, Question
from ...exchange.tables.stamps import Date, Stamp
from ...exchange.tables.time_zones import parse_zone
from ...messages import Wording, worded

_EPOCH = datetime.datetime(1970, 1, 1)
_NAMED_ZONES = {r"CES?T|MES?Z": "Europe/Berlin", r"EES?T": "Europe/Athens", r"BST|WEST": "Europe/London"}
_UTC = re.compile(r"(?<![a-z])(?:utc|gmt)(?![a-z]| ?[-+] ?\d)", re.IGNORECASE)
_CHANGING_ZONES = (
    "Europe/Berlin", "Europe/London", "Europe/Athens", "America/New_York", "America/Chicago", "America/Denver",
    "America/Los_Angeles", "Australia/Sydney", "Australia/Adelaide", "Pacific/Auckland", "America/Santiago",
    "Asia/Jerusalem", "Africa/Cairo",
)  # fmt: skip
"""Tried in turn for a file whose clock changes are not this computer's."""

_WINTER_TIME = Wording(
    "winter_time", "The file's clock does not change in summer. Its times were taken as winter time."
)
_ZONE_BY_CHANGES = Wording(
    "zone_by_changes", "The file's clock changes are those of {zone}, so its times were taken as that zone's."
)

Zone = datetime.tzinfo | None


@dataclass(frozen=True)
class Written:
    """One series' stamps in the file's order."""

    wall: Ints
    """What the clock showed, in seconds since it showed 1970."""
    offsets: Ints | None
    """Seconds ahead of UTC, if every stamp says."""


def calendar(dates: dict[Date, int], place: str, choices: FileChoices) -> dict[Date, int]:
    """The seconds from 1970 to each date. `dates` has the line on which each first stands."""
    orders = {"dmy": {date: date.dmy for date in dates}, "mdy": {date: date.mdy for date in dates}}
    allowed = [choices.date_order] if choices.date_order else list(orders)
    read = {
        order: {date: (day - _EPOCH.date()).days * DAY for date, day in orders[order].items() if day}
        for order in allowed
    }
    possible = [order for order in allowed if len(read[order]) == len(dates)]
    if not possible:
        line = min(line for date, line in dates.items() if date not in read[allowed[0]])
        raise PumpPlanError(
            worded(
                "{place}, line {line}: this date has its day and month in another order than the rest.",
                place=place,
                line=line,
            )
        )
    if len(possible) == 1 or read["dmy"] == read["mdy"]:
        return read[possible[0]]
    # Readings run from one day to the next, and not from one month to the next.
    runs = {order: sum(b - a == DAY for a, b in pairwise(sorted(read[order].values()))) for order in possible}
    if runs["dmy"] != runs["mdy"] and not min(runs.values()):
        return read[max(runs, key=runs.__getitem__)]
    date = next(date for date in dates if date.dmy != date.mdy)
    first, second = f"{date.dmy:%d %B %Y}", f"{date.mdy:%d %B %Y}"
    raise Question(
        worded(
            "{place}, line {line}: is the date {day_first} or {month_first}?",
            place=place,
            line=dates[date],
            day_first=first,
            month_first=second,
        ),
        "date_order",
        {"dmy": worded("Day first: {dmy}", dmy=first), "mdy": worded("Month first: {mdy}", mdy=second)},
    )


def written(stamps: Sequence[Stamp], days: dict[Date, int], heading: str) -> Written:
    wall = np.array([days[stamp.date] + (stamp.clock or 0) for stamp in stamps if stamp.date], dtype=np.int64)
    unstated = 0 if _UTC.search(heading) and not _named_zone(heading) else None
    offsets = [unstated if stamp.offset is None else stamp.offset for stamp in stamps]
    return Written(wall, None if None in offsets else np.array(offsets, dtype=np.int64))


def zones_of(
    columns: Sequence[Written], heading: str, choices: FileChoices, file_zone: str | None
) -> tuple[Zone, Zone, list[str]]:
    """The operators' zone, that of the stamps, and notices.

    The first is the one that was chosen, or that the heading names, or this computer's unless the stamps rule it out.
    """
    name = choices.timezone or (None if file_zone else _named_zone(heading))
    home = parse_zone(name) if name else None
    longest = max(columns, key=lambda column: len(column.wall))
    if file_zone:
        return home, parse_zone(file_zone), []
    if _skipped(longest, home):
        winter = datetime.timezone(datetime.timedelta(seconds=int(_offsets(longest.wall, home)[0].min())))
        return home, winter, [_WINTER_TIME()]
    if home:
        return home, home, []
    if longest.offsets is not None and not longest.offsets.any():
        here = datetime.datetime.now().astimezone().tzname()
        said = worded(
            "The file's times are in UTC. They were converted to this computer's time zone ({here}).", here=here
        )
        return None, None, [said]
    if longest.offsets is not None:
        newest = datetime.timezone(datetime.timedelta(seconds=int(longest.offsets[longest.wall.argmax()])))
        zone = next((zone for zone in _candidates() if _has_offsets(longest, zone)), newest)
        return zone, zone, []
    zone = next((zone for zone in _candidates() if _shows_changes(longest, zone)), None)
    return zone, zone, [_ZONE_BY_CHANGES(zone=str(zone))] if zone else []


def instants(column: Written, zone: Zone) -> Ints:
    if column.offsets is not None:
        return column.wall - column.offsets
    early, late = _offsets(column.wall, zone)
    return column.wall - np.where(_second_time_round(column.wall, early > late), late, early)


def _named_zone(heading: str) -> str | None:
    return next((zone for names, zone in _NAMED_ZONES.items() if re.search(rf"\b(?:{names})\b", heading)), None)


def _candidates() -> Iterator[Zone]:
    yield None
    yield from map(parse_zone, _CHANGING_ZONES)


def _offsets(wall: Ints, zone: Zone) -> tuple[Ints, Ints]:
    """Seconds ahead of UTC by the rule before a clock change, and by that after it. They differ only during one."""
    days, day_of = np.unique(wall // DAY * DAY, return_inverse=True)
    ends = np.array([(_offset(day, zone, 0), _offset(day + DAY, zone, 1)) for day in days.tolist()], dtype=np.int64)
    early, late = ends.reshape(-1, 2)[day_of].T.copy()
    for row in np.flatnonzero(early != late):
        early[row], late[row] = _offset(int(wall[row]), zone, 0), _offset(int(wall[row]), zone, 1)
    return early, late


def _offset(wall: int, zone: Zone, fold: int) -> int:
    return wall - int((_EPOCH + datetime.timedelta(seconds=wall)).replace(tzinfo=zone, fold=fold).timestamp())


def _skipped(column: Written, zone: Zone) -> bool:
    """Whether a stamp lies in an hour that the zone's clocks skip."""
    early, late = _offsets(column.wall, zone)
    return column.offsets is None and bool((early < late).any())


def _has_offsets(column: Written, zone: Zone) -> bool:
    early, late = _offsets(column.wall, zone)
    return bool(np.all((column.offsets == early) | (column.offsets == late)))


def _shows_changes(column: Written, zone: Zone) -> bool:
    """Whether the hour that the zone has twice is twice in the file, and not merely because all its rows are."""
    early, late = _offsets(column.wall, zone)
    again = np.count_nonzero(_second_time_round(column.wall, early > late))
    repeats = len(column.wall) - len(np.unique(column.wall))
    return bool(again and repeats <= 2 * again and not (early < late).any())


def _second_time_round(wall: Ints, twice: Flags) -> Flags:
    """Which of the stamps in an hour that comes `twice` are of its second time."""
    second = np.zeros(len(wall), dtype=bool)
    for day in np.unique(wall[twice] // DAY):
        rows = np.flatnonzero(twice & (wall // DAY == day))[:: 1 if wall[0] <= wall[-1] else -1]
        steps = np.diff(wall[rows])
        if (steps < 0).any():
            second[rows[np.argmax(steps < 0) + 1 :]] = True
        else:  # one reading an hour, or rows that were sorted by the clock
            second[rows[1:][steps == 0]] = True
    return second
