"""Time zones as people name them."""

import datetime
import re
import zoneinfo

from ...errors import PumpPlanError
from ...messages import worded
from ..questions import quoted


def parse_zone(name: str) -> datetime.tzinfo:
    if match := re.fullmatch(r"(?:UTC|GMT)?(?:([-+])(0?[0-9]|1[0-4])(?::?([0-5][0-9]))?)?", name.upper()):
        offset = datetime.timedelta(hours=int(match[2] or 0), minutes=int(match[3] or 0))
        return datetime.timezone(-offset if match[1] == "-" else offset)
    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise PumpPlanError(
            worded("{name} is not a time zone. Write it like Europe/London or +01:00.", name=quoted(name))
        ) from None
