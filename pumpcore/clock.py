"""Times of day. Every time and duration in the library is a whole number of seconds."""

import re

from .errors import ScenarioError

MINUTE = 60
HOUR = 3600
DAY = 86400
"""After which the clock wraps. How long a plan lasts is `Horizon.length`."""
WEEK = 7 * DAY
_CLOCK = re.compile(
    r"(?i)(?P<hour>[0-9]{1,2})(?:(?P<mark>[:.h]?)(?P<minute>[0-5][0-9]))?\s*(?:(?P<half>[ap])\.?m?\.?)?"
)


def format_clock(seconds: float) -> str:
    """The time of day as HH:MM, for any number of seconds after a midnight."""
    minutes = int(seconds) % DAY // MINUTE
    return f"{minutes // 60:02d}:{minutes % 60:02d}"


def parse_clock(text: str, loose: bool = False) -> int:
    """Seconds after midnight from H:MM, 0:00 to 24:00.

    `loose` also takes 1820, 18.20, 6:20 pm and 18. It is for a field that shows at once what was understood.
    """
    match = _CLOCK.fullmatch(text.strip())
    if match and (loose or match["mark"] == ":"):
        hour, half = int(match["hour"]), (match["half"] or "").lower()
        seconds = (hour % 12 + 12 * (half == "p") if half else hour) * HOUR + int(match["minute"] or 0) * MINUTE
        if seconds <= DAY and (not half or 1 <= hour <= 12):
            return seconds
    from .messages import worded  # here, as messages are written with `format_clock`

    raise ScenarioError(worded("'{text}' is not a time of day. Write it as HH:MM, such as 07:30.", text=text[:40]))
