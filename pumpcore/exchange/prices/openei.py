"""A rate from the OpenEI Utility Rate Database: prices by month and hour, their tiers, and demand charges."""

import calendar
import datetime
from dataclasses import replace
from typing import Annotated, Any

import msgspec

from ...errors import PumpPlanError
from ...messages import Wording, worded
from ...scenario.schedule import Window
from ...scenario.tariff import DemandCharge, Tariff
from ..questions import FileChoices, Question
from .names import numbered, pick
from .openei_tiers import Tier, blocks_of, by_kwh, windows_by_value
from .result import Prices, even_bands

_KW_PER_HP = 0.7457
_ANY_YEAR = 2001
_Period = Annotated[int, msgspec.Meta(ge=0)]
_Hours = Annotated[list[_Period], msgspec.Meta(min_length=24, max_length=24)]
_Year = Annotated[list[_Hours], msgspec.Meta(min_length=12, max_length=12)]

_RATE_ENDED = Wording("rate_ended", "The rate ended before {date}. Look for the one that followed it.")
_ALL_MONTHLY = Wording(
    "charges_monthly",
    "The demand charges are for a month. Enter the month's peak so far, or this day bears all of them.",
)
_BLOCKS = Wording("block_rates", "The price changes with the month's use. Enter the month's kWh so far.")
_OTHER_TIERS = Wording("other_tiers", "The rate has tiers that do not go by the month's kWh. Their first was taken.")
_ALL_DAILY = Wording("charges_daily", "The demand charges are daily: each day pays for its own highest power.")
_SOME_DAILY = Wording(
    "charges_daily_and_monthly",
    "Some demand charges are daily. For the others, enter the month's peak so far, or this day bears all of them.",
)


_Structure = list[Annotated[list[Tier], msgspec.Meta(min_length=1)]]


class _Rate(msgspec.Struct):
    energyratestructure: _Structure
    energyweekdayschedule: _Year
    energyweekendschedule: _Year | None = None
    demandratestructure: _Structure = []
    demandweekdayschedule: _Year | None = None
    demandweekendschedule: _Year | None = None
    demandrateunit: str = "kW"
    flatdemandstructure: _Structure = []
    flatdemandmonths: Annotated[list[_Period], msgspec.Meta(min_length=12, max_length=12)] | None = None
    flatdemandunit: str = "kW"
    fueladjustmentsmonthly: list[float | None] = []
    coincidentratestructure: list[Any] = []
    enddate: float | None = None
    country: str = "USA"


def rates_in(document: object) -> list[dict[str, Any]]:
    """The rates in an answer of the OpenEI API, in a list of rates, or in one alone."""
    items = document.get("items", document) if isinstance(document, dict) else document
    items = items if isinstance(items, list) else [items]
    return [item for item in items if isinstance(item, dict) and {"energyratestructure", "utility"} & item.keys()]


def openei_prices(rates: list[dict[str, Any]], choices: FileChoices, place: str) -> Prices:
    names = numbered([str(rate.get("name") or rate.get("label") or "Rate") for rate in rates])
    position = pick(names, choices.column, place)
    try:
        rate = msgspec.convert(rates[position], _Rate, strict=False)
        prices = _prices(rate, names[position], choices.date, place)
    except msgspec.ValidationError as cause:
        raise PumpPlanError(
            worded("{place} is not a complete OpenEI rate: {cause}.", place=place, cause=str(cause)[:200])
        ) from None
    except IndexError:
        raise PumpPlanError(
            worded("{place}: a schedule of the OpenEI rate names a period that has no price.", place=place)
        ) from None
    return replace(prices, column=names[position], columns=tuple(names))


def _prices(rate: _Rate, name: str, date: datetime.date | None, place: str) -> Prices:
    if date:
        tariff = _tariff(rate, name, date.year, date.month - 1, date.weekday() >= 5)
    else:
        tariff = _tariff(rate, name, _ANY_YEAR, 0, False)
        others = (_tariff(rate, name, _ANY_YEAR, month, weekend) for month in range(12) for weekend in (False, True))
        if any(other != tariff for other in others):
            raise Question(
                worded("The rate in {place} changes with the month or the day of the week.", place=place), "date"
            )
    notices = [_BLOCKS()] if tariff.blocks else []
    of_demand = any(len(tiers) > 1 for tiers in rate.demandratestructure + rate.flatdemandstructure)
    if of_demand or not all(map(by_kwh, rate.energyratestructure)):
        notices.append(_OTHER_TIERS())
    if daily := [charge.daily for charge in tariff.demand_charges or ()]:
        notices.append(_ALL_DAILY() if all(daily) else _SOME_DAILY() if any(daily) else _ALL_MONTHLY())
        if any("kva" in unit.lower() for unit in (rate.demandrateunit, rate.flatdemandunit)):
            notices.append(worded("Demand charges per kVA were taken as per kW."))
    if rate.coincidentratestructure:
        notices.append(
            worded("The charge on demand at the grid's own peak was left out, as its hour is not known ahead.")
        )
    if date and rate.enddate and (date - datetime.date(1970, 1, 1)).total_seconds() > rate.enddate:
        notices.append(_RATE_ENDED(date=str(date)))
    return Prices(tariff, 60, date, "$" if rate.country == "USA" else "", tuple(notices))


def _tariff(rate: _Rate, name: str, year: int, month: int, weekend: bool) -> Tariff:
    fuel = sum(amount or 0.0 for amount in rate.fueladjustmentsmonthly[month : month + 1])
    periods = rate.energyweekdayschedule[month], (rate.energyweekendschedule or rate.energyweekdayschedule)[month]
    weekdays, weekends = (even_bands([_price(rate.energyratestructure, k) + fuel for k in day]) for day in periods)
    blocks = tuple(blocks_of(rate.energyratestructure, *periods, calendar.monthrange(year, month + 1)[1]))
    charges = []
    if rate.flatdemandstructure:
        period = rate.flatdemandmonths[month] if rate.flatdemandmonths else 0
        charges.append(_charge(rate.flatdemandstructure, period, rate.flatdemandunit))
    schedule = (rate.demandweekendschedule if weekend else None) or rate.demandweekdayschedule
    if rate.demandratestructure and schedule:
        for period, windows in windows_by_value(schedule[month]).items():
            charges.append(_charge(rate.demandratestructure, period, rate.demandrateunit, windows))
    charged = tuple(charge for charge in charges if charge.rate)
    return Tariff(weekdays, weekends if weekends != weekdays else (), charged, name, blocks=blocks)


def _price(structure: _Structure, period: int) -> float:
    return structure[period][0].price


def _charge(structure: _Structure, period: int, unit: str, windows: tuple[Window, ...] = ()) -> DemandCharge:
    """`unit` is kW, hp or kVA, with or without "daily"."""
    per_kw = _price(structure, period) / (_KW_PER_HP if unit.lower().startswith("hp") else 1.0)
    return DemandCharge(round(per_kw, 9), windows=windows, daily="daily" in unit.lower())
