"""Studies that take many plans: trade-offs between objectives, comparisons of methods, and demand response."""

from typing import TYPE_CHECKING

from ..lazy import lazy_exports
from ..search.pareto import scaled
from .compare.comparison import Comparison, Summary
from .compare.study import COMPARED, DEFAULT_EVALUATIONS
from .shed import ShedStudy, study_shed
from .tradeoff.front import RULES, Front
from .tradeoff.objectives import OBJECTIVES, checked_objectives, decimals, heading, reading
from .tradeoff.service import MOST_AGE_DAYS, Service
from .tradeoff.study import DEFAULT_SECONDS, METHOD_NAMES

__all__ = [
    "COMPARED",
    "DEFAULT_EVALUATIONS",
    "DEFAULT_SECONDS",
    "METHOD_NAMES",
    "MOST_AGE_DAYS",
    "OBJECTIVES",
    "RULES",
    "Comparison",
    "Front",
    "Service",
    "ShedStudy",
    "Summary",
    "checked_objectives",
    "decimals",
    "heading",
    "reading",
    "scaled",
    "study_bytes",
    "study_shed",
    "write_study",
]

if TYPE_CHECKING:
    from .export import study_bytes, write_study
else:
    __getattr__ = lazy_exports(__name__, __all__, ".export")
