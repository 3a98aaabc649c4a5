"""The command line. It imports Qt only to write a PDF."""
