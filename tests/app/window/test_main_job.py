"""From a model to an exported plan, and what happens to a search that is stopped, replaced or abandoned."""

import locale
import os
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import pumpcore
from pumpcore import Scenario


def children():
    """This process's child processes, where the system lists them."""
    lists = list(Path("/proc/self/task").glob("*/children"))
    if not lists:
        pytest.skip("This system does not list a process's children in /proc.")
    return {child for file in lists if file.exists() for child in file.read_text().split()}


def search_without_end(operator):
    advanced = operator.space.advanced
    advanced.evaluations.setValue(10_000_000)
    advanced.seconds.setValue(0)
    operator.click(operator.commands.optimize_button)
    assert operator.window.planning.searching


@pytest.mark.parametrize("locale_name", ["en_GB", "de_DE"])
def test_demo_is_optimised_stopped_and_exported_and_the_export_replays_at_the_same_cost(operator, tmp_path):
    planning, path = operator.window.planning, tmp_path / "plan.inp"
    operator.click(operator.window.start_page.samples["demo"])
    operator.settle()
    baseline = planning.baseline

    search_without_end(operator)
    assert not operator.commands.export_inp.isEnabled()
    operator.wait(lambda: planning.shown.holds and not planning.shown.keeps_controls)
    operator.do(operator.commands.stop)
    plan = operator.opened.plan
    operator.do(operator.commands.export_inp, "Export…", path)

    replayed = pumpcore.evaluate(pumpcore.load(path), Scenario())
    assert plan.holds
    assert plan.cost.total < baseline.cost.total
    assert replayed.cost.total == pytest.approx(plan.cost.total, rel=1e-6)
    assert replayed.day.levels[-1] == pytest.approx(plan.day.levels[-1], abs=1e-4)


