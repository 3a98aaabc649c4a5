"""The limits that a plan must keep, with one file for each kind. docs/architecture.md shows how to add one."""

from .bounds import Bounds
from .constraint import Constraint, LimitField
from .on_instants import GaugeLimit
from .registry import CONSTRAINTS, constraint_of, fields_of, shows_sources, typed_rows
from .violation import Violation

__all__ = [
    "CONSTRAINTS",
    "Bounds",
    "Constraint",
    "GaugeLimit",
    "LimitField",
    "Violation",
    "constraint_of",
    "fields_of",
    "shows_sources",
    "typed_rows",
]
