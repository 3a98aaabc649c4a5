"""Looking for cheap timetables: the planner, the published methods, and the processes that run them."""
