"""Working out the limits in force from what the user typed and what the model's own controls achieve."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import closing

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, MINUTE
from ..epanet.network import Network, Pump
from ..epanet.readings import Trace
from ..epanet.zones import pressure_zones
from ..scenario.fit import start_clock, start_level, typed_for_node, typed_for_pump, typed_for_tank
from ..scenario.fixed_times import obeying
from ..scenario.scenario import Scenario
from ..scenario.schedule import MAX_SPEED, Run, Schedule
from .observed import observe
from .plan import Bounds
from .simulator import Simulator

_SERVICE_PRESSURE = 14.0
_PRESSURE_ALLOWANCE = 1.0
_RESERVE = 0.10
_LEVEL_ALLOWANCE = 0.02
_BRIM, _NEARLY_FULL = 0.99, 0.96
_TRIAL_STEPS = 1000
_STARTS = 3
_SHORTEST = 15 * MINUTE


def limited_nodes(network: Network, scenario: Scenario) -> Ints:
    named = scenario.limits.nodes
    return np.array([k for k, node in enumerate(network.nodes) if node.has_demand or node.id in named], dtype=int)


def work_out(network: Network, scenario: Scenario, own: Sequence[Trace], check: Callable[[], None] | None) -> Bounds:
    """`own` is the day under the model's own controls, at each step that is checked."""
    limits, operating = scenario.limits, scenario.limits.preset == "operating"
    floor, ceiling, end, notices = _tank_bounds(network, scenario, own, check)
    pumps = [typed_for_pump(limits, pump) for pump in network.pump_ids]
    seen = [observe(network, trace, 0) for trace in own]
    starts = [max(_STARTS, *(day.starts(p) for day in seen)) if operating else math.inf for p in network.pump_ids]
    shortest = [_SHORTEST if operating else 0] * len(pumps)
    speeds = np.array([_speeds(scenario, pump) for pump in network.pumps]).reshape(-1, 2)
    nodes = limited_nodes(network, scenario)
    typed = [typed_for_node(limits, network.nodes[k].id, network.nodes[k].has_demand) for k in nodes]
    lowest = np.min([trace.pressure.min(axis=0) for trace in own], axis=0)
    service = np.clip(lowest - _PRESSURE_ALLOWANCE, 0.0, _SERVICE_PRESSURE if operating else 0.0)
    service[[not network.nodes[k].has_demand for k in nodes]] = -math.inf
    return Bounds(
        floor=floor,
        ceiling=ceiling,
        end_level=end,
        max_starts=_or([pump.max_starts for pump in pumps], starts),
        min_run=_or([pump.min_run for pump in pumps], shortest),
        min_rest=_or([pump.min_rest for pump in pumps], shortest),
        min_speed=speeds[:, 0],
        max_speed=speeds[:, 1],
        nodes=nodes,
        min_pressure=_or([node.min_pressure for node in typed], service.tolist()),
        max_pressure=_or([node.max_pressure for node in typed], [math.inf] * len(typed)),
        notices=tuple(notices),
    )


def _or(typed: Sequence[float | None], defaults: Sequence[float]) -> Floats:
    return np.array(
        [default if value is None else value for value, default in zip(typed, defaults, strict=True)], float
    )


def _tank_bounds(
    network: Network, scenario: Scenario, own: Sequence[Trace], check: Callable[[], None] | None
) -> tuple[Floats, Floats, Floats, list[str]]:
    tanks, operating = network.tanks, scenario.limits.preset == "operating"
    typed = [typed_for_tank(scenario.limits, tank) for tank in tanks]
    start = np.array([start_level(tank, scenario) for tank in tanks])
    bottom, span = np.array([t.min_level for t in tanks]), np.array([t.span for t in tanks])
    lowest = np.min([trace.levels.min(axis=0) for trace in own], axis=0)
    under_own = np.maximum(lowest - _LEVEL_ALLOWANCE * span, (lowest + bottom) / 2)
    floor = np.minimum(bottom + _RESERVE * span, (bottom + start) / 2)
    floor = np.where(lowest > bottom + 1e-3, np.minimum(floor, under_own), floor) if operating else bottom
    floor = _or([limit.floor for limit in typed], floor.tolist())
    ceiling = _or([limit.ceiling for limit in typed], [math.inf] * len(tanks))
    end = _or([-math.inf if t.end_level == "free" else t.end_level for t in typed], np.minimum(start, ceiling).tolist())
    own_end = np.min([trace.levels[-1] if trace.complete else bottom for trace in own], axis=0)
    short = [k for k, limit in enumerate(typed) if operating and limit.end_level is None and own_end[k] < end[k] - 2e-4]
    notices, show = dict[int, str](), network.units.length.format
    for k in [k for k in short if end[k] > tanks[k].level_at(_BRIM)]:
        # A full tank shuts its inlet and falls until the next step, so ending exactly full is luck.
        end[k] = max(tanks[k].level_at(_NEARLY_FULL), floor[k])
        notices[k] = f"Tank {tanks[k].id} starts full, so it need only end at {show(end[k])}."
    for k, lowest_trigger in _governed(network, scenario, short, check).items():
        short.remove(k)
        end[k] = max(min(own_end[k], lowest_trigger) - _LEVEL_ALLOWANCE * span[k], floor[k])
        notices[k] = (
            f"Tank {tanks[k].id} fills under its own level controls, which do not bring it back to {show(start[k])}, "
            f"so it need only end at {show(end[k])}."
        )
    for k, reach in _out_of_reach(network, scenario, {k: end[k] for k in short}, check).items():
        # Pumping flat out for one tank is no plan for the whole network, so that level is not asked for in full.
        end[k] = max(max(own_end[k], reach - _RESERVE * span[k]) - _LEVEL_ALLOWANCE * span[k], floor[k])
        notices[k] = (
            f"No pumping brings tank {tanks[k].id} back to {show(start[k])}, so it need only end at {show(end[k])}."
        )
    return floor, ceiling, end, list(notices.values())


