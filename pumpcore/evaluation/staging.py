"""Duty before standby: the order in which pumps are called on, and which of them a station's limits leave room for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..constraints.limits.stations import members_of
from ..constraints.trials import PumpRole
from ..epanet.network import Network
from ..scenario.limits import StationLimits
from ..scenario.schedule import Schedule

_POWER_RESERVE = 1.05
"""A pump draws about this much more than it was seen to when its tank is low, which is when it is called on."""


def stages(network: Network, roles: Sequence[PumpRole], schedule: Schedule, pumps: Iterable[int]) -> dict[int, int]:
    """The stage of each of some pumps, 0 for duty, in the order of the stages. Pumps are positions in the network's.

    Of those that serve one tank or customer, the one that the timetable uses most is the duty pump. One that cannot
    work alone comes after the first that can.
    """

    def use(k: int) -> tuple[bool, int]:
        return not roles[k].works_alone, -sum(run.stop - run.start for run in schedule.runs[network.pump_ids[k]])

    found: dict[int, int] = {}
    for k in sorted(pumps, key=use):
        found[k] = sum(serve_alike(roles[k], roles[other]) for other in found)
    return dict(sorted(found.items(), key=lambda item: item[1]))


def serve_alike(one: PumpRole, other: PumpRole) -> bool:
    return bool(set(one.feeds) & set(other.feeds)) or (not one.feeds and one.lowest_node == other.lowest_node)


def room_for(network: Network, roles: Sequence[PumpRole], station: StationLimits, order: Iterable[int]) -> set[int]:
    """Those of a station's pumps that can all run together within its limits, taken in this order."""
    members, chosen = members_of(network, station), set[int]()
    for k in (k for k in order if k in members):
        power = _POWER_RESERVE * sum(roles[each].power for each in (*chosen, k))
        too_many = station.max_running is not None and len(chosen) >= station.max_running
        if not too_many and (station.max_power is None or power <= station.max_power):
            chosen.add(k)
    return chosen
