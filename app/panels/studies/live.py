"""A study that runs off the window's thread and shows its result as it grows."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from PySide6.QtCore import QObject, QTimer, Signal

from pumpcore.search import Progress

from ...widgets.background import Background

_REFRESH_MS = 200


@dataclass
class Line:
    """What passes between one study's thread and the window. Each study has its own, so an old one cannot deliver."""

    stopped: threading.Event = field(default_factory=threading.Event)
    progress: Progress | None = None
    result: object = None

    def stop_rule(self, progress: Progress) -> bool:
        return self.stopped.is_set()

    def on_progress(self, progress: Progress) -> None:
        self.progress = progress

    def on_update(self, result: object) -> None:
        self.result = result


class LiveStudy(QObject):
    updated = Signal(object)
    """The result so far, and at last the final one."""
    progressed = Signal(object)
    failed = Signal(str)
    running_changed = Signal(bool)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._line = Line()
        self._shown: object = None
        self._background = Background(self)
        self._background.done.connect(self._finish)
        self._background.failed.connect(self._fail)
        self._timer = QTimer(self, interval=_REFRESH_MS)
        self._timer.timeout.connect(self._refresh)

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    def start(self, study: Callable[[Line], object]) -> None:
        self.cancel()
        line = self._line = Line()
        self._shown = None
        self._background.start(lambda cancelled: study(line))
        self._timer.start()
        self.running_changed.emit(True)

    def stop(self) -> None:
        """End the study, and deliver what it has."""
        self._line.stopped.set()

    def cancel(self) -> None:
        """End the study, and deliver nothing more."""
        self.stop()
        self._background.cancel()
        self._end()

    def shutdown(self) -> None:
        """Cancel, and wait until the thread and its processes have ended."""
        self.cancel()
        self._background.shutdown()

    def _refresh(self) -> None:
        result, progress = self._line.result, self._line.progress
        if not self._background.busy:  # an unexpected error has gone to the application's handler
            self._end()
            return
        if result is not self._shown:
            self._shown = result
            self.updated.emit(result)
        if progress:
            self.progressed.emit(progress)

    def _finish(self, result: object) -> None:
        self._end()
        self.updated.emit(result)

    def _fail(self, message: str) -> None:
        self._end()
        self.failed.emit(message)

    def _end(self) -> None:
        if self.running:
            self._timer.stop()
            self.running_changed.emit(False)
