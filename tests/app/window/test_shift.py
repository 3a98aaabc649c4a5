"""The window through a shift. The village's pump runs from 06:00 to 09:00 and from 14:00 to 18:00."""

import datetime
import re
import subprocess
from shutil import which

import pytest
from pumpplan.charts.clock_axis import x_of
from pumpplan.state.asset_order import natural
from PySide6.QtCore import QPoint, Qt, QTime
from PySide6.QtWidgets import QLineEdit

from pumpcore import Run, Schedule, load_project
from pumpcore.clock import HOUR

LEFT = Qt.MouseButton.LeftButton


def set_clock(operator, hour, minute=0, days=0):
    day = operator.opened.scenario.date + datetime.timedelta(days)
    operator.space.switching.clock = lambda: datetime.datetime.combine(day, datetime.time(hour, minute))
    operator.space.switching.follow_clock()


def test_now_the_next_action_and_the_list_to_tick_off(with_plan):
    tab, due = with_plan.space.switching, with_plan.commands.next_action
    set_clock(with_plan, 8, 35)
    assert (due.text(), with_plan.space.results.timetable.now) == ("Next, in 25 min: 09:00 P Stop", 8 * HOUR + 2100)
    assert "06:00 P Start (past, not ticked)" in " ".join(tab.list.item(1).text().split())
    with_plan.space.results.setCurrentWidget(tab)
    for row in (1, 2):
        tab.list.setCurrentRow(row)
        with_plan.qtbot.keyClick(tab.list, Qt.Key.Key_Space)
    with_plan.do(with_plan.commands.recheck)
    assert ("past" in tab.list.item(1).text(), due.text()) == (False, "Next, in 5 h 25 min: 14:00 P Start")
    set_clock(with_plan, 8, days=1)
    assert (due.text(), with_plan.space.results.timetable.now) == ("", None)


def test_ticks_are_unsaved_work_and_come_back_with_the_project(with_plan, tmp_path):
    lines, path = with_plan.space.switching.list, tmp_path / "village.pumpplan"
    with_plan.do(with_plan.commands.save, path)
    for row, state in ((1, Qt.CheckState.Checked), (2, Qt.CheckState.Checked), (1, Qt.CheckState.Unchecked)):
        lines.item(row).setCheckState(state)
    assert with_plan.window.isWindowModified()
    with_plan.do(with_plan.commands.save)
    with_plan.do(with_plan.commands.close)
    with_plan.open(path)
    assert [row for row in range(lines.count()) if lines.item(row).checkState() == Qt.CheckState.Checked] == [2]
    assert not with_plan.window.isWindowModified()


def test_each_different_plan_is_a_new_revision_and_says_what_changed(with_plan, tmp_path):
    names = []

    def print_it():
        def note_name(dialog):
            names.append(dialog.findChild(QLineEdit, "fileNameEdit").text())
            return tmp_path / f"{len(names)}.pdf"

        with_plan.do(with_plan.commands.export_pdf, note_name)

    print_it()
    print_it()
    assert not with_plan.banners
    with_plan.space.results.schedule_edited.emit(Schedule({"P": (Run(6 * HOUR, 9 * HOUR), Run(14 * HOUR, 19 * HOUR))}))
    with_plan.settle()
    changed = with_plan.space.switching.changed
    assert "wall" in with_plan.banners
    assert [changed.item(row).text() for row in range(changed.count())] == ["Dropped: 18:00 P off", "New: 19:00 P off"]
    print_it()
    assert not with_plan.banners
    assert [re.fullmatch(r"village-plan-[-\d]{10}-rev(\d)-\d{4}\.pdf", name)[1] for name in names] == ["1", "1", "2"]
    with_plan.do(with_plan.commands.save, tmp_path / "village.pumpplan")
    assert load_project(tmp_path / "village.pumpplan").wall_copy == with_plan.opened.wall_copy
    if which("pdftotext"):
        text = " ".join(subprocess.check_output(["pdftotext", "-l", "1", tmp_path / "3.pdf", "-"], text=True).split())
        assert "Revision 2 · Printed" in text and "New: 19:00 P off" in text


