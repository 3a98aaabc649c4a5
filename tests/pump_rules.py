"""A pump's rules, for tests of timetables that need no network."""

from pumpcore import PumpSetup
from pumpcore.search.timetables.rules import PumpRules


def pump(name, low=1.0, high=1.0, max_starts=24, min_run=0, min_rest=0):
    return PumpRules(name, 0, PumpSetup(), max_starts, min_run, min_rest, low, high, [], (0, 1))
