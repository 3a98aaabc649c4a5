"""Suggesting what each tag measures, from its name and its unit. Its place in the file is never looked at."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import TypeVar

from ..epanet.network import Network
from ..exchange.telemetry import Tag, TagKind
from .history import History
from .measured import assets_for
from .units import known_unit, own_unit, units_for, without_unit

_Choice = TypeVar("_Choice")


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_WORD = re.compile(r"[A-Z]+(?![^\W\d_A-Z])|[A-Z]?[^\W\d_A-Z]+|[0-9]+|%")
_KIND_WORDS: dict[TagKind, frozenset[str]] = {
    "level": _set("l lt li lit lv lvl lev level levels depth niveau nivel livello füllstand wasserstand pegel"),
    "state": _set("s st sts stat state status run running on betrieb läuft estado marcha marche état stato"),
    "flow": _set("f q ft fi fit flw flow flows discharge durchfluss caudal débit portata"),
    "demand": _set("demand demands consumption zone dma district verbrauch demanda consumo consommation"),
}
_PLAIN_WORDS = _set("tank pump pipe valve water pv value meter rate off % pct percent")
"""They tell nothing of what is measured, but show that a number beside them is an asset's ID."""
_OTHER_THINGS = _set(
    "sp set setpoint target alarm alm hi high hh lo low ll max min fault fail trip cmd command request auto mode "
    "pressure press head total totaliser totalizer volume hours starts speed power energy current temp temperature "
    "chlorine forecast plan planned"
)
"""What telemetry has of a tank or a pump besides the readings that a plan needs."""


def suggest_tags(history: History, network: Network, labels: Mapping[str, str] | None = None) -> tuple[Tag, ...]:
    """A tag for each series whose name fits one asset, and fits it better than any other name does.

    `labels` are names for people, where the series go by IDs that say nothing.
    """
    assets: dict[TagKind, dict[tuple[str, ...], list[str]]] = {kind: defaultdict(list) for kind in _KIND_WORDS}
    for kind, by_words in assets.items():
        for asset in assets_for(kind, network):
            by_words[_words(asset)].append(asset)
    rivals: defaultdict[tuple[TagKind, str], list[tuple[int, Tag]]] = defaultdict(list)
    for name, series in history.series.items():
        label = (labels or {}).get(name, "")
        words = _words(without_unit(label or name))
        if found := _best(list(_meanings(words, series.unit, assets))):
            strange, (kind, asset) = found
            stated = "%" if kind == "level" and {"%", "pct", "percent"} & set(words) else known_unit(series.unit)
            unit = stated if stated in units_for(kind) else own_unit(kind, network)
            rivals[kind, asset].append((strange, Tag(name, kind, asset, unit, label)))
    return tuple(best[1] for tags in rivals.values() if (best := _best(tags)))


def _best(ranked: list[tuple[int, _Choice]]) -> tuple[int, _Choice] | None:
    """The choice with the fewest words that are not understood, unless another has as few."""
    fewest = min((strange for strange, _ in ranked), default=0)
    best = {choice for strange, choice in ranked if strange == fewest}
    return (fewest, best.pop()) if len(best) == 1 else None


def _words(name: str) -> tuple[str, ...]:
    """PS01_River1Run is ps, 1, river, 1, run."""
    return tuple((word.lstrip("0") or "0") if word.isdigit() else word.lower() for word in _WORD.findall(name[:200]))


def _meanings(
    words: tuple[str, ...], unit: str, assets: Mapping[TagKind, Mapping[tuple[str, ...], list[str]]]
) -> Iterator[tuple[int, tuple[TagKind, str]]]:
    """Each thing that the name may stand for, with the number of its words that this leaves unexplained."""
    for start in range(len(words)):
        for stop in range(start + 1, len(words) + 1):
            own = words[start:stop]
            if not any(own in by_words for by_words in assets.values()):
                continue
            rest = (*words[:start], *words[stop:])
            if _OTHER_THINGS.intersection(rest) or any(word.isdigit() for word in words[stop : stop + 1]):
                continue  # "Tower 2" is not the tank Tower
            for kind, by_words in assets.items():
                strange = [word for word in rest if word not in _KIND_WORDS[kind] and word not in _PLAIN_WORDS]
                named = bool(_KIND_WORDS[kind].intersection(rest))
                # A bare number may be anything: district 1 need not be the zone of tank 1.
                doubtful = all(map(str.isdigit, own)) and (strange or kind == "demand")
                for asset in by_words.get(own, ()):
                    if not doubtful and _fits(kind, unit, named) and (named or not strange):
                        yield len(strange), (kind, asset)


def _fits(kind: TagKind, unit: str, named: bool) -> bool:
    """A name with no word for its kind is a level or a pump's state, unless its unit is that of a flow."""
    if kind == "state":
        return not unit or (named and not known_unit(unit)) or unit.lower() in ("-", "on/off", "0/1")
    return known_unit(unit) in units_for(kind) if unit else named or kind == "level"
