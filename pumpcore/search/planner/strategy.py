"""What one worker does, chosen once. Every choice by a worker's index or a network's size is made here.

The choices go by counts of tanks, pumps and nodes, and not by measured time, because the same seed and budget must give
the same plan however fast the computer is.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ...clock import MINUTE
from ..runtime.context import Search
from .grid import by_station, rounding, walk
from .improve.changes import change_at_random, lower_a_peak
from .parameters import Parameters
from .problem.problem import Problem
from .problem.stations import alike, stations_of
from .seeds import first_plans, timetables
from .stage import AnyStage, chain

_FEW = 4
"""Pumps or tanks. The default parameters are for so many, and the beam search's table has room for no more tanks."""
_SOME_PUMPS = 8
"""With more, an hour of one pump is a smaller part of the day, and the price of harm falls in proportion."""
_MANY_PUMPS = 20
"""With more, solving an instant for each pump and hour takes as long as twenty days, and a step takes a second."""
_MANY_TANKS = 12
"""A slope by level costs a solve for each tank. With so many, slopes for a day's pump states cost about ten days."""
_DRIFTS = (0.3, 0.6)
"""`Parameters.drift` for more than a few tanks, and for many."""
_FEWEST_NODES = 100
"""With fewer, reading EPANET's results takes as long as its solve, and a reduced network gains little."""
_MANY_NODES = 1000
"""With more, the smallest reduced network is wanted and not the most exact, and a faster EPANET pays."""
_LIBRARY_ERROR = 0.003
"""Metres. The two EPANETs end their trials at other points, which moved a large network's levels by a millimetre."""
_PATIENCE_A_PUMP = 4
"""How many more random changes may fail, for each pump, before a timetable is left."""
_COARSE_GRID = 30 * MINUTE
"""On such a grid, rounding always loses much, and there are few enough slots to search them."""
_FEWEST_STATIONS = 3
"""Fewer are left to the walk and the beam search, which simulate each change exactly."""
_MOST_COMBINATIONS = 16
"""Of running pumps. With more, the beam search's table would have under three levels for each tank."""


@dataclass(frozen=True)
class Strategy:
    parameters: Parameters
    first_plans: tuple[AnyStage, ...]
    """Ways to some plan within limits that take only a few simulated days."""
    from_previous: bool
    """Whether to go on from the plan before, ahead of any seed."""
    seeds: tuple[AnyStage, ...]
    """They are taken in turn, again and again."""
    quick_start: bool
    """Whether a short descent comes first while there is no plan, since the full one would take long."""
    beam_width: int
    """Of the first beam search. 0 means that there is none."""
    onto_grid: AnyStage
    changes: tuple[AnyStage, ...]
    """The ways to change a good timetable, which are taken in turn."""
    estimates: bool
    """Whether this worker works out the estimate of the least cost."""


def parameters_for(search: Search) -> Parameters:
    usual, pumps, tanks, nodes = Parameters(), len(search.pumps), len(search.network.tanks), len(search.network.nodes)
    own = replace(
        usual,
        patience=usual.patience + _PATIENCE_A_PUMP * pumps,
        first_radius=usual.first_radius / math.sqrt(max(1.0, pumps / _FEW)),
        harm_price=usual.harm_price / max(1.0, pumps / _SOME_PUMPS),
        drift=(usual.drift, *_DRIFTS)[(tanks > _FEW) + (tanks > _MANY_TANKS)],
        fine_slopes=tanks <= _MANY_TANKS,
    )
    if pumps > _MANY_PUMPS:
        # Fewer instants are solved. Putting one end target right by millimetres would only move the miss elsewhere.
        own = replace(own, slot=2 * own.slot, first_rounds=4, opening_gap=4 * own.opening_gap, lenient_ends=True)
    if nodes > _MANY_NODES:
        return replace(own, reductions=own.reductions[::-1], library_error=_LIBRARY_ERROR)
    return own if nodes >= _FEWEST_NODES else replace(own, reductions=())


def strategy_for(problem: Problem) -> Strategy:
    search, parameters = problem.search, problem.parameters
    seeds = _seeds(problem)
    turn = search.worker % len(seeds)
    # The width doubles from one beam search to the next, so every second worker takes the widths in between.
    beam_width = parameters.beam_width * (2 + search.worker % 2) // 2
    return Strategy(
        parameters,
        first_plans=(first_plans.keep_supply, *_first_plans(search)),
        from_previous=search.start is not None and search.worker == 0,
        seeds=seeds[turn:] + seeds[:turn],
        quick_start=len(search.pumps) > _MANY_PUMPS,
        beam_width=beam_width if _suits_beam(problem) else 0,
        onto_grid=_onto_grid(problem),
        changes=(*[lower_a_peak] * 2, *[change_at_random] * 3) if problem.billing.peaks else (change_at_random,),
        estimates=search.worker == 0,
    )


def _first_plans(search: Search) -> tuple[AnyStage, ...]:
    """They are the last worker's job, so that the others can go straight to a cheap plan."""
    if search.worker < search.workers - 1:
        return ()
    if search.start is None:
        return (first_plans.own_controls,)
    # Retiming gives a first plan sooner, but no cheaper. A single worker with a budget of evaluations skips it.
    somebody_waits = search.workers > 1 or search.budget is None
    return (*[first_plans.retime_previous] * somebody_waits, first_plans.previous_as_it_is)


def _seeds(problem: Problem) -> tuple[AnyStage, ...]:
    """Three of four come from the relaxed program, each with other tanks allowed to fill."""
    filling = problem.filling
    shaken = [timetables.relaxed(tanks, shaken=True) for tanks in (filling.usual, filling.all, filling.always)]
    first = timetables.relaxed(filling.usual, shaken=False)
    return (first, *shaken[1:], timetables.own_timetable, *shaken, timetables.all_pumps_on)


def _onto_grid(problem: Problem) -> AnyStage:
    if problem.rules.step < _COARSE_GRID:
        return rounding.round_switches
    # The slot model knows no valves, and no limits on a whole day's volume or swing.
    if len(stations_of(problem)) >= _FEWEST_STATIONS and not (problem.search.scenario.valves or problem.daily.in_force):
        return chain(by_station.round_by_station, by_station.replan_stations)
    if len(problem.search.pumps) > _MANY_PUMPS:
        return rounding.round_switches
    return chain(rounding.round_switches, walk.walk_the_grid)


def _suits_beam(problem: Problem) -> bool:
    """Its states hold only the tanks' levels and one day's starts, so nothing else may carry from slot to slot."""
    pumps, simulator = problem.rules.pumps, problem.engines.simulator
    return (
        problem.rules.step >= _COARSE_GRID
        and 0 < len(problem.tanks) <= _FEW
        and math.prod(len(group) + 1 for group in alike(problem)) <= _MOST_COMBINATIONS
        and len(pumps) == len(problem.search.network.pumps)
        and not any(pump.variable for pump in pumps)
        and not (problem.rules.count.several_days or problem.search.scenario.valves or problem.daily.in_force)
        and not (simulator.switched or simulator.real_bottoms)
    )
