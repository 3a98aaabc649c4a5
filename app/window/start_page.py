"""What the window shows while nothing is open."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QIcon, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QHBoxLayout, QLabel, QSizePolicy, QVBoxLayout, QWidget

from ..resources import resource
from ..samples import SAMPLES
from ..widgets import formatting, theme
from ..widgets.banners import Banners
from ..widgets.controls import button, heading, note
from ..widgets.text import tooltip, tr
from .commands import accent_style

_RECENT_SHOWN = 5
_PADDING = 10


class Card(QAbstractButton):
    """A button with a title and a description."""

    def __init__(self, title: str, description: str, lines: int) -> None:
        super().__init__()
        self.title, self._description, self._lines = title, description, lines
        self.setAccessibleName(title)
        self.setAccessibleDescription(description)
        self.setToolTip(tooltip(description))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(300, (self._lines + 1) * self.fontMetrics().lineSpacing() + 2 * _PADDING + 4)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        colors, line = theme.colors(), self.fontMetrics().lineSpacing()
        inner = self.rect().adjusted(_PADDING + 4, _PADDING, -_PADDING, -_PADDING)
        below = QRect(inner.left(), inner.top() + line + 4, inner.width(), self._lines * line)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(colors.accent if self.underMouse() or self.hasFocus() else colors.border)
            painter.setBrush(colors.grid if self.isDown() else colors.surface)
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
            painter.setPen(colors.muted)
            if self._lines > 1:
                painter.drawText(below, Qt.TextFlag.TextWordWrap, self._description)
            else:
                painter.drawText(below, 0, _elided(painter, self._description, inner.width()))
            font = painter.font()
            font.setBold(True)
            painter.setFont(font)
            painter.setPen(colors.text)
            painter.drawText(inner, 0, _elided(painter, self.title, inner.width()))


def _elided(painter: QPainter, text: str, width: int) -> str:
    return painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, width)


class StartPage(QWidget):
    chosen = Signal(str)
    browse = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.banners = Banners()
        self.open_button = button(tr("Open a model or a project…"), self.browse.emit)
        self.recent: list[Card] = []
        self._recent_column, samples = QVBoxLayout(), QVBoxLayout()
        self._no_recent = note(tr("The models and projects that you open will be listed here."))
        self._recent_column.addWidget(heading(tr("Recent"), 1.15))
        self._recent_column.addWidget(self._no_recent)
        self._recent_column.addStretch()
        samples.addWidget(heading(tr("Samples"), 1.15))
        self.samples = {
            name: self._card(formatting.message(each.title), formatting.message(each.description), 2, name)
            for name, each in SAMPLES.items()
        }
        for card in self.samples.values():
            samples.addWidget(card)
        samples.addStretch()

        opening = QHBoxLayout()
        opening.addWidget(self.open_button)
        opening.addWidget(note(tr("or drop an EPANET .inp file on this window")), 1)
        lists = QHBoxLayout()
        lists.setSpacing(32)
        for side in (self._recent_column, samples):
            side.setSpacing(8)
            lists.addLayout(side, 1)
        sheet = QWidget()
        sheet.setMaximumWidth(920)
        column = QVBoxLayout(sheet)
        column.setSpacing(18)
        column.addStretch(2)
        column.addLayout(_masthead())
        column.addWidget(self.banners)
        column.addLayout(opening)
        column.addLayout(lists)
        column.addStretch(3)
        QHBoxLayout(self).addWidget(sheet)
        theme.on_change(self._restyle)
        self._restyle()

    def show_recent(self, paths: Sequence[Path]) -> None:
        for card in self.recent:
            card.hide()
            card.deleteLater()
        self.recent = [self._card(path.name, str(path.parent), 1, str(path)) for path in paths[:_RECENT_SHOWN]]
        before: QWidget = self.open_button
        for card in self.recent:
            self._recent_column.insertWidget(self._recent_column.count() - 1, card)
            QWidget.setTabOrder(before, card)
            before = card
        self._no_recent.setVisible(not paths)

    def _card(self, title: str, description: str, lines: int, target: str) -> Card:
        card = Card(title, description, lines)
        card.clicked.connect(lambda: self.chosen.emit(target))
        return card

    def _restyle(self) -> None:
        self.open_button.setStyleSheet(accent_style() + "QPushButton { padding: 9px 20px; margin: 0 }")


def _masthead() -> QHBoxLayout:
    logo = QLabel()
    logo.setPixmap(QIcon(str(resource("icons", "pumpplan.png"))).pixmap(64, 64))
    words = QVBoxLayout()
    words.setSpacing(2)
    words.addWidget(heading("PumpPlan", 2.4))
    words.addWidget(note(tr("The cheapest safe pump timetable for the next 24 hours, from your EPANET model.")))
    row = QHBoxLayout()
    row.addWidget(logo)
    row.addLayout(words, 1)
    return row
