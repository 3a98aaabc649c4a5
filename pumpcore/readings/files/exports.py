"""A historian's export, or a folder of them, that is read again whenever it has changed."""

import os
import time
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...errors import PumpPlanError
from ...exchange.archive import is_archive
from ...exchange.questions import FileChoices, Question
from ...exchange.tables.reader import MAX_BYTES, as_text
from ...files import StrPath, read_file
from ...messages import message_of, worded
from ..history import History, merged
from .history_file import NO_CHOICES, parse_history

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
MOST_FILES = 100
"""Of a folder, the newest are read: with one export a day, more weeks than a forecast looks back."""
_BEING_WRITTEN = 2.0
"""Seconds since its last change, for which a file's unfinished last line is left out: 3 may be half of 3.75."""


class _Version(NamedTuple):
    changed: float
    path: Path
    size: int
    settled: bool


def read_history(path: StrPath, choices: FileChoices = NO_CHOICES) -> History:
    """The readings in a file, or in the newest files of a folder. A `Question` asks for a field of `choices`."""
    return Exports(path, choices, watched=False).read()


class Exports:
    """Each `read` looks at the sizes and times of the files, and reads only those that have changed.

    `file_zone` is as in `Telemetry`. Files that are `watched` may be read while they are still being written.
    """

    def __init__(
        self, path: StrPath, choices: FileChoices = NO_CHOICES, file_zone: str | None = None, watched: bool = True
    ) -> None:
        self._path, self._choices, self._file_zone, self._watched = Path(path), choices, file_zone, watched
        self._files: dict[_Version, History | PumpPlanError] = {}
        self._history: History | None = None

    def read(self) -> History:
        """The very same value as last time, if nothing has changed."""
        versions = self._versions()
        if self._history is None or versions != list(self._files):
            # A file that failed is tried again: the program that wrote it may have had it locked.
            kept = {version: found for version, found in self._files.items() if isinstance(found, History)}
            self._history, self._files = None, {v: kept.get(v) or self._parsed(v) for v in versions}
            self._history = self._joined()
        return self._history

    def _joined(self) -> History:
        """A file that is something else must not stop the rest."""
        histories = [found for found in self._files.values() if isinstance(found, History)]
        faults = [found for found in self._files.values() if isinstance(found, PumpPlanError)]
        if question := next((fault for fault in faults if isinstance(fault, Question)), None):
            raise question
        if not histories:
            none = PumpPlanError(worded("The folder {path} has no CSV, text or .xlsx file.", path=self._path))
            raise faults[-1] if faults else none
        history = merged(histories)
        return replace(history, notices=(*history.notices, *map(message_of, faults)))

    def _parsed(self, version: _Version) -> History | PumpPlanError:
        try:
            data = read_file(version.path, MAX_BYTES, worded("file of readings"))
            if not (version.settled or is_archive(data)):
                data = as_text(data, version.path.name).rpartition("\n")[0].encode()
            return parse_history(data, version.path.name, self._choices, self._file_zone)
        except PumpPlanError as error:
            return error

    def _versions(self) -> list[_Version]:
        """The oldest first. Excel's lock files begin with ~."""
        if not os.path.isdir(self._path):
            return [self._version(self._path)]
        try:
            names = os.listdir(self._path)
        except OSError as cause:
            raise PumpPlanError(
                worded("The folder {path} cannot be read: {cause}.", path=self._path, cause=cause.strerror)
            ) from None
        files = (self._path / name for name in names if name.lower().endswith(SUFFIXES) and name[0] not in ".~")
        return sorted(self._version(file) for file in files if os.path.isfile(file))[-MOST_FILES:]

    def _version(self, file: Path) -> _Version:
        try:
            stat = file.stat()
        except (OSError, ValueError):  # reading it will say why
            return _Version(0.0, file, 0, True)
        settled = not self._watched or abs(time.time() - stat.st_mtime) > _BEING_WRITTEN
        return _Version(stat.st_mtime, file, stat.st_size, settled)
