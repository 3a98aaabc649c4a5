"""Which pressures the search reads. Reading them all would take longer than solving for them.

Nodes are given by their position in `Bounds.nodes`.
"""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from ...evaluation.plan import Plan

_A_ZONE = 2


def critical_nodes(baseline: Plan, zones: list[int]) -> list[int]:
    """Those with a limit of their own, and those of each zone that are nearest to a limit, highest or lowest."""
    bounds, nodes = baseline.bounds, [baseline.network.nodes[k] for k in baseline.bounds.nodes]
    elevation = np.array([node.elevation for node in nodes])
    chosen = [k for k, node in enumerate(nodes) if node.id in baseline.scenario.limits.nodes]
    lowest = baseline.day.node_lowest
    for slack in (lowest - bounds.min_pressure, -elevation - bounds.min_pressure, bounds.max_pressure + elevation):
        order = np.argsort(slack, kind="stable")
        chosen += _first_of_each_zone(order[np.isfinite(slack[order])].tolist(), baseline, zones)
    return chosen


def faulty_nodes(plan: Plan, zones: list[int]) -> list[int]:
    faulty = [plan.network.node_index[v.asset] for v in plan.violations if v.asset_kind == "node"]
    return _first_of_each_zone(np.searchsorted(plan.bounds.nodes, faulty).tolist(), plan, zones)


def _first_of_each_zone(ranked: Iterable[int], plan: Plan, zones: list[int]) -> list[int]:
    taken, chosen = Counter[int](), []
    for k in ranked:
        zone = zones[plan.bounds.nodes[k]]
        taken[zone] += 1
        if taken[zone] <= _A_ZONE:
            chosen.append(k)
    return chosen
