"""The menu of presets, which also saves the user's own."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QInputDialog, QMenu, QWidget

from pumpcore.errors import PumpPlanError
from pumpcore.exchange import SavedTariff

from ...widgets import formatting, prompts
from ...widgets.text import menu_text, tooltip, tr
from . import presets


class PresetMenu(QMenu):
    """`current` gives the tariff on show. `chosen` carries a SavedTariff, or None for the model's own prices."""

    chosen = Signal(object)
    failed = Signal(str)

    def __init__(self, current: Callable[[], SavedTariff | None], parent: QWidget) -> None:
        super().__init__(parent)
        self._current, self._owner = current, parent
        self._forget = QMenu(tr("&Forget a saved tariff"), self)
        self.setToolTipsVisible(True)
        self.aboutToShow.connect(self.fill)

    def fill(self) -> None:
        self.clear()
        self._forget.clear()
        self.addAction(tr("The &model's own prices"), partial(self.chosen.emit, None))
        for paths in (presets.shipped(), presets.own()):
            self.addSeparator()
            for path in paths:
                self._offer(path, tr if path in presets.shipped() else str)
        self.addSeparator()
        self.addAction(tr("&Save these prices as…"), self._ask_name).setEnabled(self._current() is not None)
        for path in presets.own():
            self._forget.addAction(menu_text(path.stem), partial(self._try, partial(presets.forget, path)))
        if not self._forget.isEmpty():
            self.addMenu(self._forget)

    def save_as(self, name: str) -> None:
        if saved := self._current():
            self._try(partial(presets.save, replace(saved, tariff=replace(saved.tariff, name=name))))

    def _offer(self, path: Path, say: Callable[[str], str]) -> None:
        try:
            saved = presets.read(path)
        except PumpPlanError as error:
            self.addAction(menu_text(path.stem), partial(self.failed.emit, formatting.message(error)))
        else:
            saved = replace(saved, tariff=replace(saved.tariff, name=say(saved.tariff.name)))
            action = self.addAction(menu_text(saved.tariff.name or path.stem), partial(self.chosen.emit, saved))
            action.setToolTip(tooltip(say(saved.description)))

    def _ask_name(self) -> None:
        name, agreed = QInputDialog.getText(self._owner, tr("Save tariff"), tr("Name, for use in any project:"))
        if not agreed or not (name := name.strip()[:80]):
            return
        question = tr("There is a saved tariff named {}. Replace it?").format(name)
        answer = (tr("&Replace"), prompts.Role.AcceptRole)
        if not presets.own_path(name).exists() or prompts.ask(self._owner, question, answer, safe=None) is not None:
            self.save_as(name)

    def _try(self, action: Callable[[], None]) -> None:
        try:
            action()
        except PumpPlanError as error:
            self.failed.emit(formatting.message(error))
