"""Files that come in and go out: prices, tables and projects."""
