"""The time cursor as a slider, with Play."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QHBoxLayout, QSlider, QWidget

from pumpcore.clock import HOUR
from pumpcore.scenario import Horizon

from ...widgets import formatting, theme
from ...widgets.text import label, tr
from ..clock_plot import CURSOR_STEP
from .buttons import GlyphButton

_FRAME_MS = 70


class TimeBar(QWidget):
    time_changed = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._horizon, self._time = Horizon(), 0
        self._timer = QTimer(self, interval=_FRAME_MS)
        self._timer.timeout.connect(self._advance)
        self.play = GlyphButton("play", tr("Play the day"))
        self.play.setCheckable(True)
        self.play.toggled.connect(self._set_playing)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(self._horizon.length // CURSOR_STEP)
        self.slider.setPageStep(HOUR // CURSOR_STEP)
        self.slider.setAccessibleName(tr("Time of day"))
        self.slider.valueChanged.connect(self._slid)
        self.clock = label()
        self.clock.setMinimumWidth(self.fontMetrics().horizontalAdvance("00:00 PM"))
        self.clock.setAlignment(Qt.AlignmentFlag.AlignCenter)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 2, 4, 2)
        layout.addWidget(self.play)
        layout.addWidget(self.slider, 1)
        layout.addWidget(self.clock)
        theme.on_change(self._show_clock)
        self._show_clock()

    def set_horizon(self, horizon: Horizon | None) -> None:
        """None: there is no day to play."""
        self._horizon = own = horizon or Horizon()
        self.slider.setMaximum(own.length // CURSOR_STEP)
        widest = formatting.when(own, 0) if own.several_days else ""
        self.clock.setMinimumWidth(self.fontMetrics().horizontalAdvance(f"{widest}00" if widest else "00:00 PM"))
        self.setEnabled(horizon is not None)
        if horizon is None:
            self.play.setChecked(False)
        self._show_clock()

    def set_time(self, time: int) -> None:
        self._time = time
        self.slider.blockSignals(True)
        self.slider.setValue(round(time / CURSOR_STEP))
        self.slider.blockSignals(False)
        self._show_clock()

    def hideEvent(self, event: QHideEvent) -> None:
        self.play.setChecked(False)

    def _show_clock(self) -> None:
        self.clock.setText(formatting.when(self._horizon, self._time))

    def _slid(self, value: int) -> None:
        self.set_time(value * CURSOR_STEP)
        self.time_changed.emit(self._time)

    def _set_playing(self, playing: bool) -> None:
        self.play.set_glyph("pause" if playing else "play", tr("Pause") if playing else tr("Play the day"))
        if not playing:
            self._timer.stop()
            return
        if self.slider.value() == self.slider.maximum():
            self.slider.setValue(0)
        self._timer.start()

    def _advance(self) -> None:
        self.slider.setValue(self.slider.value() + 1)
        if self.slider.value() == self.slider.maximum():
            self.play.setChecked(False)
