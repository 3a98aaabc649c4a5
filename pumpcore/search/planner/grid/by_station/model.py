"""A linear model of a day, slot by slot: equation 14 in docs/planner-maths.md.

It gives differences from a simulated day, so it is exact for that day's timetable. "Rise" is how much higher the tanks
stand at the end of a slot than they did in that day.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from .....arrays import Flags, Floats, resampled
from .....clock import HOUR, MINUTE
from .....constraints.on_levels import TankLevelLimit
from ...parameters import FULL_GAP
from ...problem.level_events import level_events
from .choices import Choices

_FAR = 1e6
"""Room that stands for no limit."""
_LevelRows = tuple[Floats, Floats, Floats]
"""For some limits: [limit, slot] of room, [limit, tank] of slopes, and their weights."""


@dataclass(frozen=True, eq=False)
class Trip:
    """A tank makes one of the model's remaining controls act in the simulated day."""

    slot: int
    """The one whose end is nearest."""
    tank: int
    side: int
    """1 if it rises to the control's level, and -1 if it falls."""
    room: float
    """Metres by which it could lag, and still get there half way to the next switching of a pump."""
    jump: Floats
    """What a metre more in this tank does to each, as the control then acts at another time."""

    @classmethod
    def all_in(cls, choices: Choices) -> list[Trip]:
        trace, problem, trips = choices.trial.traces[0], choices.problem, []
        rates = trace.inflow / problem.tanks.areas(trace.levels[:-1])
        switches = trace.times[1:-1][np.diff(trace.speeds, axis=0).any(axis=1)]
        for step, tank in level_events(problem, trace, filling=(), switched=()).items():
            time, rate = trace.times[step], rates[step - 1, tank]
            jump = (rates[step] - rates[step - 1]) / rate
            jump /= max(1.0, abs(jump[tank]) / problem.parameters.most_jump)
            lag = switches[switches >= time].min(initial=time + HOUR) - time
            slot = int(np.abs(choices.edges[1:] - time).argmin())
            trips.append(cls(slot, tank, int(np.sign(rate)), abs(rate) * lag / 2, jump))
        return trips


@dataclass(frozen=True, eq=False)
class Flows:
    """rise[k] = carry[k] rise[k − 1] + by_choice[k, choice] + unspilt[k] + (metres refused) · refused"""

    carry: Floats
    by_choice: Floats
    unspilt: Floats
    """[slot, tank]: takes back what the full tanks refused in the simulated day."""
    refused: Floats
    """[filling tank, tank]: where a metre goes that a full tank does not take."""
    brim: Floats
    """[slot, filling tank]: the rise at which it is full."""

    @classmethod
    def of(cls, choices: Choices, trips: list[Trip]) -> Flows:
        tanks, inflow, fills = choices.problem.tanks, choices.slopes.inflow, choices.fills
        metres, one = np.diff(choices.edges)[:, None] / tanks.areas(choices.levels[:-1]), np.eye(len(tanks))
        refused = -one[fills]
        for k, tank in enumerate(fills):
            changes = choices.when_full[:, k, inflow]
            if (taking := changes[:, tank] < 0).any():
                moved = changes[taking].sum(axis=0) / tanks.area
                refused[k] = moved / -moved[tank]
        missing = choices.usual[:, inflow] * metres - np.diff(choices.levels, axis=0)
        spilt = np.maximum(missing[:, fills], 0) * choices.full
        half = choices.by_level[:, inflow] * metres[:, :, None] / 2  # the flows follow the mean of the ends' levels
        damping = np.linalg.pinv(one - half)
        by_choice = np.einsum("kij,kcj->kci", damping, choices.effects[:, :, inflow] * metres[:, None])
        brim = np.where(choices.full, 0.0, (tanks.top - choices.levels[1:])[:, fills])
        carry = damping @ (one + half)
        for trip in (trip for trip in trips if trip.slot + 1 < len(carry)):
            carry[trip.slot + 1, :, trip.tank] += carry[trip.slot + 1] @ trip.jump
        return cls(carry, by_choice, -spilt @ refused, refused, brim)


@dataclass(frozen=True, eq=False)
class Rooms:
    """usual[k] + by_rise[k] rise[k] + by_choice[k, choice] ≥ 0, for each limit that may come into play."""

    usual: Floats
    by_rise: Floats
    by_choice: Floats
    weights: Floats
    """For each unit below zero, in each slot."""
    tradable: Flags
    """The limits on levels, which another station can put right."""

    @classmethod
    def of(cls, choices: Choices, trips: list[Trip], caution: float) -> Rooms:
        on_tanks = _on_levels(choices)
        rows = [*on_tanks, *_on_controls(choices, trips, caution)]
        levels, slopes, level_weights = (np.concatenate(own) for own in zip(*rows, strict=True))
        slacks, outputs, count = _on_instants(choices), choices.slopes.slacks, len(slopes)
        usual = np.hstack([levels.T, slacks]).clip(max=_FAR)
        by_rise = np.concatenate([np.tile(slopes, (len(usual), 1, 1)), choices.by_level[:, outputs]], axis=1)
        by_choice = np.concatenate([np.zeros((*choices.shares.shape, count)), choices.effects[:, :, outputs]], axis=2)
        weights = np.append(level_weights, np.full(slacks.shape[1], choices.problem.weights.slack))
        on_levels, tradable = np.arange(len(weights)) < [[count], [sum(len(own) for own, _, _ in on_tanks)]]
        worst = (usual + sum(by_choice[:, own].min(axis=1) for own in choices.of)).min(axis=0)
        live = worst < np.where(on_levels, _FAR, choices.problem.parameters.tight_slack)
        weights = choices.problem.parameters.search_strictness * weights[live]
        return cls(usual[:, live], by_rise[:, live], by_choice[:, :, live], weights, tradable[live])


