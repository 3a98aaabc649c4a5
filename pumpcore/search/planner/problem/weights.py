"""What a broken limit costs in the merit: the weights of equation 1 in docs/planner-maths.md."""

from __future__ import annotations

import numpy as np

from ....arrays import Floats
from ....clock import HOUR
from ....constraints.limits.tank_end import TankEnd
from ....constraints.on_levels import TankLevelLimit
from ....epanet.readings import Readings
from ...runtime.context import Search
from ..parameters import LEAST_FLOW, Parameters
from .mode import Mode

_LEAST_SCALE = 1e-6
"""Money. Even a day that costs nothing needs a scale to divide by."""


class Weights:
    def __init__(
        self, search: Search, parameters: Parameters, flat_out: Readings, prices: Floats, kwh_per_m3: Floats
    ) -> None:
        """`flat_out` is an instant with every pump on, and `prices` has each pump's over the day."""
        billing, self._tanks = search.evaluator.billing, search.network.tank_shapes
        self._parameters = parameters
        tanks, power, flow = self._tanks, flat_out.power[0], flat_out.flow[0]
        highest = np.abs(prices).max(axis=0)
        # A good plan avoids about half of the peak that all pumps together would set.
        peaks = sum(peak.charge.rate * power[peak.pumps].sum() for peak in billing.peaks) / 2
        pumping = parameters.scale_hours * float(power @ highest)
        self.scale = max(abs(search.baseline.cost.total), pumping + peaks, billing.per_start, _LEAST_SCALE)
        """About what a day costs."""
        ends = np.array([p.max_flow if p.curve else LEAST_FLOW for p in search.network.pumps])
        delivering = flow > parameters.delivering * ends
        lifts = np.sort((power * highest)[delivering] / flow[delivering] / HOUR)[-parameters.lifts :].sum()
        usual = lifts * self.scale / max(self.scale - peaks, _LEAST_SCALE)
        own = np.minimum((kwh_per_m3[:, : len(highest)] * highest).max(axis=1), parameters.most_rise * usual)
        per_m3 = np.maximum(usual, own) + billing.per_volume
        self.tank: Floats = np.maximum(
            parameters.water_premium * per_m3 * tanks.area, parameters.least_price * self.scale / tanks.span
        )
        """For each metre by which a tank is beyond a limit."""
        self.water = max(self.volume, parameters.water_premium * (float(usual) + billing.per_volume), _LEAST_SCALE)
        """For each m³ that is lacking anywhere, at first."""
        mean_tank = float(self.tank.sum()) / max(1, len(tanks))
        self.slack = max(parameters.slack_share * mean_tank, parameters.least_price * self.scale)
        """For each unit of a limit's worst slack below zero."""
        self.harm = parameters.harm_price * self.scale / HOUR
        """For each second of a unit of harm."""
        self.fault = parameters.fault_price * self.scale
        """For each start too many, and each run or rest too short."""
        self.opening = parameters.calm_gain * search.scenario.limits.calm_in_force * self.scale
        """What a step, or a new run or rest, must gain to be worth trying, where calm timetables are wanted."""
        self.first_tank: Floats = self.tank
        self._first_slack = self.slack

    @property
    def rise(self) -> float:
        """The most by which any price has risen. Limits over a whole day rise as much, so as not to be traded away."""
        return float(np.max(self.tank / self.first_tank, initial=self.slack / self._first_slack))

    @property
    def volume(self) -> float:
        """For each m³ by which the tanks together are beyond a limit."""
        return float(np.max(self.tank / self._tanks.area, initial=0.0))

    def of(self, limit: TankLevelLimit) -> Floats:
        return self.tank * self.share_of(limit)

    def in_mode(self, limit: TankLevelLimit, mode: Mode) -> Floats:
        spared = self._parameters.lenient_ends and isinstance(limit, TankEnd) and limit.advisory
        return self.of(limit) * np.where(spared, min(mode.strictness, self._parameters.escalation), mode.strictness)

    def insist(self, short: Floats, worst_slack: float) -> None:
        """Raise the price of the limits that a descent has chosen to leave broken."""
        parameters = self._parameters
        broken = short > parameters.slight_level * self._tanks.span
        self.tank = np.minimum(
            self.tank * np.where(broken, parameters.tank_price_rise, 1.0), parameters.most_rise * self.first_tank
        )
        if worst_slack > parameters.slight_slack:
            self.slack = min(self.slack * parameters.slack_price_rise, parameters.most_rise * self._first_slack)

    def relent(self) -> None:
        """Take back the rises in the tanks' prices, which were for aims that have been given up."""
        self.tank = self.first_tank

    def share_of(self, limit: TankLevelLimit) -> float:
        """How much of a tank's price applies to one of its limits."""
        return self._parameters.end_share if limit.at_end else 1.0
