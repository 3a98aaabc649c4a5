"""The parts of the main window that show the state and edit it."""
