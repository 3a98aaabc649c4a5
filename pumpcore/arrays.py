"""Short names for the array types in signatures."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


def resampled(times: Ints, known: Ints, values: Floats) -> Floats:
    """Rows of values at other times, by straight lines between the known ones."""
    after = known.searchsorted(times, side="right").clip(1, len(known) - 1)
    share = ((times - known[after - 1]) / np.maximum(known[after] - known[after - 1], 1)).clip(0, 1)[:, None]
    return np.asarray((1 - share) * values[after - 1] + share * values[after])
