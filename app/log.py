"""The user's own folder, and the log file in it where unexpected errors go."""

import os
import platform
import time
import traceback
from pathlib import Path

import platformdirs

from . import __version__

LOG_NAME = "pumpplan.log"
_MAX_BYTES = 1_000_000


def default_home() -> Path:
    """The folder for settings, autosaves, saved tariffs and the log."""
    return Path(os.environ.get("PUMPPLAN_HOME") or platformdirs.user_data_dir("PumpPlan", appauthor=False))


def error_details(error: BaseException) -> str:
    versions = f"PumpPlan {__version__}, Python {platform.python_version()}, {platform.platform()}"
    return f"{versions}\n{''.join(traceback.format_exception(error))}"


def record(details: str, home: Path | None = None) -> Path | None:
    """Add an error to the log, and return the log's path; None if it cannot be written."""
    path = (home or default_home()) / LOG_NAME
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _MAX_BYTES:
            path.replace(path.with_name(f"{LOG_NAME}.1"))
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{time.strftime('%Y-%m-%d %H:%M:%S')} Unexpected error in {details}\n")
    except OSError:
        return None
    return path
