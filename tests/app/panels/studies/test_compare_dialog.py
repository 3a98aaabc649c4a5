import json
import threading

import pytest
from pumpplan.panels.studies.compare_dialog import CompareDialog

from pumpcore import Scenario
from tests.networks import tiny_network

pytestmark = pytest.mark.fresh_workers

PATIENCE = 120_000


@pytest.fixture
def dialog(qtbot):
    dialog = CompareDialog(tiny_network(), Scenario(currency="£"))
    qtbot.addWidget(dialog)
    dialog.show()
    for name, box in dialog.boxes.items():
        box.setChecked(name in ("auto", "gjpso"))
    dialog.runs.setValue(1)
    return dialog


def test_each_method_gets_a_row_and_a_curve_and_the_best_plan_can_be_used(dialog, qtbot, tmp_path):
    dialog.unit.setCurrentIndex(1)
    dialog.budget.setValue(100)
    dialog.run_button.click()
    qtbot.waitUntil(lambda: not dialog.running, timeout=PATIENCE)
    costs = [trial.cost for trial in dialog.comparison.trials]
    assert [dialog.table.sheet.rows[row].cells[1] for row in range(2)] == [f"£{cost:.2f}" for cost in costs]
    assert [curve[1][-1] for curve in dialog.plot.curves.values()] == costs
    dialog.export_to(tmp_path / "study.json")
    assert list(json.loads((tmp_path / "study.json").read_text())["methods"]) == ["auto", "gjpso"]
    with qtbot.waitSignal(dialog.plan_chosen) as chosen:
        dialog.use_button.click()
    assert chosen.args[0].cost.total == min(costs) and not dialog.isVisible()


def test_closing_the_dialog_ends_the_runs(dialog, qtbot):
    threads = threading.active_count()
    dialog.budget.setValue(3600)
    dialog.run_button.click()
    qtbot.waitUntil(lambda: "0 of 2 runs" in dialog.status.text(), timeout=PATIENCE)
    dialog.close()
    assert not dialog.running and threading.active_count() <= threads
