"""The controls beside the result tabs: which tanks and pumps are listed, in which order, and in how much room."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QMenu, QToolButton, QWidget

from pumpcore.epanet import Network

from ...state.asset_order import AssetOrder
from ...widgets import theme
from ...widgets.marks import scaled
from ...widgets.text import tooltip, tr

_FEW = 10
"""So many tanks and pumps together can be seen at once, and need no filter."""


class OrderBar(QWidget):
    changed = Signal(object)

    def __init__(self, fill: QAction) -> None:
        super().__init__()
        self.filter = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.filter.setAccessibleName(tr("Filter tanks and pumps"))
        self.filter.setFixedWidth(100)
        self.filter.textChanged.connect(self._announce)
        self.sortings, menu = QActionGroup(self), QMenu(self)
        for sorting, title in (
            ("name", tr("By &name, and pumps by station")),
            ("problems", tr("&Problems first")),
            ("load", tr("&Emptiest tanks and dearest pumps first")),
            ("model", tr("As in the &model")),
        ):
            action = self.sortings.addAction(title)
            action.setCheckable(True)
            action.setChecked(sorting == "name")
            action.setData(sorting)
        self.sortings.triggered.connect(self._announce)
        menu.addActions(self.sortings.actions())
        self._sort = _tool("⇅", tr("Sort tanks and pumps"))
        self._sort.setMenu(menu)
        self._sort.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.fill = _tool("⤢", fill.iconText())
        self.fill.setCheckable(True)
        self.fill.clicked.connect(fill.trigger)
        fill.toggled.connect(self.fill.setChecked)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 1)
        row.setSpacing(2)
        for part in (self.filter, self._sort, self.fill):
            row.addWidget(part)
        theme.on_change(self._restyle)
        self._restyle()

    def set_network(self, network: Network | None) -> None:
        self.filter.clear()
        self.sortings.actions()[0].trigger()
        for part in (self.filter, self._sort):
            part.setVisible(network is not None and len(network.pumps) + len(network.tanks) > _FEW)

    def _restyle(self) -> None:
        for button in (self._sort, self.fill):
            plain = "QToolButton::menu-indicator { image: none; width: 0 }"
            button.setStyleSheet(f"QToolButton {{ color: {theme.colors().text.name()} }} {plain}")

    def _announce(self) -> None:
        self.changed.emit(AssetOrder(self.sortings.checkedAction().data(), self.filter.text()))


def _tool(sign: str, name: str) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setText(sign)
    button.setFont(scaled(button.font(), 1.25))
    button.setAccessibleName(name)
    button.setToolTip(tooltip(name))
    return button
