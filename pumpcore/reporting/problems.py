"""A plan's violations as an operator thinks of them: graded, and with one problem for one cause."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import filterfalse
from typing import Literal

from ..clock import HOUR
from ..constraints.registry import constraint_of
from ..constraints.violation import Violation
from ..epanet.network import Network
from ..epanet.zones import pressure_zones
from ..evaluation.diagnosis.emergency import Emergency
from ..evaluation.plan import Plan
from ..messages import Message, Wording
from .fault_words import grouped_faults

Grade = Literal["serious", "plain", "slight"]
_GRADES: tuple[Grade, ...] = ("serious", "plain", "slight")
_SLIGHT_LEVEL = 0.01
"""Share of a tank's range: less than a level sensor can tell."""
_SLIGHT_PRESSURE = 0.2
"""Metres: less than a gauge can tell."""
_STEPS_APART = HOUR
"""A tank and its customers may be reported from runs at different hydraulic steps, so their times differ."""

_OF_SUPPLY = ("min_pressure", "undelivered_demand", "emitter_inflow")

_AFFECTED = Wording("junctions_affected", "{emergency} Junctions affected: {count}.")
_OF_MODEL = Wording("fault_of_model", "Model fault: {fault}")
_WITH_TANK = Wording("with_tank", "{first} Junctions that lose their supply with it: {count}.")
_ALIKE = {
    "node": Wording("junctions_alike", "{first} Other junctions with this problem: {count}."),
    "pipe": Wording("pipes_alike", "{first} Other pipes with this problem: {count}."),
}


@dataclass(frozen=True)
class Problem:
    grade: Grade
    """"serious" is what no easing of a limit excuses, such as a dry tank. "slight" is too little to be measured."""
    violations: tuple[Violation, ...]
    """The cause, or else the worst, comes first."""
    summary: Message | None = None
    """What stands for them all, in an emergency and for faults of the model."""

    @property
    def message(self) -> Message:
        first, *others = self.violations
        if self.summary:
            return self.summary
        if not others:
            return first.message
        if first.asset_kind == "tank":
            return _WITH_TANK(first=first.message, count=len({other.asset for other in others}))
        return _ALIKE[first.asset_kind](first=first.message, count=len(others))


@lru_cache(maxsize=2)  # every view asks for those of the plan on screen
def problems_of(plan: Plan) -> tuple[Problem, ...]:
    """Worst first: an emergency, the timetable's faults, and the model's. Every violation is in exactly one."""
    pending = {violation for violation in plan.violations if violation.of_model}
    found = _of_timetable(plan.network, [violation for violation in plan.violations if not violation.of_model])
    if plan.emergency:
        found = _led_by(plan.emergency, found)
    for message, faults in grouped_faults(plan).items():
        if own := tuple(fault for fault in faults if fault in pending):
            found.append(Problem("serious", own, _OF_MODEL(fault=message)))
    return tuple(found)


def _led_by(emergency: Emergency, problems: list[Problem]) -> list[Problem]:
    """One problem stands for the first tank to empty, and for all the junctions that then fail."""

    def follows(violation: Violation) -> bool:
        return violation.kind in _OF_SUPPLY or (violation.kind, violation.asset) == ("tank_dry", emergency.tank)

    every = [violation for problem in problems for violation in problem.violations]
    lost = sorted(filter(follows, every), key=lambda each: each.asset_kind != "tank")
    rest = [replace(problem, violations=tuple(filterfalse(follows, problem.violations))) for problem in problems]
    count = len({each.asset for each in lost if each.asset_kind == "node"})
    first = [Problem("serious", tuple(lost), _AFFECTED(emergency=emergency.message, count=count))] if lost else []
    return first + [problem for problem in rest if problem.violations]


def _of_timetable(network: Network, violations: list[Violation]) -> list[Problem]:
    groups = dict[object, list[Violation]]()
    dry = sorted((each for each in violations if each.kind == "tank_dry"), key=lambda each: each.time)
    zones = pressure_zones(network) if dry else []
    groups.update({tank: [tank] for tank in dry})
    for each in (each for each in violations if each.kind != "tank_dry"):
        grade = _grade(network, each)
        key: object = (each.kind, grade) if each.asset_kind in _ALIKE else each
        if dry and grade == "serious" and each.asset_kind == "node" and each.asset in network.node_index:
            zone = zones[network.node_index[each.asset]]
            earlier = (tank for tank in dry if tank.time <= each.time + _STEPS_APART)
            key = next((tank for tank in earlier if zones[network.node_index[tank.asset]] == zone), key)
        groups.setdefault(key, []).append(each)
    found = [Problem(_grade(network, own[0]), tuple(own)) for own in groups.values()]
    return sorted(found, key=lambda each: (_GRADES.index(each.grade), -each.violations[0].severity))


def _grade(network: Network, violation: Violation) -> Grade:
    constraint, gap = constraint_of(violation.kind), abs(violation.value - violation.limit)
    if constraint.typed_in is None or violation.kind != constraint.kind or violation.value < 0:
        return "serious"
    if violation.asset_kind == "tank" and gap <= _SLIGHT_LEVEL * network.tank(violation.asset).span:
        return "slight"
    return "slight" if violation.asset_kind == "node" and gap <= _SLIGHT_PRESSURE else "plain"
