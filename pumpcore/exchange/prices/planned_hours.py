"""Which 24 hours of a timeline a plan gets: the day on which it begins, and the hours after midnight."""

import datetime
import math
from dataclasses import replace

from ...clock import DAY, MINUTE
from ...errors import PumpPlanError
from ...messages import Clock, Wording, worded
from ..questions import FileChoices, Question
from .one_day import DayPrices, Price, covered, day_prices
from .timeline import Timeline

_AFTER_MIDNIGHT = Wording("after_midnight", "Prices from midnight to {time} are for {following}.")
_NO_FOLLOWING_DAY = Wording(
    "no_following_day", "There are no prices for {following}, so the hours after midnight have those of {date}."
)
_DAY_NOT_COVERED = Wording(
    "day_not_covered", "{place} has no prices for {date}. It covers {days}. Which day is it to be?"
)
_WHICH_DAY = Wording("which_day", "{place} has prices for {count} days, {days}. Which day is it to be?")
_DAY_RANGE = Wording("day_range", "{first} to {last}")
_ONLY_DAY = Wording("only_day", "only {date}")


def first_day(line: Timeline, days: list[datetime.date], choices: FileChoices, place: str) -> datetime.date:
    """A file of the next 24 hours may have little of its first day, and no plan can begin on its last."""
    if choices.start and days:
        late = slice(choices.start // MINUTE, None)
        first = datetime.date.fromordinal(line.intervals[0].start // DAY)
        if first not in days and covered(line, first)[late].all():
            days = [first, *days]
        if len(days) > 1 and choices.date is None and not covered(line, days[-1])[late].any():
            days = days[:-1]
    return _date(days, choices.date, place)


def planned_hours(
    line: Timeline,
    days: list[datetime.date],
    date: datetime.date | None,
    price: Price,
    choices: FileChoices,
    place: str,
) -> DayPrices:
    """The 24 hours from the plan's start, by the clock. What the file has or lacks outside them does not matter."""
    if not (line.dated and date and choices.start):
        return day_prices(line, date, slice(None), price, choices, place)
    start, following = choices.start // MINUTE, date + datetime.timedelta(days=1)
    early, late = slice(start), slice(start, None)
    tomorrow, today = covered(line, following)[early], covered(line, date)[early]
    if not tomorrow.any() or (following not in days and tomorrow.sum() < today.sum()):
        day = day_prices(line, date, slice(None), price, choices, place)
        return replace(day, notices=[*day.notices, _NO_FOLLOWING_DAY(following=str(following), date=str(date))])
    day = day_prices(line, date, late, price, choices, place)
    after = day_prices(line, following, early, price, choices, place)
    day.minutes[early] = after.minutes[early]
    notices = [*day.notices, *after.notices, _AFTER_MIDNIGHT(time=Clock(choices.start), following=str(following))]
    return DayPrices(day.minutes, math.gcd(day.step_minutes, after.step_minutes, start), notices)


def _date(days: list[datetime.date], wanted: datetime.date | None, place: str) -> datetime.date:
    if wanted in days or (wanted is None and len(days) == 1):
        return wanted or days[0]
    if not days:
        raise PumpPlanError(worded("{place} has no prices.", place=place))
    span = _DAY_RANGE(first=str(days[0]), last=str(days[-1])) if len(days) > 1 else _ONLY_DAY(date=str(days[0]))
    if wanted:
        question = _DAY_NOT_COVERED(place=place, date=str(wanted), days=span)
    else:
        question = _WHICH_DAY(place=place, count=len(days), days=span)
    raise Question(question, "date", {str(day): str(day) for day in days})
