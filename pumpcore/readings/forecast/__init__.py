"""What each zone has drawn, and the forecast of what it will draw."""
