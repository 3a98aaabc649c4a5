"""A temporary folder whose path EPANET can open."""

import contextlib
import ctypes
import os
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..errors import PumpPlanError
from ..messages import worded

_MAX_PATH_BYTES = 220
"""EPANET cuts a path at 259 bytes, and a folder's and a file's name are still to come."""


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    try:
        parent = usable_folder(_candidates(), ascii_only=sys.platform == "win32")
        with tempfile.TemporaryDirectory(prefix="pumpplan-", dir=parent, ignore_cleanup_errors=True) as folder:
            yield Path(folder)
    except OSError as cause:
        raise PumpPlanError(
            worded("The model cannot be handed to EPANET through the temporary folder: {cause}", cause=cause)
        ) from None


def usable_folder(candidates: Iterable[str], ascii_only: bool) -> str:
    """On Windows, EPANET's narrow `fopen` cannot reach a folder such as the one of a user named Müller."""
    for folder in candidates:
        fits = len(os.fsencode(folder)) <= _MAX_PATH_BYTES and (folder.isascii() or not ascii_only)
        if fits and os.path.isdir(folder) and os.access(folder, os.W_OK):
            return folder
    raise PumpPlanError(
        worded("EPANET needs a temporary folder with a short path in plain letters. Set TMPDIR to one.")
    )


def _candidates() -> Iterator[str]:
    yield tempfile.gettempdir()
    if sys.platform == "win32":
        short = ctypes.create_unicode_buffer(1024)
        ctypes.windll.kernel32.GetShortPathNameW(tempfile.gettempdir(), short, len(short))
        yield from (short.value, os.environ.get("PUBLIC", ""), os.environ.get("PROGRAMDATA", ""))
    else:
        yield "/tmp"
