"""The file from which a stopped back-test goes on: its finished days, and a digest of what they were made from."""

from __future__ import annotations

import contextlib
import hashlib
import os
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import msgspec
import numpy as np

from ...errors import PumpPlanError
from ...exchange import documents
from ...files import StrPath, read_file, write_file
from ...messages import joined, worded
from .morning import PastDay

VERSION = 1
_KIND = worded("back-test")
_MAX_BYTES = 500_000_000
_SAVE_SECONDS = 5.0
"""So much work is lost if the program is killed. The file is written whole, which would be slow after every day."""
_INPUTS = {
    "model": worded("the model"),
    "dates": worded("the dates"),
    "prices": worded("the prices"),
    "demand": worded("the demand"),
    "scenario": worded("the limits, levels or charges"),
    "search": worded("the search's settings"),
}


class OtherInputs(PumpPlanError):
    """The file holds a back-test that was begun with other inputs. It is left as it is."""

    def __init__(self, name: str, changed: str) -> None:
        super().__init__(
            worded("{name} holds a stopped back-test with other inputs: {changed}.", name=name, changed=changed)
        )
        self.changed = changed


@dataclass(frozen=True)
class _Document:
    inputs: Mapping[str, str]
    days: tuple[PastDay, ...]


class Journal:
    """With no `path`, nothing is kept. `inputs` has plain values under each of the names in `_INPUTS`."""

    def __init__(self, path: StrPath | None, inputs: Mapping[str, object]) -> None:
        self._path = None if path is None else Path(path)
        self._digests = {name: _digest(inputs[name]) for name in _INPUTS}
        self._saved_at = -_SAVE_SECONDS

    def load(self) -> tuple[PastDay, ...]:
        if self._path is None or not os.path.exists(self._path):
            return ()
        name = str(self._path)
        found = documents.decode(read_file(name, _MAX_BYTES, _KIND), name, _KIND, VERSION, _Document)
        if changed := [what for key, what in _INPUTS.items() if found.inputs.get(key) != self._digests[key]]:
            raise OtherInputs(name, joined(changed, "; "))
        return found.days

    def note(self, days: Sequence[PastDay]) -> None:
        if time.monotonic() - self._saved_at >= _SAVE_SECONDS:
            self.save(days)

    def save(self, days: Sequence[PastDay]) -> None:
        if self._path and days:
            write_file(self._path, documents.encode(_KIND, VERSION, _Document(self._digests, tuple(days))))
            self._saved_at = time.monotonic()


def discard_journal(path: StrPath) -> None:
    with contextlib.suppress(OSError):
        os.unlink(path)


def _digest(value: object) -> str:
    return hashlib.sha256(msgspec.json.encode(value, enc_hook=_plain, order="deterministic")).hexdigest()


def _plain(value: object) -> object:
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else str(value)
