"""Carrying a plan out: the step to the next plan, the switching list, the wall copy and the hours of cover."""

from .cover import Cover, station_cover
from .for_today import limits_for_today
from .replanning import expected_at, next_day, replan_from
from .switching import CALL_MARGIN, call_level, high_call_level, level_at, switching_list
from .wall_copy import ChangedAction, WallCopy, changes_since, next_copy

__all__ = [
    "CALL_MARGIN",
    "ChangedAction",
    "Cover",
    "WallCopy",
    "call_level",
    "changes_since",
    "expected_at",
    "high_call_level",
    "level_at",
    "limits_for_today",
    "next_copy",
    "next_day",
    "replan_from",
    "station_cover",
    "switching_list",
]
