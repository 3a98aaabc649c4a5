"""The timetable that the operator edits, with the mouse or the keys."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QAction, QContextMenuEvent, QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import QApplication, QMenu

from pumpcore.clock import HOUR
from pumpcore.errors import ScenarioError
from pumpcore.evaluation import Plan
from pumpcore.scenario import Run, Schedule, with_locks

from ...state.run_edits import Bar, Grip, dragged, longest_rest, replaced, snap, whole_per_cents, with_lock_toggled
from ...widgets.text import tr
from .run_dialog import RunDialog
from .timetable_chart import TimetableChart

_GRIP_PIXELS = 5
_SPEED_STEP = 0.01


@dataclass
class _Drag:
    index: int
    pressed: QPointF
    before: Schedule
    kept: list[Bar]
    bar: Bar | None
    """None while a new run is drawn."""
    grip: Grip
    begun: bool = False


class TimetableEditor(TimetableChart):
    """An edit shows at once and is emitted; the figures follow when the edited plan comes back through `set_plan`."""

    schedule_edited = Signal(object)
    scenario_edited = Signal(object)
    drafted = Signal(object)
    """The timetable as it is during a drag, and None when that ends."""

    def __init__(self) -> None:
        super().__init__()
        self._editable = True
        self._drag: _Drag | None = None
        self._refusal = ""
        self.setAccessibleDescription(tr("Arrow keys choose a pump and a run. The menu key lists every edit."))
        self.menu = QMenu(self)
        self._add = self._action(tr("&Add a run"), ["Ins", "A"], self._add_run)
        self._lock = self._action(tr("&Lock this run"), ["L"], self._toggle_lock)
        self._unlock_all = self._action(tr("&Unlock all runs of this pump"), ["Shift+L"], self._clear_locks)
        self.menu.addSeparator()
        self._run_actions = [
            self._action(tr("&Times and speed…"), ["Return", "Enter"], self._open_dialog),
            self._action(tr("Move earlier"), ["Shift+Left"], partial(self._nudge, "body", -1)),
            self._action(tr("Move later"), ["Shift+Right"], partial(self._nudge, "body", 1)),
            self._action(tr("Start earlier"), ["Alt+Left"], partial(self._nudge, "start", -1)),
            self._action(tr("Start later"), ["Alt+Right"], partial(self._nudge, "start", 1)),
            self._action(tr("Stop earlier"), ["Ctrl+Left"], partial(self._nudge, "stop", -1)),
            self._action(tr("Stop later"), ["Ctrl+Right"], partial(self._nudge, "stop", 1)),
            self._action(tr("Faster"), ["F"], partial(self._change_speed, _SPEED_STEP)),
            self._action(tr("Slower"), ["S"], partial(self._change_speed, -_SPEED_STEP)),
            self._action(tr("&Delete this run"), ["Del", "Backspace"], self._delete_run),
        ]

    def _action(self, text: str, keys: list[str], slot: Callable[[], None]) -> QAction:
        action = self.menu.addAction(text)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setShortcutVisibleInContextMenu(True)
        action.triggered.connect(lambda: slot())
        return action

    def set_editable(self, editable: bool) -> None:
        if editable != self._editable:
            self._editable = editable
            self._cancel_drag()

    def set_plan(self, plan: Plan | None) -> None:
        drag, draft = self._drag, self.schedule
        super().set_plan(plan)
        self._refusal = ""
        if drag and plan and plan.schedule == drag.before:  # the last edit's figures, arriving during the next edit
            self.schedule = draft
        elif drag:
            self._drag = None
            self.drafted.emit(None)

    def remarks(self, plan: Plan) -> Sequence[str]:
        if not self._editable:
            return ()
        if self._refusal:
            return (self._refusal,)
        if (bar := self.chosen) and self.current is not None:
            text = self.bar_text(self.current, bar)
            return tr("{} · right-click for more").format(text), text
        return tr("Drag to move, stretch or add a run; right-click to lock or delete"), tr("Drag to edit")

    def _may_edit(self, index: int | None) -> bool:
        return self._editable and index is not None and self.names[index] in self.schedule.runs

    def _say(self, refusal: str) -> None:
        self._refusal = refusal
        self.redraw()

    def _refuse(self, index: int, bar: Bar | None) -> bool:
        """Say why, if this may not be edited."""
        if not self._may_edit(index):
            valve = self.asset(index)[0] == "link"
            words = tr("Valve {} is left to its own controls.") if valve else tr("Pump {} is left to its own controls.")
            self._say(words.format(self.names[index]))
        elif bar and bar.locked:
            self._say(tr("This run is locked. Press L to unlock it."))
        else:
            return False
        return True

    def _speed_range(self, index: int) -> tuple[float, float]:
        assert self.plan
        own = self.plan.actuators[self.names[index]]
        return whole_per_cents(*self.scenario.setup(own.id).speeds or (own.low, own.high))

    def _new_run(self, index: int, start: int, stop: int) -> Run:
        low, high = self._speed_range(index)
        return Run(start, stop, min(max(1.0, low), high))

    def _show(self, schedule: Schedule, run: Run | None) -> None:
        self.schedule, self.anchor = schedule, (run.start + run.stop) / 2 % self.horizon.length if run else None
        self._say("")

    def _commit(self, index: int, old: Run | None, new: Run | None) -> None:
        before = self.schedule
        self._show(replaced(before, self.names[index], old, new, self.bars_of(index)), new)
        if self.schedule != before:
            self.schedule_edited.emit(self.schedule)

    def _change_chosen(self, change: Callable[[int, Run], Run | None]) -> None:
        index, bar = self.current, self.chosen
        if index is not None and bar and not self._refuse(index, bar):
            self._commit(index, bar.run, change(index, bar.run))

    def _delete_run(self) -> None:
        self._change_chosen(lambda index, run: None)

    def _nudge(self, grip: Grip, steps: int) -> None:
        step = self.scenario.step
        self._change_chosen(lambda index, run: dragged(run, grip, steps * step, step, self.joined, self.horizon.length))

    def _change_speed(self, change: float) -> None:
        def faster(index: int, run: Run) -> Run:
            low, high = self._speed_range(index)
            return replace(run, speed=min(max(round(run.speed + change, 2), low), high))

        self._change_chosen(faster)

    def _add_run(self) -> None:
        """An hour from the place last clicked or from the cursor; if the pump runs there, in its longest rest."""
        index, step = self.current, self.scenario.step
        if index is None or self._refuse(index, None):
            return
        start = snap((self.time or 0) if self.anchor is None else self.anchor, step) % self.horizon.length
        if self.bar_at(index, start):
            length, begin = longest_rest([bar.run for bar in self.bars_of(index)], self.joined, self.horizon.length)
            start = snap(begin + max(length - HOUR, 0) / 2, step) % self.horizon.length
        run = self._new_run(index, start, start + max(snap(HOUR, step), step))
        self._commit(index, None, dragged(run, "body", 0, step, self.joined, self.horizon.length))

    def _toggle_lock(self) -> None:
        index, bar = self.current, self.chosen
        if index is None or bar is None or self._refuse(index, None):
            return
        if self.horizon.several_days and self.horizon.date is None:
            self._say(tr("In a plan of several days, a run can only be locked if the plan has a date."))
            return
        try:
            self.scenario = with_lock_toggled(self.scenario, self.names[index], bar, self.horizon)
        except ScenarioError:
            self._say(tr("It cannot be locked: the pump is out of service then."))
        else:
            self._say("")
            self.scenario_edited.emit(self.scenario)

    def _clear_locks(self) -> None:
        if self.current is not None and self.scenario.setup(pump := self.names[self.current]).locked:
            self.scenario = with_locks(self.scenario, pump, ())
            self._say("")
            self.scenario_edited.emit(self.scenario)

    def _open_dialog(self) -> None:
        index, bar, schedule = self.current, self.chosen, self.schedule
        if index is None or bar is None or self._refuse(index, bar):
            return
        dialog = RunDialog(self, self.names[index], bar.run, self.horizon, self._speed_range(index), self.joined)
        if self.asset(index)[0] == "link":
            dialog.name_for_valve(self.names[index])

        def accept() -> None:
            if self.schedule == schedule:
                self._commit(
                    index,
                    bar.run,
                    dragged(dialog.run(), "body", 0, self.scenario.step, self.joined, self.horizon.length),
                )

        dialog.accepted.connect(accept)
        dialog.open()

    def _grip_at(self, index: int, point: QPointF) -> tuple[Bar | None, Grip]:
        area, body = self.plot_area(), self.bar_at(index, min(self.time_at(point), self.horizon.length - 1))
        for bar in [body] if body else self.bars_of(index):
            # Inside a short run the ends give way, so that there is always a middle to take hold of.
            width = area.width() * (bar.run.stop - bar.run.start) / self.horizon.length
            reach = min(_GRIP_PIXELS, width / 4) if body else _GRIP_PIXELS
            ends: dict[Grip, int] = {
                "start": bar.run.start,
                "stop": bar.run.stop % self.horizon.length or self.horizon.length,
            }
            for grip, time in ends.items():
                if abs(point.x() - self.x_at(time)) <= reach:
                    return bar, grip
        return body, "body"

    def _lane_under(self, point: QPointF) -> int | None:
        return self.lane_at(point) if point.x() >= self.plot_area().left() - _GRIP_PIXELS else None

    def _point_at(self, index: int, point: QPointF) -> tuple[Bar | None, Grip]:
        bar, grip = self._grip_at(index, point)
        self.choose(index)
        self.anchor = (
            (bar.run.start + bar.run.stop) / 2 % self.horizon.length
            if bar
            else min(max(self.time_at(point), 0), self.horizon.length - 1)
        )
        self._say("")
        return bar, grip

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self._lane_under(event.position())
        if self._drag:
            self._cancel_drag()
        elif index is None or not self._editable or event.button() != Qt.MouseButton.LeftButton:
            super().mousePressEvent(event)
        else:
            bar, grip = self._point_at(index, event.position())
            self._drag = _Drag(index, event.position(), self.schedule, self.bars_of(index), bar, grip)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        drag, point, step = self._drag, event.position(), self.scenario.step
        if drag is None:
            self._shape_pointer(point)
            super().mouseMoveEvent(event)
            return
        drag.begun = drag.begun or abs(point.x() - drag.pressed.x()) >= min(QApplication.startDragDistance(), 4)
        if not drag.begun or self._refuse(drag.index, drag.bar):
            return
        pressed, now = (min(max(self.time_at(at), 0), self.horizon.length) for at in (drag.pressed, point))
        if drag.bar:
            run = dragged(drag.bar.run, drag.grip, now - pressed, step, self.joined, self.horizon.length)
        else:
            start = min(snap(min(pressed, now), step), self.horizon.length - step)
            run = self._new_run(
                drag.index, start, min(max(snap(max(pressed, now), step), start + step), self.horizon.length)
            )
        old = drag.bar.run if drag.bar else None
        shown = self.schedule
        self._show(replaced(drag.before, self.names[drag.index], old, run, drag.kept), run)
        if self.schedule != shown:
            self.drafted.emit(self.schedule)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        super().mouseReleaseEvent(event)
        self.drafted.emit(None)
        if drag and not drag.begun:
            self.move_cursor(self.time_at(event.position()))
        elif drag and self.schedule != drag.before:
            self.schedule_edited.emit(self.schedule)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self._lane_under(event.position())
        if index is not None and self._editable and event.button() == Qt.MouseButton.LeftButton:
            bar, _ = self._point_at(index, event.position())
            (self._open_dialog if bar else self._add_run)()

    def _shape_pointer(self, point: QPointF) -> None:
        index, shapes = self._lane_under(point), Qt.CursorShape
        shape = shapes.ArrowCursor
        if index is not None and self._may_edit(index):
            bar, grip = self._grip_at(index, point)
            if bar is None:
                shape = shapes.CrossCursor
            elif not bar.locked:
                shape = shapes.OpenHandCursor if grip == "body" else shapes.SizeHorCursor
        self.viewport().setCursor(shape)

    def _cancel_drag(self) -> None:
        if self._drag:
            self.schedule, self._drag = self._drag.before, None
            self.drafted.emit(None)
        self.redraw()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        if by_mouse and (index := self._lane_under(QPointF(event.pos()))) is not None:
            self._point_at(index, QPointF(event.pos()))
        if self.current is None:
            return
        bar, allowed = self.chosen, self._may_edit(self.current)
        self._add.setEnabled(allowed)
        self._lock.setEnabled(allowed and bar is not None)
        self._lock.setText(tr("Un&lock this run") if bar and bar.locked else tr("&Lock this run"))
        self._unlock_all.setEnabled(self._editable and bool(self.scenario.setup(self.names[self.current]).locked))
        for action in self._run_actions:
            action.setEnabled(allowed and bar is not None and not bar.locked)
        self.menu.popup(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # The menu's shortcuts are matched here, so that they act only while the timetable has the focus.
        modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        pressed = QKeySequence(int(modifiers.value) | event.key())
        action = next((action for action in self.menu.actions() if pressed in action.shortcuts()), None)
        if self._drag:
            if event.key() == Qt.Key.Key_Escape:
                self._cancel_drag()
        elif action and self._editable:
            action.setEnabled(True)
            action.trigger()
        elif event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right) and self.current is not None:
            self._choose_run(self.current, 1 if event.key() == Qt.Key.Key_Right else -1)
        else:
            super().keyPressEvent(event)

    def _choose_run(self, index: int, direction: int) -> None:
        bars, chosen = self.bars_of(index), self.chosen
        if bars:
            bar = bars[(bars.index(chosen) + direction) % len(bars) if chosen else min(direction, 0)]
            self._show(self.schedule, bar.run)
            self.setAccessibleDescription(f"{self.names[index]}: {self.bar_text(index, bar)}")
            self.move_cursor(bar.run.start)
