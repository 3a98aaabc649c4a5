"""What one cell of a historian's export says: a time, a value, a quality or a unit."""

import datetime
import math
import re
from collections.abc import Collection

from ...clock import DAY, HOUR, MINUTE
from ...exchange.questions import FileChoices
from ...exchange.tables.amounts import Decimal, amount, decimal_sign
from ...exchange.tables.stamps import Date, Stamp, stamp

_ON = "on run running started true yes open active ein an läuft wahr marche vrai marcha encendido verdadero acceso"
_OFF = (
    "off stop stopped false no closed inactive standby idle tripped aus falsch arrêt arret faux paro parada apagado "
    "falso spento"
)
_STATES = dict.fromkeys(_ON.split(), 1.0) | dict.fromkeys(_OFF.split(), 0.0)
_NO_VALUE = frozenset({-999.0, -999.9, -9999.0, -99999.0, -32768.0, -32767.0})
"""What loggers write when they have no reading."""
_OVERFLOW = 1e30
"""The largest 32-bit float is written for the same reason."""
_GOOD = re.compile(r"good.*|ok|valid|gut|bon(?:ne)?|buen[ao]|true", re.IGNORECASE)
_BAD = re.compile(r"(?:bad|uncertain|questionable|invalid|stale|schlecht|comm\w* ?fail).*", re.IGNORECASE)
_OPC_GOOD = range(192, 220)
"""Classic OPC's codes for good quality."""
_UNIX_TIME = re.compile(r"([12][0-9]{9})(?:[0-9]{3}|[.,][0-9]+)?")
_SERIAL_DATE = re.compile(r"4[0-9]{4}(?:[.,][0-9]+)?")
"""From 2009 to 2036."""
_SERIAL_EPOCH = datetime.date(1899, 12, 30)
_NAME = re.compile(r"[^\W\d][^,;|\t]*")
_DECIMAL_SAMPLE = 5_000


def moment(cell: str) -> Stamp | None:
    """A date, a time or both; also Unix time, in seconds or milliseconds, and a spreadsheet's count of days."""
    if match := _UNIX_TIME.fullmatch(cell):
        utc = datetime.datetime.fromtimestamp(int(match[1]), datetime.UTC)
        return Stamp(Date(utc.date(), utc.date()), utc.hour * HOUR + utc.minute * MINUTE + utc.second, 0)
    if _SERIAL_DATE.fullmatch(cell):
        days, minutes = divmod(round(float(cell.replace(",", ".")) * DAY / MINUTE), DAY // MINUTE)
        date = _SERIAL_EPOCH + datetime.timedelta(days)
        return Stamp(Date(date, date), minutes * MINUTE)
    return stamp(cell, west=True)


def is_value(cell: str) -> bool:
    return cell.lower() in _STATES or amount(cell) is not None


def is_understood(cell: str) -> bool:
    """Names count too, or a heading such as "Tank 7" would make the space look like the file's separator."""
    return bool(is_value(cell) or moment(cell) or _NAME.fullmatch(cell))


def is_quality(cell: str) -> bool:
    return bool(_BAD.fullmatch(cell) or (_GOOD.fullmatch(cell) and not is_value(cell)))


def values_of(cells: Collection[str], place: str, choices: FileChoices) -> dict[str, float]:
    """The value of each distinct cell: 1 and 0 for a state in words, and NaN for all that is no reading."""
    decimal: Decimal = choices.decimal or "point"
    if not choices.decimal and any("," in cell for cell in cells):
        decimal = decimal_sign(sorted(cells)[:: len(cells) // _DECIMAL_SAMPLE + 1], place)
    return {cell: number_in(cell, decimal) for cell in cells}


def number_in(cell: str, decimal: Decimal) -> float:
    if decimal == "point" and cell.isascii() and cell.replace(".", "", 1).isdigit():  # nearly all, and far quicker
        value: float | None = float(cell)
    else:
        number = amount(cell)
        value = number.value(decimal) if number else _STATES.get(cell.lower())
    return math.nan if value is None or value in _NO_VALUE or abs(value) > _OVERFLOW else value


def bad_qualities(cells: Collection[str]) -> set[str]:
    """Those of a quality column's distinct cells that condemn a reading.

    0 is bad in classic OPC, where good is 192, and in per cent, where it is 100. In OPC UA it is good.
    """
    codes = {cell: int(cell) for cell in cells if cell.isascii() and cell.isdigit() and len(cell) <= 10}
    classic = {cell for cell, code in codes.items() if code in _OPC_GOOD or code == 100}
    good = classic or {cell for cell, code in codes.items() if code == (1 if max(codes.values()) == 1 else 0)}
    return {cell for cell in cells if cell and cell not in good and not _GOOD.fullmatch(cell)}
