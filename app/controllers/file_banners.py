"""Banners about files: work that a crash left behind, a model that changed on disk, an autosave that failed."""

from __future__ import annotations

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pumpcore.clock import HOUR, MINUTE

from ..panels.store import Store
from ..state.open_model import OpenModel
from ..widgets import formatting, prompts
from ..widgets.banners import Banners
from ..widgets.text import tr
from .documents import Documents
from .recovery import Orphan


class FileBanners(QObject):
    def __init__(self, store: Store, documents: Documents, start: Banners, work: Banners, window: QWidget) -> None:
        super().__init__(window)
        self._store, self._documents, self._window = store, documents, window
        self._start, self._work = start, work
        self._orphan: Orphan | None = None
        self._opened: OpenModel | None = None
        recovery = (tr("Recover"), self._recover), (tr("Discard"), self._discard)
        start.define("recovery", "note", *recovery)
        # Also over an open model, for whoever starts the application by double-clicking a project.
        work.define("recovery", "note", *recovery, (tr("Later"), lambda: work.say("recovery", "")))
        keep = documents.keep_model
        work.define("source changed", "warning", (tr("Reload model"), documents.reload_model), (tr("Ignore"), keep))
        work.define("source missing", "note", (tr("OK"), keep))
        work.define("notice", "warning", (tr("OK"), lambda: work.say("notice", "")))
        documents.changed.connect(self._show_source)
        documents.noticed.connect(lambda text: work.say("notice", text))
        documents.autosave.failed.connect(self._autosave_failed)
        store.changed.connect(self._follow)
        self._look_for_orphans()

    def _follow(self) -> None:
        if self._store.opened is not self._opened:
            self._opened = self._store.opened
            self._work.say("notice", "")
            self._look_for_orphans()

    def _look_for_orphans(self) -> None:
        self._orphan = orphan = next(iter(self._documents.autosave.orphans()), None)
        text = ""
        if orphan:
            when = (
                formatting.date(orphan.written),
                formatting.clock(orphan.written.hour * HOUR + orphan.written.minute * MINUTE),
            )
            text = tr("PumpPlan did not close properly. Unsaved work on {} was kept on {} at {}.")
            text = text.format(orphan.name or tr("a project"), *when)
        for banners in (self._start, self._work):
            banners.say("recovery", text)

    def _recover(self) -> None:
        if self._orphan:
            self._documents.recover(self._orphan)

    def _discard(self) -> None:
        answer = (tr("&Discard"), prompts.Role.DestructiveRole)
        if self._orphan and prompts.ask(self._window, tr("Discard the unsaved work for good?"), answer, safe=None) == 0:
            self._orphan.discard()
            self._look_for_orphans()

    def _show_source(self) -> None:
        path, state = self._store.opened and self._store.opened.network.path, self._documents.source
        name = path.name if path else ""
        changed = tr("The model file {} has changed. You are working with its earlier version.")
        missing = tr("The model file {} is no longer where it was. PumpPlan is using its own copy.")
        self._work.say("source changed", changed.format(name) if state == "changed" else "")
        self._work.say("source missing", missing.format(name) if state == "missing" else "")

    def _autosave_failed(self, message: str) -> None:
        self._work.say("notice", tr("Autosave is not working, so save your work yourself. {}").format(message))
