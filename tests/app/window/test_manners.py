"""What an operator expects of any good desktop program."""

import subprocess
import sys
from collections import Counter

from pumpplan.log import LOG_NAME
from pumpplan.resources import resource
from pumpplan.widgets import theme
from pumpplan.window.faults import FaultGuard
from PySide6.QtCore import QLocale, QTimer, QTranslator
from PySide6.QtGui import QAccessible, QAction
from PySide6.QtWidgets import QAbstractButton, QAbstractSpinBox, QApplication, QComboBox, QLineEdit, QMenu, QTableWidget

import pumpcore


def test_the_state_model_does_not_import_qt():
    modules = ", ".join(f"pumpplan.state.{name}" for name in ("open_model", "effort", "run_edits"))
    code = f"import sys, {modules}; sys.exit('PySide6' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_every_page_fits_a_small_screen_without_scrolling_sideways(operator):
    operator.open("demo")
    operator.adopt_own_timetable()
    operator.today.demand.setValue(110)
    smallest = operator.window.minimumSizeHint()
    assert smallest.width() <= 1280
    assert smallest.height() <= 680
    for command in operator.commands.pages:
        operator.do(command)
        operator.qtbot.wait(1)
        assert not operator.space.inputs.currentWidget().horizontalScrollBar().isVisible()


def test_no_shortcut_or_menu_letter_is_given_twice(operator):
    keys = Counter(key.toString() for action in operator.window.findChildren(QAction) for key in action.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []
    assert_menu_letters_differ(operator.window)


def assert_menu_letters_differ(window):
    for menu in window.menuBar().findChildren(QMenu):
        letters = [action.text().partition("&")[2][:1].lower() for action in menu.actions() if "&" in action.text()]
        assert len(letters) == len(set(letters)), menu.title()


def test_every_control_of_the_input_panels_has_a_name_for_screen_readers(at_village):
    kinds = (QAbstractButton, QAbstractSpinBox, QComboBox, QLineEdit, QTableWidget)
    panels = (at_village.today, at_village.limits, at_village.space.advanced, at_village.window.start_page)
    controls = [each for panel in panels for kind in kinds for each in panel.findChildren(kind)]
    ours = [each for each in controls if not each.objectName().startswith("qt_") and each.focusPolicy().value]
    named = QAccessible.Text.Name
    assert len(ours) > 25
    assert [c for c in ours if not (c.accessibleName() or QAccessible.queryAccessibleInterface(c).text(named))] == []


def test_selecting_an_asset_selects_it_in_every_table(operator):
    operator.open("van-zyl")
    operator.space.map.selected.emit("pump", "3B")
    assert (operator.today.pumps.table.currentRow(), operator.limits.pumps.table.currentRow()) == (2, 3)
    operator.today.tanks.table.setCurrentCell(1, 0)
    assert operator.limits.tanks.table.currentRow() == 2
    assert not operator.limits.pumps.table.selectedIndexes()


def test_theme_clock_and_layout_are_remembered(at_village):
    at_village.do(at_village.commands.theme.actions()[2])
    at_village.do(at_village.commands.clock.actions()[2])
    assert at_village.today.start.text() == "12:00 AM"
    at_village.space.inputs.parent().setSizes([470, 870])
    width = at_village.space.inputs.width()
    at_village.window.close()
    theme.apply("light")

    at_village.start()
    at_village.open("van-zyl")
    assert theme.colors().dark
    assert at_village.today.start.text() == "7:00 AM"
    assert at_village.space.inputs.width() == width


def test_a_damaged_settings_file_does_not_keep_the_window_from_opening(operator):
    operator.window.close()
    damaged = (
        "[General]\ntheme=7\nseconds=²\nworkers=-1\nrecent=@Size(1 2)\n[layout]\nwindow=junk\ncolumns=@ByteArray(x)\n"
    )
    next(operator.home.glob("settings*")).write_text(damaged, encoding="utf-8")
    operator.start()
    assert operator.window.planning.effort.automatic
    assert operator.window.start_page.recent == []


def test_the_window_speaks_spanish_the_librarys_messages_included_and_still_fits(operator, village):
    translator = QTranslator()
    assert translator.load(QLocale("es_ES"), "pumpplan", "_", str(resource("translations")))
    QApplication.installTranslator(translator)
    try:
        operator.start()
        operator.open(village)
        operator.adopt_own_timetable()
        assert operator.commands.optimize_button.text() == "Optimizar"
        assert operator.space.summary.margin.text().startswith("El suministro se mantiene del 90 al 110")
        operator.type(operator.today.tanks, 0, 1, "9")
        assert "fuera de su rango" in operator.banners["input"]
        assert operator.window.minimumSizeHint().width() <= 1280
        assert_menu_letters_differ(operator.window)
    finally:
        QApplication.removeTranslator(translator)


def test_an_id_that_looks_like_markup_is_shown_as_it_is(operator, village):
    village.write_text(village.read_text().replace("\nT ", "\n<b>T ").replace(" T ", " <b>T "))
    operator.open(village)
    operator.type(operator.today.tanks, 0, 1, "9")
    assert operator.row(operator.today.tanks, 0)[0] == "<b>T"
    assert "&lt;b&gt;T" in operator.today.tanks.table.item(0, 1).toolTip()
    assert operator.space.banners["input"].message.textFormat().name == "PlainText"


def test_an_unexpected_error_is_shown_and_logged_and_the_work_stays(with_plan, monkeypatch):
    plan, guard = with_plan.opened.plan, FaultGuard(with_plan.home, with_plan.window)
    monkeypatch.setattr(pumpcore, "optimize", lambda *_, **__: 1 / 0)
    try:
        with_plan.do(with_plan.commands.optimize, "OK")
        with_plan.will("OK")
        QTimer.singleShot(0, lambda: {}["in a slot"])
        with_plan.wait(lambda: len(with_plan.read) == 2)
    finally:
        guard.remove()

    assert "Your work is still open" in with_plan.read[0]
    log = (with_plan.home / LOG_NAME).read_text()
    assert "ZeroDivisionError" in log
    assert "in a slot" in log
    assert with_plan.opened.plan is plan
    assert with_plan.commands.optimize.isEnabled()
