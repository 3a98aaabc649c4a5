"""What the network really does: telemetry in, and what follows from it for a plan."""

from ..exchange.telemetry import Server, Tag, TagKind, Telemetry
from .exports import SUFFIXES, Exports, read_history
from .generated import GENERATED_STEP, generated_history
from .history import History, Series
from .history_file import parse_history
from .latest import CLOCK_SLACK, Reading, age_in_words, latest_readings
from .matching import suggest_tags
from .measured import Measured, assets_for, measured
from .opcua.connection import Connection, LoginRefused
from .opcua.trust import Trust, Untrusted, store_password
from .today import Filled, fill_today
from .tracking import Track, track
from .units import known_unit, own_unit, units_for

__all__ = [
    "CLOCK_SLACK",
    "GENERATED_STEP",
    "SUFFIXES",
    "Connection",
    "Exports",
    "Filled",
    "History",
    "LoginRefused",
    "Measured",
    "Reading",
    "Series",
    "Server",
    "Tag",
    "TagKind",
    "Telemetry",
    "Track",
    "Trust",
    "Untrusted",
    "age_in_words",
    "assets_for",
    "fill_today",
    "generated_history",
    "known_unit",
    "latest_readings",
    "measured",
    "own_unit",
    "parse_history",
    "read_history",
    "store_password",
    "suggest_tags",
    "track",
    "units_for",
]
