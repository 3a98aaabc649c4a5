"""A list of wrapped messages. Qt's own wrapping cuts off the last line of an item that has an icon."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRect, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from . import theme
from .marks import paint_problem, scaled
from .text import tr, unbroken

_Index = QModelIndex | QPersistentModelIndex
_GRADE = Qt.ItemDataRole.UserRole
_INDENT, _MARGIN = 24, 4


class _Message(QStyledItemDelegate):
    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self._view = view

    def _text_box(self, index: _Index) -> QRect:
        """Room for the scroll bar is always kept, so that its coming changes no height."""
        left = _INDENT if index.data(_GRADE) else 6
        width = self._view.width() - self._view.verticalScrollBar().sizeHint().width() - left - 2
        room = QRect(left, _MARGIN, width, 10_000)
        room.setHeight(
            QFontMetrics(self._font(index))
            .boundingRect(room, Qt.TextFlag.TextWordWrap, unbroken(index.data()))
            .height()
        )
        return room

    def _font(self, index: _Index) -> QFont:
        return scaled(self._view.font(), 1.0, bold=index.data(_GRADE) == "serious")

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(_INDENT, self._text_box(index).height() + 2 * _MARGIN)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        look, box = theme.colors(), self._text_box(index).translated(option.rect.topLeft())
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, theme.faded(look.accent, 0.2))
        if index.data(_GRADE):
            paint_problem(painter, QPointF(_INDENT / 2, box.top() + 9), look, index.data(_GRADE))
        painter.setPen(look.text if index.data(_GRADE) else look.muted)
        painter.setFont(self._font(index))
        painter.drawText(box, Qt.TextFlag.TextWordWrap, unbroken(index.data()))


class ProblemList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Problems and notices"))
        self.setItemDelegate(_Message(self))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setWordWrap(True)
        self.setMinimumHeight(48)

    def add(self, text: str, grade: str = "") -> None:
        """A remark has no grade."""
        QListWidgetItem(text, self).setData(_GRADE, grade)
