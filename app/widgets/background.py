"""Work done off the window's thread, of which only the latest request can deliver."""

import threading
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor

from PySide6.QtCore import QObject, QTimer, Signal

from pumpcore.errors import PumpPlanError

from . import formatting

Cancelled = Callable[[], bool]
_POLL_MS = 15


class Background(QObject):
    """Results are fetched by a timer, so the thread never touches a Qt object that may be gone."""

    done = Signal(object)
    failed = Signal(str)
    ended = Signal()
    """After the last `done`, or after `failed`."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool: ThreadPoolExecutor | None = None
        self._job: Future[None] | None = None
        self._cancelled = threading.Event()
        self._results = deque[object]()
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._deliver)

    @property
    def busy(self) -> bool:
        return self._job is not None

    def start(self, work: Callable[[Cancelled], object]) -> None:
        """Run `work(cancelled)` in place of whatever was asked before."""
        self.stream(lambda cancelled: [work(cancelled)])

    def stream(self, work: Callable[[Cancelled], Iterable[object]]) -> None:
        """As `start`, for work that yields results one by one. Each is delivered as it comes."""
        self.cancel()
        cancelled, results = self._cancelled, self._results = threading.Event(), deque[object]()

        def run() -> None:
            for result in work(cancelled.is_set):
                results.append(result)

        self._pool = self._pool or ThreadPoolExecutor(1, "pumpplan-view")
        self._job = self._pool.submit(run)
        self._timer.start()

    def cancel(self) -> None:
        self._cancelled.set()
        self._timer.stop()
        if self._job:
            self._job.cancel()
        self._job = None

    def shutdown(self) -> None:
        """Cancel, and wait for the thread to end."""
        self.cancel()
        if self._pool:
            self._pool.shutdown()
        self._pool = None

    def _deliver(self) -> None:
        job, results = self._job, self._results
        if job is None:
            return
        over = job.done()
        if over:
            self.cancel()  # so that a receiver of the last result finds this idle
        while results and self._results is results and (over or self._job is job):
            self.done.emit(results.popleft())
        if over:
            try:
                job.result()  # an unexpected error is raised here, where the application's handler sees it
            except PumpPlanError as error:
                self.failed.emit(formatting.message(error))
            finally:
                self.ended.emit()
