"""Demand in the window and on the command line: the one click, the dialog and the flags."""

import datetime
import json

import numpy as np
import pytest
from pumpplan.main import main

from pumpcore.epanet.demand import model_demand
from pumpcore.exchange import Project, load_project, save_project
from pumpcore.scenario import Forecasting
from tests.app.window.test_readings import at_hour, read, write_log
from tests.networks import tiny


def write_weeks(path, flow, heading="T level,T demand (L/s)"):
    """Two weeks up to 06:00 today."""
    rows = ((hour, f"{3 + hour % 5 / 100},{flow * (1 + hour % 2 / 100)}") for hour in range(-14 * 24, 7))
    return write_log(path, *rows, heading=heading)


def test_one_click_plans_for_the_forecast_and_the_dialog_shows_it_and_turns_it_off(at_village, tmp_path):
    operator, network = at_village, at_village.opened.network
    usual = 1000 * float(model_demand(network, 0, 24)["T"].mean())
    at_hour(operator, 6)
    log = write_weeks(tmp_path / "log.csv", 1.295 * usual)
    read(operator, operator.commands.take_readings, "File…", log, lambda dialog: operator.click(dialog.ok))
    assert "forecast from readings up to" in operator.today.demand_note.text()
    assert "130 % of the model's" in operator.today.level_problem.text()

    def choose(dialog):
        operator.wait(dialog.ok.isEnabled)
        assert [dialog.table.sheet.rows[0].cells[k] for k in (0, 1, 4)] == ["T", "Meters", "+30 %"]
        assert np.nanmean(dialog.plot.curves["forecast"]) == pytest.approx(1.3 * usual, rel=0.01)
        assert np.mean(dialog.plot.curves["model"]) == pytest.approx(usual, rel=0.001)
        assert "T has lately drawn" in dialog.notices.item(0).text()
        dialog.holidays.country.setCurrentText("Germany")
        dialog.holidays.region.setCurrentText("Bayern")
        dialog.sets_margin.click()
        operator.wait(dialog.ok.isEnabled)
        operator.click(dialog.ok)

    read(operator, operator.commands.demand, choose)
    scenario = operator.opened.scenario
    assert (scenario.forecasting, scenario.limits.demand_margin) == (Forecasting(True, "DE-BY", True), 0.05)
    save_project(Project(network, scenario), tmp_path / "kept.pumpplan")
    assert load_project(tmp_path / "kept.pumpplan").scenario == scenario

    def turn_off(dialog):
        operator.wait(dialog.ok.isEnabled)
        dialog.used.click()
        operator.click(dialog.ok)

    read(operator, operator.commands.demand, turn_off)
    read(operator, operator.commands.take_readings)
    assert (operator.opened.scenario.demand, operator.opened.scenario.limits.demand_margin) == (None, None)
    assert operator.today.demand_note.isHidden()


def test_the_flags_and_an_export_that_is_planned_on_again(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PUMPPLAN_HOME", str(tmp_path / "home"))
    (tmp_path / "town.inp").write_text(tiny())
    write_weeks(tmp_path / "log.csv", 22, "T1 level,T1 demand (L/s)")

    def result(line):
        assert main(["evaluate", *line.split(), "--json", "out.json"]) < 2
        return json.loads((tmp_path / "out.json").read_text())

    found = result("town.inp --readings log.csv --forecast-margin on --hours 48 --inp out.inp")
    assert found["demand"]["share"] == pytest.approx(1.105, abs=0.005)
    assert (found["demand"]["measured_until"], found["margin"]["asked"]) == (f"{datetime.date.today()}T06:00", 5)
    assert result("out.inp --hours 48")["cost"] == pytest.approx(found["cost"])
    assert result("out.inp --readings log.csv --hours 48")["cost"] == pytest.approx(found["cost"], rel=1e-4)
    assert result("town.inp --readings log.csv --forecast off")["demand"]["share"] == 1
    assert main(["evaluate", "town.inp", "--holidays", "Bavaria"]) == 2
