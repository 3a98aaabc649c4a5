"""Writing the reduced model. Tanks, sources, pumps, valves that regulate and all that a control names stay."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from ...arrays import Floats, Ints
from .. import codes
from ..inp.demands import export_comments
from ..inp.document import Document, quote
from ..network import Link, Network
from ..project import Engine
from ..readings import DEMAND, FLOW, HEAD, PRESSURE, Gauge, Need, Readings
from .elimination import Mesh
from .pipes import diameter_for, resistances, throttle_resistance

_NAMING = ("CONTROLS", "RULES", "STATUS", "OPTIONS", "EMITTERS", "LEAKAGE")
"""An asset that one of these sections names is kept."""
_UNUSED = ("COORDINATES", "VERTICES", "LABELS", "TAGS", "QUALITY", "SOURCES", "REACTIONS", "MIXING", "REPORT")
_LENGTH, _ROUGHNESS = 100.0, 100.0
"""Of every pipe that is written, in metres and as Hazen-Williams' C. Its diameter gives it its resistance."""
_SPARE_PRESSURE = 2.0
"""Metres by which another timetable may take a pressure under the samples'. A little more changes demand little."""


@dataclass(frozen=True, eq=False)
class Reduction:
    network: Network
    nodes: Ints
    links: Ints
    """The positions in the full network of those that are left. The new pipes come after them."""

    def has(self, need: Need) -> bool:
        gauge, positions = need
        return bool(np.isin(positions, self.nodes if gauge.of == "node" else self.links).all())

    def need(self, need: Need) -> Need:
        """The same places, by their positions in the reduced network."""
        gauge, positions = need
        return gauge, (self.nodes if gauge.of == "node" else self.links).searchsorted(positions)

    def gauges(self, readings: Readings) -> dict[Gauge, tuple[Ints, Floats]]:
        """What was read in the reduced network, by the positions in the full one."""
        return {
            gauge: ((self.nodes if gauge.of == "node" else self.links)[at], values)
            for gauge, (at, values) in readings.gauges.items()
        }


def needs_of_samples(network: Network) -> list[Need]:
    nodes = np.arange(len(network.nodes))
    return [(HEAD, nodes), (DEMAND, nodes), (FLOW, np.arange(len(network.links)))]


def reduce(
    network: Network, engine: Engine, samples: Readings, needs: Sequence[Need], most_pipes: int, most_dip: float
) -> Reduction:
    """`engine` has the model open, and `samples` are typical instants of it. All `needs` can still be read."""
    document, links = Document.read(network.data), network.links
    pipes = np.array([k for k, link in enumerate(links) if link.kind == "pipe"], dtype=int)
    typical = np.sqrt((samples.read(FLOW, pipes) ** 2).mean(axis=0))
    resistance = dict(zip(pipes.tolist(), resistances(network, engine, pipes, typical).tolist(), strict=True))
    named = {token for section in _NAMING for row in document.rows(section) for token in row.tokens}
    states = {k: _state(engine, k) for k in resistance}
    read = {k for gauge, at in needs if gauge.of == "link" for k in at.tolist()}
    plain = {k for k in resistance if states[k] == "OPEN" and links[k].id not in named and k not in read}
    for k in (k for k, link in enumerate(links) if link.kind == "valve" and link.id not in named and k not in read):
        setting = engine.get("linkvalue", k + 1, codes.INITIAL_SETTING)
        if engine.integer("linktype", k + 1) == codes.THROTTLE_VALVE and setting > 0:
            flow = float(np.sqrt((samples.read(FLOW, np.array([k])) ** 2).mean()))
            resistance[k] = throttle_resistance(setting, links[k].diameter, flow)
            plain.add(k)

    mesh = Mesh(*(samples.read(gauge, np.arange(len(network.nodes))).T for gauge in (HEAD, DEMAND)))
    for k in sorted(plain):
        mesh.join(links[k].start, links[k].end, resistance[k])
    patterns, comments = _add_demands(mesh, network), export_comments(document)
    removable = _removable(network, plain, named, needs, _short_of_pressure(network, samples))
    gone = mesh.eliminate(removable, most_pipes, most_dip)

    kept_nodes = [k for k in range(len(network.nodes)) if k not in gone]
    kept_links = [k for k in range(len(links)) if k not in plain]
    names = (name for k in count() if (name := f"~{k}") not in network.link_index)
    new = {Link(next(names), "pipe", a, b, diameter_for(r, _LENGTH, _ROUGHNESS)): r for a, b, r in mesh.pipes()}
    rewritten = {
        links[k].id: _pipe_line(network, links[k], resistance[k], states[k]) for k in kept_links if k in states
    }
    lines = _kept_lines(document, {network.nodes[k].id for k in kept_nodes}, rewritten, {links[k].id for k in plain})
    lines += ["[PIPES]", *(_pipe_line(network, link, r, "OPEN") for link, r in new.items()), "[DEMANDS]"]
    for k, demands in mesh.demands.items():
        for pattern, base in demands.items():
            name = patterns[pattern]
            lines.append(f"{quote(network.nodes[k].id)} {base!r} {name}{comments.get(name, '')}")
    data = document.decoded.encode("\n".join([*lines, "[OPTIONS]", "Headloss H-W", "[END]", ""]))
    return Reduction(_facts(network, data, kept_nodes, kept_links, new), np.array(kept_nodes), np.array(kept_links))


