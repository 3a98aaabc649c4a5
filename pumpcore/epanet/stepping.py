"""Stepping a simulation through time. Every run of EPANET in the library goes through `Stepper.run`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from ctypes import byref, c_double, c_long

from ..clock import DAY
from . import codes
from .project import Engine

Event = tuple[int, int, int, float]
"""At this time, give the link at this position this toolkit code's value."""

MAX_STEPS = 20_000
"""A day with more steps than this, one in four seconds, has links that open and shut without end."""
_NO_LINK = -1
_NEVER = 2**31 - 1


def step_end(time: int) -> Event:
    """An event that changes nothing, but makes a hydraulic step end at this time."""
    return time, _NO_LINK, 0, 0.0


class Stepper:
    """For a project whose hydraulics are open. The caller puts it into the state that a run begins from."""

    def __init__(self, project: Engine) -> None:
        self._project, self._clock, self._span = project, c_long(), c_long()
        self._clock_ref, self._span_ref = byref(self._clock), byref(self._span)
        self.own_step = project.time(codes.HYDRAULIC_STEP)

    def run(
        self,
        on_solved: Callable[[int], None],
        *,
        start: int = 0,
        stop: int = DAY,
        step: int = 0,
        events: Sequence[Event] = (),
        max_steps: int = MAX_STEPS,
        most_unbalanced: int = _NEVER,
        quality: bool = False,
    ) -> tuple[list[int], list[int]]:
        """Solve and advance from the project's present time, `start`, until a step reaches or passes `stop`.

        `on_solved` gets the time of each solve, and may raise. It is the place to read the engine: once the clock has
        advanced, power mixes one step's flow with the next one's heads. `step` shortens the model's own hydraulic step.
        `events`, in order of time, act like timed controls. With `quality`, the water in pipes and tanks moves too.

        The result is the times, with one for the end of the last step, and each solve's warning code. The last time is
        before `stop` if EPANET halted, after `max_steps`, or after more than `most_unbalanced` steps that could not be
        balanced. Each of those takes all the solver's trials, and so as long as dozens of others.
        """
        handle, slow, quick = self._project.handle, self._project.library.slow, self._project.library.quick
        solve, advance, clock, span, span_ref = (
            slow.EN_runH,
            quick.EN_nextH,
            self._clock_ref,
            self._span,
            self._span_ref,
        )
        step = min(step or self.own_step, self.own_step)
        pending = [step_end(_NEVER), *reversed(events)]
        now, stride, times, warnings = start, 0, [start], []
        for _ in range(max_steps):
            while pending[-1][0] <= now:
                _, link, code, value = pending.pop()
                if link != _NO_LINK:
                    quick.EN_setlinkvalue(handle, link + 1, code, c_double(value))
            if (wanted := min(step, pending[-1][0] - now)) != stride:
                quick.EN_settimeparam(handle, codes.HYDRAULIC_STEP, c_long(stride := wanted))
            warnings.append(warning := solve(handle, clock))
            solved = warning <= codes.LAST_WARNING
            if quality and solved:
                slow.EN_runQ(handle, clock)
            on_solved(now)
            span.value = 0
            if solved:
                advance(handle, span_ref)
                if quality:
                    slow.EN_nextQ(handle, clock)
            times.append(now := now + span.value)
            most_unbalanced -= warning == codes.UNBALANCED
            if now >= stop or not span.value or most_unbalanced < 0:
                break
        return times, warnings
