"""The parent's handle on one worker process."""

from __future__ import annotations

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from ...epanet.scratch import scratch_folder
from ...errors import PumpPlanError
from ...messages import worded
from .job import Job
from .worker import FOLDER, LAST_WORDS, command

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


Deliver = Callable[[str, Any], None]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Child:
    """It does one job at a time."""

    def __init__(self) -> None:
        self.idle = threading.Event()
        """Set while it has no job: all that it had to say of the last one has been delivered."""
        self.idle.set()
        self._deliver: Deliver | None = None
        self._gone = False
        self._handover = threading.Lock()
        self._outgoing: SimpleQueue[bytes | None] = SimpleQueue()
        given = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
        paths = [str(Path(__file__).parents[3]), *map(os.path.abspath, given)]
        # A worker is ended by a kill, at any moment, so its temporary files go where they can be cleared after it.
        self._cleanup = contextlib.ExitStack()
        self._folder = folder = str(self._cleanup.enter_context(scratch_folder()))
        try:
            self._process = subprocess.Popen(
                command(),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={
                    **os.environ,
                    **_ONE_THREAD,
                    "PYTHONPATH": os.pathsep.join(paths),
                    "TMPDIR": folder,
                    FOLDER: folder,
                },
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                # Ctrl-C in a terminal goes to a whole group, and would end a worker that is still starting.
                process_group=None if sys.platform == "win32" else 0,
            )
        except OSError as cause:
            self._cleanup.close()
            raise PumpPlanError(worded("A planning process cannot be started: {cause}", cause=cause)) from None
        self._threads = [
            threading.Thread(target=self._write, daemon=True),
            threading.Thread(target=self._read, daemon=True),
        ]
        for thread in self._threads:
            thread.start()

    @property
    def usable(self) -> bool:
        """Over days of waiting, the system may end a process or clear its temporary folder."""
        return self.idle.is_set() and not self._gone and self._process.poll() is None and os.path.isdir(self._folder)

    def begin(self, job: Job, deliver: Deliver) -> None:
        """Its messages go to `deliver`, on another thread. The last one is among `LAST_WORDS`, or is "gone"."""
        data = pickle.dumps(job)
        with self._handover:
            if self._gone:
                deliver("gone", None)
            else:
                self.idle.clear()
                self._deliver = deliver
                self.send("job", ([os.path.abspath(path) for path in sys.path], data))

    def send(self, kind: str, value: object = None) -> None:
        self._outgoing.put(pickle.dumps((kind, value)))

    def end(self) -> None:
        self._process.kill()
        self._outgoing.put(None)
        self._process.wait()
        for thread in self._threads:
            thread.join()
        self._cleanup.close()

    def _write(self) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError), self._process.stdin as pipe:
            while (data := self._outgoing.get()) is not None:
                pipe.write(data)
                pipe.flush()

    def _read(self) -> None:
        assert self._process.stdout
        try:
            with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError), self._process.stdout as pipe:
                while True:
                    self._pass_on(*pickle.load(pipe))
        finally:
            self._pass_on("gone", None)

    def _pass_on(self, kind: str, value: object) -> None:
        with self._handover:
            self._gone = kind == "gone"
            if self._deliver:
                self._deliver(kind, value)
            if self._gone or kind in LAST_WORDS:
                self._deliver = None
                self.idle.set()
