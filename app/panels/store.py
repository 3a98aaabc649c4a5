"""The one place where the window's state changes, and the signal that says so."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import QObject, Signal

from pumpcore.scenario import FieldPath, Scenario

from ..state.open_model import OpenModel


class Store(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.opened: OpenModel | None = None

    @property
    def current(self) -> OpenModel:
        """The open model, for code that can only run while a model is open."""
        if self.opened is None:
            raise RuntimeError("No model is open.")
        return self.opened

    def show(self, opened: OpenModel | None) -> None:
        self.opened = opened
        self.changed.emit()

    @contextmanager
    def changing(self) -> Iterator[OpenModel]:
        yield self.current
        self.changed.emit()

    def edit(self, label: str, scenario: Scenario, replaces: Sequence[FieldPath] = ()) -> None:
        with self.changing() as opened:
            opened.edit(label, scenario, replaces)
