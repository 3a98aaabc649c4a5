"""Positions for nodes that the model gives none."""

from collections import deque

import numpy as np

from pumpcore.arrays import Flags, Floats, Ints
from pumpcore.epanet import Network

_PIVOTS = 30
_ROUNDS = 40


def node_positions(network: Network) -> tuple[Floats, bool]:
    """(x, y) of every node, and whether all of them were laid out here."""
    points = np.array([node.position or (np.nan, np.nan) for node in network.nodes], dtype=float).reshape(-1, 2)
    known = np.isfinite(points).all(axis=1)
    edges = np.array([(link.start, link.end) for link in network.links], dtype=np.int64).reshape(-1, 2)
    if known.sum() < 2 or not np.ptp(points[known], axis=0).any():
        return _lay_out(len(points), edges), True
    return (points if known.all() else _fill_in(points, known, edges)), False


def _neighbours(count: int, edges: Ints) -> list[list[int]]:
    neighbours: list[list[int]] = [[] for _ in range(count)]
    for start, end in edges.tolist():
        neighbours[start].append(end)
        neighbours[end].append(start)
    return neighbours


def _hops(neighbours: list[list[int]], sources: list[int]) -> dict[int, int]:
    """The number of links to each node that can be reached, nearest first."""
    hops, queue = dict.fromkeys(sources, 0), deque(sources)
    while queue:
        node = queue.popleft()
        for other in neighbours[node]:
            if other not in hops:
                hops[other] = hops[node] + 1
                queue.append(other)
    return hops


def _fill_in(points: Floats, known: Flags, edges: Ints) -> Floats:
    """Put each missing node among its placed neighbours; those that have none go in a row under the map."""
    points, neighbours, rng = points.copy(), _neighbours(len(points), edges), np.random.default_rng(0)
    corner, size = points[known].min(axis=0), np.ptp(points[known], axis=0).max()
    hops = _hops(neighbours, np.flatnonzero(known).tolist())
    for node, distance in hops.items():
        if distance:
            near = points[[other for other in neighbours[node] if hops[other] < distance]]
            angle = rng.uniform(0, 2 * np.pi)
            points[node] = near.mean(axis=0) + (len(near) == 1) * 0.02 * size * np.array([np.cos(angle), np.sin(angle)])
    apart = [node for node in range(len(points)) if node not in hops]
    points[apart] = corner + size * np.column_stack([np.linspace(0, 1, len(apart)), np.full(len(apart), -0.05)])
    return points


def _lay_out(count: int, edges: Ints) -> Floats:
    """Distances on the map follow the number of links between nodes.

    Classical scaling on a few pivots (Brandes and Pich, 2006) gives the outline; stress majorisation on the links and
    the pivots then spreads the branches that it leaves on top of each other.
    """
    if count < 3:
        return np.column_stack([np.arange(count, dtype=float), np.zeros(count)])
    edges = _joined(count, edges)
    neighbours, pivots, columns = _neighbours(count, edges), [0], []
    for _ in range(min(_PIVOTS, count)):
        hops = _hops(neighbours, pivots[-1:])
        columns.append(np.array([hops[node] for node in range(count)], dtype=float))
        pivots.append(int(np.min(columns, axis=0).argmax()))
    distances = np.column_stack(columns)
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    strengths, axes = np.linalg.eigh(centred.T @ centred)
    points: Floats = centred @ axes[:, [-1, -2]] / np.maximum(strengths[[-1, -2]], 1e-9) ** 0.25
    points *= distances.max() / np.ptp(points, axis=0).max()
    points += np.random.default_rng(0).normal(0, 0.2, points.shape)
    return _relax(points, edges, np.array(pivots[:-1]), distances)


def _joined(count: int, edges: Ints) -> Ints:
    """The links, and one more from each separate part of the network to the next."""
    neighbours, seen, firsts = _neighbours(count, edges), set[int](), []
    for node in range(count):
        if node not in seen:
            firsts.append(node)
            seen.update(_hops(neighbours, [node]))
    return np.vstack([edges, np.array([firsts[:-1], firsts[1:]], dtype=np.int64).T])


def _relax(points: Floats, edges: Ints, pivots: Ints, distances: Floats) -> Floats:
    count, spots = len(points), points[:, 0] + 1j * points[:, 1]
    moved, fixed = np.concatenate([edges, edges[:, ::-1]]).T
    weights = np.divide(
        max(count / len(pivots) / 4, 1), distances**2, out=np.zeros_like(distances), where=distances > 0
    )
    total = weights.sum(axis=1) + np.bincount(moved, minlength=count)
    for _ in range(_ROUNDS):
        away = spots[:, None] - spots[pivots]
        wanted = (weights * (spots[pivots] + distances * away / np.maximum(abs(away), 1e-9))).sum(axis=1)
        along = spots[moved] - spots[fixed]
        np.add.at(wanted, moved, spots[fixed] + along / np.maximum(abs(along), 1e-9))
        spots = wanted / total
    return np.column_stack([spots.real, spots.imag])
