"""The cheapest safe 24-hour pump timetable for an EPANET model. Values are in SI units, and times in seconds.

The names below stay as they are from release to release. The submodules may change.
"""

from typing import TYPE_CHECKING

from .lazy import lazy_exports

__all__ = [
    "Band",
    "Block",
    "ClockChange",
    "Comparison",
    "DemandCharge",
    "EvaluationLimit",
    "FileChoices",
    "Front",
    "Interrupted",
    "Limits",
    "LockedRun",
    "Meter",
    "ModelError",
    "Network",
    "NodeLimits",
    "PipeLimits",
    "Plan",
    "Progress",
    "Project",
    "PumpLimits",
    "PumpPlanError",
    "PumpSetup",
    "Question",
    "Run",
    "SavedPlan",
    "Scenario",
    "ScenarioError",
    "Schedule",
    "Service",
    "SetPoint",
    "Shed",
    "SourceLimits",
    "StationLimits",
    "TankLimits",
    "Tariff",
    "TimeLimit",
    "ValveLimits",
    "ValveSetup",
    "Violation",
    "Window",
    "accept_model_faults",
    "backtest",
    "call_level",
    "compare",
    "evaluate",
    "export",
    "load",
    "load_project",
    "next_day",
    "optimize",
    "read_prices",
    "replan_from",
    "save_project",
    "stress_check",
    "study_shed",
    "switching_list",
    "tradeoff",
]

if TYPE_CHECKING:
    from .api import evaluate, export, load, optimize
    from .constraints.violation import Violation
    from .epanet.network import Network
    from .errors import Interrupted, ModelError, PumpPlanError, ScenarioError
    from .evaluation import accept_model_faults, stress_check
    from .evaluation.plan import Plan
    from .exchange import FileChoices, Project, Question, SavedPlan, load_project, save_project
    from .exchange.prices import read_prices
    from .operations import call_level, next_day, replan_from, switching_list
    from .scenario.blocks import Block
    from .scenario.clock_change import ClockChange
    from .scenario.limits import (
        Limits,
        NodeLimits,
        PipeLimits,
        PumpLimits,
        SourceLimits,
        StationLimits,
        TankLimits,
        ValveLimits,
    )
    from .scenario.scenario import LockedRun, PumpSetup, Scenario, SetPoint, ValveSetup
    from .scenario.schedule import Run, Schedule, Window
    from .scenario.shed import Shed
    from .scenario.tariff import Band, DemandCharge, Meter, Tariff
    from .search.runtime.stop import EvaluationLimit, Progress, TimeLimit
    from .studies.backtest.study import backtest
    from .studies.compare.comparison import Comparison
    from .studies.compare.study import compare
    from .studies.shed import study_shed
    from .studies.tradeoff.front import Front
    from .studies.tradeoff.service import Service
    from .studies.tradeoff.study import tradeoff
else:
    __getattr__ = lazy_exports(
        __name__,
        __all__,
        ".errors",
        ".scenario",
        ".scenario.limits",
        ".evaluation",
        ".search.runtime.stop",
        ".api",
        ".operations",
        ".studies.compare.study",
        ".studies.tradeoff.study",
        ".exchange",
        ".exchange.prices",
        ".studies.backtest.study",
        ".studies",
    )

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
