"""The source of readings that is in use, read off the window's thread, and again and again once it has been asked."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from pumpcore import Network
from pumpcore.errors import PumpPlanError
from pumpcore.exchange import Question
from pumpcore.readings import Connection, History, LoginRefused, Telemetry, Untrusted

from ..samples import files_reader
from ..widgets.background import Cancelled
from ..widgets.tasks import Lane

_FILES_MS = 5_000
"""Between looks at the files' sizes and times. Notices of a change do not come from a shared drive."""
_SERVER_MS = 60_000
Read = Callable[[Cancelled], History]
_Result = TypeVar("_Result")


class Feed(QObject):
    changed = Signal()
    """As each attempt to read begins and ends, also one that brings nothing new."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.history: History | None = None
        self.fault: PumpPlanError | None = None
        """Why the last attempt failed. `history` is then stale."""
        self._read: Read | None = None
        self._then: Callable[[], object] | None = None
        self._lane = Lane(self)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.read)

    @property
    def started(self) -> bool:
        return self._read is not None

    @property
    def awaited(self) -> bool:
        """Whether the user is waiting for a read."""
        return self._then is not None and self._lane.busy

    def from_files(self, telemetry: Telemetry, network: Network) -> None:
        read = files_reader(telemetry, network)
        self._use(lambda _: read(), _FILES_MS)

    def from_server(self, connection: Connection, telemetry: Telemetry) -> None:
        names = [tag.name for tag in telemetry.tags]
        self._use(lambda cancelled: connection.read(names, cancelled), _SERVER_MS)

    def read(self, then: Callable[[], object] | None = None) -> None:
        """`then` is called once the attempt is over, however it went."""
        if read := self._read:
            self._timer.stop()
            self._then = then
            self._lane.start(lambda cancelled: attempt(lambda: read(cancelled)), self._take, lambda _: None)
            self.changed.emit()

    def stop(self) -> None:
        self._timer.stop()
        self._lane.cancel()
        self._read = self._then = self.history = self.fault = None
        self.changed.emit()

    def shutdown(self) -> None:
        self._timer.stop()
        self._lane.shutdown()

    def _use(self, read: Read, interval: int) -> None:
        self.stop()
        self._read = read
        self._timer.setInterval(interval)

    def _take(self, outcome: History | PumpPlanError) -> None:
        then, self._then = self._then, None
        if isinstance(outcome, History):
            self.history, self.fault = outcome, None
        else:
            self.fault = outcome
        # Only the user can settle these, and a wrong password that is tried each minute locks the account.
        if not isinstance(outcome, Question | Untrusted | LoginRefused):
            self._timer.start()
        self.changed.emit()
        if then:
            then()


def attempt(work: Callable[[], _Result]) -> _Result | PumpPlanError:
    """The error itself, as its kind decides what the user is asked."""
    try:
        return work()
    except PumpPlanError as error:
        return error
