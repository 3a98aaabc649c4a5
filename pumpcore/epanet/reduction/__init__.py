"""A small model that behaves nearly like a large one: section 7 of docs/planner-maths.md."""
