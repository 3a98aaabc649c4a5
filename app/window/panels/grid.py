"""A table of scenario values that works like a spreadsheet, and objects to a value while it is being typed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...views import theme
from ...views.text import tooltip, tr
from ..state.desk import Refusal, Work
from ..state.paths import value_at
from ..store import Store
from .fields import NO_ASSET, Asset, Field, Row
from .form import WARNING_SIGN, ProblemLabel

_Index = QModelIndex | QPersistentModelIndex
_ROWS_SHOWN = 8


class Grid(QWidget):
    """The first column names the rows. Defaults are grey italics; a refused entry keeps its text, with a sign."""

    selected = Signal(str, str)
    activated = Signal(int)

    def __init__(self, store: Store, name: str, headers: Sequence[tuple[str, int]]) -> None:
        """Each header comes with its share of the width."""
        super().__init__()
        self._store = store
        self.rows: Sequence[Row] = ()
        self.paste_elsewhere: Callable[[str], bool] = lambda _: False
        """Gets pasted text first, and returns True if it has dealt with it."""
        self.table = _Table(self, headers)
        self.table.setAccessibleName(name)
        self.problem = ProblemLabel()
        self._delegate = _Delegate(self)
        self.table.setItemDelegate(self._delegate)
        self._headers = [title for title, _ in headers]
        self._complaint: tuple[Work | None, str] = (None, "")
        self._drawn: dict[tuple[int, int], object] = {}
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.table)
        layout.addWidget(self.problem)
        self.setFocusProxy(self.table)
        self.table.currentCellChanged.connect(self._moved)
        self.table.cellDoubleClicked.connect(self.activate)

    def show_rows(self, rows: Sequence[Row]) -> None:
        if len(rows) != len(self.rows):
            self._drawn.clear()
            self.table.blockSignals(True)
            self.table.setRowCount(len(rows))
            self.table.blockSignals(False)
        self.rows = rows
        for place, row in enumerate(rows):
            self._draw(place, 0, row.title, "general" if row.general else "title", row.title)
            for column, cell in enumerate(row.cells, 1):
                self._draw(place, column, *self._look(cell))
        self.table.fit_rows()
        if self.table.state() != QAbstractItemView.State.EditingState:
            self.show_problems()

    def field(self, row: int, column: int) -> Field | None:
        cell = self.rows[row].cells[column - 1] if 0 <= row < len(self.rows) and column > 0 else None
        return cell if isinstance(cell, Field) else None

    def select(self, asset: Asset) -> None:
        place = next((k for k, row in enumerate(self.rows) if row.asset == asset != NO_ASSET), None)
        self.table.blockSignals(True)
        if place is None:
            if not self.table.hasFocus():
                self.table.clearSelection()
        elif place != self.table.currentRow() or not self.table.selectedIndexes():
            self.table.setCurrentCell(place, 0)
        self.table.blockSignals(False)

    def reveal(self, path: tuple[str, ...]) -> bool:
        """Put the cursor on the field with this path, if it is here."""
        for place, row in enumerate(self.rows):
            for column, cell in enumerate(row.cells, 1):
                if isinstance(cell, Field) and cell.path == path:
                    self.table.setCurrentCell(place, column)
                    return True
        return False

    def commit(self) -> None:
        """Take the text of an editor that is still open."""
        if editor := self.table.indexWidget(self.table.currentIndex()):
            self._delegate.finish(editor)

    def activate(self, row: int, column: int) -> None:
        if self.field(row, column) is None:
            self.activated.emit(row)

    def enter(self, texts: dict[tuple[int, int], str]) -> None:
        """Take text for some cells, as one undo step."""
        values = {
            field.path: field.read(text, self.rows[row].title)
            for (row, column), text in texts.items()
            if (field := self.field(row, column)) and (text.strip() or not field.choices)
        }
        if values:
            with self._store.changing() as desk:
                desk.enter(self.table.accessibleName(), values)

    def editor_text(self, field: Field) -> str:
        desk = self._store.current
        if refusal := desk.work.refusals.get(field.path):
            return refusal.text
        value = value_at(desk.scenario, field.path)
        if value is None and field.choices:
            value = field.default
        return "" if value is None else field.codec.edit(value)

    def try_out(self, row: int, field: Field, text: str) -> None:
        """Say at once what would be wrong with the text in an open editor."""
        typed = field.read(text, self.rows[row].title)
        message = typed.message if isinstance(typed, Refusal) else self._store.current.objection(field.path, typed[1])
        self.problem.say(message or "")

    def complain(self, message: str) -> None:
        """Say why something other than a cell was not taken. The message stays until the next edit."""
        self._complaint = (self._store.current.work, message)
        self.show_problems()

    def show_problems(self) -> None:
        desk = self._store.desk
        paths = {cell.path for row in self.rows for cell in row.cells if isinstance(cell, Field)}
        problems = [str(problem) for problem in (desk.problems() if desk else ()) if problem.field in paths]
        self.problem.say(self._complaint[1] if desk and desk.work is self._complaint[0] else "", *problems[:3])

    def _look(self, cell: Field | str) -> tuple[str, str, str]:
        """A cell's text, style and tooltip."""
        if isinstance(cell, str):
            return cell, "note", cell
        desk = self._store.current
        if refusal := desk.work.refusals.get(cell.path):
            return f"{WARNING_SIGN} {refusal.text}", "refused", refusal.message
        value = value_at(desk.scenario, cell.path)
        shown = cell.default if value is None else value
        text = tr("default") if shown is None else cell.codec.show(shown) + (" ▾" if cell.choices else "")
        return text, "default" if value is None else "set", cell.hint

    def _draw(self, row: int, column: int, text: str, style: str, hint: str) -> None:
        colors = theme.colors()
        look = (text, style, hint, colors.dark, self.rows[row].title)
        if self._drawn.get((row, column)) == look:
            return
        self._drawn[row, column] = look
        item = self.table.item(row, column)
        if item is None:
            self.table.setItem(row, column, item := QTableWidgetItem())
        field, font = self.field(row, column), self.table.font()
        font.setItalic(style == "default")
        font.setBold(style == "general")
        item.setText(text)
        item.setFont(font)
        item.setForeground({"default": colors.muted, "refused": colors.bad}.get(style, colors.text))
        item.setBackground(theme.faded(colors.bad, 0.12 if style == "refused" else 0))
        item.setToolTip(tooltip(hint))
        said = f"{text} ({tr('default')})" if style == "default" else text
        item.setData(Qt.ItemDataRole.AccessibleTextRole, f"{self.rows[row].title}, {self._headers[column]}: {said}")
        side = Qt.AlignmentFlag.AlignRight if field and not field.choices else Qt.AlignmentFlag.AlignLeft
        item.setTextAlignment(side | Qt.AlignmentFlag.AlignVCenter)
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        item.setFlags(flags | Qt.ItemFlag.ItemIsEditable if field else flags)

    def _moved(self, row: int, _column: int, previous: int, _previous_column: int) -> None:
        if 0 <= row < len(self.rows) and row != previous and self.rows[row].asset != NO_ASSET:
            self.selected.emit(*self.rows[row].asset)


