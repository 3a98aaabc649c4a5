"""A day in stock EPANET, through wntr's toolkit. It simulates, prices and checks with none of PumpPlan's code."""

import logging
import math
import tempfile
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from ctypes import byref, c_double, c_int, c_long
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from wntr.epanet.toolkit import ENepanet
from wntr.epanet.util import EN

HOUR, DAY = 3600, 86400
# The codes of EPANET 2.2 that wntr has no name for.
PUMP_STATE, PUMP_PRICE, PUMP_PRICE_PATTERN, GLOBAL_PRICE, GLOBAL_PATTERN = 16, 21, 22, 9, 10
LACKS_HEAD, BEYOND_CURVE = 0, 5
UNBALANCED, PUMP_WARNING, NEGATIVE_PRESSURE, LAST_WARNING = 1, 4, 6, 100
FRESH_FLOWS = 10
LEVEL_SLACK, PRESSURE_SLACK = 0.001, 0.01
"""In the file's units: less than any gauge shows."""
DRY = 1e-4
"""A tank this near to its bottom is empty."""


@dataclass(frozen=True)
class Terms:
    """By ID, in the file's own units. Beside these, no tank may run dry, and EPANET may not warn of a fault."""

    floor: Mapping[str, float]
    ceiling: Mapping[str, float]
    end_level: Mapping[str, float]
    min_pressure: Mapping[str, float]
    max_starts: Mapping[str, float]


@dataclass(frozen=True)
class Outcome:
    cost: float
    faults: Mapping[str, float]
    """Each with its size: in hours, in shares of a tank's range, or both multiplied."""


