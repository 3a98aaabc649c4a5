"""Where a project's readings come from, and what each tag means. It is stored in the project, and holds no secret."""

import re
from dataclasses import dataclass, field
from typing import Literal

from ..clock import HOUR, MINUTE
from ..scenario.validate import require, whole
from .questions import FileChoices

TagKind = Literal["level", "state", "flow", "demand"]
_ADDRESS = re.compile(r"opc\.tcp://(?:[\w.-]{1,253}|\[[0-9a-fA-F:]+\])(?::(?P<port>[0-9]{1,5}))?(?:/[^\s]*)?")
_LAST_PORT = 65535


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
    label: str = ""
    """A name for people, where `name` is a node's ID."""


@dataclass(frozen=True)
class Server:
    """An OPC UA server. The user's password and the trust in its certificate stay on the user's computer."""

    url: str
    user: str = ""
    folder: str = ""
    """Where its tags are looked for, such as Plant/Tanks. By default, everywhere."""

    def __post_init__(self) -> None:
        require("@" not in self.url, "The address must not hold a user name or a password.", "url")
        address = _ADDRESS.fullmatch(self.url)
        fits = address is not None and int(address["port"] or 0) <= _LAST_PORT
        require(fits, "Write the server's address as opc.tcp://host:4840.", "url")


@dataclass(frozen=True)
class Telemetry:
    tags: tuple[Tag, ...] = ()
    path: str | None = None
    """A historian's export, or a folder of them."""
    server: Server | None = None
    choices: FileChoices = field(default_factory=FileChoices)
    """The answers to what the export leaves open."""
    file_zone: str | None = None
    """The time zone that the export's times are written in, where it is not the operators' and they do not say it."""
    max_age: int = HOUR
    """An older reading is stale. Most historians export at least once an hour."""

    def __post_init__(self) -> None:
        whole(self.max_age, "The age at which a reading is stale, in seconds,", "max_age", MINUTE)
