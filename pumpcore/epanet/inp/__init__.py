"""The model as text: decode it, read its sections, patch single lines."""
