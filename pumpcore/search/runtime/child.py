"""The supervisor's handle on one worker process."""

from __future__ import annotations

import contextlib
import os
import pickle
import subprocess
import sys
import threading
import time
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from ...epanet.scratch import scratch_folder
from ...errors import PumpPlanError
from .worker import FOLDER, Job, command

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Child:
    """Its messages arrive in `mail` as (child, kind, value). The last one is of the kind "gone"."""

    def __init__(self, job: Job, mail: SimpleQueue[tuple[Child, str, Any]]) -> None:
        self.job, self.evaluations, self.pulses, self.last_progress = job, 0, 0, time.monotonic()
        self.working = True
        self._outgoing: SimpleQueue[bytes | None] = SimpleQueue()
        self.send(sys.path)
        self.send(job)
        paths = [str(Path(__file__).parents[3]), *filter(None, [os.environ.get("PYTHONPATH")])]
        # A worker is ended by a kill, at any moment, so its temporary files go where they can be cleared after it.
        self._cleanup = contextlib.ExitStack()
        folder = str(self._cleanup.enter_context(scratch_folder()))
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
            raise PumpPlanError(f"A planning process cannot be started: {cause}") from None
        self._threads = [
            threading.Thread(target=self._write, daemon=True),
            threading.Thread(target=self._read, args=(mail,), daemon=True),
        ]
        for thread in self._threads:
            thread.start()

    def send(self, value: object) -> None:
        self._outgoing.put(pickle.dumps(value))

    def end(self) -> None:
        self.working = False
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

    def _read(self, mail: SimpleQueue[tuple[Child, str, Any]]) -> None:
        assert self._process.stdout
        try:
            with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError), self._process.stdout as pipe:
                while True:
                    kind, value = pickle.load(pipe)
                    mail.put((self, kind, value))
        finally:
            mail.put((self, "gone", None))
