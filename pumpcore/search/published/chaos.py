"""The nine chaotic maps of the honey badger paper's Table 1, in their customary forms."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping

import numpy as np

FIRST = 0.7
_EDGE = 1e-9

MAPS: Mapping[str, Callable[[float], float]] = {
    "chebyshev": lambda x: math.cos(4 * math.acos(x)),
    "circle": lambda x: (x + 0.2 - 0.5 / math.tau * math.sin(math.tau * x)) % 1,
    "gauss": lambda x: 1 / x % 1,
    "iterative": lambda x: math.sin(0.7 * math.pi / x),
    "logistic": lambda x: 4 * x * (1 - x),
    "sine": lambda x: math.sin(math.pi * x),
    "singer": lambda x: 1.07 * (7.86 * x - 23.31 * x**2 + 28.75 * x**3 - 13.302875 * x**4),
    "sinusoidal": lambda x: 2.3 * x**2 * math.sin(math.pi * x),
    "tent": lambda x: x / 0.7 if x < 0.7 else (1 - x) / 0.3,
}
_SIGNED = ("chebyshev", "iterative")


def orbit(name: str, rng: np.random.Generator) -> Iterator[float]:
    """The map's values after 0.7, scaled to (0, 1)."""
    step, signed, x = MAPS[name], name in _SIGNED, FIRST
    while True:
        x = step(x)
        # From 0.7 the Gauss, iterative and tent maps soon land on 0 or 1, where they stop or divide by zero.
        if not _EDGE < (abs(x) if signed else x) < 1 - _EDGE:
            x = rng.uniform(0.1, 0.9)
        yield (x + 1) / 2 if signed else x
