"""Timetables to begin from."""
