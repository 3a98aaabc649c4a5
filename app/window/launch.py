"""Starting the window."""

from __future__ import annotations

import gc
import locale
import signal
import sys

from PySide6.QtCore import QEvent, QLibraryInfo, QLocale, QObject, QTimer, QTranslator
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from .. import __version__
from ..log import default_home
from ..resources import resource
from .faults import FaultGuard
from .main_window import MainWindow

_COLLECT_MS = 500
_SWITCH_SECONDS = 0.0005


def run_window(target: str | None) -> int:
    """Show the window, open `target` (a sample's name, a model or a project) if given, and return the exit status."""
    application = start_application()
    window = MainWindow(default_home())
    guard = FaultGuard(default_home(), window)
    guard.caught.connect(window.documents.autosave.write)
    if sys.platform == "darwin":
        application.installEventFilter(_FileOpener(window))
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    window.show()
    if target:
        window.open(target)
    try:
        return application.exec()
    finally:
        guard.remove()


def start_application() -> QApplication:
    application = QApplication(sys.argv[:1])
    # Qt has just adopted the user's C locale, and under a decimal comma EPANET cannot read a number.
    locale.setlocale(locale.LC_NUMERIC, "C")
    application.setApplicationName("PumpPlan")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("pumpplan")
    application.setWindowIcon(QIcon(str(resource("icons", "pumpplan.png"))))
    ours = QTranslator(application)
    # Qt's own buttons are translated only along with our text, so that no dialog is in two languages.
    if ours.load(QLocale(), "pumpplan", "_", str(resource("translations"))):
        application.installTranslator(ours)
        qt = QTranslator(application)
        if qt.load(QLocale(), "qtbase", "_", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
            application.installTranslator(qt)
    # Each paint that calls into Python waits this long for a busy thread; the default of 5 ms adds up to a stutter.
    sys.setswitchinterval(_SWITCH_SECONDS)
    _collect_on_this_thread(application)
    return application


def _collect_on_this_thread(application: QApplication) -> None:
    """Python collects garbage on whichever thread is running, and a Qt object freed off its own thread can crash."""

    def collect() -> None:
        counts, limits = gc.get_count(), gc.get_threshold()
        if due := [age for age in range(3) if counts[age] > limits[age]]:
            gc.collect(max(due))

    gc.freeze()  # the imported modules are never garbage, and walking them would be a visible pause
    gc.disable()
    timer = QTimer(application, interval=_COLLECT_MS)
    timer.timeout.connect(collect)
    timer.start()


class _FileOpener(QObject):
    """macOS hands over a double-clicked file as an event, not as an argument."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._window.open(event.file())
            return True
        return False
