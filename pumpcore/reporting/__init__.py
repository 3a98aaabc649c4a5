"""What a plan's reader is told: notices and tables, built once for the terminal, the workbook, the window and paper."""

from .daily_figures import turnovers, valve_summaries
from .demand_words import demand_basis, old_demand
from .fault_words import accepted_faults
from .meters import meter_bills
from .problems import Grade, Problem, problems_of
from .todays_inputs import cautions, month_so_far, todays_limits

__all__ = [
    "Grade",
    "Problem",
    "accepted_faults",
    "cautions",
    "demand_basis",
    "meter_bills",
    "month_so_far",
    "old_demand",
    "problems_of",
    "todays_limits",
    "turnovers",
    "valve_summaries",
]
