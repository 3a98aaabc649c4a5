"""The sets that the methods search."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from ...arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Box:
    """Real numbers between bounds."""

    low: Floats
    high: Floats

    def sample(self, rng: np.random.Generator, count: int) -> Floats:
        return self.low + rng.random((count, len(self.low))) * (self.high - self.low)

    def clip(self, positions: Floats) -> Floats:
        return np.minimum(np.maximum(positions, self.low), self.high)


class WholeNumbers:
    """`size` whole numbers, each from `low` to `high`."""

    def __init__(self, size: int, low: int, high: int) -> None:
        self.size, self.low, self.high = size, low, high
        self.groups = [slice(k, k + 1) for k in range(size)]
        """The numbers that only make sense together."""

    def sample(self, rng: np.random.Generator) -> Ints:
        return rng.integers(self.low, self.high, self.size, endpoint=True)

    def repair(self, position: Ints, rng: np.random.Generator) -> Ints:
        """A member of the set close to `position`."""
        return np.minimum(np.maximum(position, self.low), self.high)

    def nudge(self, position: Ints, variable: int, by: int) -> None:
        """Change one number a little, in place. The result may need `repair`."""
        position[variable] += by


class Durations(WholeNumbers):
    """Groups of lengths of time, one group a pump. Each length is at least `low`; a group sums to at most `total`."""

    def __init__(self, counts: Sequence[int], total: int, low: int = 0) -> None:
        super().__init__(sum(counts), low, total)
        self.groups = [slice(a, b) for a, b in pairwise(accumulate(counts, initial=0))]

    def sample(self, rng: np.random.Generator) -> Ints:
        """Every member is equally likely: the lengths are the gaps between marks placed among the spare slots."""
        position = np.empty(self.size, dtype=np.int64)
        for group in self.groups:
            count = group.stop - group.start
            marks = np.sort(rng.permutation(self.high - count * self.low + count)[:count])
            marks[1:] -= marks[:-1] + 1
            position[group] = marks + self.low
        return position

    def repair(self, position: Ints, rng: np.random.Generator) -> Ints:
        """A group that is too long loses slots at random, so each length in proportion to what it can spare."""
        position = super().repair(position, rng)
        for group in self.groups:
            excess = int(position[group].sum()) - self.high
            if excess > 0:
                position[group] -= rng.multivariate_hypergeometric(position[group] - self.low, excess)
        return position

    def nudge(self, position: Ints, variable: int, by: int) -> None:
        """The next length gives what this one gains, so that one switch moves and the later ones stay."""
        position[variable] += by
        if all(variable + 1 != group.stop for group in self.groups):
            position[variable + 1] -= by
