"""Opening models and projects, saving them, and noticing when the model's file has changed."""

from __future__ import annotations

import contextlib
import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLocale, QObject, Signal
from PySide6.QtWidgets import QWidget

import pumpcore
from pumpcore import Network
from pumpcore.errors import Interrupted, PumpPlanError
from pumpcore.exchange import SUFFIX, Telemetry, is_project, load_project, save_project, source_state
from pumpcore.scenario import refitted, with_clock_change

from ..panels.store import Store
from ..samples import GENERATED, SAMPLES, find_sample, open_model
from ..state.open_model import OpenModel, Work
from ..widgets import formatting, prompts
from ..widgets.background import Cancelled
from ..widgets.prompts import Role
from ..widgets.tasks import Lane
from ..widgets.text import tr
from .preferences import Preferences
from .recovery import Autosave, Orphan


class Documents(QObject):
    changed = Signal()
    said = Signal(str)
    noticed = Signal(str)

    def __init__(self, store: Store, preferences: Preferences, home: Path, window: QWidget) -> None:
        super().__init__(window)
        self._store, self._preferences, self._window = store, preferences, window
        self.autosave = Autosave(store, home, self)
        self.opening = ""
        """The name of what is being read."""
        self.source = "none"
        """How the model's file on disk compares with the model in use, unless the user has waved that aside."""
        self._waved: tuple[Path, float] | None = None
        self._checked: Network | None = None
        self._reading, self._watching = Lane(self), Lane(self)
        self._reading.busy_changed.connect(self.changed)
        store.changed.connect(self._follow)

    @property
    def busy(self) -> bool:
        return self._reading.busy

    def choose(self) -> None:
        kinds = f"{tr('Models and projects')} (*.inp *.INP *{SUFFIX})"
        if path := prompts.choose_to_open(self._window, tr("Open"), self._preferences.folder, kinds):
            self.open(str(path))

    def open(self, target: str) -> None:
        """Open a sample, a model or a project. What is open now stays if that fails."""
        if not self.may_leave():
            return

        left = self._store.opened and self._store.opened.work

        def show(opened: OpenModel) -> None:
            edited_meanwhile = self._store.opened is not None and self._store.opened.work is not left
            if edited_meanwhile and not self.may_leave():
                return
            if is_project(target) or not find_sample(target):
                self._preferences.remember(Path(target))
            self._store.show(opened)

        self._read(Path(target).name, partial(_open, target), show)

    def recover(self, orphan: Orphan) -> None:
        if not self.may_leave():
            return

        def recovered(opened: OpenModel) -> None:
            opened.path = orphan.origin
            opened.mark_unsaved()
            self.autosave.clear()
            self.autosave.inherit(orphan)
            self._store.show(opened)
            self.said.emit(tr("Your work is back. Save it to keep it."))

        self._read(orphan.name, partial(_open, str(orphan.file)), recovered)

    def close(self) -> None:
        if self.may_leave():
            self._reading.cancel()
            self._store.show(None)

    def save(self) -> bool:
        path = self._store.current.path
        return self._write(path) if path else self.save_as()

    def save_as(self) -> bool:
        opened = self._store.current
        folder = opened.network.path.parent if opened.network.path else self._preferences.folder
        suggestion = opened.path or folder / f"{prompts.file_stem(opened.network.name)}{SUFFIX}"
        path = prompts.choose_to_write(self._window, tr("Save project"), suggestion, tr("PumpPlan project"))
        return path is not None and self._write(path)

    def may_leave(self) -> bool:
        """Offer to save unsaved work. False if the user would rather stay."""
        opened = self._store.opened
        if opened is None or not opened.modified:
            return True
        text = tr("Save the changes to {}?\n\nLevels, prices, limits and plans that are not saved will be lost.")
        answers = (tr("&Save"), Role.AcceptRole), (tr("&Don't save"), Role.DestructiveRole)
        answer = prompts.ask(
            self._window, text.format(opened.path.name if opened.path else opened.network.name), *answers
        )
        return self.save() if answer == 0 else answer == 1

    def check_source(self) -> None:
        if self._store.opened is None:
            return
        network = self._store.opened.network

        def compare(_: object) -> str:
            return "same" if self._waved and self._waved == _stamp(network) else source_state(network)

        self._watching.start(compare, self._set_source, self.said.emit)

    def keep_model(self) -> None:
        """Say no more about the model's file until it changes again."""
        self._watching.cancel()
        self._waved = _stamp(self._store.current.network)
        self._set_source("same")

    def reload_model(self) -> None:
        """Read the model's file anew, and keep the inputs that still apply to it."""
        opened = self._store.current
        path = opened.network.path
        if path is None:
            return

        def loaded(network: Network) -> None:
            scenario, gone = refitted(opened.scenario, network)
            with self._store.changing():
                opened.change_model(tr("Reload model"), network, scenario)
            if gone:
                text = tr("The model no longer has {}. The levels and limits for them were dropped.")
                self.noticed.emit(text.format(", ".join(gone)))

        self.opening = path.name
        self._reading.start(lambda _: pumpcore.load(path), loaded, self._refuse)

    def shutdown(self) -> None:
        self._reading.shutdown()
        self._watching.shutdown()
        self.autosave.clear()

    def _read(self, name: str, read: Callable[[Cancelled], OpenModel], done: Callable[[OpenModel], None]) -> None:
        self.opening = name
        self._reading.start(read, done, self._refuse)

    def _refuse(self, message: str) -> None:
        headline = "" if self.opening in message else tr("{} could not be opened.").format(self.opening)
        prompts.complain(self._window, headline, message)

    def _write(self, path: Path) -> bool:
        try:
            save_project(self._store.current.project(), path)
        except PumpPlanError as error:
            prompts.complain(self._window, tr("The project was not saved."), formatting.message(error))
            return False
        self._preferences.remember(path)
        with self._store.changing() as opened:
            opened.mark_saved(path)
        self.said.emit(tr("Saved {}").format(path))
        return True

    def _follow(self) -> None:
        network = self._store.opened.network if self._store.opened else None
        if network is not self._checked:
            self._checked, self._waved = network, None
            self._watching.cancel()
            self._set_source("none")
            self.check_source()

    def _set_source(self, state: str) -> None:
        if state != self.source:
            self.source = state
            self.changed.emit()


def _open(target: str, cancelled: Cancelled) -> OpenModel:
    def check() -> None:
        if cancelled():
            raise Interrupted

    if not is_project(target):
        network, scenario = open_model(target)
        day, currency = scenario.date or datetime.date.today(), scenario.currency or QLocale().currencySymbol()
        telemetry = Telemetry(path=GENERATED if find_sample(target) is SAMPLES["demo"] else None)
        return OpenModel(
            Work(network, with_clock_change(replace(scenario, date=day, currency=currency)), telemetry=telemetry)
        )
    project = load_project(target)
    work = Work(project.network, project.scenario, kept=project.plans, telemetry=project.telemetry)
    with contextlib.suppress(PumpPlanError):  # a plan for an earlier state of the model stays among the earlier plans
        work = replace(work, plan=project.plans[-1].replay(project.network, check) if project.plans else None)
    opened = OpenModel(work, Path(target).absolute())
    opened.wall_copy, opened.ticked = project.wall_copy, set(project.ticked)
    return opened


def _stamp(network: Network) -> tuple[Path, float] | None:
    if network.path is None:
        return None
    try:
        return network.path, network.path.stat().st_mtime
    except OSError:
        return network.path, 0.0
