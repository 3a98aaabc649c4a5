"""A plan from a trade-off or a comparison becomes the window's plan."""

import pytest
from pumpplan.panels.studies.tradeoff_settings import TradeoffSettings
from PySide6.QtCore import Qt

import pumpcore
from pumpcore import Scenario


def exported_cost(operator, path):
    operator.do(operator.commands.export_inp, "Export…", path)
    return pumpcore.evaluate(pumpcore.load(path), Scenario()).cost.total


def test_a_click_on_the_front_loads_that_plan_for_export_and_undo_takes_it_back(at_village, tmp_path):
    operator, tab = at_village, at_village.space.tradeoffs
    operator.space.results.setCurrentWidget(tab)
    tab.settings = TradeoffSettings("hsmo", seconds=3600)
    operator.click(tab.boxes["starts"])
    operator.click(tab.boxes["pressure"])
    operator.click(tab.find_button)
    operator.wait(lambda: len(tab.table.sheet.rows) >= 2)
    operator.do(operator.commands.stop)
    operator.wait(lambda: not tab.running)
    front = tab.front

    operator.qtbot.mouseClick(tab.plot.viewport(), Qt.MouseButton.LeftButton, pos=tab.plot.position_of(0).toPoint())
    operator.settle()
    chosen = front.plans[tab.table.currentIndex().row()]
    assert operator.window.planning.shown.schedule == chosen.schedule
    assert tab.front is front
    assert exported_cost(operator, tmp_path / "plan.inp") == pytest.approx(chosen.cost.total, rel=1e-6)

    operator.do(operator.commands.undo)
    assert operator.opened.plan is None


def test_the_best_plan_of_a_comparison_is_the_one_exported(at_village, tmp_path):
    operator, costs = at_village, []

    def compare_two_methods(dialog):
        for name, box in dialog.boxes.items():
            box.setChecked(name in ("auto", "bda"))
        dialog.runs.setValue(1)
        dialog.unit.setCurrentText("days simulated")
        dialog.budget.setValue(100)
        operator.click(dialog.run_button)
        operator.wait(lambda: not dialog.running)
        costs.extend(trial.cost for trial in dialog.comparison.trials if trial.cost is not None)
        operator.click(dialog.use_button)

    operator.do(operator.commands.compare, compare_two_methods)
    assert exported_cost(operator, tmp_path / "plan.inp") == pytest.approx(min(costs), rel=1e-6)
