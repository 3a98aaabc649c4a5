"""What a back-test is run on: its prices, its demand and its days."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QDate, Signal
from PySide6.QtWidgets import QComboBox, QDateEdit, QGridLayout, QInputDialog, QWidget

from pumpcore.epanet import Network
from pumpcore.exchange import FileChoices, Question
from pumpcore.exchange.prices import PriceFile
from pumpcore.readings import Tag
from pumpcore.studies import PastDemand, priced_days

from ...widgets import formatting, prompts
from ...widgets.controls import control, quietly
from ...widgets.tasks import Lane
from ...widgets.text import label, tooltip, tr

_Read = TypeVar("_Read")
_Span = tuple[datetime.date, datetime.date]
_ONE_DAY = datetime.timedelta(days=1)
_FIRST_TRY, _LONGEST_OFFERED = 7 * _ONE_DAY, 365 * _ONE_DAY
"""A week is over while the user watches. Whoever brings a file means all of it, or its last year."""


@dataclass(frozen=True)
class ChosenPrices:
    file: PriceFile
    choices: FileChoices
    days: Sequence[datetime.date]


class BacktestInputs(QWidget):
    """The last entry of each list opens a file, which is read off the window's thread and then joins the list."""

    changed = Signal()
    failed = Signal(str)

    def __init__(self, network: Network, tags: Sequence[Tag], folder: Path) -> None:
        super().__init__()
        self._network, self._tags, self._folder = network, tags, folder
        self._reading = Lane(self)
        self._reading.busy_changed.connect(self.changed)
        self._values: dict[QComboBox, list[Any]] = {}
        self.price_list = self._list(tr("Prices"), tr("The tariff in hand, on every day"), self.open_prices)
        self.demand_list = self._list(tr("Demand"), tr("The model's, on every day"), self.open_demand)
        self.first, self.last = (control(QDateEdit(), name) for name in (tr("First day"), tr("Last day")))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for row, column, title, field in (
            (0, 0, tr("&Prices"), self.price_list),
            (1, 0, tr("&Demand"), self.demand_list),
            (0, 2, tr("&From"), self.first),
            (1, 2, tr("&To"), self.last),
        ):
            caption = label(title)
            caption.setBuddy(field)
            grid.addWidget(caption, row, column)
            grid.addWidget(field, row, column + 1)
        grid.setColumnStretch(1, 1)
        for edit in (self.first, self.last):
            edit.setCalendarPopup(True)
            edit.setDisplayFormat("d MMM yyyy")
        self._offer_days(_FIRST_TRY)

    @property
    def busy(self) -> bool:
        return self._reading.busy

    @property
    def prices(self) -> ChosenPrices | None:
        return self._chosen(self.price_list)  # type: ignore[no-any-return]

    @property
    def demand(self) -> PastDemand | None:
        return self._chosen(self.demand_list)  # type: ignore[no-any-return]

    @property
    def days(self) -> _Span:
        first, last = (edit.date() for edit in (self.first, self.last))
        return datetime.date(*first.getDate()), datetime.date(*last.getDate())

    def set_days(self, first: datetime.date, last: datetime.date) -> None:
        for edit, day in ((self.first, first), (self.last, last)):
            edit.setDate(QDate(day.year, day.month, day.day))

    def open_prices(self, path: Path) -> None:
        file = cache(lambda: PriceFile.open(path))
        self._read(
            lambda choices: ChosenPrices(file(), choices, priced_days(file(), choices)),
            lambda prices: self._add(self.price_list, path.name, prices, _LONGEST_OFFERED),
        )

    def open_demand(self, path: Path) -> None:
        network, tags = self._network, self._tags
        self._read(
            lambda choices: PastDemand.read(network, path, choices, tags),
            lambda demand: self._add(self.demand_list, path.name, demand, _LONGEST_OFFERED),
        )

    def offer_readings(self, read: Callable[[], PastDemand]) -> None:
        """The project's own readings, as the demand to begin with."""
        self._read(lambda _: read(), lambda demand: self._add(self.demand_list, demand.name, demand, _FIRST_TRY))

    def shutdown(self) -> None:
        self._reading.shutdown()

    def _list(self, name: str, without_file: str, open_file: Callable[[Path], None]) -> QComboBox:
        box = control(QComboBox(), name)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.addItems([without_file, tr("From a file…")])
        self._values[box], before = [None], [0]

        def on_change(index: int) -> None:
            if index < len(self._values[box]):
                before[0] = index
                return
            box.setCurrentIndex(before[0])
            kinds = tr("Tables") + " (*.csv *.txt *.tsv *.xlsx *.json *.xml)"
            if path := prompts.choose_to_open(self, name, self._folder, kinds):
                self._folder = path.parent
                open_file(path)

        box.currentIndexChanged.connect(on_change)
        return box

    def _chosen(self, box: QComboBox) -> Any:
        return self._values[box][box.currentIndex()]

    def _add(self, box: QComboBox, title: str, value: object, longest: datetime.timedelta) -> None:
        place = len(self._values[box])
        self._values[box].append(value)
        with quietly(box):
            box.insertItem(place, title)
        box.setCurrentIndex(place)
        self._offer_days(longest)

    def _offer_days(self, longest: datetime.timedelta) -> None:
        """The latest days that the prices and the demand both have."""
        first, last = datetime.date.min + longest, datetime.date.today() - _ONE_DAY
        if (prices := self.prices) and prices.days:
            first, last = prices.days[0], prices.days[-1]
        if demand := self.demand:
            begins, ends = demand.whole_days
            if max(first, begins) <= min(last, ends):
                first, last = max(first, begins), min(last, ends)
        self.set_days(max(first, last - longest + _ONE_DAY), last)

    def _read(
        self, read: Callable[[FileChoices], _Read], done: Callable[[_Read], None], choices: FileChoices | None = None
    ) -> None:
        """Read a file, and again after each of its questions has been answered."""
        given = choices or FileChoices()

        def attempt(_: object) -> _Read | Question:
            try:
                return read(given)
            except Question as question:
                return question

        def take(found: _Read | Question) -> None:
            if not isinstance(found, Question):
                done(found)
            elif answer := self._ask(found):
                answered: dict[str, Any] = {found.topic: answer}
                self._read(read, done, replace(given, **answered))

        self._reading.start(attempt, take, self.failed.emit)

    def _ask(self, question: Question) -> str | None:
        answers = {formatting.message(text) or value: value for value, text in question.options.items()}
        dialog = QInputDialog(self)
        dialog.setWindowTitle(tr("Back-test"))
        dialog.setLabelText(tooltip(formatting.message(question)))
        if answers:
            dialog.setComboBoxItems(list(answers))
        return answers.get(dialog.textValue(), dialog.textValue()) if prompts.run(dialog) else None
