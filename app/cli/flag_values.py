"""Reading the value of a flag: a number, a time, a date or an asset's name."""

import datetime
import math
import re
from collections.abc import Collection
from dataclasses import replace

from pumpcore.clock import DAY, MINUTE, parse_clock
from pumpcore.errors import ScenarioError
from pumpcore.scenario import (
    Shed,
    Window,
    unknown,
)

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


class WrongForm(Exception):
    pass


def read_number(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not abs(value) < 1e12:
        raise ScenarioError(f"'{text}' is not a number." + " Use a point for the decimals." * ("," in text))
    return value


def read_whole(text: str) -> int:
    if not read_number(text).is_integer():
        raise ScenarioError(f"'{text}' is not a whole number.")
    return int(read_number(text))


def read_minutes(text: str, least: int = 0, most: int = DAY // MINUTE) -> int:
    if not least <= read_whole(text) <= most:
        raise ScenarioError(f"It must be {least} to {most} minutes.")
    return read_whole(text) * MINUTE


def read_window(text: str) -> Window:
    start, dash, stop = text.replace("–", "-").partition("-")
    if not dash:
        raise WrongForm
    return Window(parse_clock(start), parse_clock(stop))


def read_date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise ScenarioError(f"'{text}' is not a date. Write it as YYYY-MM-DD.") from None


def read_dated_window(text: str) -> Window:
    """Hours on every day, a whole date, or hours on one date."""
    first, comma, hours = text.partition(",")
    if not (comma or re.match(r"[0-9]{4}-[0-9]+-", first)):
        return read_window(text)
    return replace(read_window(hours) if comma else Window(), date=read_date(first))


def read_weekday(text: str) -> int:
    if not (fitting := [k for k, name in enumerate(_WEEKDAYS) if len(text) > 1 and name.startswith(text.lower())]):
        raise ScenarioError(f"'{text}' is not a day of the week. Write one such as mon or sunday.")
    return fitting[0]


def read_named(text: str, kind: str, known: Collection[str]) -> tuple[str | None, str]:
    """The asset, if one is named, and the value. An ID may itself have an equals sign in it."""
    name, equals, value = text.rpartition("=")
    if equals and name not in known:
        raise unknown(kind, name, known)
    return (name if equals else None), value


def read_windowed(text: str) -> tuple[tuple[Window, ...], float]:
    window, equals, value = text.rpartition("=")
    return ((read_window(window),) if equals else ()), read_number(value)


def read_on_off(text: str) -> bool:
    if text.lower() not in ("on", "off"):
        raise WrongForm
    return text.lower() == "on"


def read_per_cent(text: str) -> float:
    return read_number(text.removesuffix("%")) / 100


def read_place(text: str) -> str:
    from pumpcore.readings import public_holidays

    public_holidays(text)  # which refuses an unknown one
    return text.upper()


def read_share(text: str) -> float:
    if not text.endswith("%"):
        raise ScenarioError("Name the tank, as in TANK=2.5, or give all tanks a share of their range, as in 30%.")
    return read_number(text[:-1]) / 100


def read_shed(text: str) -> Shed:
    windows, power = read_windowed(text)
    if not windows:
        raise WrongForm
    return Shed(windows[0], power)
