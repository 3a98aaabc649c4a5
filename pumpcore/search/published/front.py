"""What a caller gives a multi-objective method, and what it gets back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...scenario.schedule import Schedule
from ..runtime.context import Score


@dataclass(frozen=True)
class Member:
    """A schedule that holds, and that no other on the front beats in every objective."""

    schedule: Schedule
    objectives: tuple[float, ...]


Objectives = Callable[[Schedule, Score], Sequence[float] | None]
"""The values to minimise, asked only of schedules that hold. None rejects the schedule."""

OnFront = Callable[[tuple[Member, ...]], None]
"""Is given the whole front each time that it changes."""
