import datetime

from pumpplan.charts.plan.run_dialog import RunDialog
from PySide6.QtCore import QDate, Qt, QTime

from pumpcore import Run, Window
from pumpcore.clock import DAY, HOUR
from pumpcore.scenario import Horizon

FRIDAY, SATURDAY, MONDAY = (datetime.date(2022, 7, day) for day in (8, 9, 11))


def set_length(operator, fill_in):
    def answer(dialog):
        fill_in(dialog)
        operator.click(dialog.ok)

    operator.will(answer)
    operator.click(operator.today.length)
    operator.settle()


def test_a_weekend_is_planned_edited_and_left_on_monday(at_village):
    def three_days(dialog):
        at_village.press(dialog, "3 days")
        assert dialog.ends.text() == "It ends at 00:00 on Monday, 11 July 2022."
        assert sum(box.isVisible() for box in dialog.demands.values()) == 3
        dialog.demands[SATURDAY].setValue(90)

    def out_on_saturday(dialog):
        at_village.click(dialog.out.add_button)
        dialog.out.rows[0].day.setCurrentText("Sat 9")
        dialog.out.rows[0].start.setTime(QTime(10, 0))
        at_village.click(dialog.ok)

    at_village.today.date.setDate(QDate(2022, 7, 8))
    set_length(at_village, three_days)
    at_village.will(out_on_saturday)
    at_village.press(at_village.today, "Times…")
    at_village.settle()
    at_village.adopt_own_timetable()
    opened, table = at_village.opened, at_village.space.results.timetable
    assert opened.scenario.demand_by_date == {SATURDAY: 0.9} and opened.current_plan.schedule.length == 3 * DAY
    assert opened.scenario.setup("P").unavailable == (Window(10 * HOUR, 12 * HOUR, SATURDAY),)
    assert at_village.space.switching.list.item(5).text().startswith("Sat 9, 06:00    P Start")

    table.select("pump", "P")
    table.anchor = 31 * HOUR
    at_village.qtbot.keyClick(table, Qt.Key.Key_L)
    assert [lock.window for lock in opened.scenario.setup("P").locked] == [Window(6 * HOUR, 9 * HOUR, SATURDAY)]
    assert [bar.locked for bar in table.bars_of(0)] == [False, False, True, False, False, False]

    at_village.space.switching.clock = lambda: datetime.datetime.combine(MONDAY, datetime.time(7))
    at_village.do(at_village.commands.next_day)
    assert opened.scenario.date == MONDAY and not opened.scenario.setup("P").unavailable


def test_a_plan_that_looked_ahead_is_up_to_date_and_keeps_its_targets(at_village):
    at_village.space.advanced.evaluations.setValue(40)
    set_length(at_village, lambda dialog: dialog.look_ahead.setChecked(True))
    at_village.do(at_village.commands.optimize)
    plan = at_village.opened.current_plan
    assert plan.holds and plan.schedule.length == DAY and plan.scenario.ahead_levels
    at_village.do(at_village.commands.recheck)
    assert at_village.opened.current_plan.bounds.end_level == plan.bounds.end_level


def test_a_run_is_typed_with_its_days(qtbot):
    dialog = RunDialog(None, "P", Run(30 * HOUR, 33 * HOUR), Horizon(7 * HOUR, 3 * DAY, FRIDAY), (1, 1), joined=False)
    dialog.stop_day.setCurrentIndex(2)
    assert dialog.run() == Run(30 * HOUR, 57 * HOUR) and dialog.ok.isEnabled()
    dialog.stop_day.setCurrentIndex(3)
    assert not dialog.ok.isEnabled()
    dialog.close()
