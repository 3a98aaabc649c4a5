"""A schedule goes in; the exported text, its cost, traces and violations come out."""

from typing import TYPE_CHECKING

from ..constraints.bounds import Bounds
from ..constraints.violation import Violation
from ..costs.energy import model_bands
from ..exporting.guard import Guard
from ..lazy import lazy_exports
from .cases import Case
from .diagnosis.acceptance import accept_model_faults
from .margin import Margin
from .notices import is_background
from .plan import Calm, Plan
from .summary import Day, PumpSummary
from .water_age import Age, ages_by_day

__all__ = [
    "Age",
    "Bounds",
    "Breach",
    "Calm",
    "Case",
    "Day",
    "Guard",
    "Margin",
    "Plan",
    "PumpSummary",
    "States",
    "StressResult",
    "Violation",
    "accept_model_faults",
    "ages_by_day",
    "day_states",
    "is_background",
    "model_bands",
    "run_case",
    "stress_cases",
    "stress_check",
]

if TYPE_CHECKING:
    from .states import States, day_states
    from .stress import Breach, StressResult, run_case, stress_cases, stress_check
else:
    __getattr__ = lazy_exports(__name__, __all__, ".stress", ".states")
