"""`--readings` on the command line."""

import datetime
import json

import pytest
from pumpplan.cli.inputs import load_inputs
from pumpplan.cli.program import build_parser
from pumpplan.main import main

import pumpcore
from pumpcore.exchange import Project, save_project
from pumpcore.readings import Server, Tag, Telemetry, Trust
from tests.networks import tiny

LOG = (
    "Time;P1 status;T1 level (%);LT7\n"
    "13.03.2025 23:45;ON;20;1,5\n14.03.2025 06:00;ON;40;2\n14.03.2025 06:17;OFF;50;2,5\n"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PUMPPLAN_HOME", str(tmp_path / "home"))
    (tmp_path / "town.inp").write_text(tiny())
    (tmp_path / "log.csv").write_text(LOG)
    return tmp_path


def inputs(line):
    return load_inputs(build_parser().parse_args(["evaluate", *line.split()]))


@pytest.mark.parametrize(
    ("flags", "day", "start", "level", "running"),
    [
        ("", 14, "06:15", 3.25, False),
        ("--date 2025-03-14 --level T1=4 --state P1=on --decimal comma", 14, "06:15", 4, True),
        ("--start-time 06:03", 14, "06:03", 2.7, True),
        ("--start-time 23:50", 13, "23:50", 1.6, True),
        ("--date 2025-03-14 --start-time 00:00", 14, "00:00", 1.6, True),
        ("--date 2025-03-16", 16, "00:00", None, None),
    ],
)
def test_the_plan_begins_at_the_newest_reading_unless_flags_say_otherwise(flags, day, start, level, running):
    scenario = inputs(f"town.inp --readings log.csv {flags}").scenario
    assert (scenario.date, pumpcore.clock.format_clock(scenario.start)) == (datetime.date(2025, 3, day), start)
    assert (scenario.levels.get("T1"), scenario.setup("P1").running) == (pytest.approx(level), running)


def test_the_plan_says_what_was_matched_and_what_was_stale(capsys):
    main(["evaluate", "town.inp", "--readings", "log.csv", "--start-time", "09:00", "--json", "-"])
    notices = " ".join(json.loads(capsys.readouterr().out)["notices"])
    assert "'T1 level (%)' as T1 level %" in notices and "T1 level was not used: stale, 2 h old" in notices


def test_a_projects_own_tags_are_used():
    telemetry = Telemetry((Tag("LT7", "level", "T1"),))
    save_project(Project(pumpcore.load("town.inp"), pumpcore.Scenario(), telemetry=telemetry), "town.pumpplan")
    assert inputs("town.pumpplan --readings log.csv").scenario.levels == {"T1": 2.5}


def test_tags_that_fit_nothing_are_refused_and_never_taken_by_position(folder, capsys):
    (folder / "log.csv").write_text("Time,LT7\n2025-03-14 06:00,2\n")
    assert main(["evaluate", "town.inp", "--readings", "log.csv"]) == 2
    assert "none of its tags (LT7) is named after a tank or a pump" in capsys.readouterr().err


def test_generated_readings_end_now_and_say_what_they_are():
    found = inputs("town.inp --readings demo")
    assert "generated" in found.notices[0] and "T1" in found.scenario.levels
    assert not any("not used" in notice or "not now" in notice for notice in found.notices)


def test_a_server_is_read_once_it_has_been_trusted(folder, plant, capsys):
    from tests.opcua_server import OPEN

    plant.start(OPEN)
    assert main(["evaluate", "town.inp", "--readings", plant.url]) == 2
    assert "Settle that once in the window" in capsys.readouterr().err and not plant.logins
    Trust(folder / "home" / "opcua").accept(Server(plant.url), "unsecured")
    assert inputs(f"town.inp --readings {plant.url}").scenario.levels == {"T1": 3.25}
