"""Asking the engine for a model's facts."""

import math
from ctypes import byref, c_double, c_int
from dataclasses import replace
from pathlib import Path
from typing import Literal

import numpy as np

from ..errors import ModelError
from ..messages import worded
from . import codes
from .diagnosis import require_valid
from .inp.compat import allows_backflow, engine_text, pressure_units
from .inp.document import LINK_SECTIONS, NODE_SECTIONS, Document
from .inp.link_states import deaf_pumps
from .inp.speeds import speed_ranges
from .inp.switches import followers, switches
from .model_warnings import model_notices
from .network import Follower, Link, Network, Node, Point, Pump, Times
from .project import Engine
from .tanks import Tank
from .units import Units
from .zones import outlets

MAX_MODEL_BYTES = 100_000_000
MAX_LINES = 3_000_000
MAX_COUNTS = (
    (worded("nodes"), NODE_SECTIONS, 200_000),
    (worded("links"), LINK_SECTIONS, 300_000),
    (worded("pumps"), ("PUMPS",), 1_000),
    (worded("tanks"), ("TANKS",), 1_000),
    (worded("controls"), ("CONTROLS",), 100_000),
)
_NODE_KINDS: tuple[Literal["junction", "reservoir", "tank"], ...] = ("junction", "reservoir", "tank")


def read_network(data: bytes, name: str, path: Path | None = None) -> Network:
    document = _admitted(data, str(path or name))
    needs = engine_text(document).needs
    with Engine.open(data) as project:
        units = Units.of(project.integer("flowunits"), pressure_units(document)[bool(needs)])
        backflow, count = allows_backflow(document), project.integer("count", codes.NODE_COUNT)
        reversing = _reversing_patterns(project, bool(needs))
        nodes = tuple(_node(project, units, k + 1, backflow, reversing) for k in range(count))
        links = tuple(_link(project, units, k + 1) for k in range(project.integer("count", codes.LINK_COUNT)))
        times = (codes.START_CLOCK, codes.DURATION, codes.HYDRAULIC_STEP, codes.PATTERN_STEP, codes.PATTERN_START)
        network = Network(
            name=name,
            path=path,
            data=data,
            title=next((row.text.strip() for row in document.rows("TITLE")), ""),
            units=units,
            times=Times(*map(project.time, (*times, codes.REPORT_STEP))),
            nodes=nodes,
            links=links,
            tanks=tuple(_tank(project, units, node, k) for k, node in enumerate(nodes) if node.kind == "tank"),
            pumps=_pumps(project, units, links, document),
            demand_charge=project.get("option", codes.DEMAND_CHARGE),
            descriptions=_descriptions(document),
            required_pressure=_required_pressure(project, units),
        )
        valves = (k for k, link in enumerate(links) if link.kind == "valve")
        metered = {k for k in valves if project.integer("linktype", k + 1) == codes.FLOW_CONTROL_VALVE}
    return replace(network, notices=model_notices(network, document, needs), outlets=outlets(network, metered))


def _admitted(data: bytes, name: str) -> Document:
    """The text of a model that is within the limits of size, and that EPANET has opened in a child process."""
    if len(data) > MAX_MODEL_BYTES:
        raise ModelError(
            worded(
                "The model {name} is larger than the limit of {most} MB.",
                name=name,
                most=f"{MAX_MODEL_BYTES / 1e6:g}",
            )
        )
    if max(data.count(b"\n"), data.count(b"\r")) > MAX_LINES:
        raise ModelError(
            worded("The model {name} has more lines than the limit of {most}.", name=name, most=f"{MAX_LINES:,}")
        )
    document = Document.read(data)
    if not any(document.spans(section) for section in (*NODE_SECTIONS, *LINK_SECTIONS)):
        hint = worded(" In EPANET, write one with File > Export > Network.") if b"<EPANET2>" in data[:40] else ""
        raise ModelError(
            worded("{name} is not an EPANET model: it has no [JUNCTIONS] section.{hint}", name=name, hint=hint)
        )
    for what, sections, most in MAX_COUNTS:
        if (count := document.count(*sections)) > most:
            raise ModelError(
                worded(
                    "The model {name} has {count} {what}, more than the limit of {most}.",
                    name=name,
                    count=f"{count:,}",
                    what=what,
                    most=f"{most:,}",
                )
            )
    require_valid(document, name)
    return document


def _descriptions(document: Document) -> dict[tuple[str, str], str]:
    original = document.original()
    rows = ((kind, row) for kind, section in (("tank", "TANKS"), ("pump", "PUMPS")) for row in original.rows(section))
    comments = {(kind, row.tokens[0]): " ".join(row.text.partition(";")[2].split()).strip("; ") for kind, row in rows}
    return {asset: comment for asset, comment in comments.items() if comment and comment != asset[1]}


def _required_pressure(project: Engine, units: Units) -> float | None:
    model, least, required, exponent = c_int(), c_double(), c_double(), c_double()
    project.call("getdemandmodel", byref(model), byref(least), byref(required), byref(exponent))
    return units.pressure.to_si(round(required.value, 9)) if model.value == codes.PRESSURE_DRIVEN else None


