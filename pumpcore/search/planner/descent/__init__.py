"""Local search by sequential linear programming. docs/planner-maths.md has its equations."""
