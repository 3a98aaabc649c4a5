"""Spin boxes that take either decimal sign. Qt's own drop a comma that they do not expect, and read 11,5 as 115."""

import re

from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QDoubleSpinBox, QSpinBox

from . import formatting

_State = QValidator.State


class NumberBox(QDoubleSpinBox):
    """It shows no trailing zeros."""

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return _state(self, text), text, position

    def valueFromText(self, text: str) -> float:
        return _value(self, text)

    def textFromValue(self, value: float) -> str:
        return formatting.compact(value, self.decimals())

    def fixup(self, text: str) -> str:
        return text


class WholeBox(QSpinBox):
    """A fraction is rounded."""

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return _state(self, text), text, position

    def valueFromText(self, text: str) -> int:
        return round(_value(self, text))

    def fixup(self, text: str) -> str:
        return text


def _digits(box: NumberBox | WholeBox, text: str) -> str:
    return text.strip().removesuffix(box.suffix().strip()).strip()


def _value(box: NumberBox | WholeBox, text: str) -> float:
    if text and text == box.specialValueText():
        return box.minimum()
    value = formatting.parse_number(_digits(box, text))
    return box.value() if value is None else value


def _state(box: NumberBox | WholeBox, text: str) -> QValidator.State:
    """Text that is left unfinished, or out of range, gives way to the last good value."""
    value = formatting.parse_number(_digits(box, text))
    if (text and text == box.specialValueText()) or (value is not None and box.minimum() <= value <= box.maximum()):
        return _State.Acceptable
    unfinished = re.fullmatch(r"[-+]?[\d.,]*", _digits(box, text)) or box.specialValueText().startswith(text)
    return _State.Intermediate if unfinished else _State.Invalid
