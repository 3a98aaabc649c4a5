"""Guards, normal levels, the margin and the calm. The village's tank is 6 m high and starts at 3 m."""

import pytest
from PySide6.QtCore import Qt

from pumpcore import Limits, Run, Schedule, SetPoint, load_project
from pumpcore.clock import HOUR


@pytest.fixture
def at_guards(with_plan):
    with_plan.space.results.setCurrentWidget(with_plan.space.guards)
    return with_plan


def test_a_typed_set_point_reaches_the_export_at_once_and_can_be_reset(at_guards):
    tab, default = at_guards.space.guards, at_guards.opened.plan.guards[0].value
    assert at_guards.row(tab.grid, 0) == ["P", "Start pump", "T falls to", f"{default:.2f} m", ""]
    assert at_guards.row(tab.grid, 1)[1:3] == ["Stop pump", "T rises to"]

    at_guards.type(tab.grid, 0, 3, "1.25")
    at_guards.settle()
    assert at_guards.opened.scenario.setup("P").set_points == (SetPoint("start", "T", 1.25),)
    assert b"BELOW 1.25" in at_guards.opened.plan.inp
    assert not at_guards.opened.out_of_date

    at_guards.click(tab.reset_button)
    at_guards.settle()
    assert (at_guards.opened.scenario.pumps, at_guards.opened.plan.guards[0].value) == ({}, default)


def test_a_set_point_that_does_not_fit_is_marked_and_one_that_is_no_number_blocks_planning(at_guards):
    grid, default = at_guards.space.guards.grid, at_guards.opened.plan.guards[0].value
    at_guards.type(grid, 0, 3, "4")
    at_guards.settle()
    assert f"which uses {default:.2f} m" in at_guards.row(grid, 0)[4]

    at_guards.type(grid, 0, 3, "low")
    at_guards.space.results.setCurrentIndex(0)
    at_guards.do(at_guards.commands.optimize, "OK")
    assert grid.isVisible()
    at_guards.qtbot.keyClick(grid.table, Qt.Key.Key_Delete)
    assert not at_guards.opened.problems()


def test_guards_are_switched_off_and_on(at_guards):
    tab = at_guards.space.guards
    tab.on.click()
    at_guards.settle()
    assert (at_guards.opened.plan.guards, tab.grid.isVisible()) == ((), False)
    assert "Nothing will start a pump" in tab.status.text()
    tab.on.click()
    at_guards.settle()
    assert (len(at_guards.opened.plan.guards), at_guards.opened.scenario.limits) == (2, Limits())


def test_the_normal_level_is_the_end_target_whatever_todays_level_and_is_saved(at_village, tmp_path):
    at_village.type(at_village.limits.tanks, 1, 4, "55 %")
    at_village.type(at_village.today.tanks, 0, 1, "2.9")
    at_village.settle()
    assert at_village.row(at_village.today.tanks, 0)[3] == "3.30 m"
    assert "Within limits" in at_village.space.summary.status.text()  # although the own controls end lower
    at_village.do(at_village.commands.save, tmp_path / "village.pumpplan")
    assert load_project(tmp_path / "village.pumpplan").scenario.normal_levels == {"T": pytest.approx(3.3)}


def test_a_missed_default_end_target_is_a_remark_and_no_alarm(with_plan):
    with_plan.space.results.schedule_edited.emit(Schedule({"P": (Run(0, 3 * HOUR),)}))
    with_plan.settle()
    summary = with_plan.space.summary
    assert (summary.status.text(), with_plan.banners) == ("✓ Within limits", {})
    assert "Later plans go on refilling it" in summary.problems.item(0).text()


def test_the_margin_and_the_calm_are_set_under_limits(with_plan):
    grid = with_plan.limits.allowances
    assert [with_plan.row(grid, row)[1] for row in (0, 1)] == ["10.0 %", "1.0 %"]
    with_plan.type(grid, 0, 1, "95")
    assert "0 to 90 %" in grid.problem.text()
    with_plan.type(grid, 0, 1, "5")
    with_plan.type(grid, 1, 1, "0")
    with_plan.do(with_plan.commands.recheck)
    assert with_plan.opened.scenario.limits == Limits(demand_margin=0.05, calm=0.0)
    assert "from 95 to 105" in with_plan.space.summary.margin.text()
