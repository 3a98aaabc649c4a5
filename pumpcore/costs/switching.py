"""A price for each start of a pump, which stands for its wear."""

from ..epanet.readings import Trace
from ..messages import Wording
from .term import CostTerm


class Switching(CostTerm):
    name = "switching"
    label = Wording("switching_label", "Cost of starts")

    @property
    def per_start(self) -> float:
        return self.scenario.start_cost

    def amount(self, trace: Trace, starts: int) -> float:
        return starts * self.per_start
