"""From any timetable to the cheapest one near it, with no regard to the time grid."""
