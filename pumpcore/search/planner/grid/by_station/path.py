"""The best choices of one station through the day, by dynamic programming on the slot model."""

from __future__ import annotations

import numpy as np

from .....arrays import Floats, Ints
from .....constraints.on_levels import LEVEL_TOLERANCE
from .model import SlotModel
from .spells import Spells
from .worth import Worth

_KEY_RANGE = 2**62
"""Of the random factors that fold a state's cells into one number. Two states then share it only by rare chance."""


def best_path(model: SlotModel, worth: Worth, spells: Spells) -> Ints | None:
    """The first station's choice in each slot. None if its rules leave it none.

    The other stations stay as they are, and are planned afterwards. So the limits of the tanks that they feed need not
    be kept, and room in them is bought and sold at its worth.
    """
    choices, flows, rooms, costs = model.choices, model.flows, model.rooms, model.costs
    (station, *others), own, tanks = choices.stations, choices.of[0], choices.problem.tanks
    theirs = np.any([np.zeros(len(tanks), dtype=bool), *(other.tanks for other in others)], axis=0)
    traded = rooms.tradable & rooms.by_rise[0][:, theirs].any(axis=1)
    weights, room_prices = rooms.weights * ~traded, worth.room * traded
    cell = _cells(model)[station.tanks]
    folding = np.random.default_rng(0).integers(1, _KEY_RANGE, size=len(cell) + len(station.pumps))
    powers = costs.power[:, None] + costs.power_by_choice[:, own]
    peaks = np.maximum(costs.peaks_so_far, powers.min(axis=1).max(axis=0))[None]
    rise, total, trail = np.zeros((1, len(tanks))), np.zeros(1), []
    for k, cost in enumerate(costs.by_choice[:, own]):
        parent, choice = np.nonzero(spells.possible(k) & np.isfinite(cost))
        if not len(parent):
            return None
        rise = (rise @ flows.carry[k].T + flows.unspilt[k])[parent] + flows.by_choice[k, own][choice]
        rise += np.maximum(rise[:, choices.fills] - flows.brim[k], 0) @ flows.refused
        room = rise @ rooms.by_rise[k].T + (rooms.usual[k] + rooms.by_choice[k, own])[choice]
        higher = np.maximum(peaks[parent], powers[k, choice])
        total = total[parent] + cost[choice] + rise @ costs.by_rise[k] + (higher - peaks[parent]) @ costs.rates
        total += spells.advance(k, parent, choice) + np.maximum(-room, 0) @ weights - room @ room_prices[k]
        order = np.argsort(total + rise @ worth.rise[k], kind="stable")
        keys = np.hstack([np.floor(rise[:, station.tanks] / cell).astype(np.int64), spells.codes()]) @ folding
        kept = order[np.sort(np.unique(keys[order], return_index=True)[1])[: choices.problem.parameters.path_width]]
        rise, total, peaks = rise[kept], total[kept], higher[kept]
        spells.keep(kept)
        trail.append((parent[kept], choice[kept]))
    state, path = int(np.argmin(total + spells.at_the_end())), []
    for parent, choice in reversed(trail):
        path.append(choice[state])
        state = parent[state]
    return np.array(path[::-1])


def _cells(model: SlotModel) -> Floats:
    """For each tank, the difference in level within which states count as the same."""
    problem = model.choices.problem
    moved = np.ptp(model.flows.by_choice[:, model.choices.of[0]], axis=1).max(axis=0)
    cells = np.minimum(problem.parameters.cell_of_slot * moved, problem.parameters.plain_level * problem.tanks.span)
    return np.asarray(np.maximum(cells, LEVEL_TOLERANCE / 2))
