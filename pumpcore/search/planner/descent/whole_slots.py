"""Choosing the grid times of a few switches together, on a step's linear model: section 3 of docs/planner-maths.md.

A small tank that goes from its floor to its ceiling and back leaves few grid times that fit, so rounding one switch at
a time runs into a dead end. This tries all choices in order of time, and keeps the most promising. The duals of the
linear program say what the choices so far must cost in the end.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....arrays import Flags, Floats, Ints
from ..engines.highs import Program
from ..parameters import Parameters


@dataclass(frozen=True, eq=False)
class PricedRows:
    """room + rows · moves ≥ 0, at a price for each unit that a row falls short."""

    rows: Floats
    room: Floats
    prices: Floats
    places: Ints
    """Of the rows in the linear program."""

    @classmethod
    def joined(cls, parts: Sequence[PricedRows], width: int) -> PricedRows:
        none = cls(np.zeros((0, width)), np.zeros(0), np.zeros(0), np.zeros(0, dtype=int))
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in (none, *parts)), strict=True)))


@dataclass(frozen=True, eq=False)
class Choice:
    """A switch, the moves that put it on the grid, and what each costs."""

    variable: int
    moves: Floats
    costs: Floats


def on_whole_slots(
    program: Program,
    values: Floats,
    choices: Sequence[Choice],
    stations: Sequence[Sequence[Choice]],
    limits: PricedRows,
    ranges: Floats,
    parameters: Parameters,
) -> Floats | None:
    """`values` solve the program, whose first variables are the moves. `ranges` is how far each of those can go.

    Boosters come before the stations that supply them, which then make up for what rounding did.
    """
    least, duals, free, groups = program.value, program.duals(), ranges.copy(), list(filter(None, stations))

    def fixed(own: Sequence[Choice], duals: Floats) -> Floats | None:
        free[variables := [choice.variable for choice in own]] = 0.0
        program.fix(variables, _best_moves(own, limits, values[: len(free)], duals, free, parameters))
        return program.solve()

    for own in groups:
        if (found := fixed(own, program.duals())) is None:
            return None
        values = found
    value = program.value
    # If that has lost much, each station is chosen again with the others fixed. Then, if they are few, all together.
    for own in [*groups, choices] if 0 < len(choices) <= parameters.beam_width else groups:
        if value - least < parameters.notable_gain:
            break
        if (found := fixed(own, duals)) is not None and program.value < value:
            values, value = found, program.value
        program.fix(variables := [choice.variable for choice in own], values[variables])
    return values


def _best_moves(
    choices: Sequence[Choice], limits: PricedRows, values: Floats, duals: Floats, others: Floats, parameters: Parameters
) -> Floats:
    """A move for each of `choices`, which are in order of time. `values` and `duals` solve the linear program.

    `others` is how far each other variable can still move. A row that those can put right need not be kept here.
    """
    variables, duals = [choice.variable for choice in choices], duals[limits.places].clip(0)
    own = limits.rows[:, variables]
    effects = np.abs(own) * np.array([np.ptp(choice.moves) for choice in choices])
    strongest = effects.max(axis=1, initial=0.0)
    room = limits.room + limits.rows @ values
    kept: Flags = (np.abs(limits.rows) * others).max(axis=1, initial=0.0) < parameters.made_up_for * strongest
    kept &= (room < effects.sum(axis=1)) | (duals > 0)
    worth = duals @ own
    own, duals, prices, rooms = own[kept], duals[kept], limits.prices[kept], room[kept][None]
    # A row is judged as soon as no choice is left that has more than a hundredth of the largest effect on it.
    last = len(choices) - 1 - (effects[kept, ::-1] > strongest[kept, None] / 100).argmax(axis=1)
    totals, trail = np.zeros(1), np.zeros((1, 0))
    for k, choice in enumerate(choices):
        change = choice.moves - values[choice.variable]
        done = (last == k) if k < len(choices) - 1 else np.ones(len(last), dtype=bool)
        left = rooms[:, None, done] + change[:, None] * own[done, k]
        scores = totals[:, None] + choice.costs - worth[k] * change
        scores += left @ duals[done] + np.maximum(-left, 0.0) @ prices[done]
        parent, chosen = np.divmod(np.argsort(scores, axis=None, kind="stable")[: parameters.path_width], len(change))
        own, duals, prices, last = own[~done], duals[~done], prices[~done], last[~done]
        rooms = rooms[:, ~done][parent] + change[chosen, None] * own[:, k]
        totals, trail = scores[parent, chosen], np.column_stack([trail[parent], choice.moves[chosen]])
    return np.asarray(trail[0])
