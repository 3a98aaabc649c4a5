"""The pieces that the input panels and dialogs are laid out with."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from PySide6.QtCore import QEvent, QObject, Qt, QTime
from PySide6.QtGui import QIcon, QPalette
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QTimeEdit,
    QVBoxLayout,
    QWidget,
)

from pumpcore.clock import DAY

from . import formatting, theme
from .text import label, tooltip

WARNING_SIGN = "⚠"
_Control = TypeVar("_Control", bound=QWidget)


class Page(QScrollArea):
    """A column of sections that scrolls when the window is small."""

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.body = QWidget()
        self.column = QVBoxLayout(self.body)
        self.column.setContentsMargins(10, 10, 10, 10)
        self.column.setSpacing(6)
        self.setWidget(self.body)

    def add_section(self, title: str, *controls: QWidget) -> QWidget:
        """A heading, with controls at its right."""
        bar = QWidget()
        row = QHBoxLayout(bar)
        row.setContentsMargins(0, 6 if self.column.count() else 0, 0, 0)
        row.addWidget(heading(title), 1)
        for control in controls:
            row.addWidget(control)
        self.column.addWidget(bar)
        return bar


class ProblemLabel(QLabel):
    """What is wrong with the field above it. Hidden while nothing is."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.hide()

    def say(self, *messages: str) -> None:
        text = "\n".join(f"{WARNING_SIGN} {formatting.message(message)}" for message in messages if message)
        if text:
            palette = self.palette()
            palette.setColor(QPalette.ColorRole.WindowText, theme.colors().bad)
            self.setPalette(palette)
        self.setText(text)
        self.setVisible(bool(text))


class ClockEdit(QTimeEdit):
    """A time of day, as seconds after midnight."""

    def __init__(self, name: str, seconds: int = 0) -> None:
        super().__init__()
        self.setWrapping(True)
        control(self, name)
        self.set_seconds(seconds)

    def seconds(self) -> int:
        return self.time().msecsSinceStartOfDay() // 1000

    def set_seconds(self, seconds: int) -> None:
        if self.displayFormat() != formatting.time_format():
            self.setDisplayFormat(formatting.time_format())
        if seconds % DAY != self.seconds():
            self.setTime(QTime.fromMSecsSinceStartOfDay(seconds % DAY * 1000))


class _WheelGuard(QObject):
    """Scrolling a page must not change a value that happens to pass under the pointer."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Wheel and isinstance(watched, QWidget) and not watched.hasFocus():
            event.ignore()
            return True
        return False


def control(widget: _Control, name: str, hint: str = "") -> _Control:
    """Name a list or a number box for screen readers, and make it report finished values only."""
    widget.setAccessibleName(name)
    widget.setToolTip(tooltip(hint))
    widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    widget.installEventFilter(_WheelGuard(widget))
    if isinstance(widget, QAbstractSpinBox):
        widget.setKeyboardTracking(False)
    return widget


def button(title: str, action: Callable[[], object], hint: str = "") -> QPushButton:
    widget = QPushButton(title)
    widget.setAutoDefault(False)
    widget.setToolTip(tooltip(hint))
    widget.clicked.connect(lambda: action())
    return widget


def heading(text: str, scale: float = 1.0) -> QLabel:
    widget = label(text)
    font = widget.font()
    font.setBold(True)
    font.setPointSizeF(font.pointSizeF() * scale)
    widget.setFont(font)
    return widget


def note(text: str = "") -> QLabel:
    widget = label(text, wrap=True)
    widget.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return widget


def answer_buttons(dialog: QDialog, title: str = "") -> tuple[QDialogButtonBox, QPushButton]:
    """OK, or another title, and Cancel. Returns the box and the first of them."""
    box = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    accept = box.button(QDialogButtonBox.StandardButton.Ok)
    accept.setText(title or accept.text())
    for each in box.buttons():
        each.setIcon(QIcon())
    return box, accept


@contextmanager
def quietly(*widgets: QObject) -> Iterator[None]:
    """Show values in controls without their taking it for an edit."""
    for widget in widgets:
        widget.blockSignals(True)
    try:
        yield
    finally:
        for widget in widgets:
            widget.blockSignals(False)
