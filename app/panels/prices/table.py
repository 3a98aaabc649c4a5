"""Bands as a table that can be typed into."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from pumpcore.clock import DAY, parse_clock
from pumpcore.errors import ScenarioError
from pumpcore.scenario import Band, sorted_bands

from ...widgets import formatting, theme
from ...widgets.controls import quietly
from ...widgets.text import tr
from .band_edits import length_of, middle_of, split_at
from .sheets import Bands

FROM, UNTIL, PRICE = range(3)


class BandTable(QTableWidget):
    """With no bands it shows one empty row, so that a flat price takes one entry."""

    edited = Signal(object)
    refused = Signal(str)
    paste_asked = Signal()

    def __init__(self) -> None:
        super().__init__(0, 3)
        self.bands: Bands = ()
        self._scale = 1.0
        self.setAccessibleName(tr("Bands"))
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        self.itemChanged.connect(self._typed)
        theme.on_change(self._fill)

    def set_bands(self, bands: Bands, currency: str = "", carbon: bool = False) -> None:
        self.bands, self._scale = bands, 1000.0 if carbon else 1.0
        price = f"{currency}/kWh" if currency else tr("Per kWh")
        self.setHorizontalHeaderLabels([tr("From"), tr("Until"), "g/kWh" if carbon else price])
        self._fill()

    def add_band(self) -> None:
        if not self.bands:
            self._type_into(0)
        elif (clock := middle_of(self.bands, max(self.currentRow(), 0))) is None:
            self.refused.emit(tr("Every band is already as short as it can be."))
        else:
            bands = split_at(self.bands, clock)
            self.edited.emit(bands)
            self._type_into([band.start for band in bands].index(clock))

    def remove_bands(self) -> None:
        """The selected bands' hours go to the bands before them."""
        rows = {index.row() for index in self.selectedIndexes()}
        if not rows:
            self.refused.emit(tr("Select the band to remove first."))
        elif self.bands:
            self.edited.emit(tuple(band for row, band in enumerate(self.bands) if row not in rows))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste_asked.emit()
        elif event.matches(QKeySequence.StandardKey.Copy):
            rows = sorted({index.row() for index in self.selectedIndexes()} if self.bands else ())
            lines = [f"{self._texts(row)[FROM]}\t{self._texts(row)[PRICE]}\n" for row in rows]
            QGuiApplication.clipboard().setText("".join(lines))
        elif event.key() == Qt.Key.Key_Delete:
            self.remove_bands()
        elif event.key() == Qt.Key.Key_Insert:
            self.add_band()
        else:
            super().keyPressEvent(event)

    def _type_into(self, row: int) -> None:
        self.setFocus()
        self.setCurrentCell(row, PRICE)
        self.edit(self.currentIndex())

    def _texts(self, row: int) -> tuple[str, str, str]:
        if not self.bands:
            return formatting.clock(0), formatting.clock(0), ""
        band = self.bands[row]
        until = formatting.clock(band.start + length_of(self.bands, row))
        return formatting.clock(band.start), until, formatting.compact(band.price * self._scale, 6)

    def _fill(self) -> None:
        with quietly(self):
            self.setRowCount(max(len(self.bands), 1))
            for row in range(self.rowCount()):
                for column, text in enumerate(self._texts(row)):
                    if (item := self.item(row, column)) is None:
                        self.setItem(row, column, item := QTableWidgetItem())
                        side = Qt.AlignmentFlag.AlignRight if column == PRICE else Qt.AlignmentFlag.AlignHCenter
                        item.setTextAlignment(side | Qt.AlignmentFlag.AlignVCenter)
                    item.setText(text)

    def _typed(self, item: QTableWidgetItem) -> None:
        try:
            bands = self._changed(item.row(), item.column(), item.text())
        except ScenarioError as error:
            self._fill()
            self.refused.emit(formatting.message(error))
        else:
            self._fill()
            if bands != self.bands:
                self.edited.emit(bands)

    def _changed(self, row: int, column: int, text: str) -> Bands:
        bands = list(self.bands or [Band(0, 0.0)])
        if column == PRICE:
            value = formatting.parse_number(text)
            if value is None:
                raise ScenarioError(tr("'{}' is not a number.").format(text[:40]))
            if value < 0 and self._scale != 1:
                raise ScenarioError(tr("CO₂ intensity cannot be negative."))
            bands[row] = Band(bands[row].start, value / self._scale)
            return tuple(bands)
        try:
            clock = parse_clock(text, loose=True)
        except ScenarioError:
            raise ScenarioError(tr("'{}' is not a time of day, such as 07:30.").format(text[:40])) from None
        if not self.bands:
            raise ScenarioError(tr("Enter a price first."))
        if column == UNTIL and row == len(bands) - 1 and bands[0].start == 0:
            # Ending the last band before midnight opens a new one, which is how a tariff is typed from the top.
            if 0 < clock <= bands[row].start:
                raise ScenarioError(tr("The band has to end after it begins."))
            return split_at(self.bands, clock % DAY)
        row = (row + (column == UNTIL)) % len(bands)
        bands[row] = Band(clock % DAY, bands[row].price)
        return sorted_bands(bands, "bands")
