"""The main window: its state, its frame, its panels and its dialogs."""