def _add_demands(mesh: Mesh, network: Network) -> dict[int, str]:
    """The model's own, as a scenario is written into the reduced text afresh. Returns the names of their patterns."""
    with Engine.open(network.data) as engine:
        for k, node in enumerate(network.nodes):
            for category in range(1, 1 + (node.kind == "junction" and engine.integer("numdemands", k + 1))):
                if base := engine.get("basedemand", k + 1, category):
                    mesh.demands[k][engine.integer("demandpattern", k + 1, category)] += base
        used = {pattern for demands in mesh.demands.values() for pattern in demands}
        return {pattern: quote(engine.name("pattern", pattern)) if pattern else "" for pattern in used}


def _state(engine: Engine, pipe: int) -> str:
    if engine.integer("linktype", pipe + 1) == codes.CHECK_VALVE:
        return "CV"
    return "OPEN" if engine.get("linkvalue", pipe + 1, codes.INITIAL_STATUS) else "CLOSED"


def _short_of_pressure(network: Network, samples: Readings) -> set[int]:
    """The nodes at which a pressure-driven demand may not be met in full."""
    if network.required_pressure is None:
        return set()
    pressures = samples.read(HEAD, np.arange(len(network.nodes))) - [node.elevation for node in network.nodes]
    return set(np.flatnonzero(pressures.min(axis=0) < network.required_pressure + _SPARE_PRESSURE).tolist())


def _removable(
    network: Network, plain: Collection[int], named: Collection[str], needs: Sequence[Need], short: set[int]
) -> set[int]:
    """Demand moves to a junction's neighbours. So it stays beside a tank, a source, and a node whose flow is read or
    that is `short` of pressure."""
    nodes = network.nodes
    kept = {k for gauge, at in needs if gauge.of == "node" for k in at.tolist()}
    apart = {k for gauge, at in needs if gauge.of == "node" and gauge not in (PRESSURE, HEAD) for k in at.tolist()}
    apart |= {k for k, node in enumerate(nodes) if node.kind != "junction"} | short
    for k, link in enumerate(network.links):
        if k not in plain or link.start in apart or link.end in apart:
            kept |= {link.start, link.end}
    return {k for k, node in enumerate(nodes) if k not in kept and k not in apart and node.id not in named}


def _pipe_line(network: Network, link: Link, resistance: float, state: str) -> str:
    length = network.units.length
    diameter = length.from_si(diameter_for(resistance, _LENGTH, _ROUGHNESS)) * (1000 if length.name == "m" else 12)
    ends = " ".join(quote(network.nodes[k].id) for k in (link.start, link.end))
    return f"{quote(link.id)} {ends} {length.from_si(_LENGTH)!r} {diameter!r} {_ROUGHNESS} 0 {state}"


def _kept_lines(
    document: Document, nodes: Collection[str], pipes: dict[str, str], folded: Collection[str]
) -> list[str]:
    """The text without what has gone, and without demands. What is left keeps its order."""
    lines = document.lines[: document.end]
    for number in (number for section in _UNUSED for span in document.spans(section) for number in span):
        lines[number] = ""
    for row in document.rows("JUNCTIONS"):
        lines[row.number] = " ".join([quote(row.tokens[0]), *row.tokens[1:2]]) if row.tokens[0] in nodes else ""
    for row in document.rows("PIPES"):
        lines[row.number] = pipes.get(row.tokens[0], "")
    for row in document.rows("VALVES"):
        lines[row.number] = "" if row.tokens[0] in folded else row.text
    for row in document.rows("DEMANDS"):
        lines[row.number] = row.text if row.says(0, "MULT") else ""
    return [line for line in lines if line]


def _facts(network: Network, data: bytes, nodes: list[int], links: list[int], new: Collection[Link]) -> Network:
    node, link = ({old: k for k, old in enumerate(kept)} for kept in (nodes, links))
    every = [*(network.links[k] for k in links), *new]
    pumps = (
        replace(pump, index=link[pump.index], followers=tuple(replace(f, index=link[f.index]) for f in pump.followers))
        for pump in network.pumps
    )
    return replace(
        network,
        data=data,
        nodes=tuple(network.nodes[k] for k in nodes),
        links=tuple(replace(each, start=node[each.start], end=node[each.end]) for each in every),
        tanks=tuple(replace(tank, index=node[tank.index]) for tank in network.tanks),
        pumps=tuple(pumps),
        outlets={link[valve]: node[sink] for valve, sink in network.outlets.items()},
    )
