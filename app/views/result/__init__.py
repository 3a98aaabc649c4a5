"""A plan on screen: its summary, its charts and its tables."""
