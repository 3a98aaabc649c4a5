"""Numbers, money and times as the user writes them."""

import datetime
import math
import re
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QDate, QLocale

from pumpcore.clock import DAY, MINUTE, format_clock
from pumpcore.epanet import Unit
from pumpcore.messages import Style, message_of, render
from pumpcore.scenario import Horizon, speed_in_percent

from ..currency import with_currency
from . import theme
from .text import tr

MISSING = "–"


@dataclass
class _Choice:
    twelve_hour: bool | None = None


_choice = _Choice()


def set_twelve_hour(twelve: bool | None) -> None:
    """None takes the clock of the user's locale."""
    _choice.twelve_hour = twelve
    theme.announce_change()


def twelve_hour() -> bool:
    if _choice.twelve_hour is None:
        return "a" in QLocale().timeFormat(QLocale.FormatType.ShortFormat).lower()
    return _choice.twelve_hour


def time_format() -> str:
    return "h:mm AP" if twelve_hour() else "HH:mm"


def clock(seconds: float, short: bool = False) -> str:
    """The time of day. `short` leaves ":00" out of a 12-hour time, for axes."""
    if not twelve_hour():
        return format_clock(seconds)
    hour, minute = divmod(int(seconds) % DAY // MINUTE, 60)
    minutes = "" if short and not minute else f":{minute:02d}"
    return f"{hour % 12 or 12}{minutes} {'AM' if hour < 12 else 'PM'}"


def short_date(day: datetime.date) -> str:
    return QLocale().toString(QDate(day.year, day.month, day.day), "ddd d")


def day_name(horizon: Horizon, time: float) -> str:
    day = horizon.date_at(int(time))
    return short_date(day) if day else tr("Day {}").format(horizon.clock(int(time)) // DAY + 1)


def clock_in(horizon: Horizon, time: float) -> str:
    """What the clock shows at one of a plan's times. After the clocks have gone back, it shows some again."""
    shown = clock(horizon.clock(int(time)))
    return tr("{} (2nd)").format(shown) if horizon.repeats(int(time)) else shown


def when(horizon: Horizon, time: float) -> str:
    """The same, behind its day if the plan has several."""
    return f"{day_name(horizon, time)}, " * horizon.several_days + clock_in(horizon, time)


def duration(seconds: float) -> str:
    hours, minutes = divmod(int(seconds) // MINUTE, 60)
    if not hours:
        return tr("{} min").format(minutes)
    return tr("{} h {:02d} min").format(hours, minutes) if minutes else tr("{} h").format(hours)


def date(day: datetime.date) -> str:
    return QLocale().toString(QDate(day.year, day.month, day.day), QLocale.FormatType.LongFormat)


def moment(when: datetime.datetime) -> str:
    day = QLocale().toString(QDate(when.year, when.month, when.day), "d MMM yyyy")
    return f"{day}, {clock(60 * MINUTE * when.hour + MINUTE * when.minute)}"


def number(value: float, decimals: int = 2, signed: bool = False) -> str:
    if not math.isfinite(value):
        return MISSING
    rounded = round(float(value), decimals)
    sign = "−" if rounded < 0 else "+" if signed and rounded > 0 else ""
    return sign + QLocale().toString(abs(rounded), "f", decimals)


def compact(value: float, decimals: int = 4) -> str:
    """For editors and axes: no trailing zeros and no group signs, so that `parse_number` reads it back."""
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace(".", QLocale().decimalPoint())


def in_full(value: float) -> str:
    """Like `compact`, but with every digit that was typed, however small the value. Twelve digits are more than
    anyone types, and fewer than a change of unit disturbs."""
    text = np.format_float_positional(value, precision=12, fractional=False, trim="-")
    return text.replace(".", QLocale().decimalPoint())


def parse_number(text: str) -> float | None:
    """A number with a point or a comma. The sign that is not the user's is refused where it could group thousands."""
    plain, own = text.strip().replace("−", "-"), QLocale().decimalPoint()
    if own not in plain and re.fullmatch(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", plain):
        return None
    plain = plain.replace(own, ".").replace(",", ".")
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", plain):
        return None
    return float(plain) if math.isfinite(float(plain)) else None


def measure(value: float, unit: str, decimals: int = 0, signed: bool = False) -> str:
    return f"{number(value, decimals, signed)} {unit}" if math.isfinite(value) else MISSING


def quantity(value: float, unit: Unit, decimals: int = 2, signed: bool = False) -> str:
    """An SI value in one of the model's units."""
    return measure(unit.from_si(value), unit.name, decimals, signed)


def significant(value: float, digits: int = 3) -> int:
    """The decimals that show this many digits of a value, for units whose size varies as much as flow's."""
    if not value or not math.isfinite(value):
        return 0
    return min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), 4)


def percent(share: float, decimals: int = 0, signed: bool = False) -> str:
    return measure(100 * share, "%", decimals, signed)


def speed(relative: float) -> str:
    """A pump's speed in per cent, never rounded."""
    shown = speed_in_percent(relative)
    return measure(shown.value, shown.unit, shown.decimals or 0)


def share(value: float) -> str:
    """Per cent, with no more decimals than it has."""
    return f"{compact(100 * value, 2)} %"


def money(value: float, currency: str, decimals: int = 2, signed: bool = False) -> str:
    text = number(value, decimals, signed)
    return text if text == MISSING else with_currency(text, currency)


def price(value: float, currency: str) -> str:
    decimals = next((count for count in (2, 3) if abs(value - round(value, count)) < 5e-5), 4)
    return f"{money(value, currency, decimals)}/kWh"


def unit_price(value: float, unit: Unit, currency: str) -> str:
    """A price for an SI unit, as one for the model's own."""
    return with_currency(in_full(unit.from_si(value)), currency) + unit.name


class _UserStyle(Style):
    def translate(self, template: str) -> str:
        return tr(template)

    def clock(self, seconds: int) -> str:
        return clock(seconds)

    def date(self, day: datetime.date) -> str:
        return date(day)

    def number(self, value: float, decimals: int | None) -> str:
        if decimals is None:
            return super().number(value, None).replace(".", QLocale().decimalPoint())
        return number(value, decimals)


def message(said: str | BaseException) -> str:
    """One of the library's messages or errors, in the user's language and with the user's numbers and clock."""
    return render(message_of(said) if isinstance(said, BaseException) else said, _UserStyle())
