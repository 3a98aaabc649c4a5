"""Worker processes that are kept from one search to the next, which saves each search their start."""

from __future__ import annotations

import contextlib
import threading
import time
from collections.abc import Sequence
from typing import Self

from ...errors import PumpPlanError
from .child import Child, usable_cores

PATIENCE = 0.25
"""Seconds for a worker to lay down its job before it is killed. A longer wait would be felt after Stop."""


class WorkerPool:
    """Pass it to `optimize` as `pool`. Its processes end with `close`, or with the program. Threads may share it."""

    def __init__(self, keeps: bool = True) -> None:
        """Unless it `keeps` them, a process is killed as soon as its search ends."""
        self._lock = threading.Lock()
        self._idle: list[Child] = []
        self._keeps, self._closed = keeps, False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def prepare(self, workers: int | None = None) -> None:
        """Have so many processes ready for the next search, and at most one a core. It does not wait for them."""
        wanted = min(workers or usable_cores(), usable_cores())
        # The search itself tries again, and reports why a process cannot be started.
        with self._lock, contextlib.suppress(PumpPlanError):
            while len(self._idle) > wanted:
                self._idle.pop().end()
            while len(self._idle) < wanted and not self._closed:
                self._idle.append(Child())

    def close(self) -> None:
        with self._lock:
            self._keeps, self._closed = False, True
            while self._idle:
                self._idle.pop().end()

    def take(self) -> Child:
        with self._lock:
            while self._idle:
                if (child := self._idle.pop(0)).usable:
                    return child
                child.end()
        return Child()

    def give_back(self, children: Sequence[Child]) -> None:
        """End their jobs. One that does not answer, as in a solve that hangs, is killed."""
        for child in children:
            child.send("dismiss")
        until = time.monotonic() + (PATIENCE if self._keeps else 0.0)
        for child in children:
            with contextlib.suppress(KeyboardInterrupt):  # a second Ctrl-C must not cost the plan
                child.idle.wait(max(0.0, until - time.monotonic()))
            with self._lock, contextlib.suppress(KeyboardInterrupt):
                if child.usable and self._keeps:
                    self._idle.append(child)
                else:
                    child.end()
