"""The `auto` planner. docs/planner.md says how its parts fit, and docs/planner-maths.md has the equations."""
