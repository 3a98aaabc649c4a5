"""The Readings menu: a file, a folder or a server fills Today, and is then followed against the plan."""

import datetime
import os
from dataclasses import replace

import numpy as np
import pytest
from pumpplan.controllers import feed
from pumpplan.dialogs.tag_table import AGE, ASSET, KIND
from PySide6.QtWidgets import QComboBox

from pumpcore.exchange import load_project, save_project
from pumpcore.readings import Server, Tag, Telemetry

HOUR = 3600
MIDNIGHT = datetime.datetime.combine(datetime.date.today(), datetime.time())


def write_log(path, *rows, heading="T level,P running"):
    """Each row is (hour of today, cells)."""
    lines = [f"{MIDNIGHT + datetime.timedelta(hours=hour):%Y-%m-%d %H:%M},{cells}" for hour, cells in rows]
    path.write_text("\n".join([f"Time,{heading}", *lines, ""]))
    os.utime(path, (0, len(lines)))
    return path


def at_hour(operator, hour):
    operator.window.readings.clock = (MIDNIGHT + datetime.timedelta(hours=hour)).timestamp


def read(operator, command, *answers):
    operator.do(command, *answers)
    operator.wait(lambda: not operator.window.readings.busy)
    operator.settle()


def pick(dialog, row, column, text):
    index = dialog.model.index(row, column)
    dialog.table.clicked.emit(index)
    box = dialog.table.indexWidget(index)
    assert isinstance(box, QComboBox)
    box.setCurrentText(text)
    box.activated.emit(box.currentIndex())


@pytest.fixture(autouse=True)
def quick_feed(monkeypatch):
    monkeypatch.setattr(feed, "_FILES_MS", 50)
    monkeypatch.setattr(feed, "_SERVER_MS", 200)


def test_tags_are_matched_once_and_then_one_click_fills_today(at_village, tmp_path):
    operator, log = at_village, tmp_path / "log.csv"
    write_log(log, (5, "1,0,2"), (7, "4.5,1,2.5"), heading="LT7,P running,LT8")
    at_hour(operator, 7.25)

    def match(dialog):
        assert dialog.model.names == ["P running", "LT7", "LT8"] and "level of T" in dialog.summary.text()
        pick(dialog, 1, KIND, "Tank level")
        pick(dialog, 2, KIND, "Tank level")
        assert "same thing: LT7, LT8" in dialog.problem.text() and not dialog.ok.isEnabled()
        pick(dialog, 2, KIND, "Not used")
        assert [dialog.model.index(1, column).data() for column in (ASSET, AGE)] == ["T ▾", "15 min"]
        operator.click(dialog.ok)

    read(operator, operator.commands.take_readings, "File…", log, match)
    scenario = operator.opened.scenario
    assert (scenario.start, scenario.levels, scenario.setup("P").running) == (7.25 * HOUR, {"T": 4.5}, True)
    assert "up to 15 min old" in operator.today.level_note.text()

    write_log(log, (8, "9,0,2"), heading="LT7,P running,LT8")
    at_hour(operator, 8)
    read(operator, operator.commands.take_readings)
    assert "T level was not used: 9 m is impossible" in operator.today.level_problem.text()
    assert "≈" in operator.row(operator.today.tanks, 0)[1] and operator.opened.scenario.setup("P").running is False

    at_hour(operator, 11)
    read(operator, operator.commands.take_readings, "OK")
    assert "Today is unchanged" in operator.read[-1] and operator.opened.scenario.start == 8 * HOUR
    assert operator.opened.project().telemetry.tags[1] == Tag("LT7", "level", "T", "m")


def test_a_watched_tank_that_leaves_the_band_offers_the_filled_in_re_plan(with_plan, tmp_path):
    operator, plan = with_plan, with_plan.opened.plan
    (folder := tmp_path / "exports").mkdir()
    planned = float(np.interp(2 * HOUR, plan.day.times, plan.day.levels[:, 0]))
    write_log(folder / "a.csv", (0, "3,0"), (2, f"{planned},0"))
    at_hour(operator, 2)
    read(operator, operator.commands.track, "Folder…", folder, "Use these tags")
    assert len(operator.space.results.tanks.tracks["T"].times) == 2 and not operator.banners

    at_hour(operator, 3)
    write_log(folder / "b.csv", (2.5, "1.3,0"), (2.75, "1.25,1"), (3, "1.2,1"))
    operator.wait(lambda: "off plan" in operator.banners)
    assert "Tank T is at 1.20 m, below" in operator.banners["off plan"] and operator.opened.plan is plan

    def check(dialog):
        scenario = dialog.scenario()
        assert (scenario.start, scenario.levels, scenario.predicted_levels) == (3 * HOUR, {"T": 1.2}, {})
        assert (scenario.setup("P").running, scenario.setup("P").starts_used) == (True, 1)
        dialog.reject()

    operator.will(check)
    operator.press(operator.space.banners["off plan"], "Re-plan…")
    operator.press(operator.space.banners["off plan"], "Ignore")
    assert not operator.banners


def test_a_project_from_elsewhere_is_not_read_until_the_user_agrees(at_village, tmp_path):
    operator, path = at_village, tmp_path / "theirs.pumpplan"
    telemetry = Telemetry((Tag("T level", "level", "T"),), str(write_log(tmp_path / "log.csv", (7, "4.5,1"))))
    save_project(replace(operator.opened.project(), telemetry=telemetry), path)
    operator.open(path)
    at_hour(operator, 7)
    read(operator, operator.commands.take_readings, "Cancel")
    assert "log.csv" in operator.read[-1] and not operator.window.readings.feed.started
    read(operator, operator.commands.take_readings, "Read it")
    assert operator.opened.scenario.levels == {"T": 4.5}
    operator.window.store.show(None)
    operator.open(path)
    operator.wait(lambda: operator.window.readings.feed.history)
    assert not operator.opened.modified


def test_a_server_is_trusted_read_lost_and_never_called_by_opening_a_project(operator, plant, tmp_path):
    from tests.networks import tiny
    from tests.opcua_server import ENCRYPTED, PASSWORD, USER

    (model := tmp_path / "town.inp").write_text(tiny())
    operator.open(model)
    plant.start(ENCRYPTED)

    def log_in(password):
        def answer(dialog):
            for field, text in ((dialog.address, plant.url), (dialog.user, USER), (dialog.password, password)):
                field.setText(text)
            dialog.accept()

        return answer

    answers = log_in("wrong"), "Trust this server", log_in(PASSWORD), "Use these tags"
    read(operator, operator.commands.readings_server, *answers)
    assert operator.opened.scenario.levels == {"T1": 3.25} and list(plant.keyring.passwords.values()) == [PASSWORD]

    plant.stop()
    operator.wait(lambda: "readings lost" in operator.banners)
    assert "The readings are stale" in operator.banners["readings lost"] and operator.window.readings.measured() is None
    plant.start(ENCRYPTED)
    operator.wait(lambda: "readings lost" not in operator.banners)

    save_project(operator.opened.project(), path := tmp_path / "town.pumpplan")
    assert load_project(path).telemetry.server == Server(plant.url, USER)
    operator.window.store.show(None)
    operator.open(path)
    assert not operator.window.readings.feed.started and not operator.window.readings.busy


def test_the_demo_town_has_generated_readings_one_click_away(operator):
    operator.open("demo")
    operator.click(operator.today.readings)
    operator.wait(lambda: operator.opened.scenario.levels)
    assert set(operator.opened.scenario.levels) == {"Town", "Hill", "Ridge"}
    assert "generated by simulation, not measured" in operator.today.level_note.text()
