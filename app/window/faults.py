"""What happens on an error that nobody foresaw: it is logged and shown, and the work stays open."""

from __future__ import annotations

import sys
import threading
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QMessageBox, QWidget

from pumpcore.errors import PumpPlanError

from ..log import error_details, record
from ..widgets import formatting, prompts
from ..widgets.text import tr


class FaultGuard(QObject):
    """Takes over Python's hooks for uncaught errors, on every thread, until it is removed."""

    caught = Signal(str, str)

    def __init__(self, home: Path, window: QWidget) -> None:
        super().__init__(window)
        self._window, self._home = window, home
        self._log: Path | None = None
        self._box: QMessageBox | None = None
        self._seen: set[str] = set()
        self._hooks = sys.excepthook, threading.excepthook
        sys.excepthook, threading.excepthook = self._catch, self._catch_in_thread
        # Queued, so that the dialog opens on the window's thread and never inside a paint event.
        self.caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def remove(self) -> None:
        sys.excepthook, threading.excepthook = self._hooks

    def _catch_in_thread(self, fault: threading.ExceptHookArgs) -> None:
        if fault.exc_value:
            self._catch(fault.exc_type, fault.exc_value, fault.exc_traceback)

    def _catch(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        details = error_details(error)
        if details in self._seen:
            return
        self._seen.add(details)  # an error in drawing would otherwise come back each time the dialog is closed
        self._log = record(details, self._home)
        self.caught.emit(formatting.message(error) if isinstance(error, PumpPlanError) else "", details)

    def _show(self, message: str, details: str) -> None:
        if self._box is not None:
            return
        text = message or tr("Something went wrong that PumpPlan did not expect, and the last step may not be done.")
        text += "\n\n" + tr("Your work is still open. Save it, and check the plan before you use it.")
        if self._log:
            text += "\n\n" + tr("The details are in {}").format(self._log)
        self._box = prompts.message_box(self._window, QMessageBox.Icon.Critical, text)
        self._box.addButton(QMessageBox.StandardButton.Ok).setIcon(QIcon())
        self._box.setDetailedText(details)
        self._box.finished.connect(self._closed)
        self._box.open()

    def _closed(self) -> None:
        if self._box is not None:
            self._box.deleteLater()
        self._box = None
