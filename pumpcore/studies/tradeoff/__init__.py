"""The plans that trade two or three objectives off."""
