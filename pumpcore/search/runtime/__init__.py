"""Worker processes, their supervisor, and the rules that stop a search."""
