"""Going on from a good timetable: other runs, lower aims, and fewer switchings."""