def test_the_application_plans_and_exports_where_the_system_writes_a_decimal_comma(tmp_path, village):
    built = shutil.which("localedef") and subprocess.run(
        ["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de_DE"], capture_output=True
    )
    if not built or built.returncode:
        pytest.skip("A German locale cannot be built here.")
    script = """
        import locale, sys
        from PySide6.QtCore import QTimer
        from PySide6.QtWidgets import QApplication
        import pumpcore
        from pumpplan.window.launch import run_window
        from pumpplan.window.main_window import MainWindow

        def step(window):
            if window.opened and window.opened.plan:
                pumpcore.export(window.opened.plan, sys.argv[2])
                print(window.workspace.today.tanks.table.item(0, 1).text(), window.opened.plan.cost.total)
                window.opened.mark_saved(None)
                window.close()
            elif QApplication.activeModalWidget():
                sys.exit(QApplication.activeModalWidget().text())
            elif window.opened:
                window.workspace.advanced.evaluations.setValue(30)
                window.workspace.advanced.workers.setValue(1)
                window.commands.optimize.trigger()

        def show(window, show=MainWindow.show):
            show(window)
            QTimer(window, interval=50, timeout=lambda: step(window)).start()

        locale.setlocale(locale.LC_ALL, "")
        assert locale.localeconv()["decimal_point"] == ","
        MainWindow.show = show
        sys.exit(run_window(sys.argv[1]))
    """
    german = {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE", "PUMPPLAN_HOME": str(tmp_path / "home")}
    command = [sys.executable, "-c", textwrap.dedent(script), village, tmp_path / "plan.inp"]
    ended = subprocess.run(command, env=os.environ | german, capture_output=True, text=True, timeout=300)

    assert ended.returncode == 0, ended.stderr
    level, unit, cost = ended.stdout.split()
    assert (level, unit) == ("3,00", "m")
    assert locale.localeconv()["decimal_point"] == "."
    assert pumpcore.evaluate(pumpcore.load(tmp_path / "plan.inp")).cost.total == pytest.approx(float(cost))


@pytest.mark.fresh_workers
def test_closing_the_window_in_the_middle_of_a_search_leaves_no_process(at_village):
    before = children()
    search_without_end(at_village)
    at_village.wait(lambda: children() - before)
    assert at_village.window.close()
    assert not children() - before


@pytest.mark.fresh_workers
def test_the_next_search_uses_the_same_process_which_ends_with_the_window(at_village, monkeypatch):
    monkeypatch.setattr("pumpcore.search.runtime.pool.PATIENCE", 60.0)
    at_village.space.advanced.evaluations.setValue(5)
    at_village.do(at_village.commands.optimize)
    kept = children()
    at_village.do(at_village.commands.optimize)
    assert children() == kept
    at_village.window.store.show(None)
    assert at_village.window.close()
    assert len(kept - children()) == 1


def test_the_time_limit_suits_the_model_and_is_told_until_one_is_typed(at_village):
    at_village.space.advanced.evaluations.setValue(0)
    at_village.click(at_village.commands.optimize_button)
    at_village.wait(lambda: " s of " in at_village.window.status.message.text())
    at_village.do(at_village.commands.stop)
    at_village.space.advanced.seconds.setValue(90)
    at_village.window.store.show(None)
    at_village.window.close()
    at_village.start()
    assert at_village.window.planning.effort.stop_rules()[-1] == pumpcore.TimeLimit(90)


def test_a_search_for_one_model_never_delivers_its_plan_to_the_next(at_village):
    planning = at_village.window.planning
    search_without_end(at_village)
    at_village.wait(lambda: planning.shown is not planning.baseline)
    at_village.open("van-zyl")
    planning.shutdown()
    at_village.qtbot.wait(50)
    assert at_village.opened.plan is None
    assert planning.shown.network is at_village.opened.network


def test_an_entry_that_is_refused_ends_the_search_and_its_plan_is_not_called_ready(at_village):
    planning = at_village.window.planning
    search_without_end(at_village)
    at_village.wait(lambda: planning.shown is not planning.baseline)
    at_village.type(at_village.today.tanks, 0, 1, "9")
    at_village.settle()
    assert at_village.opened.out_of_date
    assert "ready" not in at_village.window.status.message.text()


def test_the_method_seed_and_budget_under_advanced_reach_the_planner(at_village):
    advanced = at_village.space.advanced
    advanced.method.setCurrentIndex(advanced.method.findData("bda"))
    advanced.seed.setValue(7)
    advanced.step.setValue(60)
    at_village.do(at_village.commands.optimize)
    plan = at_village.opened.plan
    assert (plan.method, plan.seed, plan.scenario.step) == ("bda", 7, 3600)
    assert 0 < plan.evaluations <= 60
    assert advanced.settings.rowCount() == len(at_village.window.planning.effort.options) > 0


def test_a_model_without_prices_leads_to_the_tariff_and_starts_no_search(operator, village):
    village.write_text(village.read_text().replace("Global Price 1", "Global Price 0"))
    operator.open(village)
    assert list(operator.banners) == ["prices"]
    operator.do(operator.commands.optimize, "OK")
    assert "no electricity prices" in operator.read[0]
    assert operator.space.tariff.isVisible()
    assert operator.opened.plan is None


def test_limits_that_cannot_be_met_give_the_closest_plan_and_an_easing_that_makes_it_hold(at_village):
    at_village.type(at_village.limits.pumps, 1, 1, "0")
    at_village.type(at_village.limits.tanks, 1, 2, "4")
    at_village.do(at_village.commands.optimize)
    plan = at_village.opened.plan
    assert not plan.holds
    assert list(at_village.banners) == ["no plan"]

    at_village.will("Ease for good")
    at_village.press(at_village.space.summary, "Ease the limits as suggested")
    at_village.settle()
    assert plan.relaxation.changes[0] in at_village.read[0]
    assert at_village.opened.plan.holds
    assert not at_village.banners and not at_village.opened.scenario.for_today
    at_village.do(at_village.commands.undo)
    assert at_village.opened.scenario.limits.pumps["P"].max_starts == 0
