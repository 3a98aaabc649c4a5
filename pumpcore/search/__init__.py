"""The planner, its stop rules and its worker processes."""
