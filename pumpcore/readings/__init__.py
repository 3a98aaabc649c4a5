"""What the network really does: telemetry in, and what follows from it for a plan."""

from ..exchange.telemetry import Server, Tag, TagKind, Telemetry
from .history import History, Series
from .history_file import parse_history, read_history
from .measured import Measured, measured

__all__ = [
    "History",
    "Measured",
    "Series",
    "Server",
    "Tag",
    "TagKind",
    "Telemetry",
    "measured",
    "parse_history",
    "read_history",
]
