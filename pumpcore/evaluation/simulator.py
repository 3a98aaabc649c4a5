"""One engine, opened once, that runs any number of timetables. For searching; plans come from `replay`."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable

from ..epanet import codes
from ..epanet.inp.document import Document
from ..epanet.inp.switches import rules, switches
from ..epanet.library import Library
from ..epanet.network import Network
from ..epanet.project import Engine
from ..epanet.readings import Need, Probe, Trace
from ..epanet.runner import Runner
from ..epanet.settling import EXTRA_TRIALS, make_steady, raise_option
from ..epanet.stepping import Event
from ..exporting.prepare import prepare
from ..scenario.actuators import actuators
from ..scenario.fit import horizon_of, planned_links, start_level
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule

HEADROOM = 20
"""How many times its own range a tank is stretched by."""
SEARCH_STEPS = 3000
"""A search gives up on a day with more hydraulic steps than this: ten times those of a 5-minute step."""
_ROUNDING = 1e-9
"""Metres: more than rounding moves a level when its tank is stretched."""
_SURELY_FULL = 1e-7
"""Metres. EPANET 2.3 shuts a tank only at its very top, which its largest volume can miss by rounding.

A minimum level that is raised last leaves that volume as it is, and so lifts the level that it gives by this much.
"""


class Simulator:
    def __init__(
        self,
        network: Network,
        scenario: Scenario,
        check: Callable[[], None] | None = None,
        library: Library | None = None,
    ) -> None:
        """`library` is another EPANET than the model's own. It shuts a full tank only after `stretch`."""
        self._other_library = library is not None
        self.network = network
        planned, self.actuators = planned_links(network, scenario), actuators(network, scenario)
        self.planned = [each for each in self.actuators if each.id in planned]
        self.horizon = horizon_of(network, scenario)
        idle = self.horizon.schedule(dict.fromkeys(planned, ()))
        data = prepare(network, scenario, idle, controls=False).data
        document = Document.read(data)
        self.project = Engine.open(data, library)
        raise_option(self.project, codes.EXTRA_TRIALS, EXTRA_TRIALS)
        self.runner = Runner(self.project, network, check, self.horizon.length)
        switched = {network.link_index[switch.link] for switch in switches(document)}
        self.switched = sorted(k for k in switched if network.links[k].kind != "pump")
        """The pipes and valves that the model's controls still switch. See `Readings.link_states`."""
        in_rules = {row.tokens[2] for rule in rules(document) for row in rule.premises}
        self.stretchable = [
            k
            for k, tank in enumerate(network.tanks)
            if tank.id not in in_rules and not self.project.get("nodevalue", tank.index + 1, codes.VOLUME_CURVE)
        ]
        self.depth = [0.0] * len(network.tanks)
        """How far each tank's bottom has been lowered, in metres."""
        self.tops = [tank.max_level for tank in network.tanks]
        """The level at which the engine takes each tank as full, in metres from that bottom."""
        self.real_bottoms: Collection[int] = ()
        """The tanks that `stretch` does not deepen. One that must run dry would go on giving water that it lacks."""
        self._start_levels = self._past_triggers(scenario)
        self.watch([])

    def close(self) -> None:
        self.project.close()

    def steady(self) -> None:
        make_steady(self.project)

    def watch(self, needs: Iterable[Need]) -> None:
        self.probe = Probe(self.project, self.network, needs, self.switched)

    def level_controls(self) -> list[tuple[int, float]]:
        """(position in `Network.tanks`, level) at which a control that remains acts. Ask before `stretch`."""
        tanks, unit = {tank.index: k for k, tank in enumerate(self.network.tanks)}, self.network.units.length
        return [(tanks[node], unit.to_si(level)) for node, level, _ in self.project.control_levels() if node in tanks]

    def _past_triggers(self, scenario: Scenario) -> list[float]:
        """A control acts at once on a tank that starts at its very level. Rounding in `stretch` must not undo that."""
        levels, unit = [], self.network.units.length
        controls = self.project.control_levels()
        for tank in self.network.tanks:
            level = start_level(tank, scenario)
            at = [low for node, own, low in controls if node == tank.index and abs(unit.to_si(own) - level) < _ROUNDING]
            levels.append(level + _ROUNDING * sum(-1 if low else 1 for low in set(at)))
        return levels

    def stretch(self, raised: Collection[int]) -> None:
        """Deepen the tanks, and raise the tops of some, so that "ran dry" and "overflowed" become amounts."""
        for k in self.stretchable:
            tank, unit = self.network.tanks[k], self.network.units.length
            room = HEADROOM * tank.span
            depth = self.depth[k] = 0.0 if k in self.real_bottoms else room
            top = self.tops[k] = tank.max_level + depth + (room if k in raised else 2 * _ROUNDING)
            for code, value in (
                *([(codes.MIN_LEVEL, tank.min_level)] if self._other_library else []),
                (codes.ELEVATION, tank.elevation - depth),
                (codes.MAX_LEVEL, tank.max_level + 2 * room),
                (codes.TANK_LEVEL, max(self._start_levels[k] + depth, tank.min_level)),
                (codes.MAX_LEVEL, top),
                *([(codes.MIN_LEVEL, tank.min_level + _SURELY_FULL)] if self._other_library else []),
            ):
                self.project.call("setnodevalue", tank.index + 1, code, unit.from_si(value))

    def run(self, schedule: Schedule, step: int = 0, max_steps: int = SEARCH_STEPS) -> Trace:
        events: list[Event] = [
            (time, link, code, value)
            for pump in self.planned
            for time, speed in schedule.switches(pump.id)
            for link, code, value in pump.values(speed)
        ]
        events.sort(key=lambda event: event[0])
        return self.runner.run(self.probe, step, events, max_steps)
