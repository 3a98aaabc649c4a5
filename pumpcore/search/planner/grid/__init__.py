"""From there onto the time grid, and to a plan that has been replayed."""
