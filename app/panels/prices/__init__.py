"""The tariff editor and the import of price files."""
