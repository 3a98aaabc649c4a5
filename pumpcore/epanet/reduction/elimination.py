"""Taking junctions out of a mesh of pipes, after Ulanicki, Zehnpfund and Martinez (1996).

Branches, pipes in series and pipes in parallel fold exactly. A junction with three or more pipes is replaced by pipes
between its neighbours, which is exact only at the head differences that are usual there.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import combinations

from ...arrays import Floats
from .pipes import EXPONENT

_LEAST_DROP = 1e-4
"""Metres. A pipe with no flow would otherwise conduct without limit."""
_NEGLIGIBLE = 1e-3
"""Share of what the pipes at each of its ends conduct. A weaker new pipe only makes the mesh denser."""


class Mesh:
    """Nodes are given by their positions. `heads` and `drawn` are [node, sample], at some typical instants."""

    def __init__(self, heads: Floats, drawn: Floats) -> None:
        self._drawn = abs(drawn).mean(axis=1).tolist()
        self._heads, self._root = heads.tolist(), math.sqrt(heads.shape[1])
        self._capacity: defaultdict[int, dict[int, float]] = defaultdict(dict)
        """Between two nodes, the flow under a metre of head."""
        self.demands: defaultdict[int, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
        """At a node, the base demand for each pattern."""

    def join(self, a: int, b: int, resistance: float) -> None:
        self._add(a, b, resistance ** (-1 / EXPONENT))

    def pipes(self) -> Iterator[tuple[int, int, float]]:
        """Each with its two nodes and its resistance."""
        return ((a, b, flow**-EXPONENT) for a, own in self._capacity.items() for b, flow in own.items() if a < b)

    def eliminate(self, candidates: Collection[int], most_pipes: int, most_dip: float) -> set[int]:
        """Take out those that have, or come to have, at most so many pipes, the simplest first. Returns them.

        Moving a demand changes the flows. So a junction stays if its demand alone would lower its head by `most_dip`.
        """
        left, gone = set(candidates), set[int]()
        queue = sorted((len(self._capacity[node]), node) for node in left)
        while queue:
            count, node = heapq.heappop(queue)
            if node not in left or count != len(self._capacity[node]) or not 0 < count <= most_pipes:
                continue
            if count == 1 or (self._drawn[node] / sum(self._capacity[node].values())) ** EXPONENT <= most_dip:
                left.remove(node)
                gone.add(node)
                for other in self._take_out(node):
                    if other in left:
                        heapq.heappush(queue, (len(self._capacity[other]), other))
        return gone

    def _take_out(self, node: int) -> list[int]:
        pipes = self._capacity.pop(node)
        for other in pipes:
            del self._capacity[other][node]
        if len(pipes) == 2:
            weights = {other: flow**EXPONENT for other, flow in pipes.items()}
            a, b = pipes
            self.join(a, b, 1 / weights[a] + 1 / weights[b])
        else:
            weights = {other: flow * self._slope(node, other) for other, flow in pipes.items()}
            total = sum(weights.values())
            for a, b in combinations(pipes, 2):
                if max(weights[a], weights[b]) > _NEGLIGIBLE * total:
                    self._add(a, b, weights[a] * weights[b] / total / self._slope(a, b))
        total = sum(weights.values())
        demands = self.demands.pop(node, dict[int, float]())
        for other, weight in weights.items():
            self._drawn[other] += self._drawn[node] * weight / total
            for pattern, base in demands.items():
                self.demands[other][pattern] += base * weight / total
        return list(pipes)

    def _slope(self, a: int, b: int) -> float:
        """Flow over head difference for a capacity of 1, at the usual head difference between two nodes."""
        drop = math.dist(self._heads[a], self._heads[b]) / self._root
        return float(max(drop, _LEAST_DROP) ** (1 / EXPONENT - 1))

    def _add(self, a: int, b: int, capacity: float) -> None:
        self._capacity[a][b] = self._capacity[b][a] = self._capacity[a].get(b, 0.0) + capacity
