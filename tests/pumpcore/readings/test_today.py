"""From tags and their latest readings to the scenario, and to the plan's band."""

import datetime
import os
from dataclasses import replace

import numpy as np
import pytest

import pumpcore
from pumpcore import LockedRun, PumpPlanError, PumpSetup, Scenario, Window
from pumpcore.exchange import FileChoices
from pumpcore.readings import (
    Exports,
    Tag,
    Telemetry,
    fill_today,
    generated_history,
    measured,
    parse_history,
    suggest_tags,
    track,
)
from tests.networks import tiny_network

HOUR = 3600
DAY = datetime.date(2025, 3, 14)
MIDNIGHT = int(datetime.datetime(2025, 3, 14, tzinfo=datetime.UTC).timestamp())
LEVEL, STATE, FLOW = Tag("x", "level", "T1"), Tag("x", "state", "P1"), Tag("x", "flow", "P1")


@pytest.fixture(scope="module")
def town():
    """Its tank, whose bottom is at 50 m, runs from 0.5 to 6 m."""
    return tiny_network()


def log(*readings, heading="x"):
    """(hour, cell) pairs."""
    rows = "".join(f"{MIDNIGHT + round(hour * HOUR)},{cell}\n" for hour, cell in readings)
    return parse_history(f"time,{heading}\n{rows}", "log.csv", FileChoices(timezone="UTC"))


def filled(town, tag, history, hour, scenario=None, plan=None):
    return fill_today(scenario or Scenario(), town, history, Telemetry((tag,)), MIDNIGHT + round(hour * HOUR), plan)


@pytest.mark.parametrize(
    ("name", "meaning"),
    [
        ("T1", ("level", "T1", "m")),
        ("L_T1", ("level", "T1", "m")),
        ("NORTH.T01.LevelPct", ("level", "T1", "%")),
        ("Tank T1 [mAOD]", ("level", "T1", "m head")),
        ("T1 zone (m3/h)", ("demand", "T1", "m³/h")),
        ("P1", ("state", "P1", "")),
        ("WTW_P1_Running", ("state", "P1", "")),
        ("P1 (l/s)", ("flow", "P1", "L/s")),
        ("F_P1", ("flow", "P1", "L/s")),
        ("Flow L2", ("flow", "L2", "L/s")),
        ("Pump 7 status", ("state", "7", "")),
        *((name, None) for name in ("T1_SP", "T1 level high", "T11 level", "T1 2 level", "T1 (bar)", "T1 outflow")),
        *((name, None) for name in ("P1 run hours", "P1 (kW)", "Line 7 status", "Level", "LT101", "F_T1")),
    ],
)
def test_a_tag_is_suggested_from_its_name_and_unit_alone(name, meaning):
    tags = suggest_tags(log((0, 1), heading=name), tiny_network(pumps_plus="7 R1 J1 HEAD C1"))
    assert [(tag.kind, tag.asset, tag.unit) for tag in tags] == ([meaning] if meaning else [])


def test_of_two_names_for_one_tank_the_plainer_is_suggested_and_of_two_alike_neither(town):
    assert [tag.name for tag in suggest_tags(log((0, "1,2"), heading="old T1 level,T1 level"), town)] == ["T1 level"]
    assert not suggest_tags(log((0, "1,2"), heading="A T1 level,B T1 level"), town)


@pytest.mark.parametrize(("unit", "cell"), [("", 3.25), ("cm", 325), ("%", 50), ("m head", 53.25), ("ft", 10.6627)])
def test_a_level_in_any_unit_begins_the_plan_now(town, unit, cell):
    result = filled(town, replace(LEVEL, unit=unit), log((6.5, 2), (7, cell), (8, 5)), 7.2)
    assert (result.scenario.date, result.scenario.start) == (DAY, 7 * HOUR + 600)
    assert result.scenario.levels == {"T1": pytest.approx(3.25, abs=1e-4)}
    assert (result.readings[0].age, result.notices, result.scenario.predicted_levels) == (720, (), {})


@pytest.mark.parametrize(
    ("readings", "fault"),
    [
        ([(5, 3), (5.5, 3.1)], "stale, 90 min old"),
        ([(5, 3), (6, "Bad"), (7, "Bad")], "stale, 2 h old"),
        ([(7, -9999)], "marked as bad"),
        ([(6.5, 3), (7, 6.4)], "6.4 is impossible"),
        ([(0, 2), *((hour, 3) for hour in range(1, 8))], "frozen for 6 h"),
        ([(9, 3)], "no reading"),
    ],
)
def test_a_level_that_cannot_be_believed_is_flagged_and_the_old_one_marked(town, readings, fault):
    result = filled(town, LEVEL, log(*readings), 7, Scenario(levels={"T1": 4.0}))
    assert result.notices == (f"T1 level was not used: {fault} (tag 'x').",)
    assert result.scenario.levels == result.scenario.predicted_levels == {"T1": 4.0}


def test_a_full_tank_is_neither_frozen_nor_impossible(town):
    assert filled(town, LEVEL, log(*((hour, 6.03) for hour in range(8))), 7).scenario.levels == {"T1": 6.0}


@pytest.mark.parametrize(("tag", "off", "on"), [(STATE, "OFF", "ON"), (FLOW, 0.4, 48)])
def test_a_pumps_state_its_time_in_it_and_its_starts_are_taken(town, tag, off, on):
    outage = (Window(12 * HOUR, 13 * HOUR),)
    scenario = Scenario(starts_reset=2 * HOUR, pumps={"P1": PumpSetup(unavailable=outage)})
    history = log(*enumerate([off, on, off, on, off, on, on, on]))
    assert filled(town, tag, history, 7, scenario).scenario.setup("P1") == PumpSetup(
        unavailable=outage, running=True, starts_used=2, time_in_state=2 * HOUR
    )


