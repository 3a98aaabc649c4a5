import pytest

from pumpcore import ScenarioError
from pumpcore.clock import DAY, parse_clock


@pytest.mark.parametrize(
    ("text", "seconds"),
    [("18:20", 66000), ("1820", 66000), ("6:20 pm", 66000), ("12:05 AM", 300), ("7", 25200), ("24:00", DAY)],
)
def test_a_loose_time_is_read_in_either_clock(text, seconds):
    assert parse_clock(text, loose=True) == seconds


@pytest.mark.parametrize(
    ("text", "loose"),
    [*((text, True) for text in ("24:05", "13 pm", "7:61", "7.5", "")), ("7", False), ("7.50", False), ("1820", False)],
)
def test_what_is_no_time_of_day_is_refused(text, loose):
    with pytest.raises(ScenarioError, match="not a time of day"):
        parse_clock(text, loose)
