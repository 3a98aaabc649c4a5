"""Reading many values after every solve, in as few calls from Python as the library allows."""

from __future__ import annotations

import ctypes
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Mapping, Sequence
from itertools import starmap
from typing import Any, Literal

import numpy as np

from ..arrays import Floats

Kind = Literal["node", "link"]
Cell = tuple[Kind, int, int]
"""A kind of asset, the toolkit's code of a value, and the asset's 0-based position."""

_CALL_COST = 30
"""EPANET 2.3 can give a value of all nodes or links at once. It does so many in the time of one call from Python."""


def gatherer(
    library: ctypes.CDLL, handle: ctypes.c_void_p, counts: Mapping[Kind, int], wanted: Sequence[Cell]
) -> Callable[[], Floats]:
    """`counts` are the model's nodes and links. Each call of the result refills the same array.

    The engine writes into one buffer: first a place for each wanted value, then a block for each that is read whole.
    """
    asked = Counter((kind, code) for kind, code, _ in wanted if hasattr(library, "EN_getlinkvalues"))
    blocks, size = dict[tuple[Kind, int], int](), len(wanted)
    for (kind, code), count in asked.items():
        if count * _CALL_COST > counts[kind]:
            blocks[kind, code], size = size, size + counts[kind]
    buffer, places = (ctypes.c_double * max(1, size))(), np.arange(len(wanted))
    calls: defaultdict[str, list[tuple[Any, ...]]] = defaultdict(list)
    for (kind, code), start in blocks.items():
        calls[f"EN_get{kind}values"].append((handle, code, ctypes.byref(buffer, 8 * start)))
    for k, (kind, code, position) in enumerate(wanted):
        if (kind, code) in blocks:
            places[k] = blocks[kind, code] + position
        else:
            calls[f"EN_get{kind}value"].append((handle, int(position) + 1, code, ctypes.byref(buffer, 8 * k)))
    functions = [(getattr(library, name), arguments) for name, arguments in calls.items()]
    written, drain = np.ctypeslib.as_array(buffer), deque[int](maxlen=0).extend
    values: Floats = np.zeros(len(wanted)) if blocks else written[: len(wanted)]

    def read() -> Floats:
        for function, arguments in functions:
            drain(starmap(function, arguments))
        return written.take(places, out=values, mode="clip") if blocks else values

    return read
