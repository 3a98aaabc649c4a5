"""Whether a simulated day keeps every limit. This alone decides what is called feasible."""

from .day import Checks
from .pressures import PRESSURE_TOLERANCE
from .pumps import least_flow
from .tanks import LEVEL_TOLERANCE

__all__ = ["LEVEL_TOLERANCE", "PRESSURE_TOLERANCE", "Checks", "least_flow"]
