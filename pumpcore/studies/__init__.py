"""Studies that take many plans: trade-offs between objectives, comparisons of methods, demand response, back-tests."""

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
    "Backtest",
    "Comparison",
    "Front",
    "OtherInputs",
    "PastDemand",
    "Period",
    "Service",
    "ShedStudy",
    "Summary",
    "Totals",
    "checked_objectives",
    "days_between",
    "decimals",
    "discard_journal",
    "first_prices",
    "heading",
    "priced_days",
    "reading",
    "remarks_on",
    "scaled",
    "study_bytes",
    "study_shed",
    "warnings_of",
    "write_study",
]

if TYPE_CHECKING:
    from .backtest.demand import PastDemand
    from .backtest.journal import OtherInputs, discard_journal
    from .backtest.prices import first_prices, priced_days
    from .backtest.remarks import remarks_on, warnings_of
    from .backtest.result import Backtest, Period, Totals
    from .backtest.study import days_between
    from .export import study_bytes, write_study
else:
    _OF_A_BACKTEST = (f".backtest.{name}" for name in ("result", "demand", "journal", "prices", "remarks", "study"))
    __getattr__ = lazy_exports(__name__, __all__, ".export", *_OF_A_BACKTEST)
