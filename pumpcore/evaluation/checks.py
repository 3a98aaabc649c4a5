"""Whether a simulated day keeps every limit. This alone decides what is called feasible."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..clock import DAY, HOUR, MINUTE, format_clock
from ..engine import codes
from ..engine.day import Trace
from ..engine.network import Network
from ..scenario.fit import start_clock, typed_for_pump
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule, touching
from .duty import counted_starts, reset_time
from .plan import AssetKind, Bounds, Violation, ViolationKind

LEVEL_TOLERANCE = 0.0002
PRESSURE_TOLERANCE = 0.0009
_STRAY_SHARE = 0.004
"""Of a tank's capacity: how much water may appear or vanish in a day through the engine's rounding."""
_CUT_OFF = -1000.0
"""A pressure below this is no pressure: the engine has found no path to the node."""


def least_flow(network: Network) -> Floats:
    """Below this, in m³/s, a pump passes no water."""
    return np.array([1e-3 * pump.max_flow if pump.curve else 1e-5 for pump in network.pumps])


class Checks:
    def __init__(self, network: Network, scenario: Scenario, bounds: Bounds) -> None:
        self._network, self._scenario, self._bounds = network, scenario, bounds
        self._clock, self._reset = start_clock(network, scenario), reset_time(network, scenario)
        self._least_flow = least_flow(network)
        self._shapes = [np.array(tank.shape).T for tank in network.tanks]
        self._typed = [typed_for_pump(scenario.limits, pump) for pump in network.pump_ids]

    def of(
        self, trace: Trace, duty: Schedule, timetabled: Collection[str], watched: Ints | None = None
    ) -> list[Violation]:
        """`duty` is what all pumps did. `watched` says which of `Bounds.nodes` the trace holds; None is all."""
        return [
            *self._run(trace),
            *self._tanks(trace),
            *self._pressures(trace, np.arange(len(self._bounds.nodes)) if watched is None else watched),
            *self._pumps(trace),
            *self._duty(duty, timetabled),
            *self._stations(trace),
        ]

    def merged(self, own: list[Violation], fine: list[Violation], step: int) -> tuple[Violation, ...]:
        """Each broken limit once, at the step where it is worse; worst first."""
        worst = {(v.kind, v.asset): v for v in own}
        for v in fine:
            known = worst.get((v.kind, v.asset))
            if known is None or abs(v.value - v.limit) > abs(known.value - known.limit) + 1e-9:
                message = f"{v.message[:-1]} (at a {step / MINUTE:g} min step)."
                worst[v.kind, v.asset] = replace(v, message=message, severity=max(v.severity, (known or v).severity))
        return tuple(sorted(worst.values(), key=lambda v: (v.kind != "halted", -v.severity)))

    def _new(
        self,
        kind: ViolationKind,
        of: AssetKind,
        asset: str,
        time: float,
        value: float,
        limit: float,
        words: str,
        size: float,
    ) -> Violation:
        """`words` follow the asset's name, with @ where the clock time goes."""
        subject = {"network": "", "node": f"Junction {asset} "}.get(of, f"{of.capitalize()} {asset} ")
        message = subject + words.replace("@", f"at {format_clock(self._clock + time)}") + "."
        return Violation(kind, of, asset, int(min(time, DAY)), float(value), float(limit), message, float(size) + 1e-6)

    def _run(self, trace: Trace) -> Iterator[Violation]:
        if not trace.complete:
            end, count = trace.times[-1], len(trace.spans)
            why = f"links open and close without end, {count:,} times" if trace.chatters else "it cannot be solved"
            yield self._new("halted", "network", "", end, end, DAY, f"The run halts @: {why}", 100 - 50 * end / DAY)
        if (bad := trace.warnings == codes.UNBALANCED).any():
            words = "EPANET cannot balance the network @"
            yield self._new("unbalanced", "network", "", trace.times[bad.argmax()], 1, 0, words, _share(trace, bad))

    def _tanks(self, trace: Trace) -> Iterator[Violation]:
        bounds, show, times = self._bounds, self._network.units.length.format, trace.times
        stored = 0.0
        for k, tank in enumerate(self._network.tanks):
            levels, span = trace.levels[:, k], max(tank.span, 0.01)
            low, high = int(levels.argmin()), int(levels.argmax())
            if levels[1:].min() <= tank.min_level + LEVEL_TOLERANCE:
                dry = levels[1:] <= tank.min_level + LEVEL_TOLERANCE
                words = f"runs dry @, at its minimum level of {show(tank.min_level)}"
                size = 1 + 5 * _share(trace, dry)
                yield self._new(
                    "tank_dry", "tank", tank.id, times[dry.argmax() + 1], levels[low], tank.min_level, words, size
                )
            elif (gap := bounds.floor[k] - levels[low]) > LEVEL_TOLERANCE:
                words = f"falls to {show(levels[low], _digits(gap))} @, below its {show(bounds.floor[k], _digits(gap))} limit"
                yield self._new(
                    "tank_floor", "tank", tank.id, times[low], levels[low], bounds.floor[k], words, gap / span
                )
            if (gap := levels[high] - bounds.ceiling[k]) > LEVEL_TOLERANCE:
                limit = bounds.ceiling[k]
                words = f"rises to {show(levels[high], _digits(gap))} @, above its {show(limit, _digits(gap))} ceiling"
                yield self._new("tank_ceiling", "tank", tank.id, times[high], levels[high], limit, words, gap / span)
            if trace.complete and (gap := bounds.end_level[k] - levels[-1]) > LEVEL_TOLERANCE:
                limit = bounds.end_level[k]
                words = f"ends the day @ with {show(levels[-1], _digits(gap))}, below its {show(limit, _digits(gap))} target"
                yield self._new("tank_end", "tank", tank.id, DAY, levels[-1], limit, words, gap / span)
            volumes, inflow = np.interp(levels, *self._shapes[k]), trace.inflow[:, k]
            stored += volumes[-1]
            # Event times are whole seconds, so each step may be off by a second of flow.
            stray = np.maximum(0.0, abs(volumes[1:] - volumes[:-1] - inflow * (times[1:] - times[:-1])) - abs(inflow))
            capacity = max(float(np.interp(tank.max_level, *self._shapes[k])), 1e-6)
            if (total := stray.sum()) > _STRAY_SHARE * capacity:
                worst, amount = stray.argmax(), self._network.units.volume.format(total, 1)
                what = (
                    f"overflows @: {amount} are lost"
                    if inflow[worst] > 0
                    else f"gives {amount} that it does not hold @"
                )
                limit = _STRAY_SHARE * capacity
                yield self._new(
                    "tank_balance", "tank", tank.id, times[worst], total, limit, what, min(total / capacity, 5)
                )
        if trace.complete:
            yield from self._storage(stored)

    def _storage(self, stored: float) -> Iterator[Violation]:
        limits, show = self._scenario.limits, self._network.units.volume.format
        sides: tuple[tuple[ViolationKind, float | None, int, str], ...] = (
            ("min_end_volume", limits.min_end_volume, 1, "below"),
            ("max_end_volume", limits.max_end_volume, -1, "above"),
        )
        for kind, limit, sign, word in sides:
            if limit is not None and (gap := sign * (limit - stored)) > 0.01:
                words = f"The tanks end the day @ with {show(stored, 0)}, {word} the limit of {show(limit, 0)}"
                yield self._new(kind, "network", "", DAY, stored, limit, words, gap / max(limit, stored))

    def _pressures(self, trace: Trace, watched: Ints) -> Iterator[Violation]:
        bounds, show = self._bounds, self._network.units.pressure.format
        sides: tuple[tuple[ViolationKind, Floats, int], ...] = (
            ("min_pressure", bounds.min_pressure[watched], 1),
            ("max_pressure", bounds.max_pressure[watched], -1),
        )
        for kind, limits, sign in sides:
            gaps = sign * (limits - trace.pressure)
            # A negative pressure is a fault however small it is.
            broken = gaps > (np.where(limits > PRESSURE_TOLERANCE, PRESSURE_TOLERANCE, 0.0))
            columns = np.flatnonzero(broken.any(axis=0))
            for k in columns:
                row = gaps[:, k].argmax()
                value, gap = trace.pressure[row, k], gaps[row, k]
                verb, side = ("falls", "below") if sign > 0 else ("rises", "above")
                words = f"{verb} to {show(value, _digits(gap))} @, {side} its {show(limits[k], _digits(gap))} limit"
                words = "is cut off from all supply @" if value < _CUT_OFF else words
                size = (min(gap, 20) / 20 + _share(trace, broken[:, k])) / len(columns) ** 0.5
                name = self._network.nodes[bounds.nodes[watched[k]]].id
                yield self._new(kind, "node", name, trace.times[row], value, limits[k], words, size)

    def _pumps(self, trace: Trace) -> Iterator[Violation]:
        show = self._network.units.flow.format
        outside = trace.running & ((trace.state == codes.LACKS_HEAD) | (trace.state == codes.OVER_MAX_FLOW))
        idle = trace.running & ~outside & (trace.flow < self._least_flow)
        for k in np.flatnonzero(outside.any(axis=0)):
            pump, row = self._network.pumps[k], outside[:, k].argmax()
            flow, end = trace.flow[row, k], pump.max_flow * trace.setting[row, k]
            over = trace.state[row, k] == codes.OVER_MAX_FLOW
            words = (
                f"passes {show(flow)} @, beyond its curve's {show(end)}"
                if over
                else "is on @ but lacks the head to deliver"
            )
            size = 0.05 + _share(trace, outside[:, k])
            yield self._new("pump_curve", "pump", pump.id, trace.times[row], flow, end if over else 0, words, size)
        for k in np.flatnonzero(idle.any(axis=0)):
            name, time, size = self._network.pump_ids[k], trace.times[idle[:, k].argmax()], _share(trace, idle[:, k])
            yield self._new("pump_no_flow", "pump", name, time, 0, 0, "is on @ but passes no water", 0.05 + size)

    def _duty(self, duty: Schedule, timetabled: Collection[str]) -> Iterator[Violation]:
        bounds = self._bounds
        for k, pump in enumerate(self._network.pump_ids):
            setup, periods = self._scenario.setup(pump), duty.periods(pump)
            if (starts := counted_starts(duty, pump, setup, self._reset)) > (most := bounds.max_starts[k]):
                words = f"starts {starts} times, the last @; its limit is {most:g}"
                yield self._new("max_starts", "pump", pump, periods[-1][0], starts, most, words, 0.2 * (starts - most))
            if periods and periods != [(0, DAY)]:
                following = [start for start, _ in periods[1:]] + [periods[0][0] + DAY]
                rests = [(stop, start) for (_, stop), start in zip(periods, following, strict=True)]
                spells: tuple[tuple[ViolationKind, str, list[tuple[int, int]], float, int | None], ...] = (
                    ("min_run", "runs", periods, bounds.min_run[k], self._typed[k].min_run),
                    ("min_rest", "rests", rests, bounds.min_rest[k], self._typed[k].min_rest),
                )
                for kind, verb, spans, least, typed in spells:
                    length, time = min((stop - start, start % DAY) for start, stop in spans)
                    if length < least and (pump in timetabled or typed is not None):
                        words = f"{verb} for only {length / MINUTE:.3g} min @; the shortest allowed is {least / MINUTE:g} min"
                        yield self._new(kind, "pump", pump, time, length, least, words, 0.1 * (1 - length / least))
            if pump in timetabled:
                locked = {run.speed for run in setup.locked}
                low, high = bounds.min_speed[k], bounds.max_speed[k]
                for run in duty.runs[pump]:
                    if not low - 1e-6 <= run.speed <= high + 1e-6 and run.speed not in locked:
                        words = f"runs at speed {run.speed:g} @, outside its range of {low:g} to {high:g}"
                        limit = low if run.speed < low else high
                        yield self._new(
                            "pump_speed", "pump", pump, run.start, run.speed, limit, words, abs(run.speed - limit)
                        )
                        break
            if setup.unavailable or setup.must_run or setup.locked:
                yield from self._windows(duty, pump)

    def _windows(self, duty: Schedule, pump: str) -> Iterator[Violation]:
        setup = self._scenario.setup(pump)
        times = np.array([time for time, _ in duty.switches(pump)] + [DAY])
        on = duty.speeds_at(pump, times[:-1]) > 0
        needed = (*setup.must_run, *(run.window for run in setup.locked))
        for kind, windows, wrong in (("unavailable", setup.unavailable, on), ("must_run", needed, ~on)):
            overlaps = [
                (max(start, times[k]), min(stop, times[k + 1]), window)
                for window in windows
                for start, stop in window.spans(self._clock)
                for k in np.flatnonzero(wrong & (times[:-1] < stop) & (times[1:] > start))
            ]
            if overlaps:
                (time, _, window), size = overlaps[0], sum(b - a for a, b, _ in overlaps) / (4 * HOUR)
                if kind == "must_run":
                    yield self._new("must_run", "pump", pump, time, 0, 1, f"is off @ but must run {window}", size)
                else:
                    yield self._new(
                        "unavailable", "pump", pump, time, 1, 0, f"is on @ but is out of service {window}", size
                    )

    def _stations(self, trace: Trace) -> Iterator[Violation]:
        names = self._network.pump_ids
        for station in self._scenario.limits.stations:
            members = [names.index(pump) for pump in station.pumps or names]
            during = touching(station.windows, self._clock, trace.times) if station.windows else 1
            caps: tuple[tuple[ViolationKind, float | None, Floats, str], ...] = (
                ("max_running", station.max_running, trace.running[:, members].sum(axis=1), "runs {:g} pumps @; its limit is {:g}"),
                ("max_power", station.max_power, trace.power[:, members].sum(axis=1), "draws {:,.1f} kW @; its cap is {:,.1f} kW"),
            )  # fmt: skip
            for kind, limit, values, words in caps:
                if limit is not None and (over := values * during > limit + 1e-6).any():
                    row = (values * during).argmax()
                    value, size = values[row], 0.1 * (1 - limit / values[row]) + _share(trace, over)
                    yield self._new(
                        kind, "station", station.name, trace.times[row], value, limit, words.format(value, limit), size
                    )


def _share(trace: Trace, steps: Flags) -> float:
    """How much of the day some steps take, with a floor so that a short fault still counts."""
    return 0.01 + float(trace.spans[steps].sum()) / DAY


def _digits(gap: float) -> int:
    """Enough decimals to show that a value differs from its limit."""
    return 2 if gap >= 0.01 else 3 if gap >= 0.001 else 4
