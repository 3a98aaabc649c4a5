"""Each day's prices, from a file that is read once."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...errors import PumpPlanError
from ...exchange.prices import PriceFile, Prices
from ...exchange.questions import FileChoices, Question
from ...messages import Date, Wording, message_of, worded
from ...scenario.scenario import Scenario

_EVERY_DAY_ALIKE = "after_midnight"
"""The kind of notice that names one date for what is so on all of them."""
_NOT_COVERED = Wording("no_prices_that_day", "{name} has no prices for this day.")
_GAP = Wording("gap_in_prices", "{name} lacks some of this day's prices, and no way to fill gaps was chosen.")


@dataclass(frozen=True)
class DailyPrices:
    """`DailyPrices()` leaves every day the scenario's tariff."""

    name: str = ""
    days: Mapping[datetime.date, Prices] = field(default_factory=dict)
    missing: Mapping[datetime.date, str] = field(default_factory=dict)
    """The days that have no prices, each with the reason."""

    def on(self, date: datetime.date, scenario: Scenario) -> Scenario:
        """The scenario with a date and its prices."""
        return replace(self.days[date].applied_to(scenario) if self.days else scenario, date=date)

    @property
    def notices(self) -> list[str]:
        """One of each kind, as most would be said again for every day."""
        kinds: dict[object, str] = {}
        for prices in self.days.values():
            for notice in prices.notices:
                kinds.setdefault(getattr(notice, "wording", notice), notice)
        return [notice for notice in kinds.values() if getattr(notice, "kind", "") != _EVERY_DAY_ALIKE]


def daily_prices(
    file: PriceFile, choices: FileChoices, dates: Sequence[datetime.date], check: Callable[[], None]
) -> DailyPrices:
    days, missing = {}, {}
    for date, found in _each_day(file, choices, dates):
        check()
        if isinstance(found, Prices):
            days[date] = found
        else:
            missing[date] = found
    return DailyPrices(file.name, days, missing)


def first_prices(file: PriceFile, choices: FileChoices, dates: Sequence[datetime.date]) -> Prices:
    """Those of the first of the days that has any."""
    return next(found for _, found in _each_day(file, choices, dates) if isinstance(found, Prices))


def priced_days(file: PriceFile, choices: FileChoices) -> list[datetime.date]:
    """The days that a file has prices for, or none if its prices hold for any day."""
    try:
        return list(file.prices(replace(choices, date=None)).days)
    except Question as question:
        if question.topic != "date":
            raise
        return _offered(question)


def _each_day(
    file: PriceFile, choices: FileChoices, dates: Sequence[datetime.date]
) -> Iterator[tuple[datetime.date, Prices | str]]:
    """Each day's prices, or why it has none. It raises a question about the whole file, and if no day has prices."""
    faults: list[PumpPlanError] = []
    for date in dates:
        try:
            yield date, file.prices(replace(choices, date=date))
        except Question as question:
            if question.topic not in ("date", "fill_gaps"):
                raise
            faults.append(question)
            yield date, (_NOT_COVERED if question.topic == "date" else _GAP)(name=file.name)
        except PumpPlanError as fault:
            faults.append(fault)
            yield date, message_of(fault)
    if len(faults) == len(dates):
        raise _no_prices(file.name, dates, faults[0])


def _offered(question: Question) -> list[datetime.date]:
    return sorted(map(datetime.date.fromisoformat, question.options))


def _no_prices(name: str, dates: Sequence[datetime.date], fault: PumpPlanError) -> PumpPlanError:
    if not (isinstance(fault, Question) and fault.topic == "date" and fault.options):
        return fault
    covered = _offered(fault)
    return PumpPlanError(
        worded(
            "{name} has no prices from {first} to {last}. It covers {begins} to {ends}.",
            name=name,
            first=Date(dates[0]),
            last=Date(dates[-1]),
            begins=Date(covered[0]),
            ends=Date(covered[-1]),
        )
    )
