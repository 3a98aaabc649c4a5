"""The Today panel, Next day and Re-plan from now. The village's tank is 6 m high and starts at 3 m."""

import datetime

import pytest
from PySide6.QtCore import QDate, Qt, QTime
from PySide6.QtWidgets import QApplication

from pumpcore import Window
from pumpcore.clock import HOUR


def test_a_level_is_typed_as_a_length_or_as_per_cent_and_delete_brings_back_the_models(at_village):
    tanks = at_village.today.tanks
    assert at_village.row(tanks, 0) == ["T", "3.00 m", "50 %", "3.00 m"]
    assert tanks.table.item(0, 1).font().italic()

    at_village.type(tanks, 0, 1, "4.5")
    assert at_village.row(tanks, 0)[1:3] == ["4.50 m", "75 %"]
    assert not tanks.table.item(0, 1).font().italic()
    at_village.type(tanks, 0, 2, "25")
    assert at_village.opened.scenario.levels == {"T": 1.5}
    at_village.settle()
    assert at_village.window.planning.shown.day.levels[0, 0] == pytest.approx(1.5)

    at_village.qtbot.keyClick(tanks.table, Qt.Key.Key_Delete)
    assert at_village.opened.scenario.levels == {}


@pytest.mark.parametrize("locale_name", ["de_DE"])
def test_levels_are_in_the_models_units_with_the_users_decimal_sign(operator):
    operator.open("net3")
    operator.type(operator.today.tanks, 0, 1, "12,5")
    assert operator.opened.scenario.levels == {"1": pytest.approx(12.5 * 0.3048)}
    assert operator.row(operator.today.tanks, 0)[1] == "12,50 ft"


