"""The marks that the screen and the printed plan share, painted into any rectangle with any colours."""
