"""A model's faults in words: one message for each likely cause, with the assets and the extent."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ..clock import HOUR
from ..constraints.model_faults import Cause, ModelFault, of_kind
from ..constraints.violation import Violation
from ..epanet.network import Network
from ..epanet.readings import CUT_OFF_PRESSURE
from ..evaluation.plan import Plan
from ..messages import Measure, Message, Wording, first_few

_NAMED = 5
_ACCEPTED = Wording("fault_accepted", "Accepted model fault: {fault}")
_GROUP = Wording("model_fault", "{what} {why}")
_DRY = (
    Wording("fault_dry", "Tank {assets} runs dry, for up to {hours} a day."),
    Wording("faults_dry", "Tanks {assets} run dry, for up to {hours} a day."),
)
_STRAY = (
    Wording("fault_stray", "Up to {amount} a day appear or vanish at tank {assets}."),
    Wording("faults_stray", "Up to {amount} a day appear or vanish at tanks {assets}."),
)
_NEGATIVE = (
    Wording("fault_negative", "Junction {assets} has a negative pressure, down to {lowest}, for up to {hours} a day."),
    Wording(
        "faults_negative", "Junctions {assets} have negative pressures, down to {lowest}, for up to {hours} a day."
    ),
)
_CUT_OFF = (
    Wording("fault_cut_off", "Junction {assets} is cut off from all supply, for up to {hours} a day."),
    Wording("faults_cut_off", "Junctions {assets} are cut off from all supply, for up to {hours} a day."),
)
_BOTH = Wording("fault_both", "{first} {second}")
_WHY: dict[Cause, Wording] = {
    "never_fills": Wording(
        "why_never_fills", "No pumping brings water in: likely a wrong elevation or a closed inlet."
    ),
    "outdrawn": Wording(
        "why_outdrawn",
        "Water leaves faster than the pumps can bring it: check demands, initial levels and pump curves.",
    ),
    "swings": Wording("why_swings", "Levels swing from empty to full in one step: check the size or the volume curve."),
    "spills": Wording("why_spills", "Water spills whatever the pumps do: likely a missing valve or control."),
    "too_high": Wording("why_too_high", "Likely a wrong elevation or demand, too narrow a pipe, or a missing booster."),
    "cut_off": Wording("why_cut_off", "Likely a closed pipe or valve, or a check valve the wrong way round."),
    "behind_empty_tank": Wording("why_behind_tank", "That follows from a tank that runs dry."),
}


def grouped_faults(plan: Plan) -> dict[Message, tuple[Violation, ...]]:
    """`Plan.model_faults`, accepted or not, under the message that stands for them."""
    groups: defaultdict[tuple[Cause, bool], list[ModelFault]] = defaultdict(list)
    for fault in plan.bounds.faults:
        groups[fault.cause, fault.violation.value <= CUT_OFF_PRESSURE].append(fault)
    said = {}
    for faults in groups.values():
        kinds = dict.fromkeys(fault.violation.kind for fault in faults)
        first, *rest = (_extent(plan.network, of_kind(faults, kind)) for kind in kinds)
        what = _BOTH(first=first, second=rest[0]) if rest else first
        said[_GROUP(what=what, why=cause_of(faults[0]))] = tuple(fault.violation for fault in faults)
    return said


def accepted_faults(plan: Plan) -> list[Message]:
    """Those that the user has accepted. The others are among `problems_of` the plan."""
    pending = {violation for violation in plan.violations if violation.of_model}
    return [_ACCEPTED(fault=said) for said, faults in grouped_faults(plan).items() if pending.isdisjoint(faults)]


def cause_of(fault: ModelFault) -> Message:
    return _WHY[fault.cause]()


def _extent(network: Network, faults: Sequence[ModelFault]) -> Message:
    """Of faults of one kind."""
    found, units = sorted((fault.violation for fault in faults), key=lambda each: each.value), network.units
    assets, lowest, several = first_few([each.asset for each in found], _NAMED), found[0].value, len(found) > 1
    hours = Measure(round(max(fault.seconds for fault in faults) / HOUR, 1), "h")
    if found[0].kind == "tank_dry":
        return _DRY[several](assets=assets, hours=hours)
    if found[0].kind == "tank_balance":
        return _STRAY[several](assets=assets, amount=units.volume.measure(found[-1].value, 0))
    if lowest <= CUT_OFF_PRESSURE:
        return _CUT_OFF[several](assets=assets, hours=hours)
    return _NEGATIVE[several](assets=assets, lowest=units.pressure.measure(lowest), hours=hours)
