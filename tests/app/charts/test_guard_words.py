from pumpplan.charts.plan import guard_words

from pumpcore.evaluation import Guard
from tests.networks import tiny_network


def test_a_guards_speed_is_shown_in_full(qapp):
    guard = Guard("P1", "start", "tank", "T1", 1.0, speed=0.755)
    assert guard_words.action(guard, tiny_network()).split() == ["Start", "at", "75.5", "%"]