def test_pasted_levels_go_to_their_tanks_by_name_in_one_undo_step(operator):
    operator.open("van-zyl")
    QApplication.clipboard().setText("B\t50 %\nA\t3.2\n")
    operator.press(operator.today, "Paste")
    assert operator.opened.scenario.levels == {"A": 3.2, "B": 5.0}
    assert "2 of the 2 tanks" in operator.today.level_note.text()
    operator.do(operator.commands.undo)
    assert operator.opened.scenario.levels == {}

    QApplication.clipboard().setText("1\n2\n")
    operator.today.tanks.table.setCurrentCell(0, 1)
    operator.qtbot.keyClick(operator.today.tanks.table, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert operator.opened.scenario.levels == {"A": 1, "B": 2}

    QApplication.clipboard().setText("nothing of use")
    operator.do(operator.commands.paste_levels)
    assert operator.today.tanks.problem.isVisible()
    assert operator.opened.scenario.levels == {"A": 1, "B": 2}


def test_enter_moves_on_to_the_next_tank_and_those_not_yet_read_are_named(operator):
    operator.open("van-zyl")
    operator.type(operator.today.tanks, 0, 1, "4")
    assert (operator.today.tanks.table.currentRow(), operator.today.tanks.table.currentColumn()) == (1, 1)
    assert operator.today.level_note.text() == "Still at the model's level: B"


def test_a_level_still_being_typed_is_taken_by_the_next_command(at_village):
    at_village.begin_typing(at_village.today.tanks, 0, 1, "2")
    at_village.do(at_village.commands.optimize)
    assert at_village.opened.plan.day.levels[0, 0] == pytest.approx(2)


def test_date_start_demand_and_notes_reach_the_scenario_and_each_can_be_undone_and_redone(at_village):
    today, before = at_village.today, at_village.opened.scenario
    today.date.setDate(QDate(2031, 3, 1))
    today.start.setTime(QTime(6, 30))
    today.demand.setValue(110)
    at_village.qtbot.keyClicks(today.notes, "Main burst")
    for _ in range(4):
        at_village.commands.undo.trigger()
    assert at_village.opened.scenario == before
    assert (today.start.time(), today.demand.value(), today.notes.toPlainText()) == (QTime(0, 0), 100, "")

    for _ in range(4):
        at_village.commands.redo.trigger()
    scenario = at_village.opened.scenario
    assert (scenario.date, scenario.start) == (datetime.date(2031, 3, 1), 6.5 * HOUR)
    assert (scenario.demand_factor, scenario.notes) == (1.1, "Main burst")


def test_a_pump_is_put_out_of_service_made_to_run_or_left_to_its_controls(at_village):
    pumps = at_village.today.pumps
    setups = {}
    for use in ("Out of service", "Must run", "Own controls", "Planned"):
        at_village.choose(pumps, 0, 1, use)
        setups[use] = at_village.opened.scenario.setup("P")
        assert at_village.row(pumps, 0)[1].startswith(use)
    assert setups["Out of service"].out_of_service
    assert (setups["Must run"].must_run, setups["Must run"].unavailable) == ((Window(),), ())
    assert not setups["Own controls"].planned
    assert at_village.opened.scenario.pumps == {}

    at_village.type(pumps, 0, 2, "80-100")
    assert at_village.opened.scenario.setup("P").speeds == (0.8, 1.0)


def test_hours_out_of_service_that_clash_with_must_run_hours_are_refused_and_sound_ones_are_obeyed(at_village):
    def fill_in(dialog):
        at_village.click(dialog.out.add_button)
        at_village.click(dialog.must.add_button)
        assert "must run 08:00–12:00 but is out of service" in dialog.problem.text()
        assert not dialog.ok.isEnabled()
        dialog.out.rows[0].start.setTime(QTime(0, 0))
        dialog.out.rows[0].stop.setTime(QTime(4, 0))
        at_village.click(dialog.ok)

    at_village.will(fill_in)
    at_village.press(at_village.today, "Times…")
    at_village.do(at_village.commands.optimize)

    assert at_village.today.times_note.text() == "P: out of service 00:00–04:00; must run 08:00–12:00"
    periods = at_village.opened.plan.schedule.periods("P")
    assert all(start >= 4 * HOUR for start, _ in periods)
    assert any(start <= 8 * HOUR and stop >= 12 * HOUR for start, stop in periods)


def test_next_day_carries_the_end_levels_forward(with_plan):
    plan = with_plan.opened.plan
    with_plan.press(with_plan.today, "Next day")
    scenario = with_plan.opened.scenario
    assert scenario.levels["T"] == pytest.approx(plan.day.levels[-1, 0])
    assert scenario.date == plan.scenario.date + datetime.timedelta(days=1)
    assert (scenario.start, scenario.setup("P").starts_used) == (0, 0)
    assert with_plan.opened.out_of_date
    assert with_plan.row(with_plan.today.pumps, 0)[3] == "Off 6 h"


def test_a_pumps_state_and_its_time_in_it_are_typed_under_times(at_village):
    def fill_in(dialog):
        assert not dialog.since.isEnabled()
        dialog.state.setCurrentText("Running")
        dialog.since.setValue(25)
        at_village.click(dialog.ok)

    at_village.will(fill_in)
    at_village.press(at_village.today, "Times…")
    setup = at_village.opened.scenario.setup("P")
    assert (setup.running, setup.time_in_state, at_village.row(at_village.today.pumps, 0)[3]) == (
        True,
        1500,
        "On 25 min",
    )


def test_replanning_starts_from_the_measured_level_and_counts_the_starts_used(with_plan):
    def fill_in(dialog):
        dialog.clock.setTime(QTime(5, 0))
        # Five hours at 10 L/s take 180 m³ from a tank of 314.16 m²: 0.573 m.
        assert with_plan.row(dialog.tanks, 0)[1] == "2.43 m"
        assert with_plan.row(dialog.pumps, 0)[1:] == ["Stopped ▾", "5 h", "0"]
        dialog.clock.setTime(QTime(15, 0))
        assert with_plan.row(dialog.pumps, 0)[1:] == ["Running ▾", "1 h", "2"]
        with_plan.type(dialog.tanks, 0, 1, "9")
        assert not dialog.ok.isEnabled()
        with_plan.type(dialog.tanks, 0, 1, "2.2")
        with_plan.choose(dialog.pumps, 0, 1, "Stopped")
        assert with_plan.row(dialog.pumps, 0)[2] == "not known"
        with_plan.type(dialog.pumps, 0, 2, "20")
        with_plan.click(dialog.ok)

    day = with_plan.opened.scenario.date
    with_plan.do(with_plan.commands.replan, fill_in)

    plan = with_plan.opened.plan
    assert (plan.schedule.start, plan.day.levels[0, 0]) == (15 * HOUR, pytest.approx(2.2))
    assert (plan.scenario.setup("P").running, plan.scenario.setup("P").starts_used) == (False, 2)
    assert "Starts already used: P (2)" in with_plan.today.times_note.text()
    assert with_plan.row(with_plan.today.pumps, 0)[3] == "Off 20 min"
    assert all(run.start >= 40 * 60 for run in plan.schedule.runs["P"])
    assert not with_plan.opened.out_of_date

    with_plan.do(with_plan.commands.next_day)
    scenario = with_plan.opened.scenario
    assert (scenario.date, scenario.start, scenario.setup("P").starts_used) == (day + datetime.timedelta(1), 0, 0)
