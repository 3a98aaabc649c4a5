"""A table of scenario values that works like a spreadsheet, and objects to a value while it is being typed."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QLayout,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from pumpcore.scenario import value_at

from ..state.asset_order import described
from ..state.open_model import Refusal, Work
from ..widgets import formatting, theme
from ..widgets.controls import WARNING_SIGN, ProblemLabel
from ..widgets.text import tooltip, tr
from .fields import NO_ASSET, Asset, Field, GridRow
from .grid_table import GridDelegate, GridTable
from .store import Store


class Grid(QWidget):
    """The first column names the rows. Defaults are grey italics; a refused entry keeps its text, with a sign."""

    selected = Signal(str, str)
    activated = Signal(int)
    entered = Signal()
    """After typed text has gone to the store."""

    def __init__(self, store: Store, name: str, headers: Sequence[tuple[str, int]], always_whole: int = 7) -> None:
        """Each header comes with its share of the width. A table with up to `always_whole` rows never scrolls."""
        super().__init__()
        self._store = store
        self.rows: Sequence[GridRow] = ()
        self.paste_elsewhere: Callable[[str], bool] = lambda _: False
        """Gets pasted text first, and returns True if it has dealt with it."""
        self.table = GridTable(self, headers, always_whole)
        self.table.setAccessibleName(name)
        self.problem = ProblemLabel()
        self._delegate = GridDelegate(self, self.table)
        self._delegate.closeEditor.connect(self.show_problems)
        self.table.setItemDelegate(self._delegate)
        self._headers = [title for title, _ in headers]
        self._complaint: tuple[Work | None, str] = (None, "")
        self._drawn: dict[tuple[int, int], object] = {}
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetMaximumSize)
        layout.addWidget(self.table)
        layout.addWidget(self.problem)
        self.setFocusProxy(self.table)
        self.table.currentCellChanged.connect(self._moved)
        self.table.cellDoubleClicked.connect(self.activate)

    def show_rows(self, rows: Sequence[GridRow]) -> None:
        if len(rows) != len(self.rows):
            self._drawn.clear()
            self.table.blockSignals(True)
            self.table.setRowCount(len(rows))
            self.table.blockSignals(False)
        if [row.title for row in rows] != [row.title for row in self.rows]:
            network = self._store.current.network
            self.table.fit([described(network, *row.asset) or row.title for row in rows])
            policy = self.sizePolicy()
            policy.setVerticalStretch(100 if self.table.minimumHeight() < self.table.maximumHeight() else 0)
            self.setSizePolicy(policy)
        self.rows = rows
        if self.isVisible():
            self._draw_rows()

    def showEvent(self, event: QShowEvent) -> None:
        # Filling hundreds of cells takes a noticeable time, so a grid on another tab waits until it is looked at.
        if self._store.opened:
            self._draw_rows()
        super().showEvent(event)

    def field(self, row: int, column: int) -> Field | None:
        cell = self.rows[row].cells[column - 1] if 0 <= row < len(self.rows) and column > 0 else None
        return cell if isinstance(cell, Field) else None

    def select(self, asset: Asset) -> None:
        place = next((k for k, row in enumerate(self.rows) if row.asset == asset != NO_ASSET), None)
        self.table.blockSignals(True)
        if place is None:
            if not self.table.hasFocus():
                self.table.clearSelection()
        else:
            self.table.setCurrentCell(place, self.table.currentColumn() if place == self.table.currentRow() else 0)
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
            with self._store.changing() as opened:
                opened.enter(self.table.accessibleName(), values)
            self.entered.emit()

    def editor_text(self, field: Field) -> str:
        opened = self._store.current
        if refusal := opened.work.refusals.get(field.path):
            return refusal.text
        value = value_at(opened.scenario, field.path)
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
        opened = self._store.opened
        paths = {cell.path for row in self.rows for cell in row.cells if isinstance(cell, Field)}
        problems = [
            formatting.message(problem) for problem in (opened.problems() if opened else ()) if problem.field in paths
        ]
        self.problem.say(self._complaint[1] if opened and opened.work is self._complaint[0] else "", *problems[:3])

    def _draw_rows(self) -> None:
        lines = f"QTableView {{ gridline-color: {theme.colors().grid.name()} }}"  # the style's own vanish in the dark
        if self.table.styleSheet() != lines:
            self.table.setStyleSheet(lines)
        for place, row in enumerate(self.rows):
            title = described(self._store.current.network, *row.asset) if row.asset != NO_ASSET else row.title
            self._draw(place, 0, title, "general" if row.general else "title", title)
            for column, cell in enumerate(row.cells, 1):
                self._draw(place, column, *self._look(cell))
        if self.table.state() != QAbstractItemView.State.EditingState:
            self.show_problems()

    def _look(self, cell: Field | str) -> tuple[str, str, str]:
        """A cell's text, style and tooltip."""
        if isinstance(cell, str):
            return cell, "note", cell
        opened = self._store.current
        if refusal := opened.work.refusals.get(cell.path):
            return f"{WARNING_SIGN} {refusal.text}", "refused", formatting.message(refusal.message)
        value = value_at(opened.scenario, cell.path)
        shown = cell.default if value is None else value
        text = (cell.unset or tr("default")) if shown is None else cell.codec.show(shown) + " ▾" * bool(cell.choices)
        if cell.unconfirmed:
            return f"≈ {text}", "unconfirmed", cell.hint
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
        item.setForeground(
            {"default": colors.muted, "refused": colors.bad, "unconfirmed": colors.warning}.get(style, colors.text)
        )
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
