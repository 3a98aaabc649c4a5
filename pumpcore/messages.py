"""A message is a value: a kind, and the fields that fill its wording.

    _TOO_LOW = Wording("tank_floor", "Tank {tank} falls to {level} at {time}.")
    message = _TOO_LOW(tank="T1", level=Measure(0.5, "m", 2), time=Clock(7200))

`message` is also the English sentence, so a script can print it. The window calls `render` with a `Style` of its own,
which translates the wording and writes the numbers and times as its user does.
"""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .clock import format_clock


@dataclass(frozen=True, slots=True)
class Clock:
    """A time of day, in seconds after any midnight."""

    seconds: int


@dataclass(frozen=True, slots=True)
class Date:
    day: datetime.date


@dataclass(frozen=True, slots=True)
class Measure:
    """An amount in the unit that it is shown in. With no `decimals`, it has as many as it needs."""

    value: float
    unit: str = ""
    decimals: int | None = None


Field = str | int | Clock | Date | Measure
"""A plain string, such as an asset's ID, is shown as it is. A `Message` is a string too, and is rendered in turn."""


class Style:
    """How messages are written. This one is English, with a decimal point and a 24-hour clock."""

    def translate(self, template: str) -> str:
        return template

    def clock(self, seconds: int) -> str:
        return format_clock(seconds)

    def date(self, day: datetime.date) -> str:
        return day.isoformat()

    def number(self, value: float, decimals: int | None) -> str:
        return f"{value:g}" if decimals is None else f"{round(value, decimals) + 0.0:,.{decimals}f}"


ENGLISH = Style()


@dataclass(frozen=True, slots=True)
class Wording:
    """One kind of message. `template` is English, with the names of the fields in braces."""

    kind: str
    template: str

    def __call__(self, **fields: Field) -> Message:
        return Message(self, fields)


class Message(str):
    wording: Wording
    fields: Mapping[str, Field]

    def __new__(cls, wording: Wording, fields: Mapping[str, Field]) -> Message:
        message = super().__new__(cls, _filled(wording, fields, ENGLISH))
        message.wording, message.fields = wording, fields
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.wording, self.fields)

    @property
    def kind(self) -> str:
        return self.wording.kind


def render(field: Field, style: Style) -> str:
    """A message, or one of its fields, in a style. Text that is no `Message` comes back as it is."""
    match field:
        case Message():
            return _filled(field.wording, field.fields, style)
        case Clock():
            return style.clock(field.seconds)
        case Date():
            return style.date(field.day)
        case Measure():
            return f"{style.number(field.value, field.decimals)} {field.unit}".rstrip()
        case int():
            return style.number(field, 0)
    return field


def worded(template: str, /, **fields: object) -> Message:
    """A message whose kind no program asks for. Any other field, such as a path, is shown as `str` has it."""
    kept = (str, Clock, Date, Measure)
    return Wording("text", template)(**{name: v if isinstance(v, kept) else str(v) for name, v in fields.items()})


def joined(parts: Sequence[str], separator: str = " ") -> str:
    """As `separator.join`, but the messages among the parts stay messages."""
    fields = {f"part{place}": part for place, part in enumerate(parts)}
    return Wording("joined", separator.join(f"{{{name}}}" for name in fields))(**fields)


def message_of(error: BaseException) -> str:
    """What an error says, still as a `Message` if it was raised with one. `str(error)` gives only the English."""
    return error.args[0] if error.args and isinstance(error.args[0], Message) else str(error)


_AND_MORE = Wording("and_more", "{names} and {count} more")
_PLACED = Wording("placed", "{place}: {problem}")


def placed(place: str, problem: str) -> Message:
    """A message behind the name of the file or the asset that it is about."""
    return _PLACED(place=place, problem=problem)


def first_few(names: Sequence[str], most: int) -> str:
    """The names in a row, or the first `most` of them and a count of the rest."""
    shown = ", ".join(names[:most])
    return _AND_MORE(names=shown, count=len(names) - most) if len(names) > most else shown


def roughly(value: float) -> Measure:
    """A number to three digits, for one whose size is not known ahead."""
    return Measure(float(f"{value:.3g}"))


def _filled(wording: Wording, fields: Mapping[str, Field], style: Style) -> str:
    return style.translate(wording.template).format_map({name: render(value, style) for name, value in fields.items()})
