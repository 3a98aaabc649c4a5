"""The day as the planner sees it: its limits, what breaking each costs, and the merit of a timetable."""
