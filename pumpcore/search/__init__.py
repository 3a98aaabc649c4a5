"""Looking for cheap timetables: the planner, the published methods, and the processes that run them."""

from typing import TYPE_CHECKING

from ..lazy import lazy_exports

__all__ = [
    "FRONT_METHODS",
    "METHODS",
    "AutoTimeLimit",
    "EvaluationLimit",
    "Progress",
    "Setting",
    "StopRule",
    "TimeLimit",
    "WorkerPool",
    "serve_if_asked",
]

if TYPE_CHECKING:
    from .published import FRONT_METHODS, METHODS, Setting
    from .runtime.pool import WorkerPool
    from .runtime.stop import AutoTimeLimit, EvaluationLimit, Progress, StopRule, TimeLimit
    from .runtime.worker import serve_if_asked
else:
    __getattr__ = lazy_exports(__name__, __all__, ".runtime.stop", ".runtime.worker", ".runtime.pool", ".published")
