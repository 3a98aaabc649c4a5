"""A reduced network to search on, corrected against the full one: section 7 of docs/planner-maths.md."""

from __future__ import annotations

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from ....arrays import Floats, Ints, resampled
from ....clock import DAY
from ....epanet import codes
from ....epanet.library import Library
from ....epanet.readings import CUT_OFF_PRESSURE, PRESSURE, Need, Readings, Trace
from ....epanet.reduction.model import Reduction, needs_of_samples, reduce
from ....epanet.zones import demand_zones
from ....errors import ModelError
from ....scenario.schedule import Schedule
from ...runtime.context import Search
from ..parameters import Parameters
from .instants import Instant
from .solver import Solver

_Read = TypeVar("_Read", bound=Readings)
_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class _Correction:
    """What the full network gave beyond the reduced one, for one timetable."""

    times: Ints
    levels: Floats
    """[time, tank], to be added."""
    pressures: Floats
    """For each watched node, to be added: the difference at its lowest."""
    power: Floats
    """For each pump, a factor."""

    @classmethod
    def between(cls, reduced: Trace, full: Trace, parameters: Parameters) -> _Correction:
        kwh = [trace.spans @ trace.power for trace in (full, reduced)]
        power = np.divide(kwh[0], kwh[1], out=np.ones(len(kwh[0])), where=kwh[1] > 0)
        lowest = [t.gauges[PRESSURE][1].min(axis=0) if PRESSURE in t.gauges else np.zeros(0) for t in (full, reduced)]
        return cls(
            full.times,
            full.levels - resampled(full.times, reduced.times, reduced.levels),
            np.where(np.minimum(*lowest) > CUT_OFF_PRESSURE, lowest[0] - lowest[1], 0.0).clip(
                -parameters.most_pressure_error, parameters.most_pressure_error
            ),
            power.clip(1 - parameters.most_error, 1 + parameters.most_error),
        )


class StandIn:
    def __init__(self, search: Search, parameters: Parameters, reduction: Reduction, library: Library | None) -> None:
        self._reduction, self._solver = reduction, Solver(search, parameters, reduction.network, library, library)
        self._parameters = parameters
        self._tops = search.network.tank_shapes.top
        self._corrections: dict[int, _Correction] = {}
        """By hydraulic step."""

    @classmethod
    def find(
        cls,
        search: Search,
        parameters: Parameters,
        full: Solver,
        needs: Sequence[Need],
        filling: frozenset[int],
        library: Library | None,
    ) -> StandIn | None:
        """The first of the parameters' reductions that follows the own controls' day closely enough, if any does."""
        network, own = search.network, search.baseline.observed
        if not parameters.reductions:
            return None
        full.watch(needs)
        if not (day := full.day(own, filling, 0)).complete:
            return None
        full.watch(needs_of_samples(network))
        samples, span = full.instants(_typical(search, day, parameters.same_period), filling), network.tank_shapes.span
        # A zone's hourly demand finds its zone by the first customer, who must therefore stay.
        firsts = [customers[0] for customers in demand_zones(network).values() if search.scenario.demand]
        kept = [*needs, (PRESSURE, np.array(firsts, dtype=int))]
        for most_pipes, most_dip in parameters.reductions:
            reduction = reduce(network, full.simulator.project, samples, kept, most_pipes, most_dip)
            if len(reduction.nodes) > parameters.most_left * len(network.nodes):
                continue
            try:
                stand_in = cls(search, parameters, reduction, library)
            except ModelError:
                _log.exception("EPANET refused a reduced model.")
                break
            stand_in.watch(needs)
            correction = stand_in.correct(own, filling, 0, day)
            error = (np.abs(correction.levels) / span).max(initial=0.0) if correction else np.inf
            _log.debug("reduced to %d nodes, with an error of %.4f", len(reduction.nodes), error)
            if error <= parameters.most_error:
                return stand_in
            stand_in.close()
        return None

    def close(self) -> None:
        self._solver.close()

    def watch(self, needs: Sequence[Need]) -> bool:
        """False if some of the places have been reduced away."""
        if not all(map(self._reduction.has, needs)):
            return False
        self._solver.watch([self._reduction.need(need) for need in needs])
        self._corrections.clear()
        return True

    def correct(self, schedule: Schedule, filling: frozenset[int], step: int, full: Trace) -> _Correction | None:
        reduced = self._solver.day(schedule, filling, step)
        if not (reduced.complete and full.complete):
            return None
        if not step:  # the check step's was for an earlier timetable
            self._corrections.clear()
        self._corrections[step] = _Correction.between(reduced, full, self._parameters)
        return self._corrections[step]

    def day(self, schedule: Schedule, filling: frozenset[int], step: int) -> Trace:
        trace = self._solver.day(schedule, filling, step)
        if (correction := self._corrections.get(step) or self._corrections.get(0)) is None:
            return self._relabelled(trace, None)
        change = resampled(trace.times, correction.times, correction.levels)
        # Where a tank is full or trips a control, the derivatives must still see that it is.
        for tank, level in (*self._solver.triggers, *((k, self._tops[k]) for k in filling)):
            most = np.abs(trace.levels[:, tank] - level) / 2
            change[:, tank] = change[:, tank].clip(-most, most)
        corrected = replace(trace, levels=trace.levels + change, power=trace.power * correction.power)
        return self._relabelled(corrected, correction)

    def instants(self, instants: Sequence[Instant], filling: frozenset[int]) -> Readings:
        return self._relabelled(self._solver.instants(instants, filling), self._corrections.get(0))

    def _relabelled(self, readings: _Read, correction: _Correction | None) -> _Read:
        gauges = self._reduction.gauges(readings)
        if correction and PRESSURE in gauges:
            nodes, pressures = gauges[PRESSURE]
            gauges[PRESSURE] = nodes, pressures + correction.pressures
        # Demand has been moved to junctions that may well have no pressure, such as a pump's inlet.
        warnings = np.where(readings.warnings == codes.NEGATIVE_PRESSURE, 0, readings.warnings)
        return replace(readings, gauges=gauges, warnings=warnings)


def _typical(search: Search, day: Trace, period: int) -> list[Instant]:
    """Instants through the day. Every second one has the pumps of another time, as a plan will move them."""
    count, tanks = DAY // period, search.network.tank_shapes
    steps = (day.times.searchsorted((np.arange(count) + 0.5) * day.length / count) - 1).tolist()
    return [
        (
            int(day.times[step]),
            day.levels[step].clip(tanks.bottom, tanks.top).tolist(),
            search.speeds(day)[steps[(k + count // 2 * (k % 2)) % count]].tolist(),
            day.link_states[step].tolist(),
        )
        for k, step in enumerate(steps)
    ]
