"""The ways in which a day may go, and an exported model that is run through them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from ..epanet import codes
from ..epanet.network import Network
from ..epanet.project import Engine
from ..epanet.readings import Need, Probe, Trace
from ..epanet.runner import Runner
from ..epanet.settling import EXTRA_TRIALS
from ..epanet.stepping import MAX_STEPS
from ..epanet.zones import demand_zones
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
    opposite: tuple[str, ...] = ()
    """The `demand_zones` in which demand changes by as much the other way."""
    also_failed: tuple[str, ...] = ()
    """The other pumps of a station that fails as a whole."""

    @property
    def failed(self) -> set[str]:
        return set() if self.failed_pump is None else {self.failed_pump, *self.also_failed}

    def timetable(self, planned: Schedule) -> Schedule:
        """What is left of a timetable. A failure changes the controls, so it needs an export of its own."""
        return replace(planned, runs={**planned.runs, **dict.fromkeys(sorted(self.failed), ())})


def checked_cases(limits: Limits, own_step: int) -> tuple[Case, ...]:
    """The cases in which a plan must keep every limit: at the model's own step, and at a shorter check step."""
    return (Case(), Case(step=limits.check_step)) if 0 < limits.check_step < own_step else (Case(),)


def demand_cases(network: Network, size: float, step: int) -> tuple[Case, ...]:
    """Demand higher and lower everywhere, at the hydraulic step `step`, and then zone against zone.

    Every way for the zones to differ would be too many. These split the zones by each bit of their numbers, so any
    two zones go up and down against each other, in both orders, in some case.
    """
    zones = list(demand_zones(network))
    bits = range(max(len(zones) - 1, 0).bit_length())
    halves = [tuple(zone for k, zone in enumerate(zones) if k >> bit & 1) for bit in bits]
    together = (Case(change, step=step) for change in (size, -size))
    return *together, *(Case(change, opposite=half) for half in halves for change in (size, -size))


class ExportedModel:
    """An exported text in an engine of its own. `check` is called at every hydraulic step, and may raise."""

    def __init__(
        self,
        network: Network,
        text: bytes,
        needs: Iterable[Need],
        check: Callable[[], None] | None = None,
        *,
        length: int,
    ) -> None:
        self.project = Engine.open(text)
        self._check, self.most_trials = check, 0.0
        """The most that the solver has needed for one step."""
        self._runner = Runner(self.project, network, self._solved, length)
        self._probe = Probe(self.project, network, needs)
        self.own_step = self._runner.own_step
        self._multiplier = self.project.get("option", codes.DEMAND_MULTIPLIER)
        self._network, self._zone_factors = network, dict[str, float]()

    def __enter__(self) -> ExportedModel:
        return self

    def __exit__(self, *_: object) -> None:
        self.project.close()

    def _solved(self) -> None:
        self.most_trials = max(self.most_trials, self.project.get("statistic", codes.TRIALS_USED))
        if self._check:
            self._check()

    def persevere(self) -> bool:
        """Go on where the solver's options would halt a run, as a real network does. True if they would."""
        own = self.project.get("option", codes.EXTRA_TRIALS)
        self.project.call("setoption", codes.EXTRA_TRIALS, max(float(EXTRA_TRIALS), own))
        return bool(own < EXTRA_TRIALS)

    def halt_when_unbalanced(self) -> None:
        self._runner.most_unbalanced = 0

    def run(self, case: Case, max_steps: int = MAX_STEPS) -> Trace:
        self.project.call("setoption", codes.DEMAND_MULTIPLIER, self._multiplier * (1 + case.demand_change))
        factors = dict.fromkeys(case.opposite, (1 - case.demand_change) / (1 + case.demand_change))
        for zone in factors.keys() | self._zone_factors.keys():
            for node, category, base in self._base_demands[zone]:
                self.project.call("setbasedemand", node, category, base * factors.get(zone, 1.0))
        self._zone_factors = factors
        return self._runner.run(self._probe, case.step, max_steps=max_steps)

    @cached_property
    def _base_demands(self) -> dict[str, list[tuple[int, int, float]]]:
        """(node, category, base demand) in each zone, by the engine's own numbers."""
        return {
            zone: [
                (k + 1, category, self.project.get("basedemand", k + 1, category))
                for k in customers
                for category in range(1, self.project.integer("numdemands", k + 1) + 1)
            ]
            for zone, customers in demand_zones(self._network).items()
        }
