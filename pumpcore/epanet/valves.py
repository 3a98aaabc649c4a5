"""What the model says of a valve or a pipe that a plan is to open and shut."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from .inp.document import Document
from .inp.link_states import statuses
from .inp.switches import ControlAction, followers, switches
from .inp.times import read_number
from .network import Follower, Network

REGULATING = ("PRV", "PSV", "PBV", "FCV", "TCV")
"""The types of valve that hold a pressure, a flow or a loss when they are given a number."""


@dataclass(frozen=True)
class Valve:
    type: str
    """As in [VALVES], or "PIPE", or "CV" for a pipe with a check valve, which EPANET lets nothing switch."""
    when_open: str
    """Its setting in service. To EPANET, OPEN means wide open, at which a reducing valve would no longer reduce."""


@dataclass(frozen=True)
class _Text:
    types: dict[str, str]
    shipped: dict[str, list[str]]
    """Each valve's setting in [VALVES], and then in [STATUS]."""
    actions: list[ControlAction]


def valve_of(network: Network, link: str) -> Valve:
    """In service, it is as the model's controls first open it, or else as the model ships it."""
    text = _text(network)
    kind = text.types.get(link, "PIPE")
    if kind not in REGULATING:
        return Valve(kind, "OPEN")
    used = [*(action.setting for action in text.actions if action.link == link), *reversed(text.shipped[link])]
    return Valve(kind, next((each for each in used if each.startswith("OPEN") or read_number(each) > 0), "OPEN"))


def followers_of(network: Network, valves: Collection[str]) -> dict[str, tuple[Follower, ...]]:
    """The links that the model switches only together with each of these, and not with a pump."""
    taken = {*network.pump_ids, *(link.id for pump in network.pumps for link in pump.followers)}.difference(valves)
    found = followers([action for action in _text(network).actions if action.link not in taken], valves)
    return {
        valve: tuple(Follower(link, network.link_index[link], on, off) for link, on, off in own)
        for valve, own in found.items()
    }


@lru_cache(maxsize=4)
def _text(network: Network) -> _Text:
    document = Document.read(network.data).original()
    rows = [row.tokens for row in document.rows("VALVES") if len(row.tokens) > 4]
    types = {tokens[0]: tokens[4].upper()[:3] for tokens in rows}
    types |= {row.tokens[0]: "CV" for row in document.rows("PIPES") if row.says(6, "CV") or row.says(7, "CV")}
    shipped = {tokens[0]: list(tokens[5:6]) for tokens in rows}
    for link, setting in statuses(document):
        shipped.get(link, []).append(setting)
    known = (action for action in switches(document) if action.link in network.link_index)
    return _Text(types, shipped, [action.on(network.links[network.link_index[action.link]].kind) for action in known])
