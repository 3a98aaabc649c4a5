from dataclasses import replace

import pytest
from pumpplan.charts.clock_axis import x_of
from pumpplan.charts.plan.run_dialog import RunDialog
from pumpplan.charts.plan.timetable import TimetableEditor
from PySide6.QtCore import QPoint, Qt, QTime
from PySide6.QtGui import QContextMenuEvent

import pumpcore
from pumpcore import LockedRun, PumpSetup, Run, Schedule, Window
from pumpcore.clock import DAY, HOUR
from pumpcore.scenario import Horizon
from tests.networks import tiny_network

Key, Mod, LEFT = Qt.Key, Qt.KeyboardModifier, Qt.MouseButton.LeftButton


class Operator:
    def __init__(self, qtbot, table):
        self.qtbot, self.table, self.schedules, self.scenarios = qtbot, table, [], []
        table.schedule_edited.connect(self.schedules.append)
        table.scenario_edited.connect(self.scenarios.append)

    def at(self, lane, hour):
        box = self.table.lane(lane)
        return QPoint(round(x_of(box, hour * HOUR, self.table.horizon.length)), round(box.center().y()))

    def click(self, lane, hour):
        self.qtbot.mouseClick(self.table.viewport(), LEFT, pos=self.at(lane, hour))

    def drag(self, lane, start, stop, meanwhile=lambda: None):
        self.qtbot.mousePress(self.table.viewport(), LEFT, pos=self.at(lane, start))
        self.qtbot.mouseMove(self.table.viewport(), self.at(lane, stop))
        meanwhile()
        self.qtbot.mouseRelease(self.table.viewport(), LEFT, pos=self.at(lane, stop))

    def press(self, *keys, modifier=Mod.NoModifier):
        for key in keys:
            self.qtbot.keyClick(self.table, key, modifier)

    def hours(self, pump="P1"):
        return [(run.start / HOUR, run.stop / HOUR) for run in self.schedules[-1].runs[pump]]


@pytest.fixture
def operator(qtbot, show, plan):
    return Operator(qtbot, show(TimetableEditor(), plan))


@pytest.mark.parametrize(
    ("start", "stop", "expected"),
    [
        pytest.param(4, 6, [(3, 9), (14, 19)], id="move"),
        pytest.param(7, 8.5, [(1, 8.5), (14, 19)], id="stretch the end"),
        pytest.param(14, 16, [(1, 7), (16, 19)], id="shorten the start"),
        pytest.param(12, 10, [(1, 7), (10, 12), (14, 19)], id="add"),
        pytest.param(7, 15, [(1, 19)], id="join"),
        pytest.param(5, 2, [(0, 6), (14, 19)], id="never past the start of the day"),
        pytest.param(7, 0, [(1, 1 + 5 / 60), (14, 19)], id="never turn inside out"),
    ],
)
def test_a_drag_edits_the_timetable_once(operator, start, stop, expected):
    operator.drag(0, start, stop)
    assert len(operator.schedules) == 1
    assert operator.hours() == [pytest.approx(run) for run in expected]


def test_the_first_and_the_last_run_of_the_day_are_two_runs(operator):
    operator.drag(0, 1, 0)
    operator.drag(0, 19, 24)
    assert operator.hours() == [(0, 7), (14, 24)]
    assert operator.table.bar_text(0, operator.table.chosen) == "from 14:00 · 10 h"
    operator.click(0, 4)
    operator.press(Key.Key_Delete)
    assert operator.hours() == [(14, 24)]


def test_under_physical_limits_a_run_over_midnight_moves_as_one(operator, plan):
    operator.table.set_scenario(replace(plan.scenario, limits=pumpcore.Limits("physical")))
    operator.drag(0, 5, 2)
    operator.drag(0, 23, 21)
    assert operator.hours() == [(0, 2), (14, 19), (20, 24)]


def test_edits_fall_on_the_scenarios_time_grid(operator, plan):
    operator.table.set_scenario(replace(plan.scenario, step=HOUR))
    operator.drag(0, 4, 5.3)
    assert operator.hours()[0] == (2, 8)


def test_a_click_selects_and_moves_the_cursor_but_edits_nothing(operator):
    with operator.qtbot.waitSignal(operator.table.selected) as selected:
        operator.click(1, 10)
    assert (selected.args, operator.table.time, operator.schedules) == (["pump", "P2"], 10 * HOUR, [])


def test_escape_gives_up_a_drag(operator, plan):
    operator.drag(0, 4, 6, meanwhile=lambda: operator.press(Key.Key_Escape))
    assert (operator.schedules, operator.table.schedule) == ([], plan.schedule)


def test_the_last_edits_result_does_not_interrupt_the_next_drag(operator, plan):
    operator.drag(0, 4, 6)
    result = pumpcore.evaluate(plan.network, plan.scenario, operator.schedules[0])
    operator.drag(0, 16, 17, meanwhile=lambda: operator.table.set_plan(result))
    assert operator.hours() == [(3, 9), (15, 20)]


def test_every_edit_can_be_made_with_the_keys_alone(operator):
    operator.press(Key.Key_Down, Key.Key_Right, Key.Key_Right)
    operator.press(*[Key.Key_Right] * 6, modifier=Mod.ShiftModifier)
    assert operator.hours() == [(1, 7), (14.5, 19.5)]
    operator.press(*[Key.Key_Left] * 3, modifier=Mod.AltModifier)
    operator.press(*[Key.Key_Right] * 3, modifier=Mod.ControlModifier)
    assert operator.hours() == [(1, 7), (14.25, 19.75)]
    operator.press(Key.Key_Delete)
    assert operator.hours() == [(1, 7)]
    operator.press(Key.Key_Down, Key.Key_Insert, Key.Key_S, Key.Key_S)
    assert operator.schedules[-1].runs["P2"] == (Run(14 * HOUR, 15 * HOUR, 0.98),)


