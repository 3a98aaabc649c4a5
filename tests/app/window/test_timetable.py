"""Editing the plan by hand, locking runs, and going back to an earlier plan."""

from dataclasses import replace

from PySide6.QtCore import Qt

from pumpcore import Run, Schedule, Window
from pumpcore.clock import HOUR
from pumpcore.scenario.scenario import LockedRun, PumpSetup

NIGHT = Schedule({"P": (Run(0, 7 * HOUR),)})
EVENING_LOCK = {"P": PumpSetup(locked=(LockedRun(Window(14 * HOUR, 18 * HOUR)),))}


def drag(operator, schedule):
    operator.space.results.schedule_edited.emit(schedule)
    operator.settle()


def test_cost_and_violations_follow_an_edited_run_and_undo_takes_it_back(with_plan):
    before = with_plan.opened.plan
    drag(with_plan, NIGHT)
    # Seven hours at 0.1, against three at 0.1 and four at 0.3, at much the same power.
    assert 0.44 < with_plan.opened.plan.cost.total / before.cost.total < 0.49
    drag(with_plan, Schedule({"P": ()}))
    assert "tank_floor" in {violation.kind for violation in with_plan.opened.plan.violations}

    with_plan.do(with_plan.commands.undo)
    with_plan.do(with_plan.commands.undo)
    assert with_plan.window.planning.shown is before
    with_plan.do(with_plan.commands.redo)
    assert with_plan.opened.plan.schedule == NIGHT


def test_a_run_of_the_models_own_controls_is_moved_and_locked_with_the_keyboard(at_village):
    timetable, qtbot = at_village.space.results.timetable, at_village.qtbot
    at_village.today.pumps.table.setCurrentCell(0, 0)
    qtbot.keyClick(timetable, Qt.Key.Key_Right)
    qtbot.keyClick(timetable, Qt.Key.Key_Left, Qt.KeyboardModifier.ShiftModifier)
    at_village.settle()
    moved = Window(6 * HOUR - 300, 9 * HOUR - 300)
    assert at_village.opened.plan.schedule.periods("P") == [(moved.start, moved.stop), (14 * HOUR, 18 * HOUR)]
    qtbot.keyClick(timetable, Qt.Key.Key_L)
    assert at_village.opened.scenario.setup("P").locked == (LockedRun(moved),)


def test_the_stress_check_runs_on_the_plan_in_hand(with_plan):
    stress = with_plan.space.results.stress
    with_plan.do(with_plan.commands.stress)
    with_plan.wait(lambda: not stress.running)
    assert stress.isVisible()
    assert len(stress.outcomes) == 3  # more demand, less demand, and the one pump failing


def test_an_edit_that_is_undone_while_it_is_simulated_never_arrives(with_plan):
    before = with_plan.opened.plan
    with_plan.space.results.schedule_edited.emit(NIGHT)
    assert not with_plan.commands.export_inp.isEnabled()
    with_plan.do(with_plan.commands.undo)
    with_plan.window.planning.shutdown()
    with_plan.qtbot.wait(50)
    assert with_plan.opened.plan is before


def test_a_locked_run_leaves_the_plan_current_and_survives_optimising(with_plan):
    with_plan.space.results.scenario_edited.emit(replace(with_plan.opened.scenario, pumps=EVENING_LOCK))
    assert not with_plan.opened.out_of_date
    with_plan.do(with_plan.commands.optimize)
    periods = with_plan.opened.plan.schedule.periods("P")
    assert any(start <= 14 * HOUR and stop >= 18 * HOUR for start, stop in periods)

    with_plan.do(with_plan.commands.unlock)
    assert with_plan.opened.scenario.pumps == {}


def test_a_lock_goes_when_its_run_is_replaced(with_plan):
    with_plan.space.results.scenario_edited.emit(replace(with_plan.opened.scenario, pumps=EVENING_LOCK))
    drag(with_plan, NIGHT)
    assert with_plan.opened.scenario.pumps == {}


def test_an_earlier_plan_is_simulated_again_under_the_inputs_on_screen(at_village):
    at_village.do(at_village.commands.optimize)
    found = at_village.opened.plan
    drag(at_village, NIGHT)
    at_village.type(at_village.today.tanks, 0, 1, "2")
    menu = at_village.commands.earlier_menu
    menu.aboutToShow.emit()
    at_village.do(menu.actions()[0])
    assert at_village.opened.plan.schedule == found.schedule
    assert at_village.opened.plan.scenario.levels == {"T": 2}
