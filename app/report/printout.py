"""All that goes on paper."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, field

from pumpcore.evaluation import Plan
from pumpcore.operations import Cover, WallCopy
from pumpcore.scenario import Horizon

from ..widgets import formatting
from ..widgets.text import tr


@dataclass(frozen=True)
class Printout:
    plan: Plan
    cover: tuple[Cover, ...] = ()
    copy: WallCopy | None = None
    """None where no project counts the revisions."""
    made: datetime.datetime = field(default_factory=datetime.datetime.now)
    day: int = 0
    """Which of the plan's days a wall sheet is for. Each has a sheet of its own."""

    @property
    def span(self) -> tuple[int, int]:
        """That day's start and stop in the plan."""
        return self.plan.horizon.days()[self.day]

    @property
    def part(self) -> Horizon:
        return self.plan.horizon.between(*self.span)

    @property
    def stamp(self) -> str:
        printed = tr("Printed {}").format(formatting.moment(self.copy.printed if self.copy else self.made))
        return f"{tr('Revision {}').format(self.copy.revision)} · {printed}" if self.copy else printed
