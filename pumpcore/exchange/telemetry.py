"""Where a project's readings come from, and what each tag means. It is stored in the project, and holds no secret."""

from dataclasses import dataclass, field
from typing import Literal

from ..clock import HOUR, MINUTE
from ..scenario.validate import whole
from .questions import FileChoices

TagKind = Literal["level", "state", "flow", "demand"]


@dataclass(frozen=True)
class Tag:
    """What one series of readings measures.

    | kind   | asset                                          |
    | level  | a tank                                         |
    | state  | a pump; it runs while the value is above 0     |
    | flow   | a pump, pipe or valve, from its start node     |
    | demand | a zone; the meters of one zone add up          |
    """

    name: str
    """The heading in a file, or the node's ID on a server."""
    kind: TagKind
    asset: str
    unit: str = ""
    """That of the readings. None given is the model's own."""


@dataclass(frozen=True)
class Server:
    """An OPC UA server. The user's password and the trust in its certificate stay on the user's computer."""

    url: str
    user: str = ""


@dataclass(frozen=True)
class Telemetry:
    tags: tuple[Tag, ...] = ()
    path: str | None = None
    """A historian's export, or a folder of them."""
    server: Server | None = None
    choices: FileChoices = field(default_factory=FileChoices)
    """The answers to what the export leaves open."""
    max_age: int = HOUR
    """An older reading is stale. Most historians export at least once an hour."""

    def __post_init__(self) -> None:
        whole(self.max_age, "The age at which a reading is stale, in seconds,", "max_age", MINUTE)
