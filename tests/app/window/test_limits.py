"""The Limits panel. Row 0 of each table is the "all" row."""

import pytest
from PySide6.QtCore import Qt

from pumpcore.scenario.limits import Limits, PipeLimits, PumpLimits, StationLimits, TankLimits


@pytest.fixture
def at_limits(at_village):
    at_village.do(at_village.commands.pages[2])
    return at_village


def test_defaults_are_shown_as_such_and_follow_the_all_row(at_limits):
    tanks, pumps = at_limits.limits.tanks, at_limits.limits.pumps
    assert at_limits.row(tanks, 1) == ["T", "0.60 m", "5.82 m", "3.00 m", "3.00 m"]
    assert at_limits.row(pumps, 1) == ["P", "3", "1 h", "1 h"]

    at_limits.type(tanks, 0, 1, "25")
    at_limits.type(tanks, 1, 3, "free")
    at_limits.type(pumps, 1, 2, "1 h 30")
    assert at_limits.row(tanks, 1) == ["T", "1.50 m", "5.82 m", "free", "3.00 m"]
    assert [tanks.table.item(1, column).font().italic() for column in (1, 2, 3)] == [True, True, False]
    assert at_limits.opened.scenario.limits == Limits(
        all_tanks=TankLimits(floor=0.25), tanks={"T": TankLimits(end_level="free")}, pumps={"P": PumpLimits(None, 5400)}
    )

    at_limits.press(at_limits.limits, "Reset")
    assert at_limits.opened.scenario.limits == Limits()


def test_a_contradiction_is_flagged_while_it_is_typed_and_blocks_planning_until_either_side_gives_way(at_limits):
    tanks = at_limits.limits.tanks
    at_limits.type(tanks, 1, 2, "4")
    editor = at_limits.begin_typing(tanks, 1, 1, "5")
    assert "floor is above the ceiling" in tanks.problem.text()
    at_limits.qtbot.keyClick(editor, Qt.Key.Key_Return)
    at_limits.wait(lambda: "input" in at_limits.banners)
    assert at_limits.row(tanks, 1)[1] == "⚠ 5"

    at_limits.do(at_limits.commands.pages[0])
    at_limits.do(at_limits.commands.optimize, "OK")
    assert "floor is above the ceiling" in at_limits.read[0]
    assert tanks.isVisible()
    assert at_limits.opened.plan is None

    at_limits.type(tanks, 1, 2, "5.5")
    assert at_limits.opened.scenario.limits.tanks["T"] == TankLimits(floor=5, ceiling=5.5)
    assert not at_limits.banners
    assert tanks.problem.isHidden()


def test_text_that_cannot_be_a_limit_gets_a_message_and_changes_nothing(at_limits):
    limits = at_limits.limits
    for grid, row, column, text, words in (
        (limits.tanks, 1, 1, "low", "is not a number"),
        (limits.tanks, 1, 1, "-1", "below zero"),
        (limits.tanks, 1, 1, "7", "above its top, 6.00 m"),
        (limits.tanks, 1, 1, "120%", "more than 100 %"),
        (limits.tanks, 1, 1, "1e300", "at most"),
        (limits.pumps, 0, 1, "2.5", "whole number"),
        (limits.pumps, 0, 2, "25 h", "longer than a day"),
        (limits.volume, 0, 1, "2000", "more than the tanks hold, 1,885 m³"),
    ):
        at_limits.type(grid, row, column, text)
        assert words in grid.problem.text()
        assert at_limits.opened.scenario.limits == Limits()
        at_limits.commands.undo.trigger()
        assert grid.problem.isHidden()


def test_a_junction_picked_on_the_map_gets_its_own_pressure_limit_which_is_then_checked(at_limits):
    limits = at_limits.limits
    at_limits.space.map.selected.emit("node", "J2")
    at_limits.press(limits, "Add")
    assert at_limits.row(limits.nodes, 1) == ["J2", "14.0 m", "none"]
    at_limits.type(limits.nodes, 1, 1, "40")
    at_limits.settle()
    # J2 lies 30 m below the bottom of a tank 6 m high.
    assert [(v.kind, v.asset) for v in at_limits.window.planning.shown.violations] == [("min_pressure", "J2")]

    at_limits.qtbot.keyClicks(limits.junction, "T\r")
    assert "no junction “T”" in limits.nodes.problem.text()


def test_a_station_is_added_with_a_power_cap_and_removed_again(at_limits):
    def fill_in(dialog):
        assert not dialog.ok.isEnabled()
        dialog.pumps.item(0).setCheckState(Qt.CheckState.Checked)
        dialog.power.setValue(5)
        at_limits.click(dialog.ok)

    at_limits.will(fill_in)
    at_limits.press(at_limits.limits, "Add…")
    at_limits.settle()
    assert at_limits.opened.scenario.limits.stations == (StationLimits("Station 1", ("P",), max_power=5),)
    assert [violation.kind for violation in at_limits.window.planning.shown.violations] == ["max_power"]

    at_limits.will("Remove station")
    at_limits.limits.stations.table.setCurrentCell(0, 0)
    at_limits.qtbot.keyClick(at_limits.limits.stations.table, Qt.Key.Key_Return)
    assert at_limits.opened.scenario.limits.stations == ()


def test_a_pipe_picked_on_the_map_gets_its_own_velocity_limit_and_its_problem_leads_back_to_it(at_limits):
    limits, space = at_limits.limits, at_limits.space
    at_limits.type(limits.pipes, 0, 1, "3")
    space.map.selected.emit("link", "L2")
    at_limits.click(limits.pipe.add_button)
    assert at_limits.row(limits.pipes, 1) == ["L2", "3.00 m/s"]
    at_limits.type(limits.pipes, 1, 1, "0.1 m/s")
    at_limits.settle()
    assert at_limits.opened.scenario.limits == Limits(all_pipes=PipeLimits(3), pipes={"L2": PipeLimits(0.1)})

    space.select("tank", "T")
    problems = space.summary.problems
    assert "Pipe L2 flows at 0.14 m/s" in problems.item(0).text()  # 10 L/s in a pipe of 300 mm
    middle = problems.visualItemRect(problems.item(0)).center()
    at_limits.qtbot.mouseClick(problems.viewport(), Qt.MouseButton.LeftButton, pos=middle)
    assert space.map.canvas.selection == ("link", "L2")
    canvas = space.map.canvas
    at_limits.wait(lambda: canvas.moment.flows is not None)
    card = canvas.moment.describe(at_limits.opened.network, canvas.selection)
    assert {"Velocity 0.14 m/s", problems.item(0).text()} <= set(card)

    at_limits.qtbot.keyClicks(limits.pipe, "P\r")
    assert "no pipe “P”" in limits.pipes.problem.text()
