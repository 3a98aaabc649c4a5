"""Plan against actual in the window: measured levels on the chart, and banners when a tank or the source strays."""

from __future__ import annotations

import contextlib
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from pumpcore import Plan
from pumpcore.clock import MINUTE
from pumpcore.errors import PumpPlanError
from pumpcore.readings import Track, track

from ..panels.result.tabs import ResultTabs
from ..panels.store import Store
from ..widgets import formatting
from ..widgets.banners import Banners
from ..widgets.text import tr
from .feed import Feed
from .planning import Planning


class Tracking(QObject):
    said = Signal(str)
    retried = Signal()
    given_up = Signal()

    def __init__(
        self,
        store: Store,
        planning: Planning,
        feed: Feed,
        banners: Banners,
        results: ResultTabs,
        replan: Callable[[], object],
        now: Callable[[], int],
    ) -> None:
        super().__init__(feed)
        self._store, self._planning, self._feed, self._now = store, planning, feed, now
        self._banners, self._results = banners, results
        self._plan: Plan | None = None
        self._inputs: tuple[object, ...] = ()
        self._tracks: dict[str, Track] = {}
        self._ignored: set[str] = set()
        """The tanks whose departure was waved aside. That holds until they are back in the band."""
        remedies = (tr("Re-plan…"), replan), (tr("Show me"), self.show), (tr("Ignore"), self._ignore)
        banners.define("off plan", "warning", *remedies)
        again, stop = (tr("Try again"), self.retried.emit), (tr("Stop reading"), self.given_up.emit)
        banners.define("readings lost", "warning", again, stop)
        feed.changed.connect(self._refresh)
        planning.changed.connect(self._refresh)

    def show(self) -> None:
        self._results.setCurrentWidget(self._results.tanks)
        if not self._tracks:
            self.said.emit(tr("There is no measured level within the plan's hours yet."))

    def _ignore(self) -> None:
        self._ignored = {tank for tank, each in self._tracks.items() if each.departure}
        self._refresh()

    def _refresh(self) -> None:
        opened, feed, now = self._store.opened, self._feed, self._now()
        plan = opened.plan if opened and opened.plan is self._planning.shown else None
        inputs = (feed.history, now // MINUTE)
        if plan is not self._plan or inputs != self._inputs:
            self._plan, self._inputs, self._tracks = plan, inputs, {}
            if opened and plan and feed.history:
                with contextlib.suppress(PumpPlanError):  # a tag's unit; taking the readings says so
                    self._tracks = track(plan, feed.history, opened.telemetry, now)
            self._results.tanks.set_tracks(self._tracks)
        away = {tank: each.departure for tank, each in self._tracks.items() if each.departure}
        self._ignored &= away.keys()
        # A tank that is low matters more than one that is high.
        tanks = sorted((tank for tank in away if tank not in self._ignored), key=lambda t: away[t].kind != "below_plan")
        texts = [formatting.message(away[tank]) for tank in tanks[:1]]
        if tanks[1:]:
            texts.append(tr("Also off the plan: {}.").format(", ".join(tanks[1:])))
        current = opened is not None and not opened.out_of_date and not self._planning.searching and not feed.fault
        self._banners.say("off plan", " ".join(texts) if current else "")
        self._banners.say("readings lost", self._loss())

    def _loss(self) -> str:
        feed = self._feed
        if feed.fault is None:
            return ""
        cause = formatting.message(feed.fault).partition("\n")[0]
        if feed.history is None or not feed.history.last:
            return cause
        last = formatting.moment(feed.history.local(feed.history.last))
        return f"{tr('The readings are stale. The last are of {}.').format(last)} {cause}"
