"""Everything that is simulated for the window: today's practice, the search, and a timetable edited by hand."""

from __future__ import annotations

import datetime
import threading
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

import pumpcore
from pumpcore import Network, Plan, Progress, Scenario, Schedule
from pumpcore.exchange import SavedPlan
from pumpcore.scenario import horizon_of, keeping_locks_of, planned_links, with_remarks_of
from pumpcore.search import WorkerPool

from ..panels.store import Store
from ..state.effort import Effort
from ..state.open_model import OpenModel, same_day
from ..widgets import formatting
from ..widgets.background import Cancelled
from ..widgets.tasks import Lane
from ..widgets.text import tr

_SETTLE_MS = 250
_PROGRESS_MS = 100
_WARM_UP_MS = 2000
"""After a model's own day is on screen, so that starting the worker processes does not slow its first drawing."""


class _Search:
    """What the window and the searching thread share."""

    def __init__(self, start: Schedule | None = None) -> None:
        self.start = start
        self.stop = threading.Event()
        self.progress: Progress | None = None

    def report(self, progress: Progress) -> None:
        # The window polls this, so a slow repaint skips reports and never queues them.
        self.progress = progress


class Planning(QObject):
    changed = Signal()
    began = Signal()
    progressed = Signal(object)
    said = Signal(str)
    failed = Signal(str)

    def __init__(self, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self._store = store
        self.effort = Effort()
        self.baseline: Plan | None = None
        """The model's own controls. It may be for slightly older inputs while the next one is being simulated."""
        self.baseline_error = ""
        self.candidate: Plan | None = None
        """A study's plan that is being looked at. It is not the plan in hand until `use_candidate`."""
        self._live: Plan | None = None
        self._search = _Search()
        self._seen: OpenModel | None = None
        self._asked: tuple[Network, Scenario] | None = None
        self._previewing, self._searching, self._checking = self._lanes = Lane(self), Lane(self), Lane(self)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(self._preview)
        self._poll = QTimer(self, interval=_PROGRESS_MS)
        self._poll.timeout.connect(self._read_progress)
        self._pool = WorkerPool()
        self._warm_up = QTimer(self, singleShot=True, interval=_WARM_UP_MS)
        self._warm_up.timeout.connect(self._start_workers)
        self._searching.busy_changed.connect(self._search_changed)
        self._previewing.busy_changed.connect(self.changed)
        self._checking.busy_changed.connect(self.changed)
        store.changed.connect(self._follow)

    @property
    def searching(self) -> bool:
        return self._searching.busy

    @property
    def stopping(self) -> bool:
        return self.searching and self._search.stop.is_set()

    @property
    def checking(self) -> bool:
        return self._checking.busy

    @property
    def previewing(self) -> bool:
        return self._previewing.busy or self._settle.isActive()

    @property
    def shown(self) -> Plan | None:
        """The best of a running search, else a candidate, else the plan in hand, else the model's own controls."""
        opened = self._store.opened
        return opened and (self._live or self.candidate or opened.plan or self.baseline)

    def optimize(self, start: Schedule | None = None) -> None:
        opened, effort = self._store.current, self.effort
        network, scenario = opened.network, opened.scenario
        if start is None and opened.plan:
            start = horizon_of(network, scenario).fitted(opened.plan.schedule, opened.plan.scenario.date)
        start = start and _fitted(start, opened.plan, opened)
        search = self._search = _Search(start)
        self._live = self.candidate = None
        baseline = self._known_baseline(opened, scenario)

        def work(cancelled: Cancelled) -> Plan:
            plan = pumpcore.optimize(
                network,
                scenario,
                method=effort.method,
                stop=[lambda _: cancelled() or search.stop.is_set(), *effort.stop_rules()],
                seed=effort.seed,
                start=start,
                on_progress=search.report,
                workers=effort.workers,
                options=effort.options or None,
                baseline=baseline,
                pool=self._pool,
            )
            self._pool.prepare(effort.workers)  # in place of any that crashed or had to be killed
            return plan

        self.baseline_error = ""
        self._checking.cancel()
        self._settle.stop()
        self._previewing.cancel()  # the search simulates the same day, and needs the core
        self.began.emit()
        self._searching.start(work, self._found, self._search_failed)
        self._poll.start()

    def stop(self) -> None:
        """End the search, and keep the best plan so far."""
        self._search.stop.set()
        self.changed.emit()

    def simulate(
        self, schedule: Schedule | None, label: str, scenario: Scenario | None = None, keep: bool = False
    ) -> None:
        """Make this timetable the plan; None is the model's own controls. `scenario` replaces the inputs on screen."""
        opened = self._store.current
        network, before, inputs = opened.network, opened.scenario, scenario or opened.scenario
        fitted = schedule and _fitted(schedule, self.shown, opened)
        known = self._known_baseline(opened, inputs)
        baseline = known and replace(known, scenario=inputs)

        def work(cancelled: Cancelled) -> Plan:
            plan = pumpcore.evaluate(network, inputs, fitted, baseline=baseline, stop=lambda _: cancelled())
            return plan if plan.baseline else replace(plan, baseline=plan)

        def adopt(plan: Plan) -> None:
            with self._store.changing():
                on_screen = inputs if opened.scenario is before else opened.scenario  # an edit made meanwhile stays
                opened.adopt(label, plan, _now() if keep else None, keeping_locks_of(on_screen, plan.schedule))

        self._checking.start(work, adopt, self.failed.emit)

    def reuse(self, plan: Plan | SavedPlan, label: str, scenario: Scenario | None = None) -> None:
        """Try what another plan advises, under the inputs on screen."""
        opened = self._store.current
        schedule = horizon_of(opened.network, opened.scenario).fitted(plan.schedule, plan.scenario.date)
        self.simulate(None if plan.keeps_controls else schedule, label, scenario)

    def recheck(self) -> None:
        if plan := self._store.current.plan:
            self.reuse(plan, tr("Check timetable"))

    def drop_edit(self) -> bool:
        """Forget a timetable edit that is still being simulated. False if there was none."""
        pending = self.checking
        self._checking.cancel()
        return pending

    def look_at(self, plan: Plan | None) -> None:
        self.candidate = None if self.searching else plan
        self.changed.emit()

    def use_candidate(self) -> None:
        """It is simulated once more, as a study does not check the margin of each of its plans."""
        if plan := self.candidate:
            self.simulate(None if plan.keeps_controls else plan.schedule, tr("Use this plan"), keep=True)

    def take(self, plan: Plan, label: str) -> None:
        self._checking.cancel()
        with self._store.changing() as opened:
            # The end targets that looking ahead chose stay in force when the timetable is edited.
            chosen = plan.scenario.ahead_levels
            inputs = None if chosen == opened.scenario.ahead_levels else replace(opened.scenario, ahead_levels=chosen)
            opened.adopt(label, plan, _now(), inputs)

    def shutdown(self) -> None:
        self._settle.stop()
        self._poll.stop()
        for lane in self._lanes:
            lane.cancel()
        for lane in self._lanes:
            lane.shutdown()
        self._warm_up.stop()
        self._pool.close()

    def _follow(self) -> None:
        opened, asked = self._store.opened, self._asked
        new_model = opened is not self._seen or (opened and asked and opened.network is not asked[0])
        self._seen, self._asked = opened, opened and (opened.network, opened.scenario)
        self.candidate = None
        if new_model:
            self.baseline, self.baseline_error, self._live = None, "", None
            self._settle.stop()
            for lane in self._lanes:
                lane.cancel()
            self._preview()
        elif opened and asked and self.searching:
            self._follow_in_search(opened, asked[1])
        elif opened and asked and not same_day(opened.scenario, asked[1]):
            self.baseline_error = ""
            self._settle.start()
            self._previewing.cancel()
        self.changed.emit()

    def _follow_in_search(self, opened: OpenModel, before: Scenario) -> None:
        """A search for other inputs than those on screen is of no use. It begins again from its best timetable."""
        if opened.problems():
            self._search.stop.set()
        elif with_remarks_of(opened.scenario, before) != before and not self.stopping:
            self.optimize(self._live.schedule if self._live and not self._live.keeps_controls else self._search.start)

    def _preview(self) -> None:
        opened = self._store.opened
        if opened is None:
            return
        network, scenario = opened.network, opened.scenario
        if known := self._known_baseline(opened, scenario):
            self._set_baseline(known)
            self.changed.emit()
            return
        self._previewing.start(
            lambda cancelled: pumpcore.evaluate(network, scenario, stop=lambda _: cancelled()),
            self._set_baseline,
            self._preview_failed,
        )

    def _known_baseline(self, opened: OpenModel, scenario: Scenario) -> Plan | None:
        known = filter(None, (self.baseline, opened.plan and opened.plan.baseline))
        return next(
            (plan for plan in known if plan.network is opened.network and same_day(plan.scenario, scenario)), None
        )

    def _set_baseline(self, plan: Plan) -> None:
        self.baseline, self.baseline_error = plan, ""
        self._warm_up.start()

    def _start_workers(self) -> None:
        if not self.searching:
            self._pool.prepare(self.effort.workers)

    def _preview_failed(self, message: str) -> None:
        self.baseline, self.baseline_error = None, message
        self.changed.emit()

    def _read_progress(self) -> None:
        progress = self._search.progress
        if progress is None:
            return
        self.progressed.emit(progress)
        if progress.best is not None and progress.best is not self._live:
            self._live = progress.best
            self.changed.emit()

    def _search_changed(self) -> None:
        if not self.searching:
            self._poll.stop()
            self._live = None
            self.progressed.emit(None)
            self._preview()
        self.changed.emit()

    def _found(self, plan: Plan) -> None:
        self._live = None
        self.progressed.emit(None)  # first, so that the plot takes the whole history from the plan
        self.take(plan, tr("Optimize"))
        ready, unfit = tr("The plan is ready to print or export."), tr("The search has ended.")
        effort = tr("({}, {} trial days)")
        figures = formatting.measure(plan.seconds, "s"), formatting.number(plan.evaluations, 0)
        self.said.emit(
            f"{ready if plan.holds and self._store.current.current_plan else unfit}  {effort.format(*figures)}"
        )

    def _search_failed(self, message: str) -> None:
        progress = self._search.progress
        if progress and progress.best:
            self.take(replace(progress.best, notices=(*progress.best.notices, message)), tr("Optimize"))
            self.said.emit(tr("The search broke off. This is the best plan that it had found."))
        elif self._search.stop.is_set():
            self.said.emit(tr("Stopped before there was a plan."))
        else:
            self.failed.emit(message)


def _now() -> str:
    return datetime.datetime.now().isoformat(" ", "minutes")


def _fitted(schedule: Schedule, source: Plan | None, opened: OpenModel) -> Schedule:
    """The timetable for the hours and the planned pumps on screen. A pump that it lacks does as in `source`."""
    horizon = horizon_of(opened.network, opened.scenario)
    runs = {**(horizon.fitted(source.observed).runs if source else {}), **horizon.fitted(schedule).runs}
    # A valve that has only now been picked keeps its own controls, until there is a timetable for it.
    links = [p for p in planned_links(opened.network, opened.scenario) if p in runs or p not in opened.scenario.valves]
    return horizon.schedule({pump: runs.get(pump, ()) for pump in links})
