"""The tanks' levels while a run is being dragged, simulated as the pointer moves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QWidget

import pumpcore
from pumpcore import Plan, Scenario, Schedule

from ...charts.plan import figures
from ...charts.plan.tanks import TankChart
from ...state.open_model import same_day
from ...widgets.background import Background, Cancelled
from ...widgets.text import tr

_MOVED = 0.02
"""Share of a tank's range. One that the drag moves by less stays where it is in the list."""


class DragLevels(TankChart):
    """It floats over its parent. The tanks that the drag moves come first, as only a few fit."""

    def __init__(self, parent: QWidget) -> None:
        self._before: Plan | None = None
        super().__init__()
        self.setParent(parent)
        self.hide()
        self._work = Background(self)
        self._work.done.connect(self.set_plan)
        self._work.ended.connect(self.redraw)

    def follow(self, plan: Plan, inputs: Scenario, draft: Schedule) -> None:
        """`inputs` are those on screen, which may be newer than the plan's."""
        if self.isHidden():
            self._before = plan
            self.set_plan(plan)
            self.show()
            self.raise_()
        base = (plan.baseline or plan) if same_day(plan.scenario, inputs) else None

        def simulate(cancelled: Cancelled) -> Iterator[Plan]:
            """First without guards and margin, which take most of the time."""
            bare = replace(inputs, limits=replace(inputs.limits, guards=False, demand_margin=0.0))
            for scenario in (bare, inputs):
                known = base and replace(base, scenario=scenario)
                yield pumpcore.evaluate(plan.network, scenario, draft, baseline=known, stop=lambda _: cancelled())

        self._work.stream(simulate)
        self.redraw()

    def end(self) -> None:
        self._work.cancel()
        self.hide()

    def shutdown(self) -> None:
        self._work.shutdown()

    def remarks(self, plan: Plan) -> Sequence[str]:
        if plan is self._before:
            return (tr("Simulating…"),)
        verdict = figures.status_line(plan) + "…" * self._work.busy
        return f"{figures.cost_line(plan)} · {verdict}", verdict

    def listed(self, plan: Plan) -> list[str]:
        before, span, ids = self._before or plan, plan.network.tank_shapes.span, plan.network.tank_ids
        times = plan.day.times

        def unmoved(tank: str) -> bool:
            k = ids.index(tank)
            new, old = (np.interp(times, each.day.times, each.day.levels[:, k]) for each in (plan, before))
            return bool(abs(new - old).max() < _MOVED * span[k])

        return sorted(super().listed(plan), key=unmoved)
