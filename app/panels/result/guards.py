"""The Guards tab: the set points at which the control system overrides the timetable."""

from __future__ import annotations

from collections.abc import Iterator

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QVBoxLayout, QWidget

from pumpcore.evaluation import Guard, Plan
from pumpcore.scenario import FieldPath, Limits, set_point_path, value_at, with_value

from ...charts.plan import guard_words
from ...state.asset_order import AssetOrder
from ...state.open_model import OpenModel
from ...widgets.controls import WARNING_SIGN, button, note, quietly
from ...widgets.text import tr
from ..codecs import Codec, Level, Quantity
from ..fields import Field, GridRow
from ..grid import Grid
from ..store import Store


class GuardsTab(QWidget):
    edited = Signal()
    """The scenario's guards have changed, so the timetable must be checked with them."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self.order = AssetOrder()
        self.on = QCheckBox(tr("Use guards"))
        self.on.toggled.connect(self._switch)
        self.status = note()
        self.reset_button = button(tr("Reset"), self._reset, tr("Clear every set point that you have typed."))
        headers = (tr("Pump"), 11), (tr("Action"), 13), (tr("When"), 23), (tr("Set point"), 11), (tr("Conditions"), 42)
        self.grid = Grid(store, tr("Guards"), headers, always_whole=0)
        self.grid.entered.connect(self.edited)
        top = QHBoxLayout()
        top.setSpacing(12)
        top.addWidget(self.on)
        top.addWidget(self.status, 1)
        top.addWidget(self.reset_button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 4)
        layout.addLayout(top)
        layout.addWidget(self.grid)
        layout.addStretch(1)

    def refresh(self, plan: Plan | None) -> None:
        opened = self._store.current
        guards, typed = plan.guards if plan else (), list(_typed_paths(opened))
        with quietly(self.on):
            self.on.setChecked(opened.scenario.limits.guards_in_force)
        used = {_path(guard) for guard in guards}
        pumps = self.order.timetabled(plan) if plan else []
        rows = [_row(opened, guard) for pump in pumps for guard in guards if guard.pump == pump] + [
            _unused_row(opened, p) for p in typed if p not in used
        ]
        rows += [
            GridRow("", (tr("Together"), "", "", words)) for words in (guard_words.interlocks(plan) if plan else ())
        ]
        self.grid.show_rows(rows)
        self.grid.setVisible(bool(rows))
        self.reset_button.setEnabled(bool(typed))
        self.status.setText(self._status(plan))

    def _status(self, plan: Plan | None) -> str:
        if not self.on.isChecked():
            return tr("Nothing will start a pump when its tank runs low, or stop it when the tank is full.")
        if plan is None or plan.keeps_controls:
            return tr("A timetable gets guards, which override it when a tank runs low or is full.")
        if not plan.guards:
            return tr("This plan has no guards.")
        return tr("They override the timetable, but none acts on the planned day. Type to set your own.")

    def _switch(self, on: bool) -> None:
        scenario = self._store.current.scenario
        usual = Limits(scenario.limits.preset).guards_in_force
        self._store.edit(tr("Guards"), with_value(scenario, ("limits", "guards"), None if on == usual else on))
        self.edited.emit()

    def _reset(self) -> None:
        opened = self._store.current
        scenario, typed = opened.scenario, list(_typed_paths(opened))
        for path in typed:
            scenario = with_value(scenario, path, None)
        self._store.edit(tr("Guards"), scenario, replaces=typed)
        self.edited.emit()


def _path(guard: Guard) -> FieldPath:
    return set_point_path(guard.pump, guard.action, guard.asset)


def _typed_paths(opened: OpenModel) -> Iterator[FieldPath]:
    """Of the set points that were taken, and of those that were refused."""
    setups = opened.scenario.pumps.items()
    taken = [set_point_path(pump, point.action, point.asset) for pump, setup in setups for point in setup.set_points]
    refused = [path for path in opened.work.refusals if path[2:3] == ("set_points",)]
    yield from dict.fromkeys(taken + refused)


def _codec(opened: OpenModel, asset: str) -> Codec:
    network = opened.network
    if asset in network.tank_ids:
        return Level(network.tank(asset), network.units.length)
    return Quantity(network.units.pressure)


def _row(opened: OpenModel, guard: Guard) -> GridRow:
    codec, conditions = _codec(opened, guard.asset), guard_words.conditions(guard, opened.network)
    if not guard.typed and value_at(opened.scenario, _path(guard)) is not None:
        instead = tr("Yours does not fit this plan, which uses {}.").format(codec.show(guard.value))
        conditions = f"{WARNING_SIGN} {instead} {conditions}"
    hint = tr("It must lie beyond what the planned day reaches. Delete brings back the default.")
    field = Field(_path(guard), codec, None if guard.typed else guard.value, hint)
    cells = guard_words.action(guard, opened.network), guard_words.trigger(guard), field, conditions
    return GridRow(guard.pump, cells, ("link" if guard.for_valve(opened.network) else "pump", guard.pump))


def _unused_row(opened: OpenModel, path: FieldPath) -> GridRow:
    _, pump, _, action, asset = path
    valve = pump in opened.scenario.valves
    start, stop = (tr("Open valve"), tr("Shut valve")) if valve else (tr("Start pump"), tr("Stop pump"))
    cells = start if action == "start" else stop, asset, Field(path, _codec(opened, asset)), tr("Not in use.")
    return GridRow(pump, cells, ("link" if valve else "pump", pump))
