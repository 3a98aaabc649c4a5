"""What water and room are worth in each slot: the slot model's duals, if choices could share a slot."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .....arrays import Floats
from ...engines.highs import INFINITY, Program
from .model import SlotModel


@dataclass(frozen=True, eq=False)
class Worth:
    rise: Floats
    """[slot, tank]: what a metre more at the slot's end adds to the cost of the rest of the day."""
    room: Floats
    """[slot, limit]: what a unit more of room saves."""


def worth_in(model: SlotModel) -> Worth | None:
    choices, flows, rooms, costs = model.choices, model.flows, model.rooms, model.costs
    program, scale, tanks = Program(), choices.problem.weights.scale, choices.levels.shape[1]
    members = np.zeros((len(choices.of), choices.shares.shape[1]))
    for row, own in zip(members, choices.of, strict=True):
        row[own] = 1.0
    peaks, rise = program.columns(costs.rates / scale, costs.peaks_so_far), program.columns(np.zeros(tanks), 0.0, 0.0)
    balances, limits, highest = [], [], np.full(tanks, INFINITY)
    for k, allowed in enumerate(choices.allowed):
        shares = program.columns(np.where(allowed, costs.by_choice[k], 0.0) / scale, 0.0, allowed)
        program.rows(shares, members, 1, 1)
        highest[choices.fills] = np.where(choices.full[k], 0.0, INFINITY)
        before, rise = rise, program.columns(costs.by_rise[k] / scale, -INFINITY, highest)
        refused = program.columns(np.zeros(len(choices.fills)), 0.0, np.where(choices.full[k], INFINITY, 0.0))
        values = np.hstack([np.eye(tanks), -flows.carry[k], -flows.by_choice[k].T, -flows.refused.T])
        balances.append(program.rows(np.concatenate([rise, before, shares, refused]), values, *[flows.unspilt[k]] * 2))
        short = program.columns(rooms.weights / scale)
        values = np.hstack([rooms.by_rise[k], rooms.by_choice[k].T, np.eye(len(short))])
        limits.append(program.rows(np.concatenate([rise, shares, short]), values, -rooms.usual[k]))
        if len(peaks):
            values = np.hstack([-costs.power_by_choice[k].T, np.eye(len(peaks))])
            program.rows(np.append(shares, peaks), values, costs.power[k])
    if program.solve() is None:
        return None
    duals = program.duals() * scale
    later = np.einsum("kt,kts->ks", duals[np.array(balances)][1:], flows.carry[1:])
    return Worth(np.vstack([later, np.zeros(tanks)]), duals[np.array(limits)])
