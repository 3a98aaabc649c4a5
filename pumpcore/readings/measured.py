"""Readings by the asset that they measure, in SI units, without the values that cannot be true."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from ..arrays import Flags, Floats
from ..clock import HOUR
from ..epanet.network import Network
from ..epanet.zones import demand_zones
from ..exchange.telemetry import Tag, TagKind
from .history import History, Series
from .units import in_si

_GAUGE_ERROR = 0.02
"""A level this share of its tank's range outside that range is a full or an empty tank. Beyond, it is a fault."""
_RUNOUT = 2.0
"""No pump delivers this many times the flow at which its curve ends."""
_FROZEN_FOR, _FROZEN_COUNT = 6 * HOUR, 4
"""A level or a demand that is the same to the last digit for so long, and so many readings, is a stuck instrument."""


@dataclass(frozen=True)
class Measured:
    history: History
    """What it was taken from, and whose clock it goes by."""
    levels: Mapping[str, Series]
    """By tank, in metres above the bottom."""
    states: Mapping[str, Series]
    """By pump: 1 while it runs, else 0."""
    flows: Mapping[str, Series]
    """By link, in m³/s."""
    demands: Mapping[str, Series]
    """By zone, in m³/s."""


def assets_for(kind: TagKind, network: Network) -> tuple[str, ...]:
    """What a tag of this kind can measure."""
    if kind == "demand":
        return tuple(demand_zones(network))
    if kind == "flow":
        return (*network.pump_ids, *network.ids_of("valve"), *network.ids_of("pipe"))
    return network.tank_ids if kind == "level" else network.pump_ids


def fitting(tags: Iterable[Tag], network: Network) -> list[Tag]:
    """The tags whose assets the model has."""
    tags = list(tags)
    assets = {kind: set(assets_for(kind, network)) for kind in {tag.kind for tag in tags}}
    return [tag for tag in tags if tag.asset in assets[tag.kind]]


def measured(history: History, tags: Iterable[Tag], network: Network) -> Measured:
    """A tag that the readings lack is left out, and so is a zone that lacks one of its meters."""
    tags = fitting(tags, network)
    found: dict[TagKind, dict[str, Series]] = {"level": {}, "state": {}, "flow": {}, "demand": {}}
    for tag in tags:
        if tag.name in history.series:
            series, others = _cleaned(history.series[tag.name], tag, network), found[tag.kind]
            adds = tag.kind == "demand" and tag.asset in others
            others[tag.asset] = _sum(others[tag.asset], series) if adds else series
    for tag in tags:
        if tag.kind == "demand" and tag.name not in history.series:
            found["demand"].pop(tag.asset, None)
    return Measured(history, found["level"], found["state"], found["flow"], found["demand"])


def impossible(values: Floats, tag: Tag, network: Network) -> Flags:
    """Which of these values, in SI units, the asset cannot have."""
    if tag.kind == "level":
        tank = network.tank(tag.asset)
        slack = _GAUGE_ERROR * tank.span
        return (values < tank.min_level - slack) | (values > tank.max_level + slack)
    if tag.kind == "flow" and tag.asset in network.pump_ids:
        most = network.pump(tag.asset).max_flow
        return (values < -_GAUGE_ERROR * most) | (values > _RUNOUT * most)
    return values < 0 if tag.kind == "state" else np.zeros(len(values), dtype=bool)


def frozen(series: Series, tag: Tag, network: Network) -> Flags:
    """Which readings only repeat the one before, in a run too long to be true. A pump may well stand still."""
    stuck = np.zeros(len(series.times), dtype=bool)
    rows = np.flatnonzero(~np.isnan(series.values))
    if tag.kind in ("level", "demand") and len(rows):
        firsts = np.flatnonzero(np.diff(series.values[rows], prepend=np.nan) != 0)
        lasts = np.append(firsts[1:], len(rows)) - 1
        long = series.times[rows[lasts]] - series.times[rows[firsts]] >= _FROZEN_FOR
        for first, last in zip(firsts[long], lasts[long], strict=True):
            at_rest = _may_rest(in_si(series.values[rows[first : first + 1]], tag, network)[0], tag, network)
            stuck[rows[first + 1 : last + 1]] = last - first + 1 >= _FROZEN_COUNT and not at_rest
    return stuck


def _may_rest(value: float, tag: Tag, network: Network) -> bool:
    """A meter on a shut main stays at 0, and a full tank's level stays behind its altitude valve."""
    if tag.kind == "demand":
        return value == 0
    tank = network.tank(tag.asset)
    return value >= tank.max_level - _GAUGE_ERROR * tank.span


def _cleaned(series: Series, tag: Tag, network: Network) -> Series:
    values = in_si(series.values, tag, network)
    values = np.where(impossible(values, tag, network) | frozen(series, tag, network), np.nan, values)
    if tag.kind == "level":
        tank = network.tank(tag.asset)
        values = values.clip(tank.min_level, tank.max_level)
    return Series(series.times, np.sign(values) if tag.kind == "state" else values)


def _sum(one: Series, other: Series) -> Series:
    """On the instants of the one that is read less often."""
    coarse, fine = (one, other) if one.step >= other.step else (other, one)
    if not len(coarse.times):
        return coarse
    return Series(coarse.times, coarse.values + fine.means(np.append(coarse.times, coarse.times[-1] + coarse.step)))
