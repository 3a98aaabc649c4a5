"""What each choice of some stations would do in each slot, from instants solved near one simulated day."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from .....arrays import Flags, Floats, Ints, resampled
from .....constraints.on_instants import CLEAR
from .....scenario.schedule import Schedule
from ...engines.instants import Instant
from ...parameters import FULL_GAP, UNDER_TOP
from ...problem.merit import Trial
from ...problem.problem import Problem
from ...problem.stations import Station


class Choices:
    """The choices of all the stations stand side by side. Outputs are as in `Slopes`."""

    def __init__(self, problem: Problem, stations: list[Station], trial: Trial) -> None:
        slopes = problem.slopes
        self.problem, self.slopes, self.stations, self.trial = problem, slopes, stations, trial
        trace, near_top = trial.traces[0], problem.tanks.top - FULL_GAP
        self.edges = edges = np.append(np.arange(0, problem.rules.length, problem.rules.step), problem.rules.length)
        self._overlap = np.diff(trace.times.clip(edges[:-1, None], edges[1:, None])) / np.diff(edges)[:, None]
        """[slot, step]: the share of the slot that each hydraulic step takes."""
        self.of = [slice(a, b) for a, b in pairwise(np.cumsum([0, *(len(station.on) for station in stations)]))]
        """Where each station's choices stand."""
        taken = [((trace.speeds[:, None, own.columns] > 0) == own.on).all(axis=2) for own in stations]
        self.shares: Floats = self._overlap @ np.hstack(taken)
        """[slot, choice]: what the simulated timetable does."""
        self.levels = resampled(edges, trace.times, trace.levels)
        """[edge, tank]"""
        full = (self._overlap @ (trace.levels[:-1] > near_top) > 0) | (self.levels[1:] > near_top)
        full &= ~np.isfinite(trial.targets.ceiling.limit)
        self.fills = np.flatnonzero(full.any(axis=0))
        """The tanks that fill and shut their inlet."""
        self.full: Flags = full[:, self.fills]
        """[slot, filling tank]"""
        self._speeds = self._speeds_when_on()
        self.allowed = np.hstack([self._allowed(station) for station in stations])
        slopes.about(trial)
        self.by_level: Floats = np.tensordot(self._overlap, slopes.by_level(), 1)
        """[slot, output, tank]"""
        outputs, when_full = self._solved()
        self.effects = np.zeros_like(outputs)
        """[slot, choice, output]: what a choice adds, in place of what its station does in the simulated day."""
        for own in self.of:
            mean = np.einsum("kc,kco->ko", self.shares[:, own], outputs[:, own])
            self.effects[:, own] = outputs[:, own] - mean[:, None]
        self.usual: Floats = outputs[:, 0] - self.effects[:, 0]
        """[slot, output]: that day's, if no tank were full."""
        self.when_full = when_full
        """[slot, filling tank, output]: what its being full adds."""

    def schedule(self, path: Ints) -> Schedule:
        """The simulated timetable, with this choice of the first station's in each slot."""
        station, before = self.stations[0], self.trial.schedule
        speeds = station.on[path] * self._speeds[:, station.columns]
        own = Schedule.from_steps([pump.id for pump in station.pumps], self.edges, speeds.T, 0, before.length)
        return replace(before, runs={**before.runs, **own.runs})

    def _speeds_when_on(self) -> Floats:
        """[slot, column]: a pump's mean speed in the slot, or else in the day."""
        trace = self.trial.traces[0]
        speeds = np.zeros((len(self._overlap), trace.speeds.shape[1]))
        for pump in (pump for station in self.stations for pump in station.pumps):
            own = trace.speeds[:, pump.column]
            time, total = self._overlap @ (own > 0), self._overlap @ own
            usual = total.sum() / time.sum() if time.any() else pump.high
            mean = np.divide(total, time, out=np.full(len(time), usual), where=time > 0)
            speeds[:, pump.column] = mean.round(self.problem.rules.speed_decimals).clip(pump.low, pump.high)
        return speeds

    def _allowed(self, station: Station) -> Flags:
        """[slot, choice]. A lock that ends within a slot bars nothing there, and is painted in afterwards."""
        allowed = np.ones((len(self._speeds), len(station.on)), dtype=bool)
        for pump, on in zip(station.pumps, station.on.T, strict=True):
            for k, (a, b) in enumerate(pairwise(self.edges.tolist()) if pump.fixed else ()):
                may_rest, may_run = pump.allows(0.0, a, b), pump.allows(self._speeds[k, pump.column], a, b)
                if may_rest or may_run:
                    allowed[k] &= np.where(on, may_run, may_rest)
        return allowed

    def _solved(self) -> tuple[Floats, Floats]:
        """Outputs half way through each slot: of each choice, and what each filling tank adds by being full."""
        trace, top = self.trial.traces[0], self.problem.tanks.top
        middles = np.minimum((self.levels[:-1] + self.levels[1:]) / 2, top - UNDER_TOP)
        asked: list[Instant] = []
        for k, levels in enumerate(middles):
            step, cases = int(self._overlap[k].argmax()), []
            for station in self.stations:
                for on in station.on:
                    cases.append((levels, speeds := trace.speeds[step].copy()))
                    speeds[station.columns] = on * self._speeds[k, station.columns]
            cases += [(np.where(np.arange(len(top)) == tank, top, levels), trace.speeds[step]) for tank in self.fills]
            cases.append((levels, trace.speeds[step]))
            time, link_states = int(self.edges[k : k + 2].mean()), trace.link_states[step].tolist()
            asked += [(time, own.tolist(), speeds.tolist(), link_states) for own, speeds in cases]
        found = self.slopes.outputs(asked, self.trial.mode).reshape(len(middles), len(asked) // len(middles), -1)
        found[:, :, self.slopes.slacks] = found[:, :, self.slopes.slacks].clip(max=CLEAR)
        return found[:, : self.of[-1].stop], found[:, self.of[-1].stop : -1] - found[:, -1:]
