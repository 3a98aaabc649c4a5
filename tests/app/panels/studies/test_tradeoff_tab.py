import threading
from dataclasses import replace

import pytest
from pumpplan.panels.studies.tradeoff_settings import SettingsDialog, TradeoffSettings
from pumpplan.panels.studies.tradeoff_tab import TradeoffTab
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from pumpcore import Band, Limits, NodeLimits, Scenario
from pumpcore.clock import HOUR
from pumpcore.epanet.units import Units
from tests.networks import tiny_network

pytestmark = pytest.mark.fresh_workers

NETWORK = tiny_network()
SCENARIO = Scenario(carbon=(Band(0, 0.8), Band(8 * HOUR, 0.1)))
PATIENCE = 120_000


@pytest.fixture
def tab(qtbot):
    threads = threading.active_count()
    tab = TradeoffTab()
    qtbot.addWidget(tab)
    tab.resize(950, 260)
    tab.show()
    tab.settings = TradeoffSettings("hsmo", seconds=3600)
    tab.set_inputs(NETWORK, SCENARIO)
    yield tab
    tab.shutdown()
    assert threading.active_count() <= threads  # each worker process has threads for as long as it lives


def test_the_front_grows_live_and_a_click_or_a_key_loads_a_plan(tab, qtbot, tmp_path):
    tab.boxes["co2"].click()
    tab.find_button.click()
    qtbot.waitUntil(lambda: len(tab.table.sheet.rows) >= 3, timeout=PATIENCE)
    assert tab.running and tab.find_button.text() == "Stop"
    with qtbot.waitSignal(tab.running_changed, timeout=PATIENCE):
        tab.find_button.click()
    front = tab.front
    starred = [row for row in range(len(tab.table.sheet.rows)) if "★" in tab.table.sheet.rows[row].cells[0]]
    assert starred == [front.compromise()]
    assert tab.minimumSizeHint().width() <= 950 and tab.minimumSizeHint().height() <= 260

    last = len(front.plans) - 1
    with qtbot.waitSignal(tab.plan_chosen) as chosen:
        qtbot.mouseClick(tab.plot.viewport(), Qt.MouseButton.LeftButton, pos=tab.plot.position_of(last).toPoint())
    row = tab.table.currentIndex().row()
    assert (tab.plot.position_of(row) - tab.plot.position_of(last)).manhattanLength() < 3
    assert chosen.args[0].schedule == front.plans[row].schedule
    with qtbot.waitSignal(tab.plan_chosen) as chosen:
        qtbot.keyClick(tab.table, Qt.Key.Key_Up)
    assert chosen.args[0].schedule == front.plans[row - 1].schedule

    tab.export_to(tmp_path / "front.png")
    assert not QImage(str(tmp_path / "front.png")).isNull()
    tab.export_to(tmp_path / "missing" / "front.csv")
    assert "cannot be written" in tab.status.text()

    tab.set_inputs(NETWORK, replace(SCENARIO, notes="Valve 4 is stiff"))
    assert tab.front is front
    tab.set_inputs(NETWORK, replace(SCENARIO, levels={"T1": 2.0}))
    assert tab.front is None and not tab.export_button.isEnabled()


def test_a_search_for_inputs_that_have_changed_delivers_nothing(tab, qtbot):
    tab.find_button.click()
    qtbot.waitUntil(lambda: tab.front is not None, timeout=PATIENCE)
    tab.set_inputs(NETWORK, replace(SCENARIO, demand_factor=1.2))
    assert not tab.running
    tab.shutdown()
    qtbot.wait(300)
    assert tab.front is None and len(tab.table.sheet.rows) == 0


def test_with_no_plan_that_holds_there_is_nothing_to_load_or_export(tab, qtbot):
    tab.set_inputs(NETWORK, Scenario(limits=Limits(all_nodes=NodeLimits(min_pressure=200))))
    tab.find_button.click()
    qtbot.waitUntil(lambda: "left" in tab.status.text(), timeout=PATIENCE)
    with qtbot.waitSignal(tab.running_changed, timeout=PATIENCE):
        tab.stop()
    assert not tab.table.isVisible() and not tab.export_button.isEnabled() and tab.find_button.isEnabled()


def test_only_two_or_three_objectives_that_can_be_measured_can_be_asked_for(tab):
    tab.boxes["starts"].click()
    assert not tab.find_button.isEnabled()
    for name in ("age", "co2", "pressure"):
        tab.boxes[name].click()
    assert tab.objectives == ("cost", "age", "co2")
    tab.set_inputs(NETWORK, Scenario())
    assert tab.objectives == ("cost", "age") and not tab.boxes["co2"].isEnabled()


def test_settings_are_in_the_models_units_and_wrong_ones_keep_the_dialog_open(qtbot):
    dialog = SettingsDialog(TradeoffSettings(), Units.of(1).pressure)
    qtbot.addWidget(dialog)
    dialog.show()
    assert dialog.required_pressure.value() == 28.4  # 20 m in psi
    dialog.fresh_age.setValue(48)
    dialog.accept()
    assert dialog.isVisible() and "full risk must be above" in dialog.problem.text()
    dialog.stale_age.setValue(96)
    dialog.accept()
    assert not dialog.isVisible()
    assert (dialog.settings.service.stale_age, dialog.settings.service.required_pressure) == (96 * HOUR, 20)
