"""The model as text (`inp`), and the engine. All calls through ctypes are in this package."""