def test_a_fixed_speed_pump_keeps_its_speed(operator):
    operator.click(0, 4)
    operator.press(Key.Key_S, Key.Key_F)
    assert operator.schedules == []


def test_adding_where_the_pump_runs_takes_the_middle_of_its_longest_rest(operator):
    operator.click(0, 4)
    operator.press(Key.Key_A)
    assert operator.hours() == [(1, 7), (10, 11), (14, 19)]


def test_times_can_be_typed(operator):
    operator.click(0, 4)
    operator.press(Key.Key_Return)
    dialog = operator.table.findChild(RunDialog)
    dialog.start.setTime(QTime(23, 30))
    assert not dialog.ok.isEnabled()
    assert "This plan ends at 00:00" in dialog.problem.text()
    dialog.stop.setTime(QTime(0, 0))
    dialog.ok.click()
    assert operator.hours() == [(14, 19), (23.5, 24)]


def test_an_edited_speed_is_a_whole_per_cent_within_the_drives_range(operator, plan):
    operator.table.set_scenario(replace(plan.scenario, pumps={"P2": PumpSetup(speeds=(0.975, 0.995))}))
    operator.drag(1, 10, 12)
    operator.press(*[Key.Key_S] * 3)
    assert [schedule.runs["P2"][0].speed for schedule in operator.schedules] == [0.99, 0.98]


def test_the_menu_deletes_the_run_under_the_pointer(operator):
    table, point = operator.table, operator.at(0, 16)
    table.contextMenuEvent(QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, table.mapToGlobal(point)))
    next(action for action in table.menu.actions() if "Delete" in action.text()).trigger()
    table.menu.close()
    assert operator.hours() == [(1, 7)]


def test_a_locked_run_stays_until_it_is_unlocked(operator, plan):
    operator.click(0, 4)
    operator.press(Key.Key_L)
    assert operator.scenarios[-1].setup("P1").locked == (LockedRun(Window(1 * HOUR, 7 * HOUR)),)
    operator.drag(0, 4, 6)
    operator.press(Key.Key_Delete)
    assert operator.schedules == []
    assert "locked" in operator.table.remarks(plan)[0]
    operator.press(Key.Key_L, Key.Key_Delete)
    assert (operator.scenarios[-1].setup("P1").locked, operator.hours()) == ((), [(14, 19)])


def test_a_lock_is_in_clock_time_when_the_day_starts_later(operator, plan):
    late = replace(plan.scenario, start=20 * HOUR)
    operator.table.set_plan(pumpcore.evaluate(plan.network, late, Schedule({"P1": (Run(HOUR, 7 * HOUR),)}, 20 * HOUR)))
    operator.click(0, 4)
    operator.press(Key.Key_L)
    assert operator.scenarios[-1].setup("P1").locked == (LockedRun(Window(21 * HOUR, 3 * HOUR)),)


def test_a_run_cannot_be_locked_into_an_outage(operator, plan):
    out = PumpSetup(unavailable=(Window(2 * HOUR, 3 * HOUR),))
    operator.table.set_scenario(replace(plan.scenario, pumps={"P1": out}))
    operator.click(0, 4)
    operator.press(Key.Key_L)
    assert operator.scenarios == []
    assert "out of service" in operator.table.remarks(plan)[0]


def test_a_pump_left_to_its_controls_cannot_be_edited(operator, plan):
    operator.table.set_plan(pumpcore.evaluate(plan.network, plan.scenario, Schedule({"P2": ()})))
    operator.drag(0, 10, 12)
    assert operator.schedules == []
    assert "own controls" in operator.table.remarks(plan)[0]


def test_nothing_is_edited_while_the_planner_runs(operator):
    operator.click(0, 4)
    operator.table.set_editable(False)
    operator.drag(0, 4, 6)
    operator.press(Key.Key_Delete, Key.Key_L)
    assert (operator.schedules, operator.scenarios) == ([], [])


def test_the_last_of_61_pumps_scrolls_into_reach_and_into_the_picture(operator):
    network = tiny_network(pumps="\n".join(f"P{k} R1 J1 HEAD C1" for k in range(1, 62)))
    runs = {**dict.fromkeys(network.pump_ids, ()), "P1": (Run(0, DAY // 2),)}
    table = operator.table
    table.set_plan(pumpcore.evaluate(network, None, Schedule(runs)))
    table.select("pump", "P61")
    assert table.plot_area().contains(table.lane(60).center())
    operator.drag(60, 2, 3)
    assert operator.hours("P61") == [(2, 3)]
    assert table.picture().height() > 2 * 61 * table.lane(0).height()
    assert table.plot_area().contains(table.lane(60).center())


def test_the_run_dialog_shows_a_speed_in_full(qtbot):
    run = Run(0, 3600, 0.7555)
    dialog = RunDialog(None, "P1", run, Horizon(), (0.6, 1.0), joined=False)
    qtbot.addWidget(dialog)
    assert (dialog.speed.value(), dialog.run()) == (75.55, run)
    dialog.speed.setValue(76)
    assert dialog.run().speed == 0.76
