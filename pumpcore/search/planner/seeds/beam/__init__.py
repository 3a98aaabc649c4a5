"""Beam search on a coarse time grid, for networks with few tanks and pumps."""
