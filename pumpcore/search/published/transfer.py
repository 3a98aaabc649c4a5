"""Transfer functions, which turn a step into the chance of a bit (the dragonfly paper's Table 1)."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from ...arrays import Flags, Floats


@dataclass(frozen=True)
class Transfer:
    chance: Callable[[Floats], Floats]
    flips: bool
    """A V-shaped function gives the chance that a bit changes; an S-shaped one, the chance that it is 1."""

    def move(self, bits: Flags, step: Floats, draws: Floats) -> Flags:
        """Eq. 12, with `draws` uniform in [0, 1)."""
        hit = draws < self.chance(step)
        return bits ^ hit if self.flips else hit


def _sigmoid(slope: float) -> Transfer:
    # This is 1 / (1 + exp(-slope x)), in a form that cannot overflow.
    return Transfer(lambda x: 0.5 + 0.5 * np.tanh(slope * x / 2), flips=False)


TRANSFERS: Mapping[str, Transfer] = {
    "TF1": _sigmoid(2),
    "TF2": _sigmoid(1),
    "TF3": _sigmoid(1 / 2),
    "TF4": _sigmoid(1 / 3),
    "TF5": Transfer(lambda x: np.abs(np.tanh(x / 2)), flips=True),
    "TF6": Transfer(lambda x: np.abs(np.tanh(x)), flips=True),
    "TF7": Transfer(lambda x: np.abs(x / np.sqrt(x**2 + 1)), flips=True),
    "TF8": Transfer(lambda x: np.abs(2 / np.pi * np.arctan(np.pi / 2 * x)), flips=True),
}