def test_a_replan_takes_an_end_target_for_the_one_plan_and_is_compared_with_the_wall(with_plan, tmp_path):
    def fill_in(dialog):
        dialog.clock.setTime(QTime(10, 0))
        assert with_plan.row(dialog.tanks, 0)[3] == "3.00 m"
        with_plan.type(dialog.tanks, 0, 3, "4")
        with_plan.click(dialog.ok)

    with_plan.do(with_plan.commands.export_pdf, tmp_path / "plan.pdf")
    with_plan.do(with_plan.commands.replan, fill_in)
    assert with_plan.opened.plan.day.levels[-1, 0] >= 3.999
    changes = with_plan.space.switching.changes
    assert changes and all(change.time < 14 * HOUR for change in changes)
    with_plan.do(with_plan.commands.next_day)
    assert with_plan.opened.scenario.limits.tanks == {}


def test_the_levels_follow_a_run_while_it_is_dragged_with_the_margin_as_a_band(with_plan):
    timetable, levels, before = with_plan.space.results.timetable, with_plan.space.drag_levels, with_plan.opened.plan
    start, stop = (
        QPoint(round(x_of(timetable.lane(0), h * HOUR, 24 * HOUR)), round(timetable.lane(0).center().y()))
        for h in (18, 20)
    )
    with_plan.qtbot.mousePress(timetable.viewport(), LEFT, pos=start)
    with_plan.qtbot.mouseMove(timetable.viewport(), stop)
    with_plan.wait(lambda: levels.plan is not before and levels.plan.margin)
    assert levels.isVisible() and with_plan.opened.plan is before
    assert levels.plan.day.levels[-1, 0] > before.day.levels[-1, 0] + 0.5
    assert "Demand ±10 %" in [key.text for key in levels.keys(levels.plan)]
    assert levels.plot_area().left() == timetable.plot_area().left()
    with_plan.qtbot.mouseRelease(timetable.viewport(), LEFT, pos=stop)
    with_plan.settle()
    assert not levels.isVisible()


@pytest.fixture
def town(operator, village):
    """The village with twelve tanks side by side, and a second station that has the first and the last pump."""
    tanks = "".join(f"T{k} 40 {1 if k == 7 else 3} 0 6 6 0 {';Hill top' * (k == 7)}\n" for k in range(12, 1, -1))
    pipes = "".join(f"M{k} T{k} J2 9000 50 120 0 Open\n" for k in range(2, 13))
    text = village.read_text().replace("[TANKS]\n", f"R2 0\n[TANKS]\n{tanks}").replace("[PIPES]\n", f"[PIPES]\n{pipes}")
    text = text.replace("P R J1 HEAD C\n", "Z R2 J1 HEAD C\nP R J1 HEAD C\nA R2 J1 HEAD C\n")
    village.write_text(text.replace("P Closed", "P Closed\nA Closed\nZ Closed"))
    operator.open(village)
    return operator


def test_many_assets_are_in_natural_order_and_can_be_sorted_filtered_and_given_the_window(town):
    chart, bar = town.space.results.tanks, town.space.order_bar

    def listed(view=chart):
        return [view.names[index] for index in view.rows]

    assert listed() == ["T", *(f"T{k}" for k in range(2, 13))] == [row.title for row in town.today.tanks.rows]
    assert listed(town.space.results.timetable) == ["A", "Z", "P"]
    assert town.row(town.today.tanks, 6)[0] == "T7 · Hill top"
    bar.sortings.actions()[2].trigger()
    assert listed()[0] == "T7"
    town.type(town.limits.tanks, 11, 1, "4")
    town.settle()
    bar.sortings.actions()[1].trigger()
    assert listed()[0] == "T11"
    town.qtbot.keyClicks(bar.filter, "hill")
    assert listed() == ["T7"]
    town.click(bar.fill)
    town.wait(lambda: town.space.results.width() > 1300 and town.space.results.height() > 550)
    town.do(town.commands.pages[0])
    assert town.today.isVisible() and town.space.map.isVisible() and not bar.fill.isChecked()


def test_names_of_any_kind_can_be_put_in_natural_order():
    assert sorted(["t10", "T2", "10", "9", "T02b", "", "²"], key=natural) == ["", "9", "10", "T2", "T02b", "t10", "²"]


def test_the_cursor_starts_in_the_first_tanks_level(at_village):
    table = at_village.today.tanks.table
    assert (at_village.window.focusWidget(), table.currentRow(), table.currentColumn()) == (table, 0, 1)
