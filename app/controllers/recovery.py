"""Autosaves, and finding those that a crash left behind."""

from __future__ import annotations

import contextlib
import datetime
import uuid
from dataclasses import dataclass
from pathlib import Path

import msgspec
from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from pumpcore.exchange import SUFFIX, save_project
from pumpcore.files import write_file

from ..panels.store import Store
from ..widgets.tasks import Lane

_QUIET_MS = 1500


class _Label(msgspec.Struct):
    """What an autosave is a copy of."""

    version: int = 1
    name: str = ""
    path: str = ""


@dataclass(frozen=True)
class Orphan:
    """An autosave whose window is gone."""

    file: Path
    name: str
    origin: Path | None
    written: datetime.datetime

    def discard(self) -> None:
        _remove(self.file)


class Autosave(QObject):
    """Keeps a copy of unsaved work. A lock file marks the copy as in use for as long as this process lives."""

    failed = Signal(str)

    def __init__(self, store: Store, home: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._store = store
        self._folder = home / "autosave"
        self.file = self._folder / f"{uuid.uuid4().hex}{SUFFIX}"
        self._lock = _lock_for(self.file)
        self._lane = Lane(self)
        self._timer = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._timer.timeout.connect(self.write)
        store.changed.connect(self._follow)

    def orphans(self) -> list[Orphan]:
        """Newest first."""
        found = []
        for file in self._folder.glob(f"*{SUFFIX}"):
            lock = _lock_for(file)
            if file != self.file and lock.tryLock(0):
                lock.unlock()
                with contextlib.suppress(OSError):
                    found.append(_orphan(file))
        return sorted(found, key=lambda orphan: orphan.written, reverse=True)

    def inherit(self, orphan: Orphan) -> None:
        """Take over a recovered copy, so that there is no moment without one."""
        with contextlib.suppress(OSError):
            self._claim()
            orphan.file.replace(self.file)
            orphan.discard()

    def write(self) -> None:
        opened = self._store.opened
        if opened is None or not opened.modified:
            return
        project = opened.project()
        label = _Label(name=opened.path.stem if opened.path else opened.network.name, path=str(opened.path or ""))
        with contextlib.suppress(OSError):  # the write below then fails, and says why
            self._claim()

        def work(_: object) -> None:
            write_file(self.file.with_suffix(".json"), msgspec.json.encode(label))
            save_project(project, self.file)

        self._lane.start(work, lambda _: None, self.failed.emit)

    def clear(self) -> None:
        self._timer.stop()
        self._lane.shutdown()
        _remove(self.file)
        self._lock.unlock()

    def _claim(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)

    def _follow(self) -> None:
        if self._store.opened and self._store.opened.modified:
            self._timer.start()
        else:
            self.clear()


def _lock_for(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock


def _orphan(file: Path) -> Orphan:
    try:
        label = msgspec.json.decode(file.with_suffix(".json").read_bytes(), type=_Label)
    except (OSError, ValueError, msgspec.DecodeError):
        label = _Label()
    written = datetime.datetime.fromtimestamp(file.stat().st_mtime)
    return Orphan(file, label.name, Path(label.path) if label.path else None, written)


def _remove(file: Path) -> None:
    for path in (file, file.with_suffix(".json")):
        with contextlib.suppress(OSError):
            path.unlink()
