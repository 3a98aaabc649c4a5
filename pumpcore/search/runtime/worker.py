"""A child process that runs one search. It reads a `Job`, writes (kind, value) messages, and ends with its parent.

Both pipes carry pickles between two processes of this program; nothing stored or received is ever unpickled.
"""

from __future__ import annotations

import contextlib
import faulthandler
import os
import pickle
import shutil
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import IO, Any, NoReturn

from ...epanet import trial
from ...epanet.network import Network
from ...errors import PumpPlanError
from ...evaluation.plan import Plan
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from .context import Finished, Search

FLAG = "--pumpplan-worker"
FOLDER = "PUMPPLAN_WORKER_FOLDER"
"""The environment variable that names a worker's own temporary folder."""
_BEAT = 0.1
_FROZEN_SECONDS = 120


@dataclass(frozen=True)
class Job:
    network: Network
    scenario: Scenario
    method: Callable[[Search], None]
    seed: int
    budget: int | None
    deadline: float | None
    """By `time.time`, which processes share."""
    start: Schedule | None
    options: Mapping[str, Any] | None
    worker: int
    workers: int


def command() -> list[str]:
    if getattr(sys, "frozen", False):
        return [sys.executable, FLAG]
    return [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]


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

    try:
        _work(inbox, send)
        send("done", None)
    except PumpPlanError as error:
        send("refused", error)
    except Exception:
        send("failed", traceback.format_exc())
    _leave()


def _leave() -> NoReturn:
    """The parent may have been killed, and then nobody else clears this process's temporary folder."""
    if folder := os.environ.get(FOLDER):
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(0)


def _work(inbox: IO[bytes], send: Callable[[str, object], None]) -> None:
    sys.path[:] = map(os.path.abspath, pickle.load(inbox))
    if sys.platform != "win32":
        # EPANET makes and at once removes files in the working folder, and a kill can come in between.
        os.chdir(os.environ[FOLDER])
    job: Job = pickle.load(inbox)

    def bare(plan: Plan) -> Plan:
        return replace(plan, network=None, baseline=None)  # type: ignore[arg-type]

    class Reporting(Search):
        pulses = evaluations = 0
        estimate = None

        def pulse(self) -> None:
            self.pulses += 1

        def emit(self, message: object) -> None:
            send("message", message)

        def announce(self, plan: Plan) -> None:
            beat()
            send("baseline" if plan.keeps_controls else "plan", bare(plan))

    search = Reporting.__new__(Reporting)

    def beat() -> None:
        send("beat", (search.evaluations, search.pulses, search.estimate))

    def keep_beating() -> None:
        while True:
            # Native code that hangs while it holds the interpreter stops this thread and `listen`, but not this timer.
            faulthandler.dump_traceback_later(_FROZEN_SECONDS, exit=True, file=1)
            for _ in range(10):
                time.sleep(_BEAT)
                beat()

    def listen() -> None:
        try:
            while True:
                search.rivals = pickle.load(inbox)
        finally:
            _leave()

    threading.Thread(target=listen, daemon=True).start()
    threading.Thread(target=keep_beating, daemon=True).start()
    Search.__init__(
        search,
        job.network,
        job.scenario,
        seed=job.seed,
        budget=job.budget,
        seconds=None if job.deadline is None else job.deadline - time.time(),
        start=job.start,
        options=job.options,
        worker=job.worker,
        workers=job.workers,
    )
    send("baseline", bare(search.baseline))
    with contextlib.suppress(Finished):
        if search.pumps:
            job.method(search)
    beat()
