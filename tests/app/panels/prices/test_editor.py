import datetime

import pytest
from pumpplan.panels.prices import presets
from pumpplan.panels.prices.editor import TariffEditor
from pumpplan.panels.prices.table import FROM, PRICE, UNTIL
from PySide6.QtCore import QLocale, Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication

from pumpcore import Band, DemandCharge, Scenario, Tariff
from pumpcore.exchange.prices import read_prices
from tests.networks import tiny_network

HOUR = 3600
LEFT = Qt.MouseButton.LeftButton
OWN = [(0, 0.1), (8, 0.2), (16, 0.4), (20, 0.2)]
TWO_PUMPS = {"pumps_plus": "P2 R1 J1 HEAD C1"}


def pairs(bands):
    return [(band.start / HOUR, band.price) for band in bands]


class Operator:
    def __init__(self, qtbot, scenario=None, **sections):
        self.qtbot, self.editor, self.edits = qtbot, TariffEditor(), []
        self.network = tiny_network(**sections)
        qtbot.addWidget(self.editor)
        self.editor.scenario_edited.connect(self.edits.append)
        self.editor.set_inputs(self.network, scenario or Scenario())
        self.editor.resize(380, 380)
        with qtbot.waitExposed(self.editor):
            self.editor.show()
        self.editor.grab()

    @property
    def prices(self):
        return pairs(self.edits[-1].tariff.bands)

    def type(self, row, column, text):
        table = self.editor.table
        table.setCurrentCell(row, column)
        table.edit(table.currentIndex())
        field = table.indexWidget(table.currentIndex())
        self.qtbot.keyClicks(field, text)
        self.qtbot.keyClick(field, Qt.Key.Key_Return)
        QApplication.processEvents()

    def drag(self, start, stop):
        chart = self.editor.chart
        first, last = (chart.point_of(hour * HOUR, price).toPoint() for hour, price in (start, stop))
        self.qtbot.mousePress(chart.viewport(), LEFT, pos=first)
        self.qtbot.mouseMove(chart.viewport(), last)
        self.qtbot.mouseRelease(chart.viewport(), LEFT, pos=last)

    def in_dialog(self, opens, work=lambda dialog: None):
        """Do `work` in the dialog that `opens` shows, and press OK."""

        def act():
            dialog = QApplication.activeModalWidget()
            try:
                self.settle(dialog)
                work(dialog)
                self.settle(dialog)
                dialog.ok.click()
            finally:
                if dialog.isVisible():
                    dialog.reject()

        QTimer.singleShot(0, act)
        opens()

    def settle(self, dialog):
        self.qtbot.waitUntil(lambda: not (hasattr(dialog, "reading") and dialog.reading.busy), timeout=60_000)

    def choose(self, dialog, topic, value):
        assert dialog.answers[topic].isVisible()
        assert not dialog.ok.isEnabled()
        dialog.answers[topic].setCurrentIndex(dialog.answers[topic].findData(value))
        self.settle(dialog)

    def preset(self, title):
        self.editor.presets.fill()
        next(action for action in self.editor.presets.actions() if title in action.text()).trigger()


@pytest.fixture
def opened(qtbot, tmp_path, monkeypatch):
    monkeypatch.setenv("PUMPPLAN_HOME", str(tmp_path))
    return lambda *args, **sections: Operator(qtbot, *args, **sections)


def test_it_opens_with_the_models_prices_and_fits_its_panel(opened):
    user = opened()
    assert (pairs(user.editor.table.bands), user.edits) == (OWN, [])
    assert user.editor.minimumSizeHint().height() <= 380


def test_a_typed_price_and_a_typed_time_each_make_one_edit(opened):
    user = opened()
    user.type(2, PRICE, "0.55")
    user.type(1, FROM, "7:35 am")
    assert user.prices == [(0, 0.1), (7 + 35 / 60, 0.2), (16, 0.55), (20, 0.2)]
    assert len(user.edits) == 2


def test_prices_are_typed_with_the_users_decimal_sign(opened):
    before = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    try:
        user = opened()
        user.type(0, PRICE, "-0,05")
        assert (user.prices[0], user.editor.table.item(0, PRICE).text()) == ((0, -0.05), "-0,05")
    finally:
        QLocale.setDefault(before)


