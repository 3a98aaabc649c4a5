"""The timetable as a picture: a lane of bars for each pump, over its own prices."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from pumpcore.epanet import pump_stations
from pumpcore.evaluation import Plan
from pumpcore.scenario import PumpSetup, Scenario, Schedule

from ...state.run_edits import Bar, bars
from ...widgets import formatting, theme
from ...widgets.marks import RIGHT, Key, paint_warning, scaled, write
from ...widgets.text import tr
from ..clock_axis import span_rect
from ..drawing import runs
from ..drawing.levels import compared
from ..drawing.prices import paint_price_shade, price_spans
from ..map.geometry import asset_of
from .plan_chart import LaneChart, step_at


class TimetableChart(LaneChart):
    def __init__(self) -> None:
        super().__init__(tr("Timetable"), "pump", heights=(22, 48), prices=True)
        self.scenario = Scenario()
        self.schedule = Schedule()
        """The plan's timetable, or an edit of it that has not been simulated yet."""
        self.anchor: float | None = None
        """A time within the chosen run of the selected pump. Unlike the run itself, it outlasts a new plan."""
        self._given: Scenario | None = None

    def set_plan(self, plan: Plan | None) -> None:
        self.schedule = plan.schedule if plan else Schedule()
        self.scenario = self._given or (plan.scenario if plan else Scenario())
        super().set_plan(plan)

    def set_scenario(self, scenario: Scenario | None) -> None:
        """Today's locks, outages and time grid, which may be newer than the plan's."""
        self._given = scenario
        self.scenario = scenario or (self.plan.scenario if self.plan else Scenario())
        self.redraw()

    def twin(self) -> "TimetableChart":
        twin = TimetableChart()
        twin.set_scenario(self.scenario)
        twin.set_plan(self.plan)
        return twin

    def why_empty(self, plan: Plan) -> str:
        return "" if plan.network.pumps else tr("This model has no pumps.")

    @property
    def joined(self) -> bool:
        """Whether the day goes around the clock."""
        return not self.scenario.limits.operating

    def bars_of(self, index: int) -> list[Bar]:
        pump = self.names[index]
        own = runs.runs_of(self.plan, pump) if self.plan else ()
        return bars(self.schedule.runs.get(pump, own), self.scenario.setup(pump).locked, self.horizon, self.joined)

    def bar_at(self, index: int | None, time: float | None) -> Bar | None:
        if index is None or time is None:
            return None
        return next((bar for bar in self.bars_of(index) if bar.covers(time, self.horizon.length)), None)

    @property
    def chosen(self) -> Bar | None:
        return self.bar_at(self.current, self.anchor)

    def keys(self, plan: Plan) -> Sequence[Key]:
        look, setups = theme.colors(), self.scenario.pumps.values()
        hollow = [runs.on_own_controls(plan, pump) for pump in self.names]
        keys = [
            (not all(hollow), Key("bar", look.accent, tr("Planned run"))),
            (any(hollow), Key("hollow", look.accent, tr("Left to its controls"))),
            (compared(plan), Key("line", look.baseline, tr("Own controls"))),
            (any(setup.unavailable for setup in setups), Key("hatch", look.muted, tr("Out of service"))),
            (any(setup.must_run or setup.locked for setup in setups), Key("dots", look.text, tr("Locked or must run"))),
        ]
        return [key for shown, key in keys if shown]

    def paint_lane(self, painter: QPainter, lane: QRectF, plan: Plan, index: int) -> None:
        look, pump = theme.colors(), self.names[index]
        paint_price_shade(
            painter, lane, price_spans(plan.day, runs.price_column(plan, pump)), self.horizon.length, look
        )
        painter.fillRect(
            QRectF(0, lane.bottom() - 1, lane.right(), 1), look.muted if self._ends_station(plan, index) else look.grid
        )
        self.paint_title(painter, QRectF(8, lane.top(), lane.left() - 58, lane.height()), index)
        painter.setFont(scaled(self.font(), 0.88))
        shown = self.bars_of(index)
        hours = formatting.measure(sum(bar.run.stop - bar.run.start for bar in shown) / 3600, "h", 1)
        write(painter, QRectF(0, lane.top(), lane.left() - 6, lane.height()), hours, look.muted, RIGHT)
        margin = max(2.0, (lane.height() - 24) / 2)
        track = lane.adjusted(0, margin, 0, -margin - 3)
        self._paint_windows(painter, lane, track, self.scenario.setup(pump))
        if (base := compared(plan)) and pump in self.schedule.runs:
            under = QRectF(lane.left(), track.bottom() + 1.5, lane.width(), 2)
            for run in base.observed.runs.get(pump, ()):
                painter.fillRect(span_rect(under, run.start, run.stop, self.horizon.length), look.baseline)
        hollow = runs.on_own_controls(plan, pump) and self.schedule.runs.get(pump) == plan.schedule.runs.get(pump)
        for bar in shown:
            setting = runs.setting_of(plan, pump, bar.run.speed)
            runs.paint_run(
                painter,
                track,
                bar.run,
                self.horizon,
                look,
                hollow=hollow,
                locked=bar.locked,
                joined=self.joined,
                setting=setting,
            )
        if index == self.current and (chosen := self.chosen):
            painter.setPen(QPen(look.text, 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            for box in runs.run_boxes(track, chosen.run, self.horizon.length):
                painter.drawRoundedRect(box.adjusted(-1, -1, 1, 1), 3, 3)
        for fault in plan.violations:
            if asset_of(fault) == self.asset(index):
                x = min(max(self.x_at(fault.time), lane.left() + 8), lane.right() - 8)
                paint_warning(painter, QPointF(x, track.center().y()), look)

    def _ends_station(self, plan: Plan, index: int) -> bool:
        below = self.rows[self.rows.index(index) + 1 :][:1]
        station = next((pumps for pumps in pump_stations(plan.network) if self.names[index] in pumps), ())
        return any(self.names[other] not in station for other in below)

    def _paint_windows(self, painter: QPainter, lane: QRectF, track: QRectF, setup: PumpSetup) -> None:
        runs.paint_outages(painter, lane, setup.unavailable, self.horizon, theme.colors())
        windows = [*setup.must_run, *(lock.window for lock in setup.locked)]
        runs.paint_must_run(painter, track.adjusted(0, -1.5, 0, 1.5), windows, self.horizon, theme.colors())

    def bar_text(self, index: int, bar: Bar) -> str:
        run, pump = bar.run, self.names[index]
        parts = [runs.run_times(run, self.horizon, self.joined), formatting.duration(run.stop - run.start)]
        parts[:0] = [formatting.day_name(self.horizon, run.start)] * self.horizon.several_days
        if self.plan and (setting := runs.setting_of(self.plan, pump, run.speed)):
            parts.append(setting if pump in self.plan.scenario.valves else tr("speed {}").format(setting))
        return " · ".join([*parts, tr("locked")] if bar.locked else parts)

    def describe(self, point: QPointF) -> Sequence[str]:
        index, plan, time = self.lane_at(point), self.plan, self.time_at(point)
        if index is None or plan is None:
            return ()
        valve = self.names[index] in plan.scenario.valves
        lines = [(tr("Valve {}") if valve else tr("Pump {}")).format(self.title(index))]
        if time >= 0 and (step := step_at(plan.day, time)) is not None:
            lines += [self.bar_text(index, bar)] if (bar := self.bar_at(index, time)) else []
            if not valve:
                price = formatting.price(plan.day.price[step, index], plan.scenario.currency)
                lines.append(
                    f"{self.clock(time)}: {formatting.measure(plan.day.power[step, index], 'kW', 1)} · {price}"
                )
        faults = [v.message for v in plan.violations if asset_of(v) == self.asset(index)]
        return [*lines, *map(formatting.message, faults)]
