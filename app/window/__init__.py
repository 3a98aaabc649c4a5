"""The main window: its frame, its commands and its dialogs."""
