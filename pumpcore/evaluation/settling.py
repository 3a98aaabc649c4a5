"""Telling a solver that has lost its way from a network that has no water.

In a network with many check valves, EPANET can open and shut the same ones in turn until its trials run out. It then
reports whatever state they were left in. Checking them less often breaks the cycle. And when many pumps switch
at once, a large network may simply need more trials.
"""

from ..epanet import codes
from ..epanet.network import Network
from ..epanet.readings import Trace

STEADY_TRIALS = 200
STEADY_CHECK_FREQUENCY = 5
"""EPANET's defaults in practice are 40 trials and a check at every second one."""
_CUT_OFF = -1000.0


def unconverged(trace: Trace) -> bool:
    """Whether some step used up its trials."""
    return bool(((trace.warnings == codes.UNBALANCED) | (trace.warnings == codes.UNSTABLE)).any())


def unsettled(network: Network, trace: Trace) -> bool:
    """Whether some step did not converge, or cut a node off while every tank had water."""
    if unconverged(trace):
        return True
    wet = (trace.levels > [tank.min_level + 1e-3 for tank in network.tanks]).all()
    return bool(wet and (trace.pressure < _CUT_OFF).any())
