"""What is remembered between runs: recent files, the layout, the look."""

from __future__ import annotations

import os
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

VERSION = 1
RECENT_FILES = 8


class Preferences:
    """A damaged or unknown value reads as the default, so that no settings file can keep the window from opening."""

    def __init__(self, home: Path) -> None:
        self._settings = QSettings(str(home / f"settings-{VERSION}.ini"), QSettings.Format.IniFormat)
        self._settings.setValue("version", VERSION)

    def choice(self, key: str, allowed: tuple[str, ...]) -> str:
        """One of `allowed`, of which the first is the default."""
        value = self._settings.value(key)
        return value if isinstance(value, str) and value in allowed else allowed[0]

    def whole(self, key: str, default: int) -> int:
        text = str(self._settings.value(key))
        return int(text) if text.isdecimal() and len(text) < 9 else default

    def layout(self, key: str) -> QByteArray:
        value = self._settings.value(f"layout/{key}")
        return value if isinstance(value, QByteArray) else QByteArray()

    def set(self, key: str, value: object) -> None:
        self._settings.setValue(key, value)

    @property
    def folder(self) -> Path:
        """Where the last file was opened or written."""
        value = self._settings.value("folder")
        return Path(value) if isinstance(value, str) and os.path.isdir(value) else Path.home()

    @property
    def recent(self) -> list[Path]:
        value = self._settings.value("recent")
        names = [value] if isinstance(value, str) else value if isinstance(value, list) else []
        return [Path(name) for name in names if isinstance(name, str) and name]

    def remember(self, path: Path) -> None:
        path = path.absolute()
        self.set("folder", str(path.parent))
        self.set_recent([path, *(other for other in self.recent if other != path)])

    def set_recent(self, paths: list[Path]) -> None:
        self.set("recent", [str(path) for path in paths[:RECENT_FILES]])

    def flush(self) -> None:
        self._settings.sync()
