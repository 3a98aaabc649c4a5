"""Matching a source's tags to the model's tanks, pumps, links and zones."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace

from PySide6.QtCore import QModelIndex, Qt, QTimeZone
from PySide6.QtWidgets import QComboBox, QDialog, QHBoxLayout, QLineEdit, QSpinBox, QTableView, QVBoxLayout, QWidget

from pumpcore import Network
from pumpcore.clock import DAY, MINUTE
from pumpcore.messages import first_few
from pumpcore.readings import History, Tag, Telemetry, suggest_tags

from ..samples import files_reader, is_generated
from ..widgets import formatting
from ..widgets.background import Background
from ..widgets.controls import ProblemLabel, answer_buttons, button, control, note
from ..widgets.text import label, tr
from .tag_table import AGE, ASSET, KIND, NAME, UNIT, VALUE, ChoiceEditor, TagTable

_WIDTHS = {KIND: 140, ASSET: 110, UNIT: 85, VALUE: 75, AGE: 215}
_NOTICES_SHOWN = 3


class TagsDialog(QDialog):
    """`labels` are names for people, where the source's own are IDs. `now` gives the present instant."""

    def __init__(
        self,
        telemetry: Telemetry,
        history: History,
        labels: Mapping[str, str],
        network: Network,
        now: Callable[[], int],
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        source = telemetry.server.url if telemetry.server else telemetry.path
        self.setWindowTitle(tr("Tags: {}").format(source))
        self._telemetry, self._history, self._labels, self._network = telemetry, history, labels, network
        self._now = now
        self.model = TagTable(network, labels, self)
        self.find_tag = QLineEdit(placeholderText=tr("Find a tag"), clearButtonEnabled=True)
        self.find_tag.setAccessibleName(tr("Find a tag"))
        self.table = self._table()
        self.max_age = control(QSpinBox(minimum=1, maximum=7 * DAY // MINUTE, suffix=" min"), tr("Stale after"))
        self.max_age.setValue(telemetry.max_age // MINUTE)
        self.zone = self._zones()
        self.summary, self.problem = note(), ProblemLabel()
        buttons, self.ok = answer_buttons(self, tr("&Use these tags"))
        self._lay_out(buttons)
        self._reading = Background(self)
        self._reading.done.connect(self._take_history)
        self._reading.failed.connect(self.problem.say)
        self.finished.connect(self._reading.shutdown)
        self.find_tag.textChanged.connect(self._filter)
        self.max_age.valueChanged.connect(lambda: self._show(list(self.model.tags.values())))
        self.zone.activated.connect(self._read_again)
        self.model.dataChanged.connect(self._check)
        # Tags of which this source has none were another source's.
        if any(tag.name in history.series for tag in telemetry.tags):
            self._show(list(telemetry.tags))
        else:
            self.suggest()

    def telemetry(self) -> Telemetry:
        tags, max_age = tuple(self.model.tags.values()), self.max_age.value() * MINUTE
        return replace(self._telemetry, tags=tags, max_age=max_age, file_zone=self.zone.currentData())

    def suggest(self) -> None:
        """Only for the tags and the assets that are still free."""
        tags = self.model.tags
        taken = {(tag.kind, tag.asset) for tag in tags.values()}
        found = suggest_tags(self._history, self._network, self._labels)
        self._show([*tags.values(), *(t for t in found if t.name not in tags and (t.kind, t.asset) not in taken)])

    def _table(self) -> QTableView:
        table = QTableView(self)
        table.setModel(self.model)
        table.setItemDelegate(ChoiceEditor(self.model))
        table.setAccessibleName(tr("Tags"))
        table.setAlternatingRowColors(True)
        table.setShowGrid(False)
        table.setWordWrap(False)
        table.setTabKeyNavigation(False)
        table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        table.setEditTriggers(QTableView.EditTrigger.AnyKeyPressed | QTableView.EditTrigger.EditKeyPressed)
        table.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        header = table.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionResizeMode(NAME, header.ResizeMode.Stretch)
        for column, width in _WIDTHS.items():
            table.setColumnWidth(column, width)
        table.clicked.connect(self._edit)
        return table

    def _zones(self) -> QComboBox:
        hint = tr("The time zone of times that do not say theirs. Many historians write UTC.")
        box = control(QComboBox(maxVisibleItems=20), tr("The file's clock"), hint)
        box.addItem(tr("Automatic"), None)
        zones = sorted(bytes(zone.data()).decode() for zone in QTimeZone.availableTimeZoneIds())
        for zone in dict.fromkeys(("UTC", *zones, *filter(None, [self._telemetry.file_zone]))):
            box.addItem(zone, zone)
        box.setCurrentIndex(max(box.findText(self._telemetry.file_zone or ""), 0))
        return box

    def _lay_out(self, buttons: QWidget) -> None:
        top, settings = QHBoxLayout(), QHBoxLayout()
        top.addWidget(label(tr("Check what each tag measures. Click a cell with ▾ to change it."), wrap=True), 1)
        top.addWidget(self.find_tag)
        top.addWidget(button(tr("Suggest"), self.suggest, tr("Match the unused tags by their names.")))
        settings.addWidget(label(tr("Stale after")))
        settings.addWidget(self.max_age)
        if self._telemetry.server is None and not is_generated(self._telemetry.path):
            settings.addSpacing(16)
            settings.addWidget(label(tr("The file's clock")))
            settings.addWidget(self.zone)
        settings.addWidget(buttons, 1)
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addWidget(self.table, 1)
        column.addWidget(self.summary)
        column.addWidget(self.problem)
        column.addLayout(settings)
        self.resize(900, 560)

    def _edit(self, index: QModelIndex) -> None:
        if self.model.options(index):
            self.table.edit(index)

    def _read_again(self) -> None:
        read = files_reader(self.telemetry(), self._network)
        self._reading.start(lambda _: read())

    def _take_history(self, history: History) -> None:
        self._history = history
        self._show(list(self.model.tags.values()))

    def _show(self, tags: list[Tag]) -> None:
        self.model.show_tags(tags, self._history, self._now(), self.max_age.value() * MINUTE)
        self._filter()
        self._check()

    def _filter(self) -> None:
        wanted = self.find_tag.text().casefold().split()
        for row, name in enumerate(self.model.names):
            self.table.setRowHidden(row, not all(word in self.model.title(name).casefold() for word in wanted))

    def _check(self) -> None:
        tags, title = list(self.model.tags.values()), self.model.title
        counts = Counter[tuple[str, str]]((tag.kind, tag.asset) for tag in tags if tag.kind != "demand")
        open_ones = [title(tag.name) for tag in tags if not tag.asset]
        twins = [title(tag.name) for tag in tags if tag.asset and counts[tag.kind, tag.asset] > 1]
        self.problem.say(
            tr("Choose what is measured by {}.").format(_few(open_ones)) if open_ones else "",
            tr("These measure the same thing: {}.").format(_few(twins)) if twins else "",
        )
        self.ok.setEnabled(not open_ones and not twins)
        lines = [tr("{} of {} tags are used.").format(len(tags), len(self.model.names))]
        if unread := [tank for tank in self._network.tank_ids if ("level", tank) not in counts]:
            lines.append(tr("No tag gives the level of {}.").format(_few(unread)))
        self.summary.setText(" ".join([*lines, *map(formatting.message, self._history.notices[:_NOTICES_SHOWN])]))


def _few(names: list[str]) -> str:
    return formatting.message(first_few(names, 6))