class StockModel:
    def __init__(self, inp: bytes, terms: Terms) -> None:
        logging.getLogger("wntr").setLevel(logging.ERROR)
        self._folder, self._toolkit = tempfile.TemporaryDirectory(), ENepanet()
        (path := Path(self._folder.name, "model.inp")).write_bytes(inp)
        toolkit, self._terms = self._toolkit, terms
        toolkit.ENopen(str(path), str(path.with_suffix(".rpt")), "")
        self._engine, self._handle = toolkit.ENlib, toolkit._project
        self._engine.EN_setreport(self._handle, b"MESSAGES NO")
        self._engine.EN_setstatusreport(self._handle, 0)
        toolkit.ENsettimeparam(EN.DURATION, DAY)
        self._own_step = toolkit.ENgettimeparam(EN.HYDSTEP)
        self._pattern_times = toolkit.ENgettimeparam(EN.PATTERNSTART), toolkit.ENgettimeparam(EN.PATTERNSTEP)
        self._pumps = {pump: toolkit.ENgetlinkindex(pump) for pump in terms.max_starts}
        self._prices = {pump: self._price_pattern(index) for pump, index in self._pumps.items()}
        self._nodes = {node: toolkit.ENgetnodeindex(node) for node in (*terms.floor, *terms.min_pressure)}
        self._junctions = range(1, toolkit.ENgetcount(EN.NODECOUNT) - toolkit.ENgetcount(EN.TANKCOUNT) + 1)
        self._shapes = {
            tank: [self._node(self._nodes[tank], code) for code in (EN.ELEVATION, EN.MINLEVEL, EN.MAXLEVEL)]
            for tank in terms.floor
        }
        self._own_controls = self._controls = toolkit.ENgetcount(EN.CONTROLCOUNT)
        toolkit.ENopenH()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._toolkit.ENcloseH()
        self._toolkit.ENclose()
        self._folder.cleanup()

    def set_timetable(self, switches: Mapping[str, Sequence[tuple[int, float]]]) -> None:
        """Timed controls, as each pump's (seconds, speed), in place of those that were set before."""
        for index in range(self._controls, self._own_controls, -1):
            self._engine.EN_deletecontrol(self._handle, index)
        added = c_int(self._own_controls)
        for pump, own in switches.items():
            for at, speed in own:
                values = int(EN.TIMER), self._pumps[pump], c_double(speed), 0, c_double(at)
                self._engine.EN_addcontrol(self._handle, *values, byref(added))
        self._controls = added.value

    def day(self, step: int = 0, extra_steps: float = math.inf) -> Outcome:
        """At the file's own hydraulic step, or at a shorter one. It halts after `extra_steps` irregular ones."""
        engine, handle, (pattern_start, pattern_step) = self._engine, self._handle, self._pattern_times
        self._toolkit.ENsettimeparam(EN.HYDSTEP, step := min(step or self._own_step, self._own_step))
        steps_left = DAY // step + extra_steps
        engine.EN_initH(handle, FRESH_FLOWS)
        clock, span, cost, now = c_long(), c_long(), 0.0, 0
        faults: defaultdict[str, float] = defaultdict(float)
        states: dict[str, list[bool]] = {pump: [] for pump in self._pumps}
        while now < DAY and steps_left:
            steps_left -= 1
            warning = engine.EN_runH(handle, byref(clock))
            if warning > LAST_WARNING:
                break
            # Power is read before the clock moves, after which it would mix this flow with the next heads.
            period, rate = (now + pattern_start) // pattern_step, 0.0
            found = self._faults_now(warning) | (self._level_faults() if now else {})
            for pump, index in self._pumps.items():
                states[pump].append(on := self._link(index, EN.SETTING) > 0)
                if on:
                    rate += self._link(index, EN.ENERGY) * self._prices[pump][period % len(self._prices[pump])]
                    if warning == PUMP_WARNING and self._link(index, PUMP_STATE) in (LACKS_HEAD, BEYOND_CURVE):
                        found[f"pump {pump} is outside its curve"] = 1.0
            engine.EN_nextH(handle, byref(span))
            if not span.value:
                break
            hours = min(span.value, DAY - now) / HOUR
            cost, now = cost + rate * hours, now + span.value
            for fault, size in found.items():
                faults[fault] += size * hours
        if now < DAY:
            return Outcome(cost, {**faults, "the run halts": 1 + (DAY - now) / HOUR})
        for fault, size in self._level_faults(at_end=True).items():
            faults[fault] += size
        for pump, on in states.items():
            starts = sum(state and not on[k - 1] for k, state in enumerate(on))  # round the clock
            if starts > self._terms.max_starts[pump]:
                faults[f"pump {pump} starts too often"] = starts - self._terms.max_starts[pump]
        return Outcome(cost, dict(faults))

    def _faults_now(self, warning: int) -> dict[str, float]:
        found = {"the solver does not converge": 1.0} if warning == UNBALANCED else {}
        hidden = warning == PUMP_WARNING and any(  # EPANET gives one warning a step
            self._node(k, EN.PRESSURE) < 0 < self._node(k, EN.DEMAND) for k in self._junctions
        )
        if warning == NEGATIVE_PRESSURE or hidden:
            found["a customer has a negative pressure"] = 1.0
        for node, least in self._terms.min_pressure.items():
            if (lack := least - self._node(self._nodes[node], EN.PRESSURE)) > PRESSURE_SLACK:
                found[f"the pressure at {node} is low"] = min(lack / max(least, 1.0), 1.0)
        return found

    def _level_faults(self, at_end: bool = False) -> dict[str, float]:
        terms, found = self._terms, {}
        for tank, (elevation, bottom, top) in self._shapes.items():
            level = self._node(self._nodes[tank], EN.HEAD) - elevation
            if level < bottom + DRY:
                found[f"tank {tank} runs dry"] = 1.0
            gaps = [("is under its floor", terms.floor[tank] - level), ("is too high", level - terms.ceiling[tank])]
            for what, gap in gaps + [("ends too low", terms.end_level[tank] - level)] * at_end:
                if gap > LEVEL_SLACK:
                    found[f"tank {tank} {what}"] = gap / (top - bottom)
            if level > top - DRY > terms.ceiling[tank]:
                found[f"tank {tank} is full"] = 1.0  # a ceiling just under the top is there to forbid that
        return found

    def _price_pattern(self, pump: int) -> list[float]:
        engine = self._engine
        price = self._link(pump, PUMP_PRICE) or self._get(engine.EN_getoption, GLOBAL_PRICE)
        pattern = int(self._link(pump, PUMP_PRICE_PATTERN) or self._get(engine.EN_getoption, GLOBAL_PATTERN))
        if not pattern:
            return [price]
        engine.EN_getpatternlen(self._handle, pattern, byref(length := c_int()))
        return [price * self._get(engine.EN_getpatternvalue, pattern, k + 1) for k in range(length.value)]

    def _node(self, index: int, code: int) -> float:
        return self._get(self._engine.EN_getnodevalue, index, code)

    def _link(self, index: int, code: int) -> float:
        return self._get(self._engine.EN_getlinkvalue, index, code)

    def _get(self, function: Callable[..., Any], *arguments: int) -> float:
        function(self._handle, *arguments, byref(value := c_double()))
        return value.value
