"""The charts of a plan, its editable timetable, and its figures in words."""