@pytest.mark.parametrize(
    ("column", "text", "words"),
    [(PRICE, "dear", "not a number"), (FROM, "25:00", "not a time"), (FROM, "16:00", "Two")],
)
def test_a_wrong_entry_is_explained_and_changes_nothing(opened, column, text, words):
    user = opened()
    user.type(1, column, text)
    assert words in user.editor.problem.text()
    assert (pairs(user.editor.table.bands), user.edits) == (OWN, [])


def test_a_tariff_is_typed_from_nothing_for_a_model_with_no_prices(opened):
    user = opened(energy=None)
    assert "no prices" in user.editor.problem.text()
    user.type(0, PRICE, "0.1")
    user.type(0, UNTIL, "7")
    user.type(1, PRICE, "0.3")
    assert (user.prices, user.editor.problem.text()) == ([(0, 0.1), (7, 0.3)], "")


def test_bands_are_added_and_removed_and_undo_shows_the_old_ones(opened):
    user = opened()
    user.editor.table.setCurrentCell(2, PRICE)
    user.editor.remove_button.click()
    user.editor.table.setCurrentCell(0, PRICE)
    user.editor.add_button.click()
    assert user.prices == [(0, 0.1), (4, 0.1), (8, 0.2), (20, 0.2)]
    user.editor.set_inputs(user.network, Scenario())
    assert (pairs(user.editor.chart.bands), len(user.edits)) == (OWN, 2)


def test_dragging_changes_a_price_or_a_start_on_the_five_minute_grid(opened):
    user = opened()
    user.drag((12, 0.2), (12, 0.3))
    assert user.prices[1] == (8, pytest.approx(0.3, abs=0.01))
    user.drag((8, 0.2), (6.5, 0.2))
    assert user.prices[1][0] == pytest.approx(6.5, abs=0.1)
    assert user.edits[-1].tariff.bands[1].start % 300 == 0
    user.drag((16, 0.2), (23, 0.2))
    assert user.edits[-1].tariff.bands[2].start == 20 * HOUR - 300


def test_a_click_on_the_chart_only_selects(opened):
    user = opened()
    user.drag((18, 0.1), (18, 0.1))
    assert (user.editor.table.currentRow(), user.edits) == (2, [])


def test_cells_from_a_spreadsheet_are_pasted(opened):
    user = opened()
    QGuiApplication.clipboard().setText("00:00\t0,07\n06:30\t0,19\n")
    user.in_dialog(lambda: user.qtbot.keyClick(user.editor.table, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier))
    assert user.prices == [(0, 0.07), (6.5, 0.19)]


def test_an_import_asks_for_the_series_the_day_and_the_unit(opened, tmp_path):
    rows = (f"2024-01-0{day} {hour}:00,50,{10 * day + 20 * (hour >= 12)}" for day in (1, 2) for hour in range(24))
    (path := tmp_path / "market.csv").write_text("\n".join(["time,North,South", *rows]))
    user = opened(Scenario(Tariff(demand_charges=(DemandCharge(3),))))

    def answer(dialog):
        user.qtbot.waitUntil(dialog.question.isVisible)
        assert (dialog.question.text(), dialog.problem.isVisible()) == ("Which series has your prices?", False)
        user.choose(dialog, "column", "South")
        user.choose(dialog, "date", "2024-01-02")
        user.choose(dialog, "unit", "MWh")
        assert not dialog.question.isVisible()
        assert pairs(dialog.chart.bands) == [(0, 0.02), (12, 0.04)]

    user.in_dialog(lambda: user.editor.import_file(path), answer)
    assert (user.prices, user.edits[-1].date) == ([(0, 0.02), (12, 0.04)], datetime.date(2024, 1, 2))
    assert user.edits[-1].tariff.demand_charges == (DemandCharge(3),)


def test_a_file_that_cannot_be_read_is_explained_and_cannot_be_used(opened, tmp_path):
    (path := tmp_path / "bad.csv").write_text("time,price\n00:00,0.1\n7h61,0.2")
    user, said = opened(), []
    user.in_dialog(lambda: user.editor.import_file(path), lambda dialog: said.append(dialog.problem.text()))
    assert ("line 3" in said[0], user.edits) == (True, [])


