"""A list of like forms, such as a tariff's demand charges, as numbered tabs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QTabWidget, QWidget

from ...widgets.controls import button, heading
from ...widgets.text import tr


class FormPage(QWidget):
    changed = Signal()


_Page = TypeVar("_Page", bound=FormPage)


class PageTabs(QTabWidget, Generic[_Page]):
    """There is always one page, which may be blank."""

    changed = Signal()

    def __init__(self, title: str, pages: list[_Page], blank: Callable[[], _Page]) -> None:
        """`title` has a place for the page's number."""
        super().__init__()
        self.setTabBarAutoHide(True)
        self._title, self._blank = title, blank
        self.pages: list[_Page] = []
        self.add_button = button(tr("&Add another"), lambda: self._add(blank()))
        self.remove_button = button(tr("&Remove"), self._remove)
        for page in pages or [blank()]:
            self._add(page)
        self.setCurrentIndex(0)

    def bar(self, title: str) -> QHBoxLayout:
        """A heading with the two buttons."""
        row = QHBoxLayout()
        row.addWidget(heading(title), 1)
        row.addWidget(self.add_button)
        row.addWidget(self.remove_button)
        return row

    def _add(self, page: _Page) -> None:
        self.pages.append(page)
        self.setCurrentIndex(self.addTab(page, ""))
        page.changed.connect(self.changed)
        self._number()

    def _remove(self) -> None:
        position = self.currentIndex()
        self.removeTab(position)
        self.pages.pop(position).deleteLater()
        if not self.pages:
            self._add(self._blank())
        self._number()

    def _number(self) -> None:
        for position in range(len(self.pages)):
            self.setTabText(position, self._title.format(position + 1))
        self.changed.emit()
