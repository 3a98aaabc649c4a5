"""Asking the engine for a model's facts."""

import math
from ctypes import byref, c_double, c_int
from pathlib import Path
from typing import Literal

import numpy as np

from ..errors import ModelError
from ..inp.document import Document
from ..inp.switches import Switch, followers, switches
from . import codes
from .network import Follower, Link, Network, Node, Point, Pump, Tank, Times
from .project import Project
from .units import Units

MAX_MODEL_BYTES = 200_000_000
_NODE_KINDS: tuple[Literal["junction", "reservoir", "tank"], ...] = ("junction", "reservoir", "tank")


def read_network(data: bytes, name: str, path: Path | None = None) -> Network:
    document = Document.read(data)
    if not document.spans("JUNCTIONS"):
        raise ModelError(f"{path or name} is not an EPANET model: it has no [JUNCTIONS] section.")
    try:
        project = Project.open(data)
    except ModelError as error:
        raise ModelError(f"{path or name} cannot be opened.\n{error}") from None
    with project:
        units = _units(project, document)
        nodes = tuple(_node(project, units, k + 1) for k in range(project.integer("count", codes.NODE_COUNT)))
        links = tuple(_link(project, units, k + 1) for k in range(project.integer("count", codes.LINK_COUNT)))
        times = (codes.START_CLOCK, codes.DURATION, codes.HYDRAULIC_STEP, codes.PATTERN_STEP, codes.PATTERN_START)
        return Network(
            name=name,
            path=path,
            data=data,
            title=next((row.text.strip() for row in document.rows("TITLE")), ""),
            units=units,
            times=Times(*map(project.time, (*times, codes.REPORT_STEP))),
            nodes=nodes,
            links=links,
            tanks=tuple(_tank(project, units, node, k) for k, node in enumerate(nodes) if node.kind == "tank"),
            pumps=_pumps(project, units, links, document.original()),
            demand_charge=project.get("option", codes.DEMAND_CHARGE),
        )


def _units(project: Project, document: Document) -> Units:
    flow = project.integer("flowunits")
    if not project.library.version.startswith("2.2"):
        return Units.of(flow, ("PSI", "KPA", "METERS", "BAR", "FEET")[int(project.get("option", codes.PRESSURE_UNITS))])
    asked = [row for row in document.rows("OPTIONS") if row.says(0, "PRES") and not row.says(1, "EXP")]
    metric = Units.of(flow).length.si == 1
    return Units.of(flow, "KPA" if metric and asked and asked[-1].says(1, "KPA") else "")


def _node(project: Project, units: Units, index: int) -> Node:
    kind = _NODE_KINDS[project.integer("nodetype", index)]
    demands = range(1, project.integer("numdemands", index) + 1) if kind == "junction" else ()
    x, y = c_double(), c_double()
    placed = project.library.quick.EN_getcoord(project.handle, index, byref(x), byref(y)) == 0
    return Node(
        id=project.name("node", index),
        kind=kind,
        elevation=units.length.to_si(project.get("nodevalue", index, codes.ELEVATION)),
        has_demand=any(project.get("basedemand", index, k) > 0 for k in demands),
        position=(x.value, y.value) if placed else None,
    )


def _link(project: Project, units: Units, index: int) -> Link:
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


def _tank(project: Project, units: Units, node: Node, position: int) -> Tank:
    def value(code: int) -> float:
        return float(project.get("nodevalue", position + 1, code))

    low, high = value(codes.MIN_LEVEL), value(codes.MAX_LEVEL)
    curve = int(value(codes.VOLUME_CURVE))
    shape = project.curve(curve) if curve else [(low, value(codes.MIN_VOLUME)), (high, value(codes.MAX_VOLUME))]
    level, low, high = (units.length.to_si(round(v, 9)) for v in (value(codes.TANK_LEVEL), low, high))
    points = tuple((units.length.to_si(x), units.volume.to_si(y)) for x, y in shape)
    return Tank(node.id, position, node.elevation, level, low, high, points)


def _pumps(project: Project, units: Units, links: tuple[Link, ...], original: Document) -> tuple[Pump, ...]:
    index = {link.id: k for k, link in enumerate(links)}
    found = [switch for switch in switches(original) if switch.link in index]
    names = [link.id for link in links if link.kind == "pump"]
    following = followers(found, names)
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
                speeds=_speeds(project, own, name, found, original),
                prices=tuple(project.prices(own)),
                followers=tuple(Follower(link, index[link], on, off) for link, on, off in following[name]),
            )
        )
    return tuple(pumps)


def _head_curve(project: Project, pump: int) -> list[Point]:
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


def _speeds(project: Project, pump: int, name: str, found: list[Switch], original: Document) -> tuple[float, float]:
    row = next((row for row in original.rows("PUMPS") if row.tokens[0] == name), None)
    named = [row.tokens[k + 1] for k in range(3, len(row.tokens) - 1, 2) if row.says(k, "PATT")] if row else []
    values = [token for line in original.rows("PATTERNS") if line.tokens[0] in named for token in line.tokens[1:]]
    speeds = [switch.speed for switch in found if switch.link == name] + [Switch(name, v, ()).speed for v in values]
    used = [speed for speed in speeds if speed > 0] or [project.get("linkvalue", pump, codes.INITIAL_SETTING) or 1.0]
    return min(used), max(used)
