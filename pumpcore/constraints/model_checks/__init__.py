"""Checks that a plan does not lean on a loophole of EPANET, such as water from an empty tank."""
