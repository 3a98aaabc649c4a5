"""The safety net under a timetable: set points at which the control system overrides it. See docs/guards.md."""
