"""A back-test in words, tables and charts, for the window and for paper."""
