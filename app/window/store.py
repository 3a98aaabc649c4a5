"""The one place where the window's state changes, and the signal that says so."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, Signal

from pumpcore.scenario import FieldPath, Scenario

from .state.desk import Desk


class Store(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.desk: Desk | None = None

    @property
    def current(self) -> Desk:
        """The desk, for code that can only run while a model is open."""
        if self.desk is None:
            raise RuntimeError("No model is open.")
        return self.desk

    def show(self, desk: Desk | None) -> None:
        self.desk = desk
        self.changed.emit()

    @contextmanager
    def changing(self) -> Iterator[Desk]:
        yield self.current
        self.changed.emit()

    def edit(self, label: str, scenario: Scenario, replaces: FieldPath | None = None) -> None:
        with self.changing() as desk:
            desk.edit(label, scenario, replaces)
