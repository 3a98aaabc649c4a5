"""A row for each tag of a source: what it measures, picked from lists, and its latest reading."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, QTimer
from PySide6.QtWidgets import QComboBox, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from pumpcore import Network
from pumpcore.errors import PumpPlanError
from pumpcore.readings import (
    CLOCK_SLACK,
    History,
    Tag,
    age_in_words,
    assets_for,
    known_unit,
    latest_readings,
    own_unit,
    units_for,
)

from ..widgets import formatting, theme
from ..widgets.controls import WARNING_SIGN
from ..widgets.marks import LEFT
from ..widgets.text import tooltip, tr

NAME, KIND, ASSET, UNIT, VALUE, AGE = range(6)
_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class TagTable(QAbstractTableModel):
    def __init__(self, network: Network, labels: Mapping[str, str], parent: QWidget) -> None:
        super().__init__(parent)
        self._network, self._labels = network, labels
        self._assets = cache(partial(assets_for, network=network))
        self._history, self._now, self._max_age = History({}), 0, 0
        self._verdicts: dict[str, tuple[str, str, bool]] = {}
        self.names: list[str] = []
        self.tags: dict[str, Tag] = {}
        self._kinds = {
            "": tr("Not used"),
            "level": tr("Tank level"),
            "state": tr("Pump state"),
            "flow": tr("Flow"),
            "demand": tr("Zone demand"),
        }

    def show_tags(self, tags: Iterable[Tag], history: History, now: int, max_age: int) -> None:
        """The matched ones come first. One whose asset has left the model is kept, to be given another."""
        self.beginResetModel()
        self.tags = {tag.name: tag if tag.asset in self._assets(tag.kind) else replace(tag, asset="") for tag in tags}
        self._history, self._now, self._max_age, self._verdicts = history, now, max_age, {}
        self.names = list(dict.fromkeys([*self.tags, *history.series]))
        self.endResetModel()

    def title(self, name: str) -> str:
        return self._labels.get(name) or (self.tags[name].label if name in self.tags else "") or name

    def options(self, index: _Index) -> Mapping[str, str]:
        """What a cell can be set to: each value with its text."""
        tag = self.tags.get(self.names[index.row()])
        if index.column() == KIND:
            return {kind: text for kind, text in self._kinds.items() if not kind or self._assets(kind)}
        if tag is None or index.column() not in (ASSET, UNIT):
            return {}
        return {value: value for value in (self._assets(tag.kind) if index.column() == ASSET else units_for(tag.kind))}

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self.names)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return AGE + 1

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> object:
        titles = tr("Tag"), tr("Measures"), tr("Of"), tr("Unit"), tr("Latest"), tr("Age")
        if orientation != Qt.Orientation.Horizontal:
            return None
        return titles[section] if role == _Role.DisplayRole else LEFT if role == _Role.TextAlignmentRole else None

    def flags(self, index: _Index) -> Qt.ItemFlag:
        editable = Qt.ItemFlag.ItemIsEditable if index.isValid() and self.options(index) else Qt.ItemFlag.NoItemFlags
        return super().flags(index) | editable

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> object:
        name, column = self.names[index.row()], index.column()
        tag = self.tags.get(name)
        chosen = {KIND: tag.kind, ASSET: tag.asset, UNIT: tag.unit} if tag else {KIND: ""}
        if role == _Role.EditRole:
            return chosen.get(column)
        if role == _Role.ToolTipRole and column == NAME:
            return tooltip(*dict.fromkeys((self.title(name), name)))
        if role == _Role.ForegroundRole and tag is None:
            return theme.colors().muted
        if role == _Role.ForegroundRole and column >= VALUE and self._verdict(name)[2]:
            return theme.colors().bad
        if role != _Role.DisplayRole:
            return None
        if column >= VALUE or column == NAME:
            return self.title(name) if column == NAME else self._verdict(name)[column - VALUE]
        if column == KIND:
            return f"{self._kinds[chosen[KIND]]} ▾"
        return f"{chosen[column] or tr('Choose…')} ▾" if tag and (column == ASSET or units_for(tag.kind)) else ""

    def setData(self, index: _Index, value: str, role: int = _Role.EditRole) -> bool:
        name, column = self.names[index.row()], index.column()
        if value not in self.options(index) or value == self.data(index, _Role.EditRole):
            return False
        if column != KIND:
            self.tags[name] = (
                replace(self.tags[name], asset=value) if column == ASSET else replace(self.tags[name], unit=value)
            )
        elif value:
            self.tags[name] = self._new_tag(name, value)
        else:
            del self.tags[name]
        self._verdicts.pop(name, None)
        self.dataChanged.emit(self.index(index.row(), NAME), self.index(index.row(), AGE))
        return True

    def _new_tag(self, name: str, kind: Any) -> Tag:
        series, assets = self._history.series.get(name), self._assets(kind)
        stated = known_unit(series.unit) if series else ""
        unit = stated if stated in units_for(kind) else own_unit(kind, self._network)
        return Tag(name, kind, assets[0] if len(assets) == 1 else "", unit, self._labels.get(name, ""))

    def _verdict(self, name: str) -> tuple[str, str, bool]:
        """The latest value as the source has it, its age or what is wrong with it, and whether something is."""
        if name not in self._verdicts:
            self._verdicts[name] = self._judged(name)
        return self._verdicts[name]

    def _judged(self, name: str) -> tuple[str, str, bool]:
        series, tag = self._history.series.get(name), self.tags.get(name)
        good = series.good() if series else None
        if good is None or not len(good.times):
            value, age = math.nan, None
        else:
            value, age = float(good.values[-1]), self._now - int(good.times[-1])
        shown = formatting.compact(value, 2) if math.isfinite(value) else formatting.MISSING
        if age is not None and age < -CLOCK_SLACK:
            ahead = formatting.message(age_in_words(-age))
            return shown, f"{WARNING_SIGN} {tr('{} later than now').format(ahead)}", True
        if tag and tag.asset:
            try:
                (reading,) = latest_readings(self._history, [tag], self._network, self._now, self._max_age)
            except PumpPlanError:
                return shown, f"{WARNING_SIGN} {tr('Choose a unit')}", True
            if reading.fault:
                return shown, f"{WARNING_SIGN} {formatting.message(reading.fault)}", True
            age = reading.age
        return shown, "" if age is None else formatting.message(age_in_words(max(age, 0))), False


class ChoiceEditor(QStyledItemDelegate):
    """A list that drops down at once, and takes effect as soon as something is picked."""

    def __init__(self, table: TagTable) -> None:
        super().__init__(table)
        self._table = table

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> QWidget:
        box = QComboBox(parent, maxVisibleItems=20)
        for value, text in self._table.options(index).items():
            box.addItem(text, value)
        box.setCurrentIndex(box.findData(index.data(_Role.EditRole)))
        cell = QPersistentModelIndex(index)

        def picked() -> None:
            self._table.setData(cell, box.currentData())
            self.closeEditor.emit(box)

        box.activated.connect(picked)
        QTimer.singleShot(0, box, box.showPopup)
        return box

    def setEditorData(self, editor: QWidget, index: _Index) -> None:
        """It was filled when it was made."""

    def setModelData(self, editor: QWidget, model: object, index: _Index) -> None:
        """Only picking changes the table; leaving the list does not."""
