"""Times of day. Every time and duration in the library is a whole number of seconds."""

import re

from .errors import ScenarioError

MINUTE = 60
HOUR = 3600
DAY = 86400


def format_clock(seconds: float) -> str:
    """The time of day as HH:MM, for any number of seconds after a midnight."""
    minutes = int(seconds) % DAY // MINUTE
    return f"{minutes // 60:02d}:{minutes % 60:02d}"


def parse_clock(text: str) -> int:
    """Seconds after midnight from H:MM, 0:00 to 24:00."""
    match = re.fullmatch(r"([0-9]{1,2}):([0-5][0-9])", text.strip())
    seconds = int(match[1]) * HOUR + int(match[2]) * MINUTE if match else -1
    if not 0 <= seconds <= DAY:
        raise ScenarioError(f"'{text}' is not a time of day. Write it as HH:MM, such as 07:30.")
    return seconds
