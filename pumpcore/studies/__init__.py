"""Studies that take many plans: trade-offs between objectives, and comparisons of methods."""