def test_a_stale_state_leaves_the_pump_unknown_but_keeps_its_outage(town):
    setup = PumpSetup(unavailable=(Window(12 * HOUR, 13 * HOUR),))
    scenario = Scenario(pumps={"P1": replace(setup, running=True, starts_used=3)})
    assert filled(town, STATE, log((1, 1)), 7, scenario).scenario.setup("P1") == setup


def test_a_state_that_is_logged_only_on_a_change_stands_while_other_readings_come(town):
    text = "".join(f"{MIDNIGHT + h * HOUR},{name},{v}\n" for h, name, v in ((0, "x", 1), (1, "x", 0), (2, "x", 1)))
    history = parse_history(f"{text}{MIDNIGHT + 7 * HOUR},other,5\n", "log.csv", FileChoices(timezone="UTC"))
    assert filled(town, STATE, history, 7).scenario.setup("P1").time_in_state == 5 * HOUR
    assert filled(town, STATE, history, 9).readings[0].fault.kind == "stale"


def test_the_meters_of_a_zone_add_up_and_one_missing_leaves_it_unknown(town):
    history = log((0, "10,36"), (1, "20,72"), heading="a,b")
    tags = [Tag("a", "demand", "T1", "L/s"), Tag("b", "demand", "T1", "m³/h")]
    assert measured(history, tags, town).demands["T1"].values == pytest.approx([0.02, 0.04])
    assert not measured(history, [*tags, Tag("c", "demand", "T1")], town).demands
    with pytest.raises(PumpPlanError, match="The unit 'bar' of tag 'a' is none of L/s"):
        measured(history, [replace(tags[0], unit="bar")], town)


@pytest.fixture(scope="module")
def plan(town):
    return pumpcore.evaluate(town, Scenario(date=DAY))


def planned(plan, hour):
    return float(np.interp(hour * HOUR, plan.day.times, plan.day.levels[:, 0]))


def test_within_a_plan_what_it_expects_stands_in_for_a_stale_level(town, plan):
    scenario = filled(town, LEVEL, log((1, 2)), 7, plan.scenario, plan).scenario
    assert scenario.levels == scenario.predicted_levels == {"T1": pytest.approx(planned(plan, 7))}
    assert (scenario.start, scenario.starts_reset) == (7 * HOUR, 0)


@pytest.mark.parametrize("with_plan", [False, True])
def test_locks_stay_within_the_operators_day_and_go_on_the_next(town, plan, with_plan):
    locked = replace(plan.scenario, pumps={"P1": PumpSetup(locked=(LockedRun(Window(HOUR, 2 * HOUR)),))})
    for hour, stays in ((23, True), (31, False), (80, False)):
        scenario = filled(town, LEVEL, log((hour, 2)), hour, locked, plan if with_plan else None).scenario
        assert (scenario.date, scenario.start) == (DAY + datetime.timedelta(hour // 24), hour % 24 * HOUR)
        assert (bool(scenario.setup("P1").locked), scenario.levels) == (stays, {"T1": 2})


def test_a_tank_that_leaves_the_band_is_reported_while_its_reading_is_fresh(plan):
    def tracked(offsets, hour):
        history = log((-1, 3), *((k, planned(plan, k) + offset) for k, offset in enumerate(offsets)))
        return track(plan, history, Telemetry((LEVEL,)), MIDNIGHT + hour * HOUR)["T1"]

    assert tracked([0.1, -0.1, 0.2], 2).times.tolist() == [0, HOUR, 2 * HOUR]
    assert tracked([0.1, -1.0, 0.2], 2).departure is None
    low = tracked([0, -1.0, -1.2], 2).departure
    assert low.kind == "below_plan" and "since 01:00" in low and f"{planned(plan, 2):.2f} m planned" in low
    assert tracked([0, 0, 1.2], 2).departure.kind == "above_plan"
    assert tracked([0, -1.0, -1.2], 4).departure is None


def test_generated_readings_balance_and_end_now(town):
    now = MIDNIGHT + 7 * HOUR + 100
    history = generated_history(town, now, days=2)
    found = measured(history, suggest_tags(history, town), town)
    level, pumped, drawn = found.levels["T1"].values, found.flows["P1"].values, found.demands["T1"].values
    assert history.last == now - 100 and "generated" in history.notices[0]
    stored = town.tank("T1").area * (level[-1] - level[0])
    assert 900 * (pumped - drawn)[:-1].sum() == pytest.approx(stored, abs=0.02 * 900 * drawn.sum())
    assert (found.states["P1"].values > 0).tolist() == (pumped > 0).tolist()
    assert drawn[:96].sum() != drawn[96:192].sum()


def test_a_watched_file_is_read_again_only_when_it_has_changed_and_never_by_half_a_line(tmp_path):
    path, exports = tmp_path / "log.csv", Exports(tmp_path / "log.csv")
    with pytest.raises(PumpPlanError, match="does not exist"):
        exports.read()
    path.write_text("time,x\n2025-03-14 07:00,3.5\n2025-03-14 07:15,3")
    os.utime(path, (MIDNIGHT, MIDNIGHT))
    assert exports.read() is exports.read() and exports.read().series["x"].values.tolist() == [3.5, 3]
    path.write_text("time,x\n2025-03-14 07:00,3.5\n2025-03-14 07:15,3.75\n2025-03-14 07:30,3")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("time.time", lambda: path.stat().st_mtime)
        assert exports.read().series["x"].values.tolist() == [3.5, 3.75]
