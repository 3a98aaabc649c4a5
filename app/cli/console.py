"""What goes to the terminal: text, tables, the progress bar, and what Ctrl-C does."""

from __future__ import annotations

import argparse
import contextlib
import io
import math
import os
import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Self, TextIO

from pumpcore.errors import Interrupted

if TYPE_CHECKING:
    from pumpcore.search import Progress, StopRule

_BAR = 20
_LOG_EVERY = 5.0


def prepare_streams() -> None:
    """A name that the terminal's code page lacks must not end a run."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def say(args: argparse.Namespace, text: str) -> None:
    """Print to standard output, unless a file is being written there."""
    if "-" not in (getattr(args, kind, None) for kind in ("inp", "json", "csv", "xlsx", "pdf")):
        _write(sys.stdout, printable(text) + "\n")


def note(text: str) -> None:
    _write(sys.stderr, printable(text) + "\n")


def complain(text: str) -> None:
    note(f"pumpplan: {text}")


def printable(text: str) -> str:
    """Names from a file stay text: no escape sequence reaches the terminal."""
    return "".join(letter if letter.isprintable() or letter.isspace() else "?" for letter in text)


def table(rows: Sequence[Sequence[object]]) -> str:
    """Aligned columns under a header. Those that hold only figures are set to the right."""
    cells = [[str(cell) for cell in row] for row in rows]
    columns = [[row[k] if k < len(row) else "" for row in cells] for k in range(max(map(len, cells), default=0))]
    padded = []
    for k, column in enumerate(columns):
        figures = k > 0 and not any(cell.strip("0123456789.,+-–% ") for cell in column[1:])
        width = max(map(len, column))
        padded.append([cell.rjust(width) if figures else cell.ljust(width) for cell in column])
    return "\n".join("  ".join(row).rstrip() for row in zip(*padded, strict=True))


class ProgressBar:
    """One line that redraws itself on a terminal, and a plain line every few seconds in a log."""

    def __init__(self) -> None:
        self._terminal = bool(sys.stderr and sys.stderr.isatty())
        self._shown = -_LOG_EVERY
        self._width = 0
        self._limit_told = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            _write(sys.stderr, "\r" + " " * self._width + "\r")

    def __call__(self, progress: Progress) -> None:
        best = progress.best
        if best is None:
            state = "checking the model's own controls" if progress.baseline is None else "looking for a timetable"
        else:
            state = f"{'best' if best.sound else 'closest, not yet within limits'}: {best.cost.total:,.2f}"
        limit = f" of {progress.time_limit:.0f}" if progress.time_limit else ""
        if limit and not self._limit_told:
            self._limit_told, self._shown = True, -math.inf  # a log gets this line at once
        self.show(progress.share, f"{progress.seconds:3.0f}{limit} s  {progress.evaluations:,} tried  {state}")

    def show(self, share: float | None, text: str) -> None:
        if share is not None:
            done = round(share * _BAR)
            text = f"[{'#' * done}{'-' * (_BAR - done)}] {share:4.0%} {text}"
        if self._terminal:
            line = printable(text)[: shutil.get_terminal_size().columns - 1]
            _write(sys.stderr, "\r" + line.ljust(self._width))
            self._width = len(line)
        elif time.monotonic() - self._shown >= _LOG_EVERY:
            self._shown = time.monotonic()
            note(text)


@contextlib.contextmanager
def stop_on_signal() -> Iterator[StopRule]:
    """A stop rule that fires on Ctrl-C or a request to terminate.

    Within the block neither ends the program, so files that are being written are finished.
    """
    asked = threading.Event()
    wanted = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, lambda *_: asked.set()) for number in wanted}
    try:
        yield lambda progress: asked.is_set()
    except Interrupted:
        if asked.is_set():
            raise KeyboardInterrupt from None
        raise
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
    if asked.is_set():
        note("Stopped early. This is the result so far.")


def silence(stream: TextIO) -> None:
    """Send the rest to nowhere, so that Python does not fail again when it flushes the stream at exit."""
    with contextlib.suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


def _write(stream: TextIO | None, text: str) -> None:
    """A reader that has left, as `head` does, is no reason to lose the plan."""
    if stream is None:
        return
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        silence(stream)
