"""The map and the charts. They take values and emit signals, and hold no application state."""
