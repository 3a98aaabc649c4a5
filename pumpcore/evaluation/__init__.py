"""A schedule goes in; the exported text, its cost, traces and violations come out."""

from typing import TYPE_CHECKING

from ..constraints.bounds import Bounds
from ..constraints.violation import Violation
from ..costs.energy import model_bands
from ..lazy import lazy_exports
from .acceptance import accept_model_faults
from .cases import Case
from .daily_figures import turnovers, valve_summaries
from .demand_words import demand_basis, old_demand
from .fault_words import accepted_faults
from .for_today import cautions, limits_for_today, todays_limits
from .guards.guard import Guard
from .margin import Margin
from .meters import meter_bills
from .month_use import month_so_far
from .notices import is_background
from .plan import Calm, Plan
from .problems import Grade, Problem, problems_of
from .summary import Day, PumpSummary
from .wall_copy import ChangedAction, WallCopy, changes_since, next_copy
from .water_age import Age, ages_by_day

__all__ = [
    "CALL_MARGIN",
    "Age",
    "Bounds",
    "Breach",
    "Calm",
    "Case",
    "ChangedAction",
    "Cover",
    "Day",
    "Grade",
    "Guard",
    "Margin",
    "Plan",
    "Problem",
    "PumpSummary",
    "States",
    "StressResult",
    "Violation",
    "WallCopy",
    "accept_model_faults",
    "accepted_faults",
    "ages_by_day",
    "call_level",
    "cautions",
    "changes_since",
    "day_states",
    "demand_basis",
    "expected_at",
    "high_call_level",
    "is_background",
    "level_at",
    "limits_for_today",
    "meter_bills",
    "model_bands",
    "month_so_far",
    "next_copy",
    "next_day",
    "old_demand",
    "problems_of",
    "replan_from",
    "run_case",
    "station_cover",
    "stress_cases",
    "stress_check",
    "switching_list",
    "todays_limits",
    "turnovers",
    "valve_summaries",
]

if TYPE_CHECKING:
    from .cover import Cover, station_cover
    from .replanning import expected_at, next_day, replan_from
    from .states import States, day_states
    from .stress import Breach, StressResult, run_case, stress_cases, stress_check
    from .switching import CALL_MARGIN, call_level, high_call_level, level_at, switching_list
else:
    __getattr__ = lazy_exports(__name__, __all__, ".replanning", ".switching", ".stress", ".states", ".cover")
