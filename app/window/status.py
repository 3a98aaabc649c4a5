"""The status bar: what is going on, and what is open."""

from __future__ import annotations

from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar

from pumpcore import Network, Progress

from ..widgets import formatting
from ..widgets.controls import note
from ..widgets.text import label, tr


class Status(QStatusBar):
    def __init__(self) -> None:
        super().__init__(sizeGripEnabled=False)
        self.message = label()
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.message.setIndent(6)
        self._bar = QProgressBar(textVisible=False, maximum=0)
        self._bar.setFixedSize(160, 10)
        self._bar.setAccessibleName(tr("Progress"))
        self._facts = note()
        self._facts.setWordWrap(False)
        self._facts.setContentsMargins(6, 0, 6, 0)
        self._said, self._activity = "", ""
        self.addWidget(self.message, 1)
        self.addPermanentWidget(self._bar)
        self.addPermanentWidget(self._facts)
        self._bar.hide()

    def say(self, text: str) -> None:
        """The outcome of the last command. It shows whenever nothing is going on."""
        self._said = text
        self.message.setText(self._activity or text)

    def set_activity(self, text: str) -> None:
        if text != self._activity:
            self._activity = text
            self.message.setText(text or self._said)
            self._bar.setMaximum(0)
            self._bar.setVisible(bool(text))

    def set_progress(self, progress: Progress | None) -> None:
        if progress is None:
            return
        spent = formatting.measure(progress.seconds, "s")
        if progress.time_limit:
            spent = tr("{} of {}").format(spent, formatting.measure(progress.time_limit, "s"))
        counts = spent, formatting.number(progress.evaluations, 0)
        self.message.setText(f"{self._activity}  " + tr("{}, {} trial days").format(*counts))
        if progress.share is not None:
            self._bar.setMaximum(1000)
            self._bar.setValue(round(1000 * progress.share))

    def set_network(self, network: Network | None) -> None:
        if network is None:
            self._facts.clear()
            return
        counts = (len(network.pumps), len(network.tanks), len(network.nodes))
        text = tr("Pumps: {}   Tanks: {}   Nodes: {}").format(*(formatting.number(count, 0) for count in counts))
        self._facts.setText(text)
