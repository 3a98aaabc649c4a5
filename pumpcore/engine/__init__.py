"""EPANET through ctypes: the facts of a network, a day, or one instant."""
