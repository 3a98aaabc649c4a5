"""Giving one junction or pipe a row of its own, in a table that cannot list them all."""

from __future__ import annotations

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtWidgets import QCompleter, QLineEdit

from pumpcore.epanet import Network
from pumpcore.scenario import asset_kind_at

from ..state.open_model import OpenModel
from ..widgets.controls import button
from ..widgets.text import tr


class AssetPicker(QLineEdit):
    """A box for an ID, which is typed or comes from the map."""

    added = Signal(str)
    refused = Signal(str)

    def __init__(self, table: str, placeholder: str, hint: str, unknown: str) -> None:
        """`table` is the field of the limits. `unknown` is the message for a wrong ID, with {} in its place."""
        super().__init__(placeholderText=placeholder)
        self.table, self._hint, self._unknown = table, hint, unknown
        self.listed: list[str] = []
        """The assets with a row, which include those just added that have no limit yet."""
        self._network: Network | None = None
        self._known: frozenset[str] = frozenset()
        self._ids = QStringListModel(self)
        self.setAccessibleName(placeholder)
        self.setMaximumWidth(130)
        self.setCompleter(QCompleter(self._ids, self, caseSensitivity=Qt.CaseSensitivity.CaseInsensitive))
        self.returnPressed.connect(self._add)
        self.add_button = button(tr("Add"), self._add, hint)

    def refresh(self, opened: OpenModel) -> None:
        path = ("limits", self.table)
        if opened.network is not self._network:
            ids = opened.network.ids_of(asset_kind_at(path))
            self._network, self._known, self.listed = opened.network, frozenset(ids), []
            self._ids.setStringList(list(ids))
            self.clear()
        typed = getattr(opened.scenario.limits, self.table)
        refused = [field[2] for field in opened.work.refusals if field[:2] == path]
        self.listed = [asset for asset in dict.fromkeys([*self.listed, *typed, *refused]) if asset in self._known]

    def offer(self, asset: str) -> None:
        """Have an asset that was picked on the map ready to be added."""
        if asset in self._known and asset not in self.listed:
            self.setText(asset)
            self.selectAll()

    def _add(self) -> None:
        asset = self.text().strip()
        if asset in self._known:
            self.listed.append(asset)
            self.clear()
            self.added.emit(asset)
        else:
            self.refused.emit(self._unknown.format(asset) if asset else self._hint)
