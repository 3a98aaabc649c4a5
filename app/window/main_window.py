"""The main window. It puts the parts together, and gives each command to the part that carries it out."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QEvent, QMargins, QMimeData, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QDesktopServices, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget

from ..controllers.documents import Documents
from ..controllers.exports import Exports
from ..controllers.file_banners import FileBanners
from ..controllers.planning import Planning
from ..controllers.preferences import Preferences
from ..log import default_home
from ..panels.store import Store
from ..samples import SAMPLES
from ..state.effort import Effort
from ..state.open_model import OpenModel
from ..widgets import formatting, prompts, theme
from ..widgets.text import menu_text, tr
from .about import show_about
from .commands import Commands
from .manual import show_manual
from .plan_menu import PlanMenu
from .start_page import StartPage
from .status import Status
from .workspace import TARIFF, TODAY, Workspace

if TYPE_CHECKING:
    from ..controllers.readings import ReadingsMenu

_PRICE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".json", ".xml")
_FIRST_SIZE = QSize(1440, 900)
_TWELVE_HOURS = {"auto": None, "h24": False, "h12": True}


class MainWindow(QMainWindow):
    def __init__(self, home: Path | None = None) -> None:
        """`home` is the folder for settings and autosaves."""
        super().__init__()
        self._home = home or default_home()
        self.preferences = preferences = Preferences(self._home)
        self.commands = commands = Commands(self)
        self._bind_choice("theme", commands.theme, theme.apply)
        self._bind_choice("clock", commands.clock, lambda clock: formatting.set_twelve_hour(_TWELVE_HOURS[clock]))
        self._bind_choice("paper", commands.paper, lambda _: None)
        self.store = store = Store(self)
        self.planning = planning = Planning(store, self)
        seconds, workers = preferences.whole("seconds", Effort().seconds or 0), preferences.whole("workers", 0)
        automatic = preferences.whole("seconds", -1) < 0
        planning.effort = Effort(automatic=automatic, seconds=seconds or None, workers=workers or None)
        self.documents = Documents(store, preferences, self._home, self)
        self.exports = Exports(store, planning, preferences, self)
        self.start_page, self.workspace, self.status = StartPage(), Workspace(store, planning, commands), Status()
        self.plan_menu = PlanMenu(store, planning, self.workspace, commands, self)
        self.file_banners = FileBanners(store, self.documents, self.start_page.banners, self.workspace.banners, self)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start_page)
        self._pages.addWidget(self.workspace)
        self.setCentralWidget(self._pages)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self._shown: OpenModel | None = None
        self._readings: ReadingsMenu | None = None
        self._connect()
        self._bind_files()
        self._bind_work()
        self._bind_readings()
        self._bind_help()
        if not self.restoreGeometry(preferences.layout("window")):
            room = self.screen().availableSize().shrunkBy(QMargins(20, 30, 20, 30))  # for the title bar and the frame
            self.resize(room.boundedTo(_FIRST_SIZE))
            if room.width() < _FIRST_SIZE.width():
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self.workspace.restore_layout(preferences)
        self.start_page.show_recent(preferences.recent)
        self._refresh()

    @property
    def opened(self) -> OpenModel | None:
        return self.store.opened

    @property
    def readings(self) -> ReadingsMenu:
        """Made on first use, so that the window opens without loading any of it."""
        if self._readings is None:
            from ..controllers.readings import ReadingsMenu

            shown_in = self.workspace.banners, self.workspace.results
            self._readings = ReadingsMenu(
                self.store, self.planning, *shown_in, self.commands.replan.trigger, self.preferences, self._home, self
            )
            self._readings.taken.connect(self._show_readings)
            self._readings.changed.connect(self._refresh)
            self._readings.said.connect(self.status.say)
        return self._readings

    def open(self, target: str) -> None:
        """Open a sample, a model or a project, in the background."""
        self.workspace.commit()
        self.documents.open(target)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.workspace.commit()
        if not self.documents.may_leave():
            event.ignore()
            return
        self.preferences.set("layout/window", self.saveGeometry())
        if self.opened:
            self.workspace.save_layout(self.preferences)
        self.preferences.flush()
        self.hide()
        self.store.show(None)
        for part in (self.planning, self.workspace, self.exports, self.documents, self._readings):
            if part is not None:
                part.shutdown()
        event.accept()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.documents.check_source()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            # After the drop has ended: a dialog opened within it would freeze the file manager.
            QTimer.singleShot(0, self, lambda: self._take_file(path))

    def _take_file(self, path: Path) -> None:
        if self.opened and path.suffix.lower() in _PRICE_SUFFIXES:
            self._import_prices(path)
        else:
            self.open(str(path))

    def _connect(self) -> None:
        for changed in (self.planning.changed, self.documents.changed, self.exports.changed):
            changed.connect(self._refresh)
        for said in (self.planning.said, self.documents.said, self.exports.said, self.plan_menu.said):
            said.connect(self.status.say)
        self.store.changed.connect(self._forget_outcome)
        self.workspace.tradeoffs.running_changed.connect(self._refresh)
        self.workspace.advanced.effort_changed.connect(self._set_effort)
        self.planning.progressed.connect(self.status.set_progress)
        self.exports.replaced_source.connect(self.documents.keep_model)
        self.start_page.chosen.connect(self.open)
        self.start_page.browse.connect(self.documents.choose)

    def _bind(self, action: QAction, command: Callable[[], object]) -> None:
        def run() -> None:
            self.workspace.commit()
            command()

        action.triggered.connect(run)

    def _bind_choice(self, key: str, group: QActionGroup, apply: Callable[[Any], None]) -> None:
        def choose(action: QAction) -> None:
            self.preferences.set(key, action.data())
            apply(action.data())

        actions = {action.data(): action for action in group.actions()}
        chosen = self.preferences.choice(key, tuple(actions))
        actions[chosen].setChecked(True)
        apply(chosen)
        group.triggered.connect(choose)

    def _bind_files(self) -> None:
        commands, documents, exports, bind = self.commands, self.documents, self.exports, self._bind
        bind(commands.open, documents.choose)
        bind(commands.reload, documents.reload_model)
        bind(commands.save, documents.save)
        bind(commands.save_as, documents.save_as)
        bind(commands.import_prices, self._choose_prices)
        bind(commands.import_levels, self._choose_levels)
        bind(commands.export_inp, exports.model)
        bind(commands.export_pdf, exports.pdf)
        bind(commands.export_xlsx, lambda: exports.table(".xlsx", tr("Excel workbook")))
        bind(commands.export_csv, lambda: exports.table(".csv", tr("CSV table")))
        bind(commands.export_json, lambda: exports.table(".json", tr("JSON data")))
        bind(commands.export_pictures, lambda: exports.pictures(self.workspace.pictures))
        bind(commands.print, exports.print)
        bind(commands.close, documents.close)
        bind(commands.quit, self.close)
        commands.recent_menu.aboutToShow.connect(self._list_recent)
        for name, sample in SAMPLES.items():
            commands.samples_menu.addAction(menu_text(formatting.message(sample.title)), partial(self.open, name))

    def _bind_work(self) -> None:
        commands, workspace, plans, bind = self.commands, self.workspace, self.plan_menu, self._bind
        bind(commands.undo, self._undo)
        bind(commands.redo, self._redo)
        bind(commands.paste_levels, self._paste_levels)
        bind(commands.copy_chart, lambda: QApplication.clipboard().setImage(workspace.results.current_picture()))
        bind(commands.find, workspace.map.focus_find)
        bind(commands.optimize, plans.optimize)
        bind(commands.stop, plans.stop)
        bind(commands.recheck, plans.recheck)
        bind(commands.next_day, plans.next_day)
        bind(commands.replan, lambda: plans.replan(self._readings.measured() if self._readings else None))
        bind(commands.unlock, plans.unlock)
        bind(commands.stress, workspace.results.show_stress)
        bind(commands.compare, plans.compare)
        bind(commands.shed, plans.shed)
        bind(commands.backtest, self._backtest)
        for page, action in enumerate(commands.pages):
            bind(action, partial(workspace.show_page, page))
        bind(commands.next_result, workspace.show_next_result)
        bind(commands.zoom_in, lambda: workspace.map.zoom(1.5))
        bind(commands.zoom_out, lambda: workspace.map.zoom(1 / 1.5))
        bind(commands.fit, workspace.map.fit)
        bind(commands.play, workspace.map.toggle_play)
        bind(commands.reset_layout, workspace.reset_layout)

    def _bind_readings(self) -> None:
        commands, bind = self.commands, self._bind
        bind(commands.take_readings, lambda: self.readings.take())
        bind(commands.track, lambda: self.readings.read(self.readings.tracking.show))
        bind(commands.demand, lambda: self.readings.read(self.readings.show_demand))
        bind(commands.readings_file, lambda: self.readings.choose_file())
        bind(commands.readings_folder, lambda: self.readings.choose_folder())
        bind(commands.readings_server, lambda: self.readings.choose_server())
        bind(commands.tags, lambda: self.readings.match_tags())
        bind(commands.stop_reading, lambda: self.readings.stop())

    def _bind_help(self) -> None:
        commands = self.commands
        for action, page in ((commands.manual, "index"), (commands.morning, "morning"), (commands.no_plan, "no-plan")):
            self._bind(action, partial(show_manual, self, page))
        self._bind(commands.log, lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(self._home)))
        self._bind(commands.about, lambda: show_about(self))

    def _show_readings(self, source: str, warnings: list[str]) -> None:
        self.workspace.show_page(TODAY)
        self.workspace.today.explain_levels(source, warnings)

    def _backtest(self) -> None:
        from ..controllers.backtest import show_backtest

        history = self._readings.feed.history if self._readings else None
        show_backtest(self, self.store.current, history, self._home, self.preferences.folder, self.exports.paper())

    def _list_recent(self) -> None:
        menu = self.commands.recent_menu
        menu.clear()
        for path in self.preferences.recent:
            menu.addAction(menu_text(str(path)), partial(self.open, str(path)))
        menu.addSeparator()
        menu.addAction(tr("&Clear this list"), self._clear_recent).setEnabled(bool(self.preferences.recent))

    def _clear_recent(self) -> None:
        self.preferences.set_recent([])
        self.start_page.show_recent([])

    def _choose_table(self, title: str) -> Path | None:
        kinds = f"{tr('Tables')} ({' '.join('*' + suffix for suffix in _PRICE_SUFFIXES)})"
        return prompts.choose_to_open(self, title, self.preferences.folder, kinds)

    def _choose_prices(self) -> None:
        if path := self._choose_table(tr("Import prices")):
            self._import_prices(path)

    def _import_prices(self, path: Path) -> None:
        self.workspace.show_page(TARIFF)
        self.workspace.tariff.import_file(path)

    def _choose_levels(self) -> None:
        if path := self._choose_table(tr("Import tank levels")):
            self.workspace.show_page(TODAY)
            self.workspace.today.import_levels(path)

    def _paste_levels(self) -> None:
        self.workspace.show_page(TODAY)
        self.workspace.today.paste_levels()

    def _undo(self) -> None:
        if self.planning.drop_edit():
            self.workspace.show_plan_anew()
            return
        with self.store.changing() as opened:
            opened.undo()

    def _redo(self) -> None:
        self.planning.drop_edit()
        with self.store.changing() as opened:
            opened.redo()

    def _forget_outcome(self) -> None:
        """What the status bar said of a plan may not be true after an edit."""
        opened = self.opened
        self.status.say(
            tr("Enter today's tank levels and prices, then press Optimize.") if opened and not opened.plan else ""
        )

    def _set_effort(self, effort: Effort) -> None:
        self.planning.effort = effort
        self.preferences.set("seconds", "automatic" if effort.automatic else effort.seconds or 0)
        self.preferences.set("workers", effort.workers or 0)

    def _refresh(self) -> None:
        opened = self.opened
        if opened is not self._shown:
            self._shown = opened
            self.start_page.show_recent(self.preferences.recent)
            self._pages.setCurrentWidget(self.workspace if opened else self.start_page)
            self.workspace.start_afresh()
            if opened and opened.telemetry.tags:
                self.readings.follow()
        name = opened and (opened.path.stem if opened.path else opened.network.name)
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – PumpPlan" if name else "PumpPlan[*]")
        self.setWindowModified(bool(opened and opened.modified))
        self.status.set_network(opened and opened.network)
        self.status.set_activity(self._activity())
        self.commands.toolbar.setVisible(opened is not None)
        self._enable_commands(opened)

    def _activity(self) -> str:
        planning = self.planning
        activities = (
            (self.documents.busy, tr("Opening {}…").format(self.documents.opening)),
            (planning.stopping, tr("Stopping…")),
            (planning.searching, tr("Searching for a cheaper plan…")),
            (planning.checking, tr("Simulating the timetable…")),
            (self.exports.busy, tr("Writing…")),
            (self._readings is not None and self._readings.busy, tr("Reading…")),
            (planning.previewing, tr("Simulating the model's own controls…")),
        )
        return next((text for going_on, text in activities if going_on), "")

    def _enable_commands(self, opened: OpenModel | None) -> None:
        c, planning = self.commands, self.planning
        idle = opened is not None and not planning.searching
        planned = (
            idle and opened is not None and opened.plan is not None and not (planning.checking or planning.candidate)
        )
        views = (c.find, c.next_result, c.fill, c.zoom_in, c.zoom_out, c.fit, c.reset_layout, *c.pages)
        for actions, enabled in (
            ((c.save, c.save_as, c.close, c.import_prices, *views), opened),
            ((c.import_levels, c.paste_levels), opened and opened.network.tanks),
            ((c.take_readings, c.demand, c.readings_file, c.readings_folder, c.readings_server), idle),
            ((c.track,), planned),
            ((c.tags,), opened and (opened.telemetry.path or opened.telemetry.server)),
            ((c.stop_reading,), self._readings and (self._readings.feed.started or self._readings.busy)),
            ((c.reload,), opened and opened.network.path),
            ((c.optimize, c.shed, c.compare, c.backtest), idle),
            ((c.stop,), (planning.searching and not planning.stopping) or self.workspace.tradeoffs.running),
            ((c.recheck, c.next_day), planned),
            ((*c.exports, c.export_menu.menuAction(), c.print), planned and not self.exports.busy),
            ((c.replan, c.stress), idle and planning.shown and not planning.candidate),
            ((c.play, c.copy_chart), planning.shown),
            ((c.undo,), opened and (opened.undo_label or planning.checking)),
            ((c.redo,), opened and opened.redo_label),
            ((c.unlock,), opened and any(setup.locked for setup in opened.scenario.pumps.values())),
            ((c.earlier_menu.menuAction(),), idle and opened and opened.work.kept),
        ):
            for action in actions:
                action.setEnabled(bool(enabled))
        undo, redo = (opened.undo_label, opened.redo_label) if opened else (None, None)
        c.undo.setText(tr("&Undo: {}").format(undo) if undo else tr("&Undo"))
        c.redo.setText(tr("&Redo: {}").format(redo) if redo else tr("&Redo"))


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
