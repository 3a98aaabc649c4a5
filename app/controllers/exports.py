"""Sending a plan out: files, pictures and paper. The user is asked first if it is out of date or breaks limits."""

from __future__ import annotations

import datetime
import itertools
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QBuffer, QObject, Signal
from PySide6.QtGui import QImage, QImageWriter
from PySide6.QtWidgets import QFileDialog, QWidget

import pumpcore
from pumpcore import Plan
from pumpcore.files import read_file, write_file
from pumpcore.operations import Cover, WallCopy, next_copy, station_cover
from pumpcore.reporting import problems_of
from pumpcore.scenario import with_remarks_of

from ..dialogs.changes import ChangesDialog
from ..panels.store import Store
from ..report.printout import Printout
from ..state.open_model import OpenModel
from ..widgets import formatting, prompts
from ..widgets.prompts import Role
from ..widgets.tasks import Lane
from ..widgets.text import tr
from .planning import Planning
from .preferences import Preferences

PAPERS = ("auto", "A4", "Letter")
_LARGEST_BACKUP = 2_000_000_000


class Exports(QObject):
    said = Signal(str)
    changed = Signal()
    replaced_source = Signal()

    def __init__(self, store: Store, planning: Planning, preferences: Preferences, window: QWidget) -> None:
        super().__init__(window)
        self._store, self._planning, self._preferences, self._window = store, planning, preferences, window
        self._lane = Lane(self)
        self._lane.busy_changed.connect(self.changed)

    @property
    def busy(self) -> bool:
        return self._lane.busy

    def model(self) -> None:
        plan = self._cleared()
        if plan is None or not prompts.run(ChangesDialog(plan, self._window)):
            return
        path = self._target(plan, ".inp", tr("EPANET model"))
        if path is None:
            return

        def write() -> str:
            backup = back_up(path)
            pumpcore.export(plan, path)
            kept = tr(" The file it replaced is kept as {}.").format(backup.name) if backup else ""
            return tr("Wrote {}.").format(path) + kept

        source = plan.network.path
        self._write(write, replaces_source=source is not None and source.resolve() == path.resolve())

    def table(self, suffix: str, kind: str) -> None:
        plan = self._cleared()
        if plan is None or (path := self._target(plan, suffix, kind)) is None:
            return

        def write() -> str:
            pumpcore.export(plan, path)
            return tr("Wrote {}.").format(path)

        self._write(write)

    def pdf(self) -> None:
        from ..report.pdf import write_pdf  # the report and the print system are loaded when first used

        if (plan := self._cleared()) is None:
            return
        opened, paper = self._store.current, self.paper()
        copy = next_copy(plan, opened.wall_copy, datetime.datetime.now())
        if (path := self._target(plan, f"-rev{copy.revision}-{copy.printed:%H%M}.pdf", tr("PDF document"))) is None:
            return

        def written(_: object) -> None:
            self._hang(opened, copy)
            self.said.emit(tr("Wrote {}.").format(path))

        self._lane.start(
            lambda cancelled: write_pdf(Printout(plan, station_cover(plan, cancelled), copy), path, paper),
            written,
            self._refuse,
        )

    def print(self) -> None:
        from ..report.printing import print_plan

        if (plan := self._cleared()) is None:
            return
        opened = self._store.current

        def preview(cover: tuple[Cover, ...]) -> None:
            self.changed.emit()
            copy = next_copy(plan, opened.wall_copy, datetime.datetime.now())
            if self._store.opened is opened and print_plan(Printout(plan, cover, copy), self._window, self.paper()):
                self._hang(opened, copy)

        self._lane.start(lambda cancelled: station_cover(plan, cancelled), preview, self._refuse)

    def pictures(self, draw: Callable[[], dict[str, QImage]]) -> None:
        plan = self._cleared()
        if plan is None:
            return
        title = tr("Choose a folder for the pictures")
        folder = QFileDialog.getExistingDirectory(self._window, title, str(self._preferences.folder))
        if not folder:
            return
        images = {Path(folder, f"{_stem(plan)}-{name}.png"): image for name, image in draw().items()}
        if taken := [path.name for path in images if path.exists()]:
            question = "\n".join([tr("Replace these pictures?"), "", *taken])
            if prompts.ask(self._window, question, (tr("&Replace"), Role.AcceptRole), safe=None) is None:
                return

        def write() -> str:
            for path, image in images.items():
                write_file(path, _png(image))
            return tr("Wrote {} pictures to {}.").format(len(images), folder)

        self._preferences.set("folder", folder)
        self._write(write)

    def shutdown(self) -> None:
        self._lane.shutdown()

    def _hang(self, opened: OpenModel, copy: WallCopy) -> None:
        opened.wall_copy = copy
        opened.mark_unsaved()
        self._store.changed.emit()

    def _cleared(self) -> Plan | None:
        """The plan in hand with the latest notes and marks, if it may leave."""
        opened = self._store.current
        plan = opened.plan
        if plan is None:
            return None
        if opened.out_of_date:
            self._offer_update()
            return None
        if not plan.holds:
            faults = [f"• {formatting.message(problem.message)}" for problem in problems_of(plan)[:3]]
            text = "\n".join([tr("This plan breaks its limits, and is not safe to run as it is."), "", *faults])
            if prompts.ask(self._window, text, (tr("&Go on anyway"), Role.DestructiveRole), safe=None) is None:
                return None
        return replace(plan, scenario=with_remarks_of(plan.scenario, opened.scenario))

    def _offer_update(self) -> None:
        headline = tr("This plan is out of date.")
        if problems := self._store.current.problems():
            prompts.complain(
                self._window, headline, tr("Put this right first: {}").format(formatting.message(problems[0]))
            )
            return
        text = tr("Levels, prices or limits have changed since it was made, so its cost and its checks may be wrong.")
        answers = (tr("&Optimize again"), Role.AcceptRole), (tr("Check this &timetable"), Role.AcceptRole)
        answer = prompts.ask(self._window, f"{headline}\n\n{text}", *answers)
        if answer is not None:
            (self._planning.optimize, self._planning.recheck)[answer]()

    def _target(self, plan: Plan, suffix: str, kind: str) -> Path | None:
        path = prompts.choose_to_write(
            self._window, tr("Export"), self._preferences.folder / (_stem(plan) + suffix), kind
        )
        if path:
            self._preferences.set("folder", str(path.parent))
        return path

    def paper(self) -> str:
        from ..report.pdf import default_paper

        paper = self._preferences.choice("paper", PAPERS)
        return default_paper() if paper == "auto" else paper

    def _write(self, write: Callable[[], str], replaces_source: bool = False) -> None:
        def written(message: str) -> None:
            self.said.emit(message)
            if replaces_source and self._store.opened:
                self.replaced_source.emit()

        self._lane.start(lambda _: write(), written, self._refuse)

    def _refuse(self, message: str) -> None:
        prompts.complain(self._window, tr("The plan was not exported."), message)


def back_up(path: Path) -> Path | None:
    """Copy a file that is about to be replaced. An earlier backup is never overwritten."""
    if not path.is_file():
        return None
    stamp = f"{path.stem}.backup-{datetime.datetime.now():%Y%m%d-%H%M%S}"
    names = (f"{stamp}{f'-{count}' if count > 1 else ''}{path.suffix}" for count in itertools.count(1))
    backup = next(path.with_name(name) for name in names if not path.with_name(name).exists())
    write_file(backup, read_file(path, _LARGEST_BACKUP, tr("model")))
    return backup


def _stem(plan: Plan) -> str:
    return f"{prompts.file_stem(plan.network.name)}-plan" + (f"-{plan.scenario.date}" if plan.scenario.date else "")


def _png(image: QImage) -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())
