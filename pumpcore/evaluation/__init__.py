"""A schedule goes in; the exported text, its cost, traces and violations come out."""

from typing import TYPE_CHECKING

from ..lazy import lazy_exports
from .billing import model_bands
from .plan import Bounds, Day, Plan, PumpSummary, Violation
from .water_age import Age, ages_by_day

__all__ = [
    "CALL_MARGIN",
    "Age",
    "Bounds",
    "Breach",
    "Case",
    "Day",
    "Outcome",
    "Plan",
    "PumpSummary",
    "States",
    "Violation",
    "ages_by_day",
    "call_level",
    "day_states",
    "expected_at",
    "level_at",
    "model_bands",
    "next_day",
    "replan_from",
    "run_case",
    "stress_cases",
    "stress_check",
    "switching_list",
]

if TYPE_CHECKING:
    from .replanning import expected_at, next_day, replan_from
    from .states import States, day_states
    from .stress import Breach, Case, Outcome, run_case, stress_cases, stress_check
    from .switching import CALL_MARGIN, call_level, level_at, switching_list
else:
    __getattr__ = lazy_exports(__name__, __all__, ".replanning", ".switching", ".stress", ".states")
