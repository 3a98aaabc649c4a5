"""What a kWh of each pump adds to excess pressure and to age risk, by time of day."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product

import numpy as np

from ...arrays import Floats
from ...clock import DAY, HOUR, MINUTE
from ...evaluation.plan import Plan
from ...scenario.schedule import Schedule
from .parameters import RATES
from .variants import MINUTES
from .worker_front import WorkerFront


class MarginalRates:
    """Each measurement switches one pump over for the hour in the middle of one block of the day."""

    def __init__(self, front: WorkerFront, speeds: Mapping[str, float]) -> None:
        self._front, self._speeds = front, speeds
        search = front.search
        self._rates = np.zeros((2, len(search.network.pumps), DAY // RATES.block))
        pumps = [pump for pump in speeds if pump in search.network.pump_ids]  # a valve has no price to steer it by
        blocks = list(product(pumps, range(DAY // RATES.block)))
        self._waiting = [blocks[k] for k in search.rng.permutation(len(blocks))]

    def rates(self, schedule: Schedule, plan: Plan) -> dict[str, Floats]:
        """Tables like that of the prices, after more measuring around this timetable. 0 where none was done."""
        search = self._front.search
        until = (search.spent() or 0.0) + RATES.share
        powers = {pump: each.energy_kwh / each.hours for pump, each in plan.pumps.items() if each.energy_kwh > 0}
        while self._waiting and powers and (search.spent() or 0.0) < until:
            search.count()
            pump, block = self._waiting.pop()
            kw = powers.get(pump) or float(np.mean(list(powers.values())))
            self._rates[:, search.network.pump_ids.index(pump), block] = self._hourly(schedule, pump, block) / kw
        # Prices that change on the hour seldom force a shorter pattern step on the model.
        by_minute = self._rates[:, :, (MINUTES - search.horizon.start // HOUR * HOUR) % DAY // RATES.block]
        return {"pressure": by_minute[0], "age": by_minute[1]}

    def _hourly(self, schedule: Schedule, pump: str, block: int) -> Floats:
        """The change in the two objectives for an hour more of the pump."""
        start = block * RATES.block + (RATES.block - HOUR) // 2
        on = float((schedule.speeds_at(pump, start + np.arange(0, HOUR, MINUTE)) > 0).mean())
        speed, hours = (0.0, -on) if on > 1 - on else (self._speeds[pump], 1 - on)
        before = self._front.delivery_of(schedule)
        after = self._front.delivery_of(schedule.painted(pump, start, start + HOUR, speed))
        if before is None or after is None:
            return np.zeros(2)
        return np.array([(after.pressure - before.pressure) / hours, (after.age_risk - before.age_risk) / hours])
