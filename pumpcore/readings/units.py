"""The units that readings come in, and their way to SI."""

import re

from ..arrays import Floats
from ..clock import DAY, HOUR, MINUTE
from ..epanet.network import Network
from ..epanet.units import FOOT
from ..errors import PumpPlanError
from ..exchange.questions import quoted
from ..exchange.telemetry import Tag, TagKind
from ..messages import worded

_GALLON, _IMPERIAL_GALLON = 0.003785411784, 0.00454609
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": FOOT / 12}
_HEADS = {"m head": 1.0, "ft head": FOOT}
"""The height of the surface above the model's datum, and not above the tank's bottom."""
_FLOWS = {
    "L/s": 0.001, "L/min": 0.001 / MINUTE, "m³/h": 1 / HOUR, "m³/d": 1 / DAY, "m³/s": 1.0, "ML/d": 1000 / DAY,
    "gpm": _GALLON / MINUTE, "MGD": 1e6 * _GALLON / DAY, "IMGD": 1e6 * _IMPERIAL_GALLON / DAY, "ft³/s": FOOT**3,
    "acre-ft/d": 43560 * FOOT**3 / DAY,
}  # fmt: skip
_SPELLINGS = {
    "m": "metres meters metre meter", "ft": "feet", "in": "inch inches", "%": "pct percent",
    "m head": "maod masl mamsl msnm mnn", "ft head": "ftmsl ftamsl", "L/s": "lps l/sec", "L/min": "lpm",
    "m³/h": "m3/hr cmh m3h", "m³/d": "m3/day cmd", "m³/s": "cms", "ML/d": "mld ml/day", "gpm": "gal/min",
    "ft³/s": "cfs", "acre-ft/d": "afd",
}  # fmt: skip
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]{1,12})[)\]]$")


def units_for(kind: TagKind) -> tuple[str, ...]:
    return () if kind == "state" else (*_LENGTHS, "%", *_HEADS) if kind == "level" else tuple(_FLOWS)


def _plain(text: str) -> str:
    return re.sub(r"[ ^()\[\]]", "", text.lower().replace("³", "3"))


_KNOWN = {
    spelling: unit
    for unit in (*units_for("level"), *units_for("flow"))
    for spelling in (_plain(unit), *_SPELLINGS.get(unit, "").split())
}


def known_unit(text: str) -> str:
    """Our name for a unit as a file spells it, or nothing."""
    return _KNOWN.get(_plain(text), "")


def unit_in(heading: str) -> str:
    """What a heading such as "Town (m)" has in its brackets."""
    match = _IN_BRACKETS.search(heading)
    return match[1].strip() if match else ""


def without_unit(heading: str) -> str:
    return _IN_BRACKETS.sub("", heading)


def own_unit(kind: TagKind, network: Network) -> str:
    return "" if kind == "state" else (network.units.length if kind == "level" else network.units.flow).name


def in_si(values: Floats, tag: Tag, network: Network) -> Floats:
    """Metres above the tank's bottom, or m³/s. A state stays as it is."""
    if tag.kind == "state":
        return values
    unit = known_unit(tag.unit or own_unit(tag.kind, network))
    if unit not in units_for(tag.kind):
        raise PumpPlanError(
            worded(
                "The unit {unit} of tag {tag} is none of {units}.",
                unit=quoted(tag.unit),
                tag=quoted(tag.name),
                units=", ".join(units_for(tag.kind)),
            )
        )
    if tag.kind != "level":
        return values * _FLOWS[unit]
    tank = network.tank(tag.asset)
    if unit == "%":
        return tank.min_level + values / 100 * tank.span
    return values * _HEADS[unit] - tank.elevation if unit in _HEADS else values * _LENGTHS[unit]