class _Table(QTableWidget):
    def __init__(self, grid: Grid, headers: Sequence[tuple[str, int]]) -> None:
        super().__init__(0, len(headers))
        self._grid, self._shares = grid, [share for _, share in headers]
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

    def fit_rows(self) -> None:
        # Half a row shows that there is more to scroll to.
        rows = self.rowCount() if self.rowCount() <= _ROWS_SHOWN else _ROWS_SHOWN - 0.5
        body = round(rows * self.verticalHeader().defaultSectionSize())
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + body + 2 * self.frameWidth())

    def updateGeometries(self) -> None:
        width = self.viewport().width()
        edges = [width * edge // sum(self._shares) for edge in accumulate(self._shares, initial=0)]
        for column, (left, right) in enumerate(pairwise(edges)):
            self.setColumnWidth(column, right - left)
        super().updateGeometries()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row, column = self.currentRow(), self.currentColumn()
        editing = self.state() == QAbstractItemView.State.EditingState
        if editing or row < 0:
            super().keyPressEvent(event)
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._grid.enter({(index.row(), index.column()): "" for index in self.selectedIndexes()})
        elif event.matches(QKeySequence.StandardKey.Paste):
            self._paste(QGuiApplication.clipboard().text(), row, max(column, 1))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._grid.field(row, column):
            self.edit(self.currentIndex())
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._grid.activate(row, column)
        else:
            super().keyPressEvent(event)

    def _paste(self, text: str, top: int, left: int) -> None:
        if not self._grid.paste_elsewhere(text):
            self._grid.enter({
                (top + down, left + across): cell
                for down, line in enumerate(text.splitlines()[: self.rowCount() - top])
                for across, cell in enumerate(line.split("\t")[: self.columnCount() - left])
            })  # fmt: skip

    def _clicked(self, row: int, column: int) -> None:
        if self._grid.field(row, column) and len(self.selectedIndexes()) == 1:
            self.edit(self.model().index(row, column))


class _Delegate(QStyledItemDelegate):
    def __init__(self, grid: Grid) -> None:
        super().__init__(grid)
        self._grid = grid
        self.closeEditor.connect(grid.show_problems)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> QWidget:
        row, field = index.row(), self._grid.field(index.row(), index.column())
        assert field is not None
        editor: QWidget
        if field.choices:
            editor = combo = QComboBox(parent)
            combo.addItems(list(field.choices))
            combo.setCurrentText(self._grid.editor_text(field))
            combo.activated.connect(lambda _: self.finish(combo))
            QTimer.singleShot(0, combo, combo.showPopup)
        else:
            editor = line = QLineEdit(self._grid.editor_text(field), parent, maxLength=40)
            line.setAlignment(Qt.AlignmentFlag.AlignRight)
            line.setPlaceholderText("" if field.default is None else field.codec.show(field.default))
            line.textEdited.connect(lambda text: self._grid.try_out(row, field, text))
        editor.setAccessibleName(index.data(Qt.ItemDataRole.AccessibleTextRole))
        return editor

    def setEditorData(self, editor: QWidget, index: _Index) -> None:
        """The editor was filled when it was made. A default that arrives later must not wipe out the typing."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: _Index) -> None:
        field = self._grid.field(index.row(), index.column())
        text = editor.currentText() if isinstance(editor, QComboBox) else editor.property("text")
        # Unchanged text is not read again: it is rounded, and would move the value.
        if field and text != self._grid.editor_text(field):
            self._grid.enter({(index.row(), index.column()): text})

    def finish(self, editor: QWidget) -> None:
        self.commitData.emit(editor)
        self.closeEditor.emit(editor)
