"""Timetables on a coarse time grid, found for one station at a time."""

from .search import replan_stations, round_by_station

__all__ = ["replan_stations", "round_by_station"]
