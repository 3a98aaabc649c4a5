"""The one way in for prices: tell what kind of file it is, take it apart once, and answer for any day or series."""

import json
import math
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from ...clock import HOUR, MINUTE
from ...errors import PumpPlanError, ScenarioError
from ...files import StrPath, read_file
from ...messages import Wording, message_of, placed, worded
from ..archive import is_archive
from ..questions import FileChoices
from ..saved_tariff import SavedTariff, parse_tariff
from ..tables.reader import MAX_BYTES, Budget, Table, as_text, read_tables
from .columns import understood
from .entsoe import ROOT, entsoe_tables
from .layout import Series, find_series
from .openei import openei_prices, rates_in
from .records import json_rows
from .result import Prices
from .tabular import table_prices

_Reader = Callable[[FileChoices], Prices]
_AS_THE_FILE_SAYS = FileChoices()

_SHEET_LEFT_OUT = Wording("sheet_left_out", "{problem} That sheet was left out.")
_DAMAGED_JSON = Wording("damaged_json", "{name}, line {line}: the JSON is damaged ({reason}).")


def read_prices(path: StrPath, choices: FileChoices = _AS_THE_FILE_SAYS) -> Prices:
    """One day's prices from a CSV, text, xlsx, JSON or XML file. Raises `Question` where the file is ambiguous."""
    return PriceFile.open(path).prices(choices)


class PriceFile:
    """A file's bytes or pasted text, taken apart once so that it can be asked again with other choices."""

    def __init__(self, data: bytes | str, name: str) -> None:
        self.name = name
        self._read = _reader(data, name)

    @classmethod
    def open(cls, path: StrPath) -> "PriceFile":
        return cls(read_file(path, MAX_BYTES, worded("price file")), Path(path).name)

    def prices(self, choices: FileChoices = _AS_THE_FILE_SAYS) -> Prices:
        try:
            prices = self._read(choices)
        except ScenarioError as cause:
            raise PumpPlanError(placed(self.name, message_of(cause))) from None
        # With the date in the name, yesterday's market prices are not mistaken for today's.
        name = f"{Path(self.name).stem}, {prices.date}" if prices.days else Path(self.name).stem
        return replace(prices, tariff=replace(prices.tariff, name=prices.tariff.name or name))


def _reader(data: bytes | str, name: str) -> _Reader:
    if not (isinstance(data, bytes) and is_archive(data)) and len(data) <= MAX_BYTES:
        data = as_text(data, name)
        if not data.strip():
            raise PumpPlanError(worded("{name} is empty.", name=name))
        data = re.sub(r"(?m)^(?:```|//).*", "", data)  # what a copy from a web page or a chat brings along
        if re.match(r'\s*(?:\{|\[\s*[{\[\d"-])', data):
            return _json_reader(data, name)
        if ROOT.search(data):
            # A copy from a web browser begins with the browser's own remark.
            return _table_reader(entsoe_tables(re.sub(r"\A[^<\n]+", "", data), name), name)
        if re.match(r"\s*<[?!a-zA-Z]", data):
            raise PumpPlanError(
                worded(
                    "{name} is a web page, or XML that is not ENTSO-E's. Download the prices as CSV or .xlsx.",
                    name=name,
                )
            )
    return _table_reader(read_tables(data, name, understood), name)


def _table_reader(tables: list[Table], name: str) -> _Reader:
    found: list[tuple[str, list[Series]]] = []
    problems = []
    for table in tables:
        try:
            found.append((table.sheet, find_series(table)))
        except PumpPlanError as problem:
            problems.append(problem)
    # A sheet of notes with a few numbers on it is no series, if another sheet has times.
    timed = [(sheet, series) for sheet, series in found if series and series[0].when.clock]
    if problems and not timed:
        raise problems[0]
    found = timed or [(sheet, series) for sheet, series in found if series]
    if not found:
        raise PumpPlanError(
            worded("{name} has no prices that can be read. The simplest form is rows such as '07:00,0.11'.", name=name)
        )
    several = len(found) > 1 or bool(problems)
    series = [
        replace(each, name=f"{sheet}: {each.name}") if several else each for sheet, all_ in found for each in all_
    ]

    def read(choices: FileChoices) -> Prices:
        prices = table_prices(series, choices, name)
        return replace(
            prices, notices=(*(_SHEET_LEFT_OUT(problem=message_of(problem)) for problem in problems), *prices.notices)
        )

    return read


def _json_reader(text: str, name: str) -> _Reader:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as cause:
        raise PumpPlanError(_DAMAGED_JSON(name=name, line=str(cause.lineno), reason=cause.msg)) from None
    except (ValueError, RecursionError):
        raise PumpPlanError(worded("{name}: the JSON is damaged.", name=name)) from None
    if isinstance(document, dict) and str(document.get("format")).startswith("pumpplan"):
        return partial(_saved_prices, parse_tariff(text, name))
    if rates := rates_in(document):
        return lambda choices: openei_prices(rates, choices, name)
    try:
        rows = Budget(name).rows(enumerate(json_rows(document), 1))
    except RecursionError:
        raise PumpPlanError(worded("{name}: the JSON is damaged.", name=name)) from None
    return _table_reader([Table(name, rows)], name)


def _saved_prices(saved: SavedTariff, choices: FileChoices) -> Prices:
    starts = (band.start for band in saved.tariff.bands + saved.tariff.weekend)
    return Prices(saved.tariff, math.gcd(HOUR, *starts) // MINUTE, choices.date, saved.currency)
