"""The Readings menu: choosing their source, matching their tags, and filling Today from them."""

from __future__ import annotations

import hashlib
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from pumpcore.errors import PumpPlanError
from pumpcore.exchange import Question
from pumpcore.readings import (
    CLOCK_SLACK,
    SUFFIXES,
    Connection,
    Filled,
    History,
    LoginRefused,
    Server,
    Telemetry,
    Trust,
    Untrusted,
    age_in_words,
    fill_today,
    store_password,
    suggest_tags,
)
from pumpcore.scenario import Snapshot

from ..dialogs.demand import DemandDialog
from ..dialogs.server import ServerDialog
from ..dialogs.tags import TagsDialog
from ..panels.result.tabs import ResultTabs
from ..panels.store import Store
from ..samples import files_reader, is_generated
from ..state.open_model import OpenModel
from ..widgets import formatting, prompts
from ..widgets.banners import Banners
from ..widgets.prompts import Role
from ..widgets.tasks import Lane
from ..widgets.text import tr
from .feed import Feed, attempt
from .planning import Planning
from .preferences import Preferences
from .tracking import Tracking

Then = Callable[[], object]


class ReadingsMenu(QObject):
    changed = Signal()
    said = Signal(str)
    taken = Signal(str, list)
    """Today has been filled in: how old its levels are, and any warnings."""

    def __init__(
        self,
        store: Store,
        planning: Planning,
        banners: Banners,
        results: ResultTabs,
        replan: Callable[[], object],
        preferences: Preferences,
        home: Path,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._store, self._preferences, self._window = store, preferences, window
        self.clock: Callable[[], float] = time.time
        self.feed = Feed(self)
        self._trust = Trust(home / "opcua")
        self._passwords: dict[tuple[str, str], str] = {}
        """Those typed since the window opened, by address and user."""
        self._shown: OpenModel | None = None
        self._fed: Telemetry | None = None
        self._setting_up = Lane(self)
        self._setting_up.busy_changed.connect(self.changed)
        self.feed.changed.connect(self.changed)
        store.changed.connect(self.follow)
        self.tracking = Tracking(store, planning, self.feed, banners, results, replan, self.now)
        self.tracking.said.connect(self.said)
        self.tracking.retried.connect(lambda: self.read(lambda: None))
        self.tracking.given_up.connect(self.stop)
        self.follow()

    @property
    def busy(self) -> bool:
        return self.feed.awaited or self._setting_up.busy

    def now(self) -> int:
        return int(self.clock())

    def filled(self) -> Filled | None:
        """Today as the readings in hand give it. None if there are none, or their source is lost."""
        opened, history = self._store.current, self.feed.history
        if history is None or self.feed.fault:
            return None
        return fill_today(opened.scenario, opened.network, history, opened.telemetry, self.now(), opened.plan)

    def measured(self) -> Snapshot | None:
        """The levels and pump states that can be believed now, for a re-plan."""
        filled = attempt(self.filled)
        return filled.snapshot if isinstance(filled, Filled) else None

    def take(self) -> None:
        self.read(self._fill)

    def read(self, then: Then) -> None:
        """Read now, after asking for whatever is needed first. `then` is called if that gives readings."""
        telemetry = self._store.current.telemetry
        if not source_name(telemetry):
            self._choose_source(then)
        elif not self._may_read(telemetry):
            return
        elif not telemetry.tags:
            self._set_up(telemetry, then)
        else:
            if not self.feed.started:
                self._start_feed(telemetry)
            self.feed.read(partial(self._after_read, then))

    def choose_file(self, then: Then | None = None) -> None:
        kinds = f"{tr('Tables')} ({' '.join('*' + suffix for suffix in SUFFIXES)})"
        if path := prompts.choose_to_open(self._window, tr("Readings from a file"), self._preferences.folder, kinds):
            self._choose_path(path, then)

    def choose_folder(self, then: Then | None = None) -> None:
        start = str(self._preferences.folder)
        if name := QFileDialog.getExistingDirectory(self._window, tr("Readings from a folder"), start):
            self._choose_path(Path(name), then)

    def choose_server(self, then: Then | None = None, problem: str = "", server: Server | None = None) -> None:
        telemetry = self._store.current.telemetry
        dialog = ServerDialog(server or telemetry.server, problem, self._window)
        if prompts.run(dialog):
            server = dialog.server()
            if password := dialog.password.text():
                self._passwords[server.url, server.user] = password
            self._set_up(replace(telemetry, path=None, server=server), then or self._fill)

    def match_tags(self) -> None:
        telemetry = self._store.current.telemetry
        if self._may_read(telemetry):
            self._set_up(telemetry, lambda: None, shown=True)

    def show_demand(self) -> None:
        opened, history = self._store.current, self.feed.history
        if history is not None:
            dialog = DemandDialog(opened.network, opened.scenario, history, opened.telemetry, self._window)
            if prompts.run(dialog):
                self._store.edit(tr("Demand"), dialog.scenario())

    def stop(self) -> None:
        self._setting_up.cancel()
        self.feed.stop()

    def shutdown(self) -> None:
        self._setting_up.shutdown()
        self.feed.shutdown()

    def follow(self) -> None:
        """Opening a project starts no server's feed, and a file's only if this user has had it read before."""
        opened = self._store.opened
        if opened is not self._shown or (opened and self.feed.started and opened.telemetry != self._fed):
            self._shown = opened
            self.stop()
            telemetry = opened.telemetry if opened else Telemetry()
            if telemetry.path and telemetry.tags and not telemetry.server and self._is_known(telemetry):
                self._start_feed(telemetry)
                self.feed.read()

    def _start_feed(self, telemetry: Telemetry) -> None:
        self._fed = telemetry
        if server := telemetry.server:
            password = self._passwords.get((server.url, server.user))
            self.feed.from_server(Connection(server, self._trust, password), telemetry)
        else:
            self.feed.from_files(telemetry, self._store.current.network)

    def _is_known(self, telemetry: Telemetry) -> bool:
        return self._preferences.choice(_key(telemetry), ("no", "yes")) == "yes"

    def _may_read(self, telemetry: Telemetry) -> bool:
        """A project may come from anybody, and a folder on another computer is a connection too."""
        if self._is_known(telemetry) or (is_generated(telemetry.path) and not telemetry.server):
            return True
        text = tr("This project takes its readings from\n\n{}\n\nIt has not been read on this computer before.")
        if (
            prompts.ask(self._window, text.format(source_name(telemetry)), (tr("&Read it"), Role.AcceptRole), safe=None)
            != 0
        ):
            return False
        self._preferences.set(_key(telemetry), "yes")
        return True

    def _choose_source(self, then: Then) -> None:
        answers = {
            tr("&File…"): self.choose_file,
            tr("F&older…"): self.choose_folder,
            tr("&Server…"): self.choose_server,
        }
        text = tr("Where do the readings come from?\n\nA historian's export, a folder of exports, or an OPC UA server.")
        answer = prompts.ask(self._window, text, *((title, Role.AcceptRole) for title in answers))
        if answer is not None:
            list(answers.values())[answer](then)

    def _choose_path(self, path: Path, then: Then | None) -> None:
        """What was answered of another file's dates and clock does not hold for this one."""
        old = self._store.current.telemetry
        self._set_up(Telemetry(old.tags, str(path.absolute()), max_age=old.max_age), then or self._fill)

    def _set_up(self, telemetry: Telemetry, then: Then, shown: bool = False) -> None:
        """List all that a source has, and let the user match it. The project changes only once that is accepted."""
        network, server = self._store.current.network, telemetry.server
        typed = self._passwords.get((server.url, server.user)) if server else None

        def listing(cancelled: Callable[[], bool]) -> tuple[History, dict[str, str], bool]:
            """The readings, their labels, and whether a password that was typed is now in the keyring."""
            if server is None:
                return files_reader(telemetry, network)(), {}, True
            history, labels = Connection(server, self._trust, typed).browse(cancelled)
            return history, labels, not typed or store_password(server, typed)

        def listed(outcome: tuple[History, dict[str, str], bool] | PumpPlanError) -> None:
            if isinstance(outcome, PumpPlanError):
                self._settle(outcome, telemetry, lambda settled: self._set_up(settled, then, shown), then)
                return
            history, labels, stored = outcome
            if not stored:
                notice = tr("This computer has no keyring, so the password is kept only until PumpPlan closes.")
                history = replace(history, notices=(*history.notices, notice))
            if is_generated(telemetry.path) and not shown:
                self._adopt(replace(telemetry, tags=suggest_tags(history, network)), then)
                return
            dialog = TagsDialog(telemetry, history, labels, network, self.now, self._window)
            if prompts.run(dialog):
                self._adopt(dialog.telemetry(), then)

        self._setting_up.start(lambda cancelled: attempt(partial(listing, cancelled)), listed, self.said.emit)

    def _adopt(self, telemetry: Telemetry, then: Then) -> None:
        if not is_generated(telemetry.path):
            self._preferences.set(_key(telemetry), "yes")
        self.feed.stop()
        with self._store.changing() as opened:
            opened.set_telemetry(tr("Tags"), telemetry)
        if telemetry.tags:
            self.read(then)

    def _after_read(self, then: Then) -> None:
        if self.feed.fault is None:
            then()
        else:
            self._settle(self.feed.fault, self._store.current.telemetry, partial(self._adopt, then=then), then)

    def _settle(
        self, fault: PumpPlanError, telemetry: Telemetry, again: Callable[[Telemetry], object], then: Then
    ) -> None:
        """Ask the user for what a source needs, and try `again`; or say why it cannot be read."""
        text = formatting.message(fault)
        if isinstance(fault, Question) and fault.options:
            options = [(formatting.message(title), Role.AcceptRole) for title in fault.options.values()]
            if (answer := prompts.ask(self._window, text, *options, safe=None)) is not None:
                chosen: dict[str, Any] = {fault.topic: list(fault.options)[answer]}
                again(replace(telemetry, choices=replace(telemetry.choices, **chosen)))
        elif isinstance(fault, Untrusted) and telemetry.server:
            title = tr("&Trust this server") if fault.secured else tr("&Connect without security")
            if prompts.ask(self._window, text, (title, Role.AcceptRole), safe=None) == 0:
                if refusal := attempt(partial(self._trust.accept, telemetry.server, fault.fingerprint)):
                    prompts.complain(self._window, "", formatting.message(refusal))
                else:
                    again(telemetry)
        elif telemetry.server and (isinstance(fault, LoginRefused) or telemetry != self._store.current.telemetry):
            self._passwords.pop((telemetry.server.url, telemetry.server.user), None)
            self.choose_server(then, text, telemetry.server)
        else:
            prompts.complain(self._window, tr("There are no new readings."), text)

    def _fill(self) -> None:
        filled, history = attempt(self.filled), self.feed.history
        if isinstance(filled, PumpPlanError):
            prompts.complain(self._window, tr("The readings cannot be used."), formatting.message(filled))
        if not isinstance(filled, Filled) or history is None:
            return
        warnings = [formatting.message(notice) for notice in filled.notices]
        if history.last > self.now() + CLOCK_SLACK:
            warnings.insert(0, tr("Some readings are dated later than now. Check the file's clock under Tags."))
        ages = [reading.age or 0 for reading in filled.readings if not reading.fault]
        if not ages:
            prompts.complain(self._window, tr("No reading can be used, so Today is unchanged."), "\n".join(warnings))
            return
        self._store.edit(tr("Take readings"), filled.scenario, replaces=[("levels",)])
        text = tr("From readings that were up to {} old.").format(formatting.message(age_in_words(max(ages))))
        self.taken.emit(" ".join([text, *map(formatting.message, history.notices[:1])]), warnings)
        self.said.emit(tr("Today now begins at the latest readings. Check the prices, then press Optimize."))


def source_name(telemetry: Telemetry) -> str:
    return telemetry.server.url if telemetry.server else telemetry.path or ""


def _key(telemetry: Telemetry) -> str:
    return f"readings/{hashlib.sha256(source_name(telemetry).encode(errors='replace')).hexdigest()}"
