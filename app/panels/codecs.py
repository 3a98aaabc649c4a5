"""Between a scenario's values and the text in a cell, in the model's units and the user's decimal sign."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from typing import Any, Protocol

from pumpcore.clock import DAY, MINUTE
from pumpcore.epanet import Tank, Unit
from pumpcore.scenario import PumpSetup, Window

from ..widgets import formatting
from ..widgets.text import tr

PERCENT = Unit("%", 0.01)


class Unreadable(ValueError):
    """Typed text that means nothing here. The message says what would."""


class Codec(Protocol):
    def show(self, value: Any) -> str:
        """The value with its unit."""

    def edit(self, value: Any) -> str:
        """The text that an editor starts with."""

    def parse(self, text: str) -> object:
        """The value of some text that is not blank."""


def _amount(text: str, unit: str) -> float:
    number = formatting.parse_number(re.sub(rf"(?i){re.escape(unit)}\s*$", "", text) if unit else text)
    if number is None:
        example = formatting.compact(2.5) if unit else "3"
        raise Unreadable(tr("“{}” is not a number. Type one such as {}.").format(text, example))
    if number < 0:
        raise Unreadable(tr("It cannot be below zero."))
    return number


@dataclass(frozen=True)
class Quantity:
    unit: Unit
    decimals: int = 2
    may_be_free: bool = False

    def show(self, value: float | str) -> str:
        if isinstance(value, str) or not math.isfinite(value):
            return tr("free") if self.may_be_free else tr("none")
        return formatting.quantity(value, self.unit, self.decimals)

    def edit(self, value: float | str) -> str:
        return self.show(value) if isinstance(value, str) else formatting.compact(self.unit.from_si(value), 3)

    def parse(self, text: str) -> object:
        if self.may_be_free and text.lower() in ("free", tr("free")):
            return "free"
        return self.unit.to_si(_amount(text, self.unit.name))


@dataclass(frozen=True)
class Level:
    """A tank's level, shown as a length or as per cent of its range. Text that ends in % is always per cent."""

    tank: Tank
    unit: Unit
    as_percent: bool = False
    may_be_free: bool = False

    def show(self, value: float | str) -> str:
        return self._quantity().show(self._shown(value))

    def edit(self, value: float | str) -> str:
        return self._quantity().edit(self._shown(value))

    def parse(self, text: str) -> object:
        if not self.as_percent and not text.endswith("%"):
            return self._quantity().parse(text)
        share = PERCENT.to_si(_amount(text, "%"))
        if share > 1:
            raise Unreadable(tr("A tank cannot be more than 100 % full."))
        return self.tank.level_at(share)

    def _quantity(self) -> Quantity:
        return Quantity(PERCENT, 0) if self.as_percent else Quantity(self.unit, 2, self.may_be_free)

    def _shown(self, value: float | str) -> float | str:
        if isinstance(value, str) or not self.as_percent:
            return value
        return (value - self.tank.min_level) / self.tank.span if self.tank.span else 1.0


@dataclass(frozen=True)
class Swing:
    """How far a tank's level moves. Text that ends in % is per cent of its range."""

    tank: Tank
    unit: Unit

    def show(self, value: float) -> str:
        return Quantity(self.unit).show(value)

    def edit(self, value: float) -> str:
        return Quantity(self.unit).edit(value)

    def parse(self, text: str) -> object:
        return Quantity(Unit("%", self.tank.span / 100) if text.endswith("%") else self.unit).parse(text)


class Count:
    def show(self, value: float) -> str:
        return str(int(value)) if math.isfinite(value) else tr("any")

    def edit(self, value: float) -> str:
        return self.show(value)

    def parse(self, text: str) -> object:
        number = _amount(text, "")
        if number % 1:
            raise Unreadable(tr("It must be a whole number."))
        return int(number)


@dataclass(frozen=True)
class Minutes:
    """A length of time, typed as minutes, or as hours with an h."""

    is_limit: bool = True
    """A limit of zero is none, and one of more than a day makes no sense."""

    def show(self, value: float) -> str:
        return formatting.duration(value) if value or not self.is_limit else tr("none")

    def edit(self, value: float) -> str:
        return formatting.compact(value / MINUTE)

    def parse(self, text: str) -> object:
        hours, marked, minutes = text.lower().rpartition("h")
        total = (60 * _amount(hours, "h") if marked else 0) + (_amount(minutes, "min") if minutes.strip() else 0)
        if self.is_limit and total * MINUTE > DAY:
            raise Unreadable(tr("It cannot be longer than a day."))
        return round(total * MINUTE)


class Speeds:
    """One speed or a range, in per cent of the speed at which the pump's curve was measured."""

    def show(self, value: tuple[float, float]) -> str:
        return f"{self.edit(value)} %"

    def edit(self, value: tuple[float, float]) -> str:
        return "–".join(formatting.in_full(100 * speed) for speed in dict.fromkeys(value))

    def parse(self, text: str) -> object:
        speeds = [_amount(part, "%") for part in re.split(r"[-–:]", text, maxsplit=1)]
        if min(speeds) < 10 or max(speeds) > 300:
            raise Unreadable(tr("Type speeds in per cent, from 10 to 300: 100 for a fixed speed, or a range, 80–100."))
        return speeds[0] / 100, speeds[-1] / 100


class Running:
    @staticmethod
    def choices() -> tuple[str, str]:
        return tr("Stopped"), tr("Running")

    def show(self, value: bool) -> str:
        return self.choices()[value]

    def edit(self, value: bool) -> str:
        return self.show(value)

    def parse(self, text: str) -> object:
        return bool(chosen(text, self.choices()))


@dataclass(frozen=True)
class Use:
    """How a pump is used today, as one word. Choosing one keeps whatever else of its setup still makes sense."""

    setup: PumpSetup

    @staticmethod
    def choices() -> tuple[str, str, str, str]:
        return tr("Planned"), tr("Own controls"), tr("Out of service"), tr("Must run")

    def show(self, value: PumpSetup) -> str:
        planned, own, out, must = self.choices()
        if value.out_of_service:
            return out
        if not value.planned:
            return own
        return must if any(window.always for window in value.must_run) else planned

    def edit(self, value: PumpSetup) -> str:
        return self.show(value)

    def parse(self, text: str) -> object:
        setup = self.setup
        partly = replace(
            setup,
            planned=True,
            unavailable=tuple(window for window in setup.unavailable if not window.always),
            must_run=tuple(window for window in setup.must_run if not window.always),
        )
        setups = (
            partly,
            replace(setup, planned=False, unavailable=(), must_run=(), locked=()),
            replace(setup, planned=True, unavailable=(Window(),), must_run=(), locked=()),
            replace(setup, planned=True, unavailable=(), must_run=(Window(),)),
        )
        return setups[chosen(text, self.choices())]


def chosen(text: str, choices: tuple[str, ...]) -> int:
    if text not in choices:
        raise Unreadable(tr("Choose one of: {}.").format(", ".join(choices)))
    return choices.index(text)


def windows_text(windows: tuple[Window, ...]) -> str:
    return ", ".join(map(_window_text, windows))


def _window_text(window: Window) -> str:
    all_day = window.duration == DAY and not (window.date and window.start)
    hours = tr("all day") if all_day else f"{formatting.clock(window.start)}–{formatting.clock(window.stop)}"
    return f"{formatting.short_date(window.date)} {hours}" if window.date else hours
