"""The Advanced panel: how long and by which method to search, and how finely."""

from __future__ import annotations

import os
from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from pumpcore.clock import MINUTE
from pumpcore.scenario import FieldPath, with_value
from pumpcore.search import METHODS, Setting

from ..state.effort import Effort
from ..widgets import formatting
from ..widgets.controls import Page, control, note, quietly
from ..widgets.number_boxes import NumberBox, WholeBox
from ..widgets.text import label, tr
from .store import Store

_Value = int | float | str
_LARGEST = 10_000_000


class AdvancedPanel(Page):
    effort_changed = Signal(object)

    def __init__(self, store: Store, effort: Effort) -> None:
        super().__init__()
        self._store = store
        self._readers: dict[str, Callable[[], _Value]] = {}
        self.column.addWidget(note(tr("Nothing here needs changing for everyday use.")))

        form = self._add_form(tr("Timetable"))
        hint = tr("Pumps are switched at multiples of this after the start.")
        self.step = _spin(form, tr("Switch pumps every"), hint, 1, 60, " min")
        hint = tr("A plan is checked at the model's own step and at this one, which catches what a long step hides.")
        self.check_step = _spin(form, tr("Check the plan every"), hint, 0, 60, " min", tr("Model's step only"))
        self.step.valueChanged.connect(lambda value: self._set(("step",), value))
        self.check_step.valueChanged.connect(lambda value: self._set(("limits", "check_step"), value))

        form = self._add_form(tr("Search"))
        hint = tr("From 5 seconds for a small network to a minute for a large one, unless trial days are set.")
        self.automatic = control(QCheckBox(tr("Time limit to suit the model")), tr("Automatic time limit"), hint)
        form.addRow(self.automatic)
        hint = tr("The search ends after this time at the latest. Stop ends it sooner, and keeps the best plan so far.")
        self.seconds = _spin(form, tr("Time limit"), hint, 0, 86400, " s", tr("Until it stops improving"))
        self.seconds.setSingleStep(10)
        hint = tr("How many days to simulate. With no time limit, the same seed and cores then give the same plan.")
        self.evaluations = _spin(form, tr("Trial days"), hint, 0, _LARGEST, special=tr("No limit"))
        self.evaluations.setSingleStep(1000)
        hint = tr("How many of the computer's cores search at once.")
        self.workers = _spin(form, tr("Cores"), hint, 0, os.cpu_count() or 1, special=tr("All"))
        self.seed = _spin(form, tr("Seed"), tr("Another seed takes the search along another path."), 0, _LARGEST)
        self.seconds.setValue(effort.seconds or 0)
        self.workers.setValue(effort.workers or 0)
        self.automatic.toggled.connect(lambda on, rows=form: rows.setRowVisible(self.seconds, not on))
        self.automatic.setChecked(effort.automatic)
        self.automatic.toggled.connect(self._announce)
        self.seconds.valueChanged.connect(lambda: self.automatic.setChecked(False))

        self.add_section(tr("Method"))
        hint = tr("The published methods are here for comparison. They take longer.")
        self.method = control(QComboBox(), tr("Method"), hint)
        self.method.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.method.addItem(tr("Automatic (recommended)"), "auto")
        for name, method in METHODS.items():
            self.method.addItem(formatting.message(method.title), name)
        self.column.addWidget(self.method)
        self.settings = self._add_form()
        self.column.addStretch()
        self.method.currentIndexChanged.connect(self._show_settings)
        for box in (self.seconds, self.evaluations, self.workers, self.seed):
            box.valueChanged.connect(self._announce)

    def effort(self) -> Effort:
        return Effort(
            method=self.method.currentData(),
            options={name: read() for name, read in self._readers.items()},
            automatic=self.automatic.isChecked(),
            seconds=self.seconds.value() or None,
            evaluations=self.evaluations.value() or None,
            seed=self.seed.value(),
            workers=self.workers.value() or None,
        )

    def refresh(self) -> None:
        scenario = self._store.current.scenario
        with quietly(self.step, self.check_step):
            for box, seconds in ((self.step, scenario.step), (self.check_step, scenario.limits.check_step)):
                if box.value() != seconds // MINUTE:
                    box.setValue(seconds // MINUTE)

    def _add_form(self, title: str = "") -> QFormLayout:
        if title:
            self.add_section(title)
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.column.addLayout(form)
        return form

    def _set(self, path: FieldPath, minutes: int) -> None:
        self._store.edit(tr("Time step"), with_value(self._store.current.scenario, path, minutes * MINUTE))

    def _announce(self) -> None:
        self.effort_changed.emit(self.effort())

    def _show_settings(self) -> None:
        self._readers.clear()
        while self.settings.rowCount():
            self.settings.removeRow(0)
        method = METHODS.get(self.method.currentData())
        for setting in method.settings if method else ():
            name = formatting.message(setting.label)
            editor = control(self._editor(setting), name, formatting.message(setting.help))
            self.settings.addRow(label(name, wrap=True), editor)
        self._announce()

    def _editor(self, setting: Setting) -> QWidget:
        if isinstance(setting.default, str):
            combo = QComboBox()
            combo.addItems(list(setting.choices))
            combo.setCurrentText(setting.default)
            combo.currentIndexChanged.connect(self._announce)
            self._readers[setting.name] = combo.currentText
            return combo
        whole = isinstance(setting.default, int)
        box = NumberBox(decimals=0 if whole else 4, singleStep=1 if whole else 0.05)
        box.setRange(max(setting.low, -_LARGEST), min(setting.high, _LARGEST))
        box.setValue(setting.default)
        box.valueChanged.connect(self._announce)
        self._readers[setting.name] = lambda: round(box.value()) if whole else box.value()
        return box


def _spin(form: QFormLayout, name: str, hint: str, low: int, high: int, unit: str = "", special: str = "") -> WholeBox:
    box = control(WholeBox(minimum=low, maximum=high, suffix=unit), name, hint)
    box.setSpecialValueText(special)
    title = label(name)
    title.setMinimumWidth(title.fontMetrics().averageCharWidth() * 22)
    form.addRow(title, box)
    return box
