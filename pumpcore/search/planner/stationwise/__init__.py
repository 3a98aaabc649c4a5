"""Timetables on a coarse time grid, found for one station at a time."""
