"""Every command of the window, with its words and shortcut, and where it stands in the menus and the toolbar."""

from __future__ import annotations

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QPushButton, QSizePolicy, QToolBar, QToolButton

from ..widgets import theme
from ..widgets.controls import heading
from ..widgets.text import tooltip, tr
from .icons import icon

_Key = QKeySequence.StandardKey


class Commands(QObject):
    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._window = window
        add = self._action
        self.open = add(tr("&Open…"), _Key.Open, tr("Open an EPANET model or a PumpPlan project."))
        self.save = add(tr("&Save"), _Key.Save, tr("Save the model, the inputs and the plans as one project file."))
        self.save_as = add(tr("Save &as…"), "Ctrl+Shift+S")
        self.reload = add(tr("Re&load model"), hint=tr("Read the .inp file again, and keep your inputs."))
        self.import_prices = add(tr("Import pr&ices…"), "Ctrl+I")
        self.import_levels = add(tr("Import &tank levels…"))
        self.export_inp = add(
            tr("&EPANET model (.inp)…"), "Ctrl+E", tr("The model with the timetable as its controls.")
        )
        self.export_pdf = add(tr("&Printed plan (.pdf)…"), "Ctrl+Shift+P")
        self.export_xlsx = add(tr("&Workbook (.xlsx)…"))
        self.export_csv = add(tr("&Timetable (.csv)…"))
        self.export_json = add(tr("&Data (.json)…"))
        self.export_pictures = add(tr("&Charts as pictures (.png)…"))
        self.print = add(tr("&Print…"), _Key.Print, tr("Preview and print the plan for the control room."))
        self.close = add(tr("&Close"), "Ctrl+W")
        self.quit = add(tr("&Quit"), "Ctrl+Q")
        self.undo = add(tr("&Undo"), _Key.Undo)
        self.redo = add(tr("&Redo"), _Key.Redo)
        self.paste_levels = add(tr("Paste tank &levels"), "Ctrl+Shift+V")
        self.copy_chart = add(tr("&Copy chart"), "Ctrl+Shift+C")
        self.find = add(tr("&Find on the map"), _Key.Find)
        self.optimize = add(tr("&Optimize"), "F5", tr("Find the cheapest timetable within all limits."))
        self.stop = add(tr("&Stop"), "Shift+F5", tr("End the search, and keep the best plan so far."))
        self.recheck = add(tr("&Check this timetable"), "F6", tr("Simulate the same timetable with the new inputs."))
        self.next_day = add(
            tr("&Next day"), "Ctrl+N", tr("Move on to the next day, with the levels that this plan leaves.")
        )
        self.replan = add(tr("&Re-plan from now…"), "Ctrl+R", tr("Plan anew from the present levels and pump states."))
        self.unlock = add(tr("&Unlock all runs"))
        self.stress = add(tr("S&tress check"), "F7", tr("See how the plan fares with more demand, or a failed pump."))
        self.shed = add(
            tr("&Demand response…"), hint=tr("See what it costs to shed power for a while, and plan for it.")
        )
        self.compare = add(tr("Compare &methods…"))
        self.backtest = add(tr("&Back-test…"), hint=tr("See what planning would have saved on past days."))
        self.take_readings = add(
            tr("&Take the latest"), "F4", tr("Begin the plan now, from the latest levels and pump states in telemetry.")
        )
        self.track = add(tr("&Plan against actual"), "Shift+F4")
        self.demand = add(
            tr("&Demand…"), "", tr("See each zone's measured demand and its forecast, beside the model's.")
        )
        self.readings_file, self.readings_folder = add(tr("From a &file…")), add(tr("From a f&older…"))
        self.readings_server = add(tr("From an OPC UA &server…"))
        self.tags = add(tr("Ta&gs…"))
        self.stop_reading = add(tr("Stop &reading"))
        self.pages = [
            add(title, f"Ctrl+{place}")
            for place, title in enumerate((tr("&Today"), tr("Ta&riff"), tr("&Limits"), tr("&Advanced")), 1)
        ]
        self.next_result = add(tr("&Next result tab"), "Ctrl+5")
        self.fill = add(tr("Results fill the &window"), "F9")
        self.fill.setCheckable(True)
        self.zoom_in = add(tr("Zoom &in"), _Key.ZoomIn)
        self.zoom_out = add(tr("Zoom &out"), _Key.ZoomOut)
        self.fit = add(tr("&Fit the map"), "Ctrl+0")
        self.play = add(tr("&Play the day"), "F8")
        self.reset_layout = add(tr("R&eset layout"))
        self.manual = add(tr("&Manual"), "F1", tr("Open the manual."))
        self.morning = add(tr("A morning in &five steps"))
        self.no_plan = add(tr("When &no plan fits"))
        self.log = add(tr("Show the &log folder"))
        self.about = add(tr("&About PumpPlan"))
        self.quit.setMenuRole(QAction.MenuRole.QuitRole)
        self.about.setMenuRole(QAction.MenuRole.AboutRole)
        self.theme = self._group(system=tr("As the &system"), light=tr("&Light"), dark=tr("&Dark"))
        self.clock = self._group(auto=tr("As the &system"), h24=tr("&24 hours"), h12=tr("&12 hours"))
        self.paper = self._group(auto=tr("As the &system"), A4=tr("&A4"), Letter=tr("&Letter"))
        self.recent_menu, self.samples_menu = QMenu(tr("Open &recent"), window), QMenu(tr("Open sa&mple"), window)
        self.export_menu, self.earlier_menu = QMenu(tr("&Export"), window), QMenu(tr("&Earlier plans"), window)
        self.exports = (
            self.export_inp,
            self.export_pdf,
            self.export_xlsx,
            self.export_csv,
            self.export_json,
            self.export_pictures,
        )
        self.export_menu.addActions(self.exports)
        self._build_menus()
        self._build_toolbar()
        theme.on_change(self._restyle)
        self._restyle()

    def _action(self, text: str, keys: str | QKeySequence.StandardKey = "", hint: str = "") -> QAction:
        action = QAction(text, self)
        if isinstance(keys, str):
            action.setShortcut(QKeySequence(keys))
        else:
            action.setShortcuts(keys)
        shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setIconText(text.replace("&", "").removesuffix("…"))
        action.setToolTip(tooltip((hint or action.iconText()) + (f" ({shortcut})" if shortcut else "")))
        action.setIconVisibleInMenu(False)
        return action

    def _group(self, **titles: str) -> QActionGroup:
        group = QActionGroup(self)
        for value, title in titles.items():
            action = group.addAction(title)
            action.setCheckable(True)
            action.setData(value)
        return group

    def _submenu(self, title: str, group: QActionGroup) -> QMenu:
        menu = QMenu(title, self._window)
        menu.addActions(group.actions())
        return menu

    def _add_menu(self, title: str, *groups: list[QAction | QMenu]) -> None:
        menu = self._window.menuBar().addMenu(title)
        for group in groups:
            menu.addSeparator()
            menu.addActions([entry.menuAction() if isinstance(entry, QMenu) else entry for entry in group])

    def _build_menus(self) -> None:
        self._add_menu(
            tr("&File"),
            [self.open, self.recent_menu, self.samples_menu, self.reload],
            [self.save, self.save_as],
            [self.import_prices, self.import_levels],
            [self.export_menu, self._submenu(tr("Paper si&ze"), self.paper), self.print],
            [self.close, self.quit],
        )
        self._add_menu(tr("&Edit"), [self.undo, self.redo], [self.paste_levels, self.copy_chart], [self.find])
        self._add_menu(
            tr("&Plan"),
            [self.optimize, self.stop, self.recheck],
            [self.next_day, self.replan, self.shed],
            [self.unlock, self.earlier_menu],
            [self.stress, self.compare, self.backtest],
        )
        self._add_menu(
            tr("&Readings"),
            [self.take_readings, self.track, self.demand],
            [self.readings_file, self.readings_folder, self.readings_server],
            [self.tags, self.stop_reading],
        )
        self._add_menu(
            tr("&View"),
            [*self.pages, self.next_result, self.fill],
            [self.zoom_in, self.zoom_out, self.fit, self.play],
            [self._submenu(tr("T&heme"), self.theme), self._submenu(tr("&Clock"), self.clock), self.reset_layout],
        )
        self._add_menu(tr("&Help"), [self.manual, self.morning, self.no_plan], [self.log, self.about])

    def _build_toolbar(self) -> None:
        self.toolbar = bar = QToolBar(tr("Main toolbar"), self._window, movable=False, iconSize=QSize(20, 20))
        bar.setObjectName("toolbar")
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.toggleViewAction().setVisible(False)
        bar.setContentsMargins(4, 2, 4, 2)
        self.optimize_button = QPushButton(self.optimize.iconText())
        self.optimize_button.setToolTip(self.optimize.toolTip())
        self.optimize_button.clicked.connect(self.optimize.trigger)
        self.optimize.enabledChanged.connect(self.optimize_button.setEnabled)
        self.export_button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.export_button.setText(tr("Export") + " ▾")
        self.export_button.setAccessibleName(tr("Export"))
        self.export_button.setToolTip(tooltip(tr("Write the plan as an EPANET model, a PDF, a table or pictures.")))
        self.export_button.setToolButtonStyle(bar.toolButtonStyle())
        self.export_button.setMenu(self.export_menu)
        self.export_inp.enabledChanged.connect(self.export_button.setEnabled)
        self.next_action = gap = heading("")
        gap.setIndent(24)
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        gap.setMinimumWidth(1)  # long text is cut off, and pushes no button out
        bar.addActions([self.open, self.save])
        bar.addSeparator()
        bar.addActions([self.undo, self.redo])
        bar.addSeparator()
        bar.addWidget(self.optimize_button)
        bar.addAction(self.stop)
        bar.addSeparator()
        bar.addWidget(self.export_button)
        bar.addAction(self.print)
        bar.addWidget(gap)
        bar.addAction(self.manual)
        self._window.addToolBar(bar)

    def _restyle(self) -> None:
        colors = theme.colors()
        for name in ("open", "save", "undo", "redo", "stop", "print"):
            getattr(self, name).setIcon(icon(name, colors.text))
        self.manual.setIcon(icon("help", colors.text))
        self.export_button.setIcon(icon("export", colors.text))
        self.optimize_button.setIcon(icon("optimize", colors.on_accent))
        self.export_button.setStyleSheet("QToolButton::menu-indicator { image: none; width: 0 }")
        self.optimize_button.setStyleSheet(accent_style())


def accent_style() -> str:
    """The look of the one button on a screen that the user most likely wants."""
    colors = theme.colors()
    return f"""
        QPushButton {{ background: {colors.accent.name()}; color: {colors.on_accent.name()}; font-weight: bold;
                       border: 1px solid {colors.accent.name()}; border-radius: 4px; padding: 5px 16px; margin: 0 4px }}
        QPushButton:hover {{ background: {colors.accent.lighter(112).name()} }}
        QPushButton:focus {{ border-color: {colors.text.name()} }}
        QPushButton:pressed {{ background: {colors.accent.darker(115).name()} }}
        QPushButton:disabled {{ background: {colors.border.name()}; border-color: {colors.border.name()};
                                color: {colors.muted.name()} }}
    """
