"""An operator at the real window: clicking, typing and answering its dialogs."""

import gc
import threading

import pytest
from pumpplan.widgets import formatting
from pumpplan.window.main_window import MainWindow
from PySide6.QtCore import QEvent, QLocale, Qt, QTimer
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLineEdit, QMessageBox

PATIENCE_MS = 180_000

# One pump lifts from a reservoir to a tank 6 m high, which feeds one customer. Its controls run it twice a day.
VILLAGE = """[JUNCTIONS]
J1 10 0
J2 10 10
[RESERVOIRS]
R 0
[TANKS]
T 40 3 0 6 20 0
[PIPES]
L1 J1 T 500 300 120 0 Open
L2 T J2 500 300 120 0 Open
[PUMPS]
P R J1 HEAD C
[CURVES]
C 40 45
[PATTERNS]
Prices 0.1 0.1 0.3 0.3
[STATUS]
P Closed
[CONTROLS]
LINK P OPEN AT CLOCKTIME 6 AM
LINK P CLOSED AT CLOCKTIME 9 AM
LINK P OPEN AT CLOCKTIME 2 PM
LINK P CLOSED AT CLOCKTIME 6 PM
[ENERGY]
Global Price 1
Global Pattern Prices
[TIMES]
Duration 24:00
Hydraulic Timestep 1:00
Pattern Timestep 6:00
[OPTIONS]
Units LPS
[COORDINATES]
R 0 0
J1 1 0
T 2 1
J2 3 0
[END]
"""


class Operator:
    def __init__(self, qtbot, home):
        self.qtbot, self.home = qtbot, home
        self.read = []
        """The text of each message box that was answered."""
        self._answers, self._answered, self._faults = [], [], []
        self._timer = QTimer(interval=20)
        self._timer.timeout.connect(self._look_for_dialog)
        self._timer.start()
        self.windows = []
        self.start()

    def start(self):
        self.window = MainWindow(self.home)
        self.window.showNormal()
        self.window.resize(1366, 700)
        self.window.activateWindow()
        self.windows.append(self.window)
        self.commands, self.space = self.window.commands, self.window.workspace
        self.today, self.limits = self.space.today, self.space.limits
        self.space.advanced.workers.setValue(1)
        self.space.advanced.evaluations.setValue(60)

    @property
    def opened(self):
        return self.window.opened

    @property
    def banners(self):
        return self.space.banners.showing()

    def will(self, *answers):
        """Answer the next dialogs: with a button's text, a file to choose, or a function of the dialog."""
        self._answers += answers

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def settle(self):
        window, planning = self.window, self.window.planning
        parts = (window.documents, window.exports)
        self.wait(
            lambda: not (planning.searching or planning.checking or planning.previewing or any(p.busy for p in parts))
        )
        assert not self._faults, self._faults

    def open(self, target):
        self.window.open(str(target))
        self.settle()

    def do(self, command, *answers):
        self.will(*answers)
        assert command.isEnabled()
        command.trigger()
        self.settle()
        self.qtbot.waitUntil(lambda: not self._answers, timeout=5000)

    def click(self, button):
        assert button.isEnabled()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)

    def press(self, parent, text):
        buttons = parent.findChildren(QAbstractButton)
        self.click(next(b for b in buttons if b.text().replace("&", "") == text and b.isVisibleTo(parent)))

    def turn_to(self, grid):
        for place, panel in ((0, self.today), (2, self.limits)):
            if panel.isAncestorOf(grid) and not grid.isVisible():
                self.space.inputs.setCurrentIndex(place)
        return grid.table

    def begin_typing(self, grid, row, column, text):
        table = self.turn_to(grid)
        table.setCurrentCell(row, column)
        self.qtbot.keyClick(table, Qt.Key.Key_Return)
        editor = table.indexWidget(table.currentIndex())
        editor.selectAll()
        self.qtbot.keyClicks(editor, text)
        return editor

    def type(self, grid, row, column, text):
        self.qtbot.keyClick(self.begin_typing(grid, row, column, text), Qt.Key.Key_Return)
        self.wait(lambda: grid.table.state() != grid.table.State.EditingState)

    def choose(self, grid, row, column, text):
        grid.table.setCurrentCell(row, column)
        self.qtbot.keyClick(grid.table, Qt.Key.Key_Return)
        combo = grid.table.indexWidget(grid.table.currentIndex())
        combo.setCurrentText(text)
        combo.activated.emit(combo.currentIndex())

    def row(self, grid, row):
        return [self.turn_to(grid).item(row, column).text() for column in range(grid.table.columnCount())]

    def adopt_own_timetable(self):
        """A plan without a search: today's practice, as if a run had been dragged and put back."""
        self.space.results.schedule_edited.emit(self.window.planning.baseline.schedule)
        self.settle()

    def leave(self):
        self._answers.clear()
        for window in self.windows:
            if window.opened:
                window.workspace.commit()
                window.store.show(None)
            window.close()
            window.deleteLater()
        self._timer.stop()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def _look_for_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or any(dialog is answered for answered in self._answered):
            return
        self._answered.append(dialog)
        if isinstance(dialog, QMessageBox):
            self.read.append(dialog.text())
        answer = self._answers.pop(0) if self._answers else None
        # From a timer of its own, as this one cannot fire again while an answer opens another dialog.
        QTimer.singleShot(0, lambda: self._answer(dialog, answer))

    def _answer(self, dialog, answer):
        try:
            assert answer is not None, f"Unexpected dialog: {dialog.windowTitle()} {self.read[-1:]}"
            if isinstance(dialog, QFileDialog):
                answer = answer(dialog) if callable(answer) else answer
                dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(answer))
                dialog.accept()
            elif callable(answer):
                answer(dialog)
            else:
                self.press(dialog, answer)
        except Exception as fault:
            self._faults.append(fault)
            dialog.done(0)
            raise


@pytest.fixture
def village(tmp_path):
    path = tmp_path / "village.inp"
    path.write_text(VILLAGE)
    return path


@pytest.fixture
def locale_name():
    return "en_GB"


@pytest.fixture
def operator(qtbot, tmp_path, locale_name):
    """Fails a test that leaves a thread behind."""
    usual, threads = QLocale(), set(threading.enumerate())
    QLocale.setDefault(QLocale(locale_name))
    gc.disable()  # as in the application: Qt objects must not be freed on a worker thread
    person = Operator(qtbot, tmp_path / "home")
    yield person
    person.leave()
    formatting.set_twelve_hour(None)
    QLocale.setDefault(usual)
    gc.enable()
    assert not [thread.name for thread in set(threading.enumerate()) - threads if thread.name.startswith("pumpplan")]


@pytest.fixture
def at_village(operator, village):
    operator.open(village)
    return operator


@pytest.fixture
def with_plan(at_village):
    at_village.adopt_own_timetable()
    return at_village
