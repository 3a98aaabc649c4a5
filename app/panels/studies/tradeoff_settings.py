"""The choices of a trade-off study that few users change, and their dialog."""

from dataclasses import dataclass, field

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QWidget

from pumpcore.clock import HOUR
from pumpcore.epanet import Unit
from pumpcore.errors import ScenarioError
from pumpcore.search import FRONT_METHODS
from pumpcore.studies import MOST_AGE_DAYS, Service

from ...widgets import formatting
from ...widgets.controls import answer_buttons
from ...widgets.number_boxes import NumberBox, WholeBox
from ...widgets.text import label, tr


@dataclass(frozen=True)
class TradeoffSettings:
    method: str = "auto"
    seconds: int = 60
    service: Service = field(default_factory=Service)


class SettingsDialog(QDialog):
    """After it is accepted, `settings` has the new values."""

    def __init__(self, settings: TradeoffSettings, pressure: Unit, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Trade-off settings"))
        self.settings, self._unit, service = settings, pressure, settings.service
        self.seconds = WholeBox(minimum=1, maximum=24 * HOUR, suffix=tr(" s"), singleStep=30)
        self.seconds.setValue(settings.seconds)
        self.required_pressure = _spin(pressure.from_si(service.required_pressure), pressure.name)
        self.zero_pressure = _spin(pressure.from_si(service.zero_pressure), pressure.name)
        self.fresh_age = _spin(service.fresh_age / HOUR, tr("h"))
        self.stale_age = _spin(service.stale_age / HOUR, tr("h"))
        self.age_days = WholeBox(minimum=1, maximum=MOST_AGE_DAYS, suffix=tr(" days"))
        self.age_days.setValue(service.age_days)
        self.method = QComboBox()
        self.method.addItem(tr("PumpPlan's planner"), "auto")
        for name, method in FRONT_METHODS.items():
            self.method.addItem(formatting.message(method.title), name)
        self.method.setCurrentIndex(self.method.findData(settings.method))
        self.problem = label(wrap=True)
        self.problem.hide()

        buttons, _ = answer_buttons(self)
        form = QFormLayout(self)
        form.addRow(tr("&Search for"), self.seconds)
        form.addRow(_title(tr("Pressure")))
        form.addRow(tr("&Full supply from; more is excess"), self.required_pressure)
        form.addRow(tr("&No supply below"), self.zero_pressure)
        form.addRow(_title(tr("Water age")))
        form.addRow(tr("No &risk up to"), self.fresh_age)
        form.addRow(tr("Full ris&k from"), self.stale_age)
        form.addRow(tr("Repeat the &day until ages settle, at most"), self.age_days)
        form.addRow(_title(tr("Advanced")))
        form.addRow(tr("&Method"), self.method)
        form.addRow(self.problem)
        form.addRow(buttons)

    def accept(self) -> None:
        try:
            service = Service(
                required_pressure=self._pressure(self.required_pressure, self.settings.service.required_pressure),
                zero_pressure=self._pressure(self.zero_pressure, self.settings.service.zero_pressure),
                fresh_age=round(self.fresh_age.value() * HOUR),
                stale_age=round(self.stale_age.value() * HOUR),
                age_days=self.age_days.value(),
            )
        except ScenarioError as error:
            self.problem.setText(f"⚠ {formatting.message(error)}")
            self.problem.show()
            getattr(self, error.field[0]).setFocus()
            return
        self.settings = TradeoffSettings(self.method.currentData(), self.seconds.value(), service)
        super().accept()

    def _pressure(self, box: NumberBox, before: float) -> float:
        """A value that was only rounded for the box stays as it was."""
        untouched = box.value() == round(self._unit.from_si(before), box.decimals())
        return before if untouched else self._unit.to_si(box.value())


def _spin(value: float, unit: str) -> NumberBox:
    box = NumberBox(decimals=1, minimum=0, maximum=9999, suffix=f" {unit}")
    box.setValue(value)
    return box


def _title(text: str) -> QWidget:
    title = label(text)
    font = title.font()
    font.setBold(True)
    title.setFont(font)
    title.setContentsMargins(0, 8, 0, 0)
    return title
