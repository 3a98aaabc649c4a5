"""A back-test's charts on screen."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pumpcore.studies import Backtest

from ...widgets import theme
from ...widgets.marks import CENTER, scaled, write
from ...widgets.text import tr
from .drawing import bills_title, paint_bills, paint_saving

_BILLS_SHARE = 0.6
"""Of the width."""


class BacktestChart(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._result: Backtest | None = None
        self.placeholder = ""
        self.setAccessibleName(tr("Charts of the cost and the saving"))
        self.setMinimumHeight(170)

    def show_result(self, result: Backtest | None, placeholder: str = "") -> None:
        self._result, self.placeholder = result, placeholder
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        look, whole = theme.colors(), QRectF(self.rect()).adjusted(10, 6, -10, -6)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), look.surface)
            if self._result is None:
                painter.setPen(look.muted)
                painter.drawText(whole.adjusted(60, 0, -60, 0), CENTER | Qt.TextFlag.TextWordWrap, self.placeholder)
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            split, line = _BILLS_SHARE * whole.width(), self.fontMetrics().height() + 2
            for title, paint, box in (
                (bills_title(self._result), paint_bills, whole.adjusted(0, 0, split - whole.width(), 0)),
                (tr("Saving so far"), paint_saving, whole.adjusted(split + 20, 0, 0, 0)),
            ):
                painter.setFont(scaled(self.font(), 1.0, bold=True))
                write(painter, QRectF(box.left(), box.top(), box.width(), line), title, look.text)
                painter.setFont(scaled(self.font(), 0.9))
                paint(painter, box.adjusted(0, line + 2, 0, 0), self._result, look)