@dataclass(frozen=True, eq=False)
class Costs:
    by_choice: Floats
    """[slot, choice]. Infinite where it is not allowed."""
    by_rise: Floats
    """[slot, tank]"""
    power: Floats
    """[slot, peak]: kW that count for each demand charge."""
    power_by_choice: Floats
    """[slot, choice, peak]"""
    rates: Floats
    peaks_so_far: Floats

    @classmethod
    def of(cls, choices: Choices, toll: float) -> Costs:
        """`toll` is paid for each hour that differs from the simulated day."""
        billing, edges, metered = choices.problem.billing, choices.edges, choices.slopes.metered
        electricity = (choices.problem.engines.runner.prices_at(np.arange(a, b, MINUTE)) for a, b in pairwise(edges))
        hours = np.diff(edges)[:, None] / HOUR
        price = hours * [billing.prices(own).mean(axis=0) for own in electricity]
        by_choice = np.einsum("kcm,km->kc", choices.effects[:, :, metered], price) + toll * hours * (1 - choices.shares)
        counted = np.zeros((len(price), billing.meters, len(billing.peaks)))
        for k, peak in enumerate(billing.peaks):
            counted[:, peak.pumps, k] = peak.counts_at(edges[:-1])[:, None]
        return cls(
            np.where(choices.allowed, by_choice, np.inf),
            np.einsum("kmt,km->kt", choices.by_level[:, metered], price),
            np.einsum("km,kmp->kp", choices.usual[:, metered], counted),
            choices.effects[:, :, metered] @ counted,
            np.array([peak.charge.rate for peak in billing.peaks]),
            np.array([peak.charge.peak_so_far for peak in billing.peaks]),
        )


@dataclass(frozen=True, eq=False)
class SlotModel:
    choices: Choices
    flows: Flows
    rooms: Rooms
    costs: Costs


def _on_levels(choices: Choices) -> list[_LevelRows]:
    tanks, targets, weights, ends = (
        choices.problem.tanks,
        choices.trial.targets,
        choices.problem.weights,
        choices.edges[1:],
    )
    days, rows = [resampled(ends, trace.times, trace.levels) for trace in choices.trial.traces], []
    for limit in (*targets.per_tank, *targets.totals):
        room = np.min([limit.slack(tanks, levels, ends) for levels in days], axis=0)
        if limit is targets.ceiling:  # where the water would go if one more tank filled is not known
            room = np.where(np.isfinite(room), room, tanks.top - choices.levels[1:])
            room[:, choices.fills] = np.inf
        room[: -1 if limit.at_end else 0] = np.inf
        slope = limit.slope(tanks, choices.levels[-1])
        weight = weights.of(limit) if isinstance(limit, TankLevelLimit) else np.full(len(slope), weights.volume)
        rows.append(
            (_less(room, choices.problem.parameters.station_clearance * np.abs(slope) @ tanks.span).T, slope, weight)
        )
    return rows


def _on_controls(choices: Choices, trips: list[Trip], caution: float) -> Iterator[_LevelRows]:
    """Each control must act as it did, and no other, since the model does not know the day that would follow."""
    problem, one = choices.problem, np.eye(len(choices.problem.tanks))
    clearance = caution * problem.parameters.trigger_clearance * problem.tanks.span
    weights = problem.parameters.trigger_price * problem.weights.tank
    for (tank, level), side in product(problem.engines.triggers, (1, -1)):
        room = _less(_room_to_trigger(choices, tank, level, side), clearance[tank])
        yield room[None], side * one[[tank]], weights[[tank]]
    for trip in trips:
        room = np.where(np.arange(len(choices.shares)) == trip.slot, trip.room - clearance[trip.tank], np.inf)
        yield room[None], trip.side * one[[trip.tank]], weights[[trip.tank]]


def _room_to_trigger(choices: Choices, tank: int, level: float, side: int) -> Floats:
    """For each slot, how far a tank stays to one side of a level. Infinite in and beside a slot where it does not."""
    room = np.full(len(choices.shares), np.inf)
    for trace in choices.trial.traces:
        slot = (choices.edges.searchsorted(trace.times[1:]) - 1).clip(0, len(room) - 1)
        np.minimum.at(room, slot, side * (trace.levels[1:, tank] - level))
    return np.where(np.convolve(room < FULL_GAP, [True] * 3)[1:-1], np.inf, room)


def _on_instants(choices: Choices) -> Floats:
    """The slacks in each slot. Where the stations keep one choice throughout, the simulated day has the lowest."""
    slacks = choices.usual[:, choices.slopes.slacks].copy()
    whole = np.asarray(np.isin(choices.shares.round(2), (0, 1)).all(axis=1))
    for trace, found in zip(choices.trial.traces, choices.trial.slacks, strict=True):
        slot = choices.edges.searchsorted(trace.times[:-1], side="right") - 1
        np.minimum.at(slacks, slot[whole[slot]], found[whole[slot]])
    return _less(slacks, choices.problem.parameters.station_slack)


def _less(room: Floats, clearance: Floats | float) -> Floats:
    """A limit that the simulated day keeps must not seem broken for lack of clearance."""
    return np.where(room >= 0, np.maximum(room - clearance, 0), room - clearance)
