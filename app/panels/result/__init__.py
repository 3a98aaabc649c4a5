"""A plan on screen: its summary, the tabs with its charts, and the stress check."""
