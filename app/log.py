"""The user's own folder, and the log file in it where unexpected errors go."""

import logging
import os
import platform
import traceback
from collections.abc import Iterator
from contextlib import closing, contextmanager
from logging.handlers import RotatingFileHandler
from pathlib import Path

import platformdirs

from . import __version__

LOG_NAME = "pumpplan.log"
_MAX_BYTES = 1_000_000


def default_home() -> Path:
    """The folder for settings, autosaves, saved tariffs and the log."""
    return Path(os.environ.get("PUMPPLAN_HOME") or platformdirs.user_data_dir("PumpPlan", appauthor=False))


def error_details(error: BaseException) -> str:
    return _with_versions("".join(traceback.format_exception(error)))


def _with_versions(details: str) -> str:
    return f"PumpPlan {__version__}, Python {platform.python_version()}, {platform.platform()}\n{details}"


class _LogFile(RotatingFileHandler):
    def handleError(self, record: logging.LogRecord) -> None:
        """Pass a failure on. `logging` would only print it, and the user would be sent to a log without the error."""
        raise


def record(details: str, home: Path | None = None) -> Path | None:
    """Add an error to the log, and return the log's path; None if it cannot be written."""
    path = (home or default_home()) / LOG_NAME
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with closing(_LogFile(path, maxBytes=_MAX_BYTES, backupCount=1, encoding="utf-8", errors="replace")) as log:
            log.setFormatter(logging.Formatter("%(asctime)s Unexpected error in %(message)s", "%Y-%m-%d %H:%M:%S"))
            log.handle(logging.makeLogRecord({"msg": details}))
    except OSError:
        return None
    return path


class LibraryErrors(logging.Handler):
    """Takes what the library logs, such as the traceback of a planning process, to the log file."""

    path: Path | None = None
    """That of the log, once something has been written to it."""

    def emit(self, entry: logging.LogRecord) -> None:
        self.path = record(_with_versions(self.format(entry)))


@contextmanager
def library_errors() -> Iterator[LibraryErrors]:
    logger, handler = logging.getLogger("pumpcore"), LibraryErrors(logging.ERROR)
    logger.addHandler(handler)
    try:
        yield handler
    finally:
        logger.removeHandler(handler)


@contextmanager
def search_log(wanted: bool) -> Iterator[None]:
    """Shows what a search reports of itself on standard error."""
    logger, handler = logging.getLogger("pumpcore.search"), logging.StreamHandler()
    level = logger.level
    if wanted:
        logger.addHandler(handler)
        logger.setLevel(logging.INFO)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