def _speeds(scenario: Scenario, pump: Pump) -> tuple[float, float]:
    low, high = scenario.setup(pump.id).speeds or pump.speeds
    return min(low, MAX_SPEED), min(high, MAX_SPEED)


def _governed(
    network: Network, scenario: Scenario, tanks: Collection[int], check: Callable[[], None] | None
) -> dict[int, float]:
    """The tanks whose inlet is shut by level controls that stay in the model, each with the level that reopens it.

    Where such a tank is at the day's end depends on where it is in its own cycle, which no timetable decides.
    """
    if not tanks:
        return {}
    with closing(Simulator(network, scenario, check)) as simulator:
        controls = [(node, network.units.length.to_si(level)) for node, level in simulator.level_controls()]
        triggers = {k: own for k in tanks if (own := [at for node, at in controls if node == network.tanks[k].index])}
        if not triggers:
            return {}
        simulator.stretch(range(len(network.tanks)))
        highest = simulator.run(next(_flat_out(simulator, scenario, ()))).levels.max(axis=0)
    tops = {k: max(*own, start_level(network.tanks[k], scenario)) for k, own in triggers.items()}
    return {k: min(triggers[k]) for k in triggers if highest[k] <= tops[k] + _LEVEL_ALLOWANCE * network.tanks[k].span}


def _out_of_reach(
    network: Network, scenario: Scenario, targets: dict[int, float], check: Callable[[], None] | None
) -> dict[int, float]:
    """The highest end level of each tank that misses its target however the pumps run flat out.

    The tanks are first made bottomless and topless, so that none hinders another. Then they are taken as they are,
    because a high tank may fill only once a lower one is full.
    """
    reach = dict.fromkeys(targets, -math.inf)
    for stretched in (True, False):
        if not reach:
            break
        with closing(Simulator(network, scenario, check)) as simulator:
            if stretched:
                simulator.stretch(range(len(network.tanks)))
            for schedule in _flat_out(simulator, scenario, reach):
                trace = simulator.run(schedule, 0, _TRIAL_STEPS)
                if not (stretched or trace.complete):
                    break  # the full tanks chatter, and would in the other trials too
                for k in list(reach):
                    if trace.complete and trace.levels[-1, k] < targets[k]:
                        reach[k] = max(reach[k], trace.levels[-1, k]) if stretched else reach[k]
                    else:
                        del reach[k]
    return reach


def _flat_out(simulator: Simulator, scenario: Scenario, tanks: Collection[int]) -> Iterator[Schedule]:
    """All pumps on, and then, for each tank still among `tanks`, all but those that draw on it."""
    network, zone = simulator.network, pressure_zones(simulator.network)
    speeds = {pump.id: _speeds(scenario, pump)[1] for pump in simulator.pumps}
    draws_on = {pump.id: zone[network.links[pump.index].start] for pump in simulator.pumps}
    tried: set[frozenset[str]] = set()
    for tank in (None, *tanks):
        off = frozenset(p for p in speeds if tank is not None and draws_on[p] == zone[network.tanks[tank].index])
        if off not in tried and (tank is None or tank in tanks):
            tried.add(off)
            runs = {pump: () if pump in off else (Run(0, DAY, speed),) for pump, speed in speeds.items()}
            yield obeying(Schedule(runs, start_clock(network, scenario)), scenario, speeds)
