"""What a plan's reader is told: notices and tables, built once for the terminal, the workbook, the window and paper."""

from .demand_words import demand_basis, old_demand
from .fault_words import accepted_faults
from .meters import meter_bills
from .problems import Grade, Problem, problems_of
from .table import Column, Table
from .tables import (
    halted,
    meter_name,
    meter_table,
    pipe_limit_table,
    pump_table,
    source_limit_table,
    source_table,
    tank_table,
    totals_table,
    turnover_table,
    valve_table,
)
from .todays_inputs import cautions, month_so_far, todays_limits

__all__ = [
    "Column",
    "Grade",
    "Problem",
    "Table",
    "accepted_faults",
    "cautions",
    "demand_basis",
    "halted",
    "meter_bills",
    "meter_name",
    "meter_table",
    "month_so_far",
    "old_demand",
    "pipe_limit_table",
    "problems_of",
    "pump_table",
    "source_limit_table",
    "source_table",
    "tank_table",
    "todays_limits",
    "totals_table",
    "turnover_table",
    "valve_table",
]
