"""A read-only table of text, whose rows may stand for assets."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QFont, QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QFrame, QTableView

from . import theme
from .marks import LEFT, RIGHT
from .text import tooltip

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_PADDING = 10
_WIDEST = 220


@dataclass(frozen=True)
class TableRow:
    cells: tuple[str, ...]
    tone: Literal["plain", "strong", "muted", "bad"] = "plain"
    asset: tuple[str, str] | None = None
    time: int | None = None


@dataclass(frozen=True)
class Sheet:
    headings: tuple[str, ...] = ()
    rows: Sequence[TableRow] = ()
    words: tuple[int, ...] = (0,)
    """The columns that hold words and stand on the left. The others hold numbers."""


class _Model(QAbstractTableModel):
    sheet = Sheet()

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self.sheet.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.sheet.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> object:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.sheet.headings):
            return None
        if role == _Role.TextAlignmentRole:
            return LEFT if section in self.sheet.words else RIGHT
        return self.sheet.headings[section] if role == _Role.DisplayRole else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> object:
        row = self.sheet.rows[index.row()]
        if role == _Role.DisplayRole:
            return row.cells[index.column()]
        if role == _Role.ToolTipRole and index.column() in self.sheet.words:
            return tooltip(row.cells[index.column()])
        if role == _Role.TextAlignmentRole:
            return LEFT if index.column() in self.sheet.words else RIGHT
        if role == _Role.ForegroundRole and row.tone in ("muted", "bad"):
            return theme.colors().muted if row.tone == "muted" else theme.colors().bad
        if role == _Role.FontRole and row.tone == "strong":
            font = QFont()
            font.setBold(True)
            return font
        return None


class ReadOnlyTable(QTableView):
    """Choosing a row with the mouse or the keys selects its asset and goes to its time."""

    selected = Signal(str, str)
    time_changed = Signal(int)
    row_chosen = Signal(int)

    def __init__(self, name: str, widest: int = _WIDEST) -> None:
        """Text in a column is cut short at `widest` pixels."""
        super().__init__()
        self._widest = widest
        self._model = _Model(self)
        self._widths: list[int] = []
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        self.clicked.connect(self._announce)

    @property
    def sheet(self) -> Sheet:
        return self._model.sheet

    def show_sheet(self, sheet: Sheet) -> None:
        scrolled, current = self.verticalScrollBar().value(), self.currentIndex().row()
        asset = self.sheet.rows[current].asset if current >= 0 else None
        self._model.beginResetModel()
        self._model.sheet = sheet
        self._model.endResetModel()
        # Measured here: Qt's own fitting asks the model for every role of every cell.
        advance = self.fontMetrics().horizontalAdvance
        widths = [
            max(
                [
                    *map(advance, heading.split("\n")),
                    *(advance(r.cells[k]) * (1.15 if r.tone == "strong" else 1) for r in sheet.rows),
                ]
            )
            for k, heading in enumerate(sheet.headings)
        ]
        self._widths = [min(int(width) + _PADDING, self._widest) for width in widths]
        self._share_width()
        self.updateGeometry()
        if asset and current < len(sheet.rows) and sheet.rows[current].asset == asset:
            self.selectRow(current)
        self.verticalScrollBar().setValue(scrolled)

    def select(self, kind: str, name: str) -> None:
        rows = [k for k, row in enumerate(self.sheet.rows) if row.asset == (kind, name)]
        if not rows:
            self.selectionModel().clear()
        elif self.currentIndex().row() not in rows:
            self.selectRow(rows[0])

    def fit_width(self) -> None:
        """Never be so narrow that a figure is cut short."""
        self.setMinimumWidth(self.sizeHint().width())

    def fit_height(self) -> None:
        """Be just as high as all rows."""
        self.setFixedHeight(self.whole_height())

    def whole_height(self) -> int:
        rows = len(self.sheet.rows) * self.verticalHeader().defaultSectionSize()
        return rows + self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth()

    def sizeHint(self) -> QSize:
        return QSize(sum(self._widths) + self.verticalScrollBar().sizeHint().width(), 120)

    def updateGeometries(self) -> None:
        super().updateGeometries()
        self._share_width()

    def _share_width(self) -> None:
        spare = max(self.viewport().width() - sum(self._widths), 0)
        for column, width in enumerate(self._widths):
            self.setColumnWidth(column, width + spare // len(self._widths))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentIndex().row()
        super().keyPressEvent(event)
        if self.currentIndex().row() != before or event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._announce(self.currentIndex())

    def _announce(self, index: QModelIndex) -> None:
        if index.isValid():
            row = self.sheet.rows[index.row()]
            self.row_chosen.emit(index.row())
            if row.asset:
                self.selected.emit(*row.asset)
            if row.time is not None:
                self.time_changed.emit(row.time)
