"""The trade-off tab and the dialog that compares methods."""
