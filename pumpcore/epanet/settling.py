"""Telling a solver that has lost its way from a network that has no water.

In a network with many check valves, EPANET can open and shut the same ones in turn until its trials run out. It then
reports whatever state they were left in. Checking them less often breaks the cycle. And when many pumps switch
at once, a large network may simply need more trials.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from . import codes
from .network import Network
from .project import Engine
from .readings import CUT_OFF_PRESSURE, PRESSURE, Trace

STEADY_TRIALS = 200
STEADY_CHECK_FREQUENCY = 5
"""EPANET's defaults in practice are 40 trials and a check at every second one."""
EXTRA_TRIALS = 10
"""With `Unbalanced Continue`, so many more trials are made with every valve and pump left as it is."""
FINE_ACCURACY = 1e-5
"""The finest that EPANET takes from a file."""
_WET = 1e-3
"""Metres above its minimum at which a tank still gives water."""


@dataclass(frozen=True)
class SolverOptions:
    """What is changed in a model's solver options, where a run needs it."""

    extra_trials: bool = False
    steadier: bool = False
    finer: bool = False

    def after(self, day: Trace, lost: bool, refine: bool) -> SolverOptions | None:
        """What to try next for a day that was run with these. None if it has no flaw, or there is nothing left to try.

        Steadier options come first, if the solver has `lost` its way. Finer ones follow, if one may `refine` them.
        """
        if lost and not self.steadier:
            return replace(self, steadier=True)
        if refine and not self.finer and overshoots(day):
            return replace(self, steadier=True, finer=True)
        return None


def raise_option(project: Engine, option: int, least: float) -> None:
    project.call("setoption", option, max(float(least), project.get("option", option)))


def make_steady(project: Engine) -> None:
    """Give an open model the solver options that a replay falls back on."""
    raise_option(project, codes.CHECK_FREQUENCY, STEADY_CHECK_FREQUENCY)
    raise_option(project, codes.TRIALS, STEADY_TRIALS)


def unconverged(trace: Trace) -> bool:
    """Whether some step used up its trials."""
    return bool(((trace.warnings == codes.UNBALANCED) | (trace.warnings == codes.UNSTABLE)).any())


def overshoots(trace: Trace) -> bool:
    """Whether a pump is beyond its curve only in the step in which it starts.

    Accuracy is judged on all flows together. So in a large network the solver can stop before a small pump has settled.
    """
    beyond = trace.running & (trace.state == codes.OVER_MAX_FLOW)
    return bool((~trace.running[:-2] & beyond[1:-1] & (trace.state[2:] == codes.OPEN)).any())


def make_fine(project: Engine) -> None:
    project.call("setoption", codes.ACCURACY, FINE_ACCURACY)


def unsettled(network: Network, trace: Trace) -> bool:
    """Whether some step did not converge, or cut a node off while every tank had water."""
    if unconverged(trace):
        return True
    wet = (trace.levels > network.tank_shapes.bottom + _WET).all()
    return bool(wet and PRESSURE in trace.gauges and (trace.gauges[PRESSURE][1] < CUT_OFF_PRESSURE).any())