def _reversing_patterns(project: Engine, is_2_3: bool) -> set[int]:
    """Those with a negative value, which turns a demand into an inflow and an inflow into a demand."""
    found = {
        k + 1
        for k in range(project.integer("count", codes.PATTERN_COUNT))
        if min(project.pattern(k + 1), default=0) < 0
    }
    # For a demand that follows the default pattern, EPANET 2.2 names that pattern, and 2.3 says 0.
    return found | {0} if is_2_3 and project.get("option", codes.DEFAULT_PATTERN) in found else found


def _node(project: Engine, units: Units, index: int, backflow: bool, reversing: set[int]) -> Node:
    kind = _NODE_KINDS[project.integer("nodetype", index)]
    count = project.integer("numdemands", index) if kind == "junction" else 0
    demands = [project.get("basedemand", index, k + 1) for k in range(count)]
    if reversing:
        demands += [-demands[k] for k in range(count) if project.integer("demandpattern", index, k + 1) in reversing]
    x, y = c_double(), c_double()
    placed = project.library.quick.EN_getcoord(project.handle, index, byref(x), byref(y)) == 0
    return Node(
        id=project.name("node", index),
        kind=kind,
        elevation=units.length.to_si(project.get("nodevalue", index, codes.ELEVATION)),
        has_demand=any(demand > 0 for demand in demands),
        position=(x.value, y.value) if placed else None,
        has_inflow=any(demand < 0 for demand in demands),
        can_suck_in=backflow and kind == "junction" and project.get("nodevalue", index, codes.EMITTER) > 0,
    )


def _link(project: Engine, units: Units, index: int) -> Link:
    start, end, x, y = c_int(), c_int(), c_double(), c_double()
    project.call("getlinknodes", index, byref(start), byref(end))
    vertices = []
    for k in range(project.integer("vertexcount", index)):
        project.call("getvertex", index, k + 1, byref(x), byref(y))
        vertices.append((x.value, y.value))
    kind = project.integer("linktype", index)
    return Link(
        id=project.name("link", index),
        kind="pipe" if kind < codes.PUMP else "pump" if kind == codes.PUMP else "valve",
        start=start.value - 1,
        end=end.value - 1,
        diameter=project.get("linkvalue", index, codes.DIAMETER) * (0.001 if units.length.si == 1 else 0.0254),
        vertices=tuple(vertices),
    )


def _tank(project: Engine, units: Units, node: Node, position: int) -> Tank:
    def value(code: int) -> float:
        return float(project.get("nodevalue", position + 1, code))

    low, high = value(codes.MIN_LEVEL), value(codes.MAX_LEVEL)
    curve = int(value(codes.VOLUME_CURVE))
    shape = project.curve(curve) if curve else [(low, value(codes.MIN_VOLUME)), (high, value(codes.MAX_VOLUME))]
    level, low, high = (units.length.to_si(round(v, 9)) for v in (value(codes.TANK_LEVEL), low, high))
    points = tuple((units.length.to_si(x), units.volume.to_si(y)) for x, y in shape)
    return Tank(node.id, position, node.elevation, level, low, high, points)


def _pumps(project: Engine, units: Units, links: tuple[Link, ...], document: Document) -> tuple[Pump, ...]:
    original, deaf = document.original(), deaf_pumps(document)
    index = {link.id: k for k, link in enumerate(links)}
    found = [switch.on(links[index[switch.link]].kind) for switch in switches(original) if switch.link in index]
    names = [link.id for link in links if link.kind == "pump"]
    following, speeds = followers(found, names), speed_ranges(original, found)
    pumps = []
    for name in names:
        own = index[name] + 1
        curve = _head_curve(project, own)
        efficiency = int(project.get("linkvalue", own, codes.EFFICIENCY_CURVE))
        shares = project.curve(efficiency) if efficiency else [(0.0, project.get("option", codes.GLOBAL_EFFICIENCY))]
        pumps.append(
            Pump(
                id=name,
                index=index[name],
                curve=tuple((units.flow.to_si(q), units.length.to_si(h)) for q, h in curve),
                efficiency=tuple((units.flow.to_si(q), e / 100) for q, e in shares),
                max_flow=units.flow.to_si(curve[-1][0]) if curve else math.inf,
                speeds=speeds.get(name, (1.0, 1.0)),
                prices=tuple(project.prices(own)),
                followers=tuple(Follower(link, index[link], on, off) for link, on, off in following[name]),
                deaf=name in deaf,
            )
        )
    return tuple(pumps)


def _head_curve(project: Engine, pump: int) -> list[Point]:
    """One point, or three from zero flow, stand for a power function; any other curve is straight pieces."""
    index = int(project.get("linkvalue", pump, codes.HEAD_CURVE))
    points = project.curve(index) if index else []
    if len(points) == 1:
        ((flow, head),) = points
        points = [(0.0, 1.33334 * head), (flow, head), (2 * flow, 0.0)]
    if len(points) != 3 or points[0][0] != 0:
        return points
    (_, h0), (q1, h1), (q2, h2) = points
    if not (h0 > h1 > h2 and q2 > q1 > 0):
        return points
    power = math.log((h0 - h2) / (h0 - h1)) / math.log(q2 / q1)
    end = q1 * (h0 / (h0 - h1)) ** (1 / power)
    return [(q, h0 - (h0 - h1) * (q / q1) ** power) for q in np.linspace(0, end, 41).tolist()]
