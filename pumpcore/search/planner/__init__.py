"""The parts of the `auto` planner. docs/planner.md says how they fit together."""
