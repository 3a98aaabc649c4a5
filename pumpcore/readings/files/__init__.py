"""A historian's exports: from their cells to series of readings."""
