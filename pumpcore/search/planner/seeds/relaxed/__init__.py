"""First timetables, and the estimate of the least cost, from a program with no limit on starts."""
