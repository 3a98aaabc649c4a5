"""ENTSO-E's price document (type A44) as tables: one for each area and auction."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise

from ...errors import PumpPlanError
from ...messages import Wording
from ..questions import quoted
from ..tables.markup import Element, read_xml
from ..tables.reader import Budget, Table
from .records import number_cell

ROOT = re.compile(r"<(?:\w+:)?\w+_MarketDocument\b")
_PRICE_DOCUMENT = "A44"
_RESOLUTION = re.compile(r"PT([1-9][0-9]?)([MH])")
_CONTRACTS = {"A01": "day-ahead", "A07": "intraday"}

_NO_DATA = Wording("entsoe_no_data", "{name} is ENTSO-E's answer that it has no prices to give: {reason}.")
_OTHER_DOCUMENT = Wording(
    "entsoe_other_document", "{name} is an ENTSO-E document of type {found}. Prices come in type A44."
)
_BAD_VALUE = Wording("entsoe_bad_value", "{name}, line {line}: {value} is not a valid <{tag}>.")


@dataclass(frozen=True)
class _Period:
    element: Element
    start: datetime.datetime
    end: datetime.datetime
    minutes: int


def entsoe_tables(text: str, name: str) -> list[Table]:
    document = read_xml(text, name)
    if document.tag.startswith("acknowledgement"):
        raise PumpPlanError(_NO_DATA(name=name, reason=quoted(document.text_at("Reason", "text"))))
    if (kind := document.text_at("type") or _PRICE_DOCUMENT) != _PRICE_DOCUMENT:
        raise PumpPlanError(_OTHER_DOCUMENT(name=name, found=quoted(kind)))
    markets: dict[tuple[str, ...], list[_Period]] = {}
    for series in document.all("TimeSeries"):
        markets.setdefault(_market(series), []).extend(_period(period, name) for period in series.all("Period"))
    parts = {(*market, step): part for market, periods in markets.items() for step, part in _by_step(periods).items()}
    telling = [len(set(words)) > 1 for words in zip(*parts, strict=True)]
    tables, budget = [], Budget(name)
    for key, periods in parts.items():
        title = " ".join(word for word, tells in zip(key, telling, strict=True) if word and tells)
        header = (0, ["start", "end", f"price ({key[0]})"])
        tables.append(Table(name, budget.rows(chain([header], *(_rows(part, name) for part in periods))), title))
    return tables


def _market(series: Element) -> tuple[str, str, str, str]:
    """The unit, the area, and which of its auctions."""
    contract = series.text_at("contract_MarketAgreement.type")
    sequence = series.text_at("classificationSequence_AttributeInstanceComponent.position")
    per = series.text_at("price_Measure_Unit.name").upper() or "MWH"
    return (
        f"{series.text_at('currency_Unit.name')}/{per.replace('WH', 'Wh')}",
        series.text_at("in_Domain.mRID"),
        _CONTRACTS.get(contract, contract),
        sequence and f"sequence {sequence}",
    )


def _by_step(periods: list[_Period]) -> dict[str, list[_Period]]:
    """A market may change its step from one day to the next. Two steps for the same day are two auctions."""
    periods = sorted(periods, key=lambda period: period.start)
    if not any(a.minutes != b.minutes and b.start < a.end for a, b in pairwise(periods)):
        return {"": periods}
    steps: dict[str, list[_Period]] = {}
    for period in periods:
        steps.setdefault(f"{period.minutes} min", []).append(period)
    return steps


def _bad(name: str, parent: Element, *path: str) -> PumpPlanError:
    line = (parent.at(*path) or parent).line
    return PumpPlanError(_BAD_VALUE(name=name, line=str(line), value=quoted(parent.text_at(*path)), tag=path[-1]))


def _period(period: Element, name: str) -> _Period:
    def moment(tag: str) -> datetime.datetime:
        try:
            found = datetime.datetime.fromisoformat(period.text_at("timeInterval", tag))
            return found.replace(tzinfo=found.tzinfo or datetime.UTC).astimezone(datetime.UTC)
        except (ValueError, OverflowError):
            raise _bad(name, period, "timeInterval", tag) from None

    step = _RESOLUTION.fullmatch(period.text_at("resolution"))
    if step is None:
        raise _bad(name, period, "resolution")
    return _Period(period, moment("start"), moment("end"), int(step[1]) * (60 if step[2] == "H" else 1))


def _rows(period: _Period, name: str) -> Iterator[tuple[int, list[str]]]:
    """A position that is left out has the price of the one before it, up to the period's end."""
    step = datetime.timedelta(minutes=period.minutes)
    count, points = (period.end - period.start) // step, []
    for point in period.element.all("Point"):
        position = point.text_at("position")
        if not (re.fullmatch("[0-9]{1,9}", position) and 1 <= int(position) <= count):
            raise _bad(name, point, "position")
        if not re.fullmatch(r"[-+]?[0-9]{1,9}(?:\.[0-9]+)?", price := point.text_at("price.amount")):
            raise _bad(name, point, "price.amount")
        points.append((int(position) - 1, point.line, number_cell(float(price))))
    for (first, line, price), (following, _, _) in pairwise([*sorted(points), (count, 0, "")]):
        for index in range(first, max(following, first + 1)):  # a position that comes twice is refused later
            edges = (period.start + step * (index + k) for k in (0, 1))
            yield line, [*(f"{edge:%Y-%m-%dT%H:%M}Z" for edge in edges), price]
