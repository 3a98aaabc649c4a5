"""Work done away from the window's thread."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Signal

from pumpcore.errors import PumpPlanError

from .background import Background, Cancelled

_Result = TypeVar("_Result")


class Lane(QObject):
    """Runs one task at a time, each with its own follow-up. A cancelled or replaced task never delivers."""

    busy_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._background = Background(self)
        self._background.done.connect(self._on_done)
        self._background.failed.connect(self._on_failed)
        self._done: Callable[[Any], object] = _ignore
        self._failed: Callable[[str], object] = _ignore

    @property
    def busy(self) -> bool:
        return self._background.busy

    def start(
        self,
        work: Callable[[Cancelled], _Result],
        done: Callable[[_Result], object],
        failed: Callable[[str], object],
    ) -> None:
        """Call `work` on a thread, then `done` with its result or `failed` with its message on the window's."""

        def guarded(cancelled: Cancelled) -> _Result | _Fault:
            try:
                return work(cancelled)
            except PumpPlanError:
                raise
            except Exception as error:
                return _Fault(error)

        self._done, self._failed = done, failed
        self._background.start(guarded)
        self.busy_changed.emit()

    def cancel(self) -> None:
        if self.busy:
            self._background.cancel()
            self.busy_changed.emit()

    def shutdown(self) -> None:
        """Cancel, and wait for the thread, which ends its worker processes on the way out."""
        self._background.shutdown()

    def _on_done(self, result: object) -> None:
        try:
            if isinstance(result, _Fault):
                raise result.error
            self._done(result)
        finally:
            self.busy_changed.emit()

    def _on_failed(self, message: str) -> None:
        self.busy_changed.emit()
        self._failed(message)


class _Fault:
    """An unexpected error on its way to the window's thread, so that the lane is seen to be free when it is raised."""

    def __init__(self, error: Exception) -> None:
        self.error = error


def _ignore(_: object) -> None:
    pass
