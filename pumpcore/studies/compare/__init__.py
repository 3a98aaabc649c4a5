"""Several search methods on an equal budget."""