def test_the_weekend_has_prices_of_its_own(opened):
    user = opened()
    user.editor.weekend.click()
    user.type(2, PRICE, "0.2")
    assert (user.prices, pairs(user.edits[-1].tariff.weekend)[2]) == (OWN, (16, 0.2))
    assert "date" in user.editor.problem.text()
    user.editor.weekend.click()
    assert (user.prices, user.edits[-1].tariff.weekend) == (OWN, ())


def test_a_meter_gets_its_own_tariff_and_can_be_removed(opened):
    user = opened(**TWO_PUMPS)
    user.in_dialog(user.editor.meter_button.click, lambda d: d.pumps.item(1).setCheckState(Qt.CheckState.Checked))
    user.type(0, PRICE, "0.01")
    assert (user.edits[-1].tariff_of("P2").bands[0], user.edits[-1].tariff_of("P1").bands) == (Band(0, 0.01), ())
    user.in_dialog(user.editor.meter_button.click, lambda dialog: dialog.remove_button.click())
    assert user.edits[-1].meters == ()


@pytest.mark.parametrize("charged", [True, False])
def test_a_new_meter_takes_over_the_demand_charge_only_if_its_box_is_ticked(opened, charged):
    user = opened(Scenario(Tariff(demand_charges=(DemandCharge(4, 30),)), currency="£"), **TWO_PUMPS)

    def fill(dialog):
        dialog.pumps.item(1).setCheckState(Qt.CheckState.Checked)
        assert dialog.charged.isVisible() and "£4.00 a kW" in dialog.charged.text()
        dialog.charged.setChecked(charged)

    user.in_dialog(user.editor.meter_button.click, fill)
    assert user.edits[-1].tariff_of("P2").demand_charges == ((DemandCharge(4),) if charged else ())


def test_a_pump_with_no_price_is_pointed_out_and_can_be_priced_alone(opened):
    user = opened(energy="Pump P1 Price 0.2", **TWO_PUMPS)
    assert "P2" in user.editor.problem.text()
    user.editor.picker.setCurrentText("P2")
    user.type(0, PRICE, "0.3")
    assert (user.edits[-1].tariff_of("P2").bands, user.edits[-1].tariff.bands) == ((Band(0, 0.3),), ())
    assert (user.editor.problem.text(), user.editor.sheet.pumps) == ("", ("P2",))


def test_charges_begin_with_the_models_and_take_the_peak_so_far(opened):
    user = opened(energy_plus="Demand Charge 4")

    def fill(dialog):
        dialog.start_cost.setText("-1")
        assert not dialog.ok.isEnabled()
        dialog.start_cost.setText("2.5")
        dialog.tabs.pages[0].peak.setText("30")
        dialog.currency.setCurrentText("€")

    user.in_dialog(user.editor.charges_button.click, fill)
    assert user.edits == [Scenario(Tariff(demand_charges=(DemandCharge(4, 30),)), start_cost=2.5, currency="€")]


def test_a_daily_charge_takes_no_peak_so_far(opened):
    user = opened(energy_plus="Demand Charge 4")

    def fill(dialog):
        dialog.tabs.pages[0].peak.setText("30")
        dialog.tabs.pages[0].daily.click()
        assert not dialog.tabs.pages[0].peak.isEnabled()

    user.in_dialog(user.editor.charges_button.click, fill)
    assert user.edits == [Scenario(Tariff(demand_charges=(DemandCharge(4, daily=True),)))]


def test_carbon_is_entered_in_grams_and_kept_in_kilograms(opened):
    user = opened()
    user.editor.picker.setCurrentIndex(1)
    user.type(0, PRICE, "250")
    QGuiApplication.clipboard().setText("00:00\t100\n12:00\t300")
    user.in_dialog(user.editor.paste_button.click)
    assert [pairs(edit.carbon) for edit in user.edits] == [[(0, 0.25)], [(0, 0.1), (12, 0.3)]]
    assert user.edits[-1].tariff == Tariff()


def test_presets_a_saved_tariff_and_the_way_back_to_the_model(opened):
    user = opened()
    user.editor.presets.save_as("Winter / 2025")
    user.preset("Day and night")
    assert user.prices == [(0, 0.09), (7, 0.18)]
    user.preset("Winter / 2025")
    assert user.prices == OWN
    user.preset("own prices")
    assert user.edits[-1].tariff == Tariff()


def test_every_preset_is_a_price_file_too():
    assert len({read_prices(path).tariff for path in presets.shipped()}) == 5
