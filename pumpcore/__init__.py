"""The cheapest safe 24-hour pump timetable for an EPANET model. Values are in SI units, and times in seconds.

The names below stay as they are from release to release. The submodules may change.
"""

from .api import evaluate, export, load, optimize
from .epanet.network import Network
from .errors import Interrupted, ModelError, PumpPlanError, ScenarioError
from .evaluation.plan import Plan, Violation
from .scenario.limits import Limits, NodeLimits, PumpLimits, StationLimits, TankLimits
from .scenario.scenario import LockedRun, PumpSetup, Scenario
from .scenario.schedule import Run, Schedule, Window
from .scenario.tariff import Band, DemandCharge, Meter, Tariff
from .search.runtime.stop import EvaluationLimit, Progress, TimeLimit
from .studies.compare.comparison import Comparison
from .studies.compare.study import compare
from .studies.tradeoff.front import Front
from .studies.tradeoff.service import Service
from .studies.tradeoff.study import tradeoff

__all__ = [
    "Band",
    "Comparison",
    "DemandCharge",
    "EvaluationLimit",
    "Front",
    "Interrupted",
    "Limits",
    "LockedRun",
    "Meter",
    "ModelError",
    "Network",
    "NodeLimits",
    "Plan",
    "Progress",
    "PumpLimits",
    "PumpPlanError",
    "PumpSetup",
    "Run",
    "Scenario",
    "ScenarioError",
    "Schedule",
    "Service",
    "StationLimits",
    "TankLimits",
    "Tariff",
    "TimeLimit",
    "Violation",
    "Window",
    "compare",
    "evaluate",
    "export",
    "load",
    "optimize",
    "tradeoff",
]
