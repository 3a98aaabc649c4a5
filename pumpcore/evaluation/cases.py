"""The ways in which a day may go, and an exported model that is run through them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ..epanet import codes
from ..epanet.network import Network
from ..epanet.project import Engine
from ..epanet.readings import Need, Probe, Trace
from ..epanet.runner import Runner
from ..epanet.stepping import MAX_STEPS
from ..scenario.limits import Limits
from ..scenario.schedule import Schedule


@dataclass(frozen=True)
class Case:
    """One way a day may go. `Case()` is the model's own day."""

    demand_change: float = 0.0
    """The share by which demand is higher, or lower if it is negative."""
    failed_pump: str | None = None
    """A pump that is off from the plan's start to its end."""
    step: int = 0
    """The hydraulic step in seconds, if it is shorter than the model's own."""

    def timetable(self, planned: Schedule) -> Schedule:
        """What is left of a timetable. A failure changes the controls, so it needs an export of its own."""
        return planned if self.failed_pump is None else planned.with_runs(self.failed_pump, ())


def checked_cases(limits: Limits, own_step: int) -> tuple[Case, ...]:
    """The cases in which a plan must keep every limit: at the model's own step, and at a shorter check step."""
    return (Case(), Case(step=limits.check_step)) if 0 < limits.check_step < own_step else (Case(),)


class ExportedModel:
    """An exported text in an engine of its own. `check` is called at every hydraulic step, and may raise."""

    def __init__(
        self, network: Network, text: bytes, needs: Iterable[Need], check: Callable[[], None] | None = None
    ) -> None:
        self.project = Engine.open(text)
        self._runner, self._probe = Runner(self.project, network, check), Probe(self.project, network, needs)
        self.own_step = self._runner.own_step
        self._multiplier = self.project.get("option", codes.DEMAND_MULTIPLIER)

    def __enter__(self) -> ExportedModel:
        return self

    def __exit__(self, *_: object) -> None:
        self.project.close()

    def run(self, case: Case, max_steps: int = MAX_STEPS) -> Trace:
        self.project.call("setoption", codes.DEMAND_MULTIPLIER, self._multiplier * (1 + case.demand_change))
        return self._runner.run(self._probe, case.step, max_steps=max_steps)
