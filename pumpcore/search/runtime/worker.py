"""A child process that runs searches. It reads and writes (kind, value) messages, and ends with its parent.

Both pipes carry pickles between two processes of this program; nothing stored or received is ever unpickled.
"""

from __future__ import annotations

import contextlib
import gc
import os
import pickle
import shutil
import signal
import sys
import threading
import traceback
from queue import SimpleQueue
from typing import IO, NoReturn

from ...epanet import trial
from ...errors import PumpPlanError
from .shift import Dismissed, Send, Shift, get_ready

FLAG = "--pumpplan-worker"
FOLDER = "PUMPPLAN_WORKER_FOLDER"
"""The environment variable that names a worker's own temporary folder."""
LAST_WORDS = ("done", "refused", "failed")
"""The kinds of message that end a job."""


def command() -> list[str]:
    if getattr(sys, "frozen", False):
        return [sys.executable, FLAG]
    # Importing makes many objects and no garbage, so the collector is off until `serve`.
    return [sys.executable, "-P", "-c", f"import gc; gc.disable(); from {__name__} import serve; serve()"]


def serve_if_asked() -> None:
    """A frozen application is its own child process. It calls this before anything else."""
    if sys.argv[1:2] == [FLAG]:
        serve()
    elif sys.argv[1:2] == [trial.FLAG]:
        trial.serve(sys.argv[2])


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on
    inbox, outbox = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # so that a solver's chatter cannot spoil the messages
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # on Windows, loading a DLL blocks while standard input is being read
    lock = threading.Lock()

    def send(kind: str, value: object) -> None:
        data = pickle.dumps((kind, value))
        try:
            with lock:
                outbox.write(data)
                outbox.flush()
        except OSError:
            _leave()

    shifts: SimpleQueue[Shift] = SimpleQueue()
    threading.Thread(target=_listen, args=(inbox, send, shifts), daemon=True).start()
    if sys.platform != "win32":
        # EPANET makes and at once removes files in the working folder, and a kill can come in between.
        os.chdir(os.environ[FOLDER])
    with contextlib.suppress(Exception):  # a job meets the same fault, and reports it
        get_ready(until=lambda: not shifts.empty())
    gc.freeze()
    gc.enable()
    while True:
        send(*_outcome(shifts.get()))
        gc.collect()


def _outcome(shift: Shift) -> tuple[str, object]:
    try:
        with contextlib.suppress(Dismissed):
            shift.work()
    except PumpPlanError as error:
        return "refused", error
    except Exception:
        return "failed", traceback.format_exc()
    return "done", None


def _listen(inbox: IO[bytes], send: Send, shifts: SimpleQueue[Shift]) -> None:
    """Every other message is for the job that came last."""
    try:
        shift = None
        while True:
            kind, value = pickle.load(inbox)
            if kind == "job":
                paths, job = value
                shifts.put(shift := Shift(paths, job, send))
            elif shift:
                shift.hear(kind, value)
    finally:
        _leave()


def _leave() -> NoReturn:
    """The parent may have been killed, and then nobody else clears this process's temporary folder."""
    if folder := os.environ.get(FOLDER):
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(0)
