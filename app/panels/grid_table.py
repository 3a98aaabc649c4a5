"""The view inside a grid: its size, its keys and its editors."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import Protocol

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, QSize, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QWidget,
)

from .fields import Field

_Index = QModelIndex | QPersistentModelIndex
_LEAST_ROWS = 4.5  # half a row shows that there is more to scroll to


class Cells(Protocol):
    """What the view and its editors need of the values behind them."""

    paste_elsewhere: Callable[[str], bool]

    def field(self, row: int, column: int) -> Field | None: ...
    def activate(self, row: int, column: int) -> None: ...
    def enter(self, texts: dict[tuple[int, int], str]) -> None: ...
    def editor_text(self, field: Field) -> str: ...
    def try_out(self, row: int, field: Field, text: str) -> None: ...


class GridTable(QTableWidget):
    def __init__(self, cells: Cells, headers: Sequence[tuple[str, int]], always_whole: int) -> None:
        super().__init__(0, len(headers))
        self._cells, self._shares = cells, [share for _, share in headers]
        self._always_whole, self._widest_title = always_whole, 0
        self._needed = [self.fontMetrics().horizontalAdvance(title) + 6 for title, _ in headers[1:]]
        self.setHorizontalHeaderLabels([title for title, _ in headers])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        triggers = QAbstractItemView.EditTrigger
        self.setEditTriggers(triggers.DoubleClicked | triggers.EditKeyPressed | triggers.AnyKeyPressed)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.cellClicked.connect(self._clicked)

    def fit(self, titles: Sequence[str]) -> None:
        """Make room for these rows. A long table takes what height there is, and scrolls."""
        around = self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth()
        row = self.verticalHeader().defaultSectionSize()
        least = len(titles) if len(titles) <= max(self._always_whole, _LEAST_ROWS) else _LEAST_ROWS
        self.setMinimumHeight(around + round(row * least))
        self.setMaximumHeight(around + row * len(titles))
        self._widest_title = max(map(self.fontMetrics().horizontalAdvance, titles), default=0) + 14
        self.updateGeometries()

    def show_column(self, column: int, shown: bool) -> None:
        if shown == self.isColumnHidden(column):
            self.setColumnHidden(column, not shown)
            self.updateGeometries()

    def sizeHint(self) -> QSize:
        return QSize(256, self.minimumHeight())

    def updateGeometries(self) -> None:
        shares = [0 if self.isColumnHidden(column) else share for column, share in enumerate(self._shares)]
        width, (share, *others) = self.viewport().width(), shares
        for_headings = max(needed * sum(others) // own for needed, own in zip(self._needed, others, strict=True) if own)
        first = max(width * share // sum(shares), min(self._widest_title, width // 3, width - for_headings))
        edges = [first + (width - first) * edge // sum(others) for edge in accumulate(others, initial=0)]
        for column, (left, right) in enumerate(pairwise([0, *edges])):
            self.setColumnWidth(column, right - left)
        super().updateGeometries()

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        """Enter moves down, so that a column of readings can be typed without the mouse."""
        super().closeEditor(editor, hint)
        if hint == QStyledItemDelegate.EndEditHint.SubmitModelCache and self.currentRow() + 1 < self.rowCount():
            self.setCurrentCell(self.currentRow() + 1, self.currentColumn())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row, column = self.currentRow(), self.currentColumn()
        editing = self.state() == QAbstractItemView.State.EditingState
        if editing or row < 0:
            super().keyPressEvent(event)
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._cells.enter({(index.row(), index.column()): "" for index in self.selectedIndexes()})
        elif event.matches(QKeySequence.StandardKey.Paste):
            self._paste(QGuiApplication.clipboard().text(), row, max(column, 1))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._cells.field(row, column):
            self.edit(self.currentIndex())
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._cells.activate(row, column)
        else:
            super().keyPressEvent(event)

    def _paste(self, text: str, top: int, left: int) -> None:
        if not self._cells.paste_elsewhere(text):
            self._cells.enter({
                (top + down, left + across): cell
                for down, line in enumerate(text.splitlines()[: self.rowCount() - top])
                for across, cell in enumerate(line.split("\t")[: self.columnCount() - left])
            })  # fmt: skip

    def _clicked(self, row: int, column: int) -> None:
        if self._cells.field(row, column) and len(self.selectedIndexes()) == 1:
            self.edit(self.model().index(row, column))


class GridDelegate(QStyledItemDelegate):
    def __init__(self, cells: Cells, parent: QWidget) -> None:
        super().__init__(parent)
        self._cells = cells

    def initStyleOption(self, option: QStyleOptionViewItem, index: _Index) -> None:
        """IDs such as TANK-3324 differ at their ends, so one that does not fit loses its beginning."""
        super().initStyleOption(option, index)
        if index.column() == 0 and " " not in option.text:
            option.textElideMode = Qt.TextElideMode.ElideLeft

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> QWidget:
        row, field = index.row(), self._cells.field(index.row(), index.column())
        assert field is not None
        editor: QWidget
        if field.choices:
            editor = combo = QComboBox(parent)
            combo.addItems(list(field.choices))
            combo.setCurrentText(self._cells.editor_text(field))
            combo.activated.connect(lambda _: self.finish(combo))
            QTimer.singleShot(0, combo, combo.showPopup)
        else:
            editor = line = QLineEdit(self._cells.editor_text(field), parent, maxLength=40)
            line.setAlignment(Qt.AlignmentFlag.AlignRight)
            line.setPlaceholderText("" if field.default is None else field.codec.show(field.default))
            line.textEdited.connect(lambda text: self._cells.try_out(row, field, text))
        editor.setAccessibleName(index.data(Qt.ItemDataRole.AccessibleTextRole))
        return editor

    def setEditorData(self, editor: QWidget, index: _Index) -> None:
        """The editor was filled when it was made. A default that arrives later must not wipe out the typing."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: _Index) -> None:
        field = self._cells.field(index.row(), index.column())
        text = editor.currentText() if isinstance(editor, QComboBox) else editor.property("text")
        # Unchanged text is not read again: it is rounded, and would move the value.
        if field and text != self._cells.editor_text(field):
            self._cells.enter({(index.row(), index.column()): text})

    def finish(self, editor: QWidget) -> None:
        self.commitData.emit(editor)
        self.closeEditor.emit(editor)
