"""Files that come in and go out: prices, tables and projects.

Price files have a package of their own, `prices`, which is slow to import and which most commands do not need.
"""

from .levels import Levels, parse_levels, read_levels
from .plan_json import json_bytes, read_schedule, stop_clock, time_text
from .project import SUFFIX, Project, SavedPlan, is_project, load_project, save_project, source_state
from .questions import FileChoices, Question, Topic
from .results import result_bytes
from .saved_tariff import SavedTariff, parse_tariff, save_tariff
from .tables.time_zones import parse_zone
from .telemetry import Telemetry

__all__ = [
    "SUFFIX",
    "FileChoices",
    "Levels",
    "Project",
    "Question",
    "SavedPlan",
    "SavedTariff",
    "Telemetry",
    "Topic",
    "is_project",
    "json_bytes",
    "load_project",
    "parse_levels",
    "parse_tariff",
    "parse_zone",
    "read_levels",
    "read_schedule",
    "result_bytes",
    "save_project",
    "save_tariff",
    "source_state",
    "stop_clock",
    "time_text",
]
