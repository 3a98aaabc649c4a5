"""Readings from an OPC UA server. It is only ever read from, and only when `Connection` is asked to."""
