"""Choosing whose public holidays count."""

from PySide6.QtCore import QLocale, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from pumpcore.readings import holiday_countries, holiday_regions

from ..widgets.controls import control, quietly
from ..widgets.text import tr

_LETTERS = 16


class HolidayPicker(QWidget):
    """A country, and a region where it has any."""

    changed = Signal()

    def __init__(self, place: str) -> None:
        super().__init__()
        hint = tr("On a public holiday, water is used as on a Sunday.")
        self.country, self.region = control(QComboBox(), tr("Country"), hint), control(QComboBox(), tr("Region"), hint)
        self.setFocusProxy(self.country)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for box in (self.country, self.region):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMinimumContentsLength(_LETTERS)
            row.addWidget(box)
        territories = {code: QLocale.codeToTerritory(code) for code in holiday_countries()}
        names = {code: QLocale.territoryToString(each) if each.value else code for code, each in territories.items()}
        country, _, region = place.upper().partition("-")
        _fill(self.country, tr("None"), names, country)
        self._show_regions(region)
        self.country.currentIndexChanged.connect(self._take_country)
        self.region.currentIndexChanged.connect(self.changed)

    def place(self) -> str:
        return "-".join(filter(None, (self.country.currentData(), self.region.currentData())))

    def _take_country(self) -> None:
        self._show_regions("")
        self.changed.emit()

    def _show_regions(self, chosen: str) -> None:
        regions = holiday_regions(country) if (country := self.country.currentData()) else {}
        with quietly(self.region):
            _fill(self.region, tr("Whole country"), {code.upper(): name for code, name in regions.items()}, chosen)
        self.region.setEnabled(bool(regions))


def _fill(box: QComboBox, nothing: str, names: dict[str, str], chosen: str) -> None:
    box.clear()
    box.addItem(nothing, "")
    for code in sorted(names, key=names.__getitem__):
        box.addItem(names[code], code)
    box.setCurrentIndex(max(box.findData(chosen), 0))
