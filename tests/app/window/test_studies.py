"""A plan from a trade-off or a comparison is previewed, and becomes the window's plan only on request."""

import pytest
from pumpplan.panels.studies.tradeoff_settings import TradeoffSettings
from PySide6.QtCore import Qt

import pumpcore
from pumpcore import Scenario


def exported_cost(operator, path):
    operator.do(operator.commands.export_inp, "Export…", path)
    return pumpcore.evaluate(pumpcore.load(path), Scenario()).cost.total


def test_the_front_shows_the_current_plan_and_a_click_previews_another(with_plan, tmp_path):
    operator, tab, mine = with_plan, with_plan.space.tradeoffs, with_plan.opened.plan
    operator.space.results.setCurrentWidget(tab)
    tab.settings = TradeoffSettings("hsmo", seconds=3600)
    operator.click(tab.boxes["starts"])
    operator.click(tab.boxes["pressure"])
    operator.click(tab.find_button)
    operator.wait(lambda: len(tab.table.sheet.rows) >= 2 and tab.front.plans[0].cost.total < mine.cost.total - 0.02)
    operator.do(operator.commands.stop)
    operator.wait(lambda: not tab.running)
    front = tab.front
    assert tab.plot.current[0] == pytest.approx(mine.cost.total)

    operator.qtbot.mouseClick(tab.plot.viewport(), Qt.MouseButton.LeftButton, pos=tab.plot.position_of(0).toPoint())
    operator.settle()
    chosen = front.plans[tab.table.currentIndex().row()]
    assert operator.window.planning.shown.schedule == chosen.schedule
    assert operator.opened.plan is mine
    assert "less than your plan" in operator.banners["candidate"]
    assert not operator.commands.print.isEnabled()
    operator.press(operator.space.banners, "Back")
    assert operator.window.planning.shown is mine

    tab.choose(front.plans.index(chosen))
    operator.press(operator.space.banners, "Use this plan")
    operator.settle()
    assert tab.front is front and not operator.banners
    assert tab.plot.current[0] == pytest.approx(chosen.cost.total)
    assert exported_cost(operator, tmp_path / "plan.inp") == pytest.approx(chosen.cost.total, rel=1e-6)
    tab.choose(front.plans.index(chosen))
    assert "the same as your plan" in operator.banners["candidate"]

    operator.do(operator.commands.undo)
    assert operator.opened.plan is mine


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
    assert operator.opened.plan is None
    operator.press(operator.space.banners, "Use this plan")
    operator.settle()
    assert exported_cost(operator, tmp_path / "plan.inp") == pytest.approx(min(costs), rel=1e-6)
