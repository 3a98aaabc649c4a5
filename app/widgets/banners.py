"""Named messages across the top of the window, each with the buttons that deal with it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from . import formatting, theme
from .controls import WARNING_SIGN, button
from .text import label, tooltip

Tone = Literal["note", "warning", "problem"]
Remedy = tuple[str, Callable[[], object]]
_LONGEST = 280


class Banner(QWidget):
    def __init__(self, tone: Tone, remedies: tuple[Remedy, ...]) -> None:
        super().__init__()
        self._tone = tone
        self.message = label(wrap=True)
        self.buttons: list[QPushButton] = [button(title, action) for title, action in remedies]
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 4, 4)
        if tone != "note":
            row.addWidget(label(WARNING_SIGN))
        row.addWidget(self.message, 1)
        for each in self.buttons:
            row.addWidget(each)

    def paintEvent(self, event: QPaintEvent) -> None:
        colors = theme.colors()
        color = {"note": colors.accent, "warning": colors.price, "problem": colors.bad}[self._tone]
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(theme.faded(color, 0.6))
            painter.setBrush(theme.faded(color, 0.15))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)


class Banners(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._banners: dict[str, Banner] = {}
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 4)
        self._column.setSpacing(4)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    def __getitem__(self, name: str) -> Banner:
        return self._banners[name]

    def define(self, name: str, tone: Tone, *remedies: Remedy) -> None:
        self._banners[name] = banner = Banner(tone, remedies)
        banner.hide()
        self._column.addWidget(banner)

    def say(self, name: str, text: str) -> None:
        """Show the banner with this text, or hide it if there is none."""
        banner, text = self._banners[name], formatting.message(text)
        banner.message.setText(text if len(text) <= _LONGEST else text[:_LONGEST] + "…")
        banner.setToolTip(tooltip(text) if len(text) > _LONGEST else "")
        banner.setAccessibleName(text)
        banner.setVisible(bool(text))
        self.setVisible(bool(self.showing()))

    def showing(self) -> dict[str, str]:
        return {name: banner.message.text() for name, banner in self._banners.items() if not banner.isHidden()}
