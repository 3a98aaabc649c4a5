"""Reading and writing times as EPANET does."""

from ...clock import HOUR, MINUTE

_HALF_DAY = 12 * HOUR
LONGEST = 2**30
"""Seconds, or 34 years. On Windows, EPANET adds up times in 32 bits."""


def hours(seconds: int) -> str:
    """EPANET truncates times, and reads 50 of the day's 1,440 H:MM values a second early. Quarter hours are safe."""
    if seconds % (15 * MINUTE) == 0:
        return f"{seconds // HOUR}:{seconds // MINUTE % 60:02d}"
    return f"{(seconds + 0.25) / HOUR:.6f}"


def duration(seconds: int) -> str:
    """For [TIMES], where EPANET rounds. Other programs read this form there, and misread decimal hours."""
    return f"{seconds // HOUR}:{seconds // MINUTE % 60:02d}:{seconds % MINUTE:02d}"


def clock_time(seconds: int) -> str:
    """For [TIMES]. With no AM or PM, wntr takes noon for midnight."""
    return f"{duration((seconds - HOUR) % _HALF_DAY + HOUR)} {'AM' if seconds < _HALF_DAY else 'PM'}"


def read_time(value: str, unit: str = "") -> int:
    """The seconds that a time in a control or a rule stands for. What is no number counts as 0, as in EPANET."""
    amount = sum(read_number(part) / 60**k for k, part in enumerate([part for part in value.split(":") if part][:3]))
    unit = unit.upper()
    if unit.startswith(("AM", "PM")):
        amount = amount % 12 + (12 if unit.startswith("PM") else 0)
    elif ":" not in value:
        amount *= {"SEC": 1 / HOUR, "MIN": 1 / 60, "DAY": 24}.get(unit[:3], 1)
    return int(max(0, min(LONGEST, amount * HOUR + 1e-6)))


def read_number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return 0.0
