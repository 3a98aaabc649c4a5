"""A simulated day, cut down to what a plan keeps of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, Ints
from ..clock import HOUR
from ..epanet.network import Network
from ..epanet.readings import DEMAND, HEAD, HEAD_LOSS, PRESSURE, Need, Trace
from ..scenario.actuators import Actuator, speeds_in
from ..scenario.fit import horizon_of
from ..scenario.horizon import Horizon
from ..scenario.scenario import Scenario
from ..scenario.schedule import MAX_SPEED, Schedule
from ..scenario.starts import start_times
from ..scenario.tariff import band_values

KW_PER_FLOW_AND_HEAD = 9.8023
"""EPANET's own factor, for m³/s and metres of water."""


@dataclass(frozen=True)
class PumpSummary:
    hours: float
    starts: int
    energy_kwh: float
    energy_cost: float
    peak_kw: float
    volume: float
    efficiency: float | None
    """Hydraulic energy over electric energy, as a share of 1. None if the pump stayed off."""
    co2_kg: float | None

    @property
    def kwh_per_m3(self) -> float | None:
        return self.energy_kwh / self.volume if self.volume > 0 else None


@dataclass(frozen=True, eq=False)
class Day:
    """A simulated day at the model's own step. Columns follow `Network.tanks` and `Network.pumps`.

    `times` and `levels` have one row more than the rest, whose row k holds from `times[k]` to `times[k + 1]`.
    A halted run ends before the plan does.
    """

    times: Ints
    levels: Floats
    power: Floats
    flow: Floats
    head: Floats
    speed: Floats
    price: Floats
    lowest_pressure: Floats
    """The lowest pressure among the nodes that have limits; NaN if there are none."""
    lowest_node: Ints
    """That node's position in `Network.nodes`."""
    node_lowest: Floats
    """For each of `Bounds.nodes`, its lowest pressure of the day."""
    node_lowest_time: Ints
    sources: Mapping[str, float]
    """m³ drawn from each reservoir. What flows back into one is not taken off."""

    @property
    def supplied(self) -> float:
        """m³ drawn from all reservoirs."""
        return sum(self.sources.values())


def needs_of_summary(network: Network) -> list[Need]:
    """What a plan reads, besides the pressures."""
    return [(HEAD_LOSS, _pump_links(network)), (DEMAND, network.reservoirs), (HEAD, network.reservoirs)]


def short_day(trace: Trace, nodes: Ints) -> Day:
    """The day with no pump heads and no sources, which a search does not read. `nodes` are `Bounds.nodes`."""
    known = trace.read(PRESSURE, nodes)
    pressure = known if len(nodes) else np.full((len(trace.spans), 1), np.nan)
    return Day(
        times=np.minimum(trace.times, trace.length),
        levels=trace.levels,
        power=trace.power.copy(),
        flow=trace.flow.copy(),
        head=np.zeros_like(trace.flow),
        speed=trace.speeds,
        price=trace.price,
        lowest_pressure=pressure.min(axis=1),
        lowest_node=nodes[pressure.argmin(axis=1)] if len(nodes) else np.zeros(len(pressure), dtype=int),
        node_lowest=known.min(axis=0),
        node_lowest_time=trace.times[known.argmin(axis=0)],
        sources={},
    )


def whole_day(network: Network, trace: Trace, nodes: Ints) -> Day:
    head = np.where(trace.running, -trace.read(HEAD_LOSS, _pump_links(network)), 0.0)
    drawn = trace.spans @ np.maximum(0.0, -trace.read(DEMAND, network.reservoirs))
    sources = {network.nodes[k].id: volume for k, volume in zip(network.reservoirs, drawn.tolist(), strict=True)}
    return replace(short_day(trace, nodes), head=head, sources=sources)


def pump_summaries(
    network: Network, scenario: Scenario, day: Day, observed: Schedule, gravity: float
) -> dict[str, PumpSummary]:
    """`gravity` is the model's specific gravity."""
    spans, co2 = np.diff(day.times), emissions(scenario, horizon_of(network, scenario), day.times, day.power)
    hours, pumps = spans / HOUR, {}
    for k, pump in enumerate(network.pump_ids):
        kwh = float(hours @ day.power[:, k])
        lift = KW_PER_FLOW_AND_HEAD * gravity * float(hours @ (day.flow[:, k] * day.head[:, k]))
        pumps[pump] = PumpSummary(
            hours=float(hours @ (day.speed[:, k] > 0)),
            starts=len(start_times(observed, pump, scenario.setup(pump))),
            energy_kwh=kwh,
            energy_cost=float(hours @ (day.power[:, k] * day.price[:, k])),
            peak_kw=float(day.power[:, k].max()),
            volume=float(spans @ day.flow[:, k]),
            efficiency=lift / kwh if kwh > 0 else None,
            co2_kg=None if co2 is None else float(co2[k]),
        )
    return pumps


def emissions(scenario: Scenario, horizon: Horizon, times: Ints, power: Floats) -> Floats | None:
    """kg of CO2 for each pump. The engine does not end a step where the carbon bands change, so they are summed."""
    if not (bands := scenario.carbon):
        return None
    edges = np.unique(
        [0, horizon.jump_at, horizon.length, *(t for band in bands for t in horizon.times_of(band.start))]
    )
    total = np.concatenate([[0.0], np.cumsum(band_values(bands, horizon.clock(edges[:-1])) * np.diff(edges))])
    return np.asarray(np.diff(np.interp(times, edges, total)) @ power / HOUR)


def _pump_links(network: Network) -> Ints:
    return np.array([pump.index for pump in network.pumps], dtype=int)


def observe(actuators: Sequence[Actuator], trace: Trace, clock: int) -> Schedule:
    lasting = trace.spans > 0
    times = np.append(trace.times[:-1][lasting], min(trace.times[-1], trace.length))
    speeds = np.minimum(speeds_in(trace, actuators), MAX_SPEED)[lasting]
    return Schedule.from_steps([each.id for each in actuators], times, speeds.T, clock, trace.length)
