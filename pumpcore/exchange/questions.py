"""What a reader asks where a file can be read in more than one way, and the answers."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ..errors import PumpPlanError
from ..messages import first_few

Topic = Literal["date", "column", "unit", "timezone", "date_order", "decimal", "stamps", "fill_gaps"]


@dataclass(frozen=True)
class FileChoices:
    """Answers given in advance. None leaves the matter to the file."""

    date: datetime.date | None = None
    column: str | None = None
    """Any part of a series' name that picks one."""
    unit: str | None = None
    """Such as kWh, MWh, c/kWh, p/kWh or EUR/MWh."""
    timezone: str | None = None
    """Where the pumps are, such as Europe/London or +01:00, for a file in UTC. None is this computer's zone."""
    date_order: Literal["dmy", "mdy"] | None = None
    decimal: Literal["point", "comma"] | None = None
    stamps: Literal["start", "end"] | None = None
    """Whether a time stamp begins or ends its interval."""
    fill_gaps: Literal["previous", "highest"] | None = None
    start: int = 0
    """The clock time at which the plan begins. Earlier clock times then take the prices of the day after `date`."""


class Question(PumpPlanError):
    """The file is ambiguous. Read it again with the field `topic` of `FileChoices` set.

    `options` maps each possible answer to its description. It is empty where the answers cannot be listed.
    """

    def __init__(self, message: str, topic: Topic, options: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.topic = topic
        self.options = dict(options or {})


def quoted(text: str) -> str:
    """A piece of a file, short and on one line, for a message."""
    text = "".join(letter if letter.isprintable() else " " for letter in text[:61])
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def listed(names: list[str], most: int = 30) -> str:
    return first_few([quoted(name) for name in names], most)
