"""The limits that a user sets, with one file for each kind."""
