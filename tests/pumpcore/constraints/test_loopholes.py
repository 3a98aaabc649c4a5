"""A search finds every way in which EPANET saves pumping by losing customers or by making water."""

import contextlib
import random

from pumpcore import Limits, Scenario, TankLimits
from pumpcore.search.planner import pipeline
from pumpcore.search.runtime.context import Finished, Search
from tests.networks import timetable, tiny_network
from tests.stock import audit

BOOSTER = {"pumps": "B{n} J2 A{n} HEAD K{n}", "curves": "K{n} {flow} 25"}
PARTS = {
    "customers on a hill": {
        **BOOSTER,
        "junctions": "A{n} 30 0\nZ{n} {high} {flow} use",
        "pipes": "M{n} A{n} Z{n} 300 200 120\nY{n} J2 A{n} 10 200 120 0 CV",
    },
    "an emitter above its zone": {
        **BOOSTER,
        "junctions": "A{n} 30 2 use\nZ{n} 62 0",
        "pipes": "M{n} A{n} Z{n} 300 150 120",
        "emitters": "Z{n} 1",
    },
    "a well behind a pump": {
        "junctions": "A{n} 10 -{flow}",
        "pumps": "B{n} A{n} J2 HEAD K{n}",
        "curves": "K{n} {flow} 40",
    },
    "a well at the tank": {"junctions": "A{n} 40 -{flow}", "pipes": "M{n} A{n} T1 100 200 120"},
    "a demand that is negative twice": {
        **BOOSTER,
        "junctions": "A{n} 30 -{flow} minus{n}",
        "patterns": "minus{n} -1",
    },
    "a demand that its pattern makes an inflow": {
        "junctions": "A{n} 10 {flow} minus{n}",
        "patterns": "minus{n} -1",
        "pumps": "B{n} A{n} J2 HEAD K{n}",
        "curves": "K{n} {flow} 40",
    },
    "a bulk supply": {
        **BOOSTER,
        "junctions": "A{n} 30 0\nZ{n} 30 0",
        "reservoirs": "S{n} 60",
        "valves": "OUT{n} A{n} Z{n} 200 FCV {flow}",
        "pipes": "M{n} Z{n} S{n} 100 200 120",
    },
    "a reservoir that takes water back": {"reservoirs": "S{n} 53", "pipes": "M{n} S{n} J2 2000 100 120"},
    "a tank that overflows": {
        "tanks": "U{n} 50 3 0.5 4.8 8 0 * YES",
        "pipes": "M{n} J2 U{n} 300 150 120",
    },
    "a reducing valve behind a pump": {
        **BOOSTER,
        "junctions": "A{n} 30 0\nZ{n} 30 {flow} use",
        "valves": "V{n} A{n} Z{n} 200 PRV 30",
    },
    "a tank that is empty in minutes": {
        **BOOSTER,
        "junctions": "A{n} 30 {flow} use",
        "tanks": "U{n} 68 1 0 8 1.5 0",
        "pipes": "M{n} A{n} U{n} 100 200 120",
    },
    "a sustaining valve before customers": {
        "junctions": "A{n} 12 0\nZ{n} 12 {flow} use",
        "pipes": "M{n} J2 A{n} 100 200 120",
        "valves": "V{n} A{n} Z{n} 200 PSV 40",
    },
}
OPTIONS = ("", "Demand Model PDA\nRequired Pressure 25", "Demand Model PDA\nMinimum Pressure 15\nRequired Pressure 40")
SEEDS = range(2 * len(PARTS))


def generated(seed):
    """The small town with two odd parts. The first seeds have each part once with fixed demands."""
    rng, names = random.Random(seed), list(PARTS)
    sections = {"options_plus": rng.choice(OPTIONS[1:]) if seed // len(PARTS) % 2 else ""}
    for n, name in enumerate((names[seed % len(names)], rng.choice(names))):
        values = {"n": n, "flow": rng.randint(3, 8), "high": rng.randint(30, 50)}
        for section, text in PARTS[name].items():
            sections[f"{section}_plus"] = f"{sections.get(f'{section}_plus', '')}\n{text.format(**values)}"
    return tiny_network(valves="", emitters="", **sections)


def plans_that_hold(network, seed):
    """The planner's best, and that with each pump left out for a while, which is where a loophole pays."""
    rng, limits = random.Random(seed), Limits(preset="physical", all_tanks=TankLimits(end_level=0.0))
    with Search(network, Scenario(limits=limits), seed=seed, budget=40) as search:
        with contextlib.suppress(Finished):
            pipeline.plan(search)
        best = search.best.schedule if search.best else timetable(**{pump: [(0, 24)] for pump in network.pump_ids})
        plans = [search.evaluator.replay(best)]
        for pump in network.pump_ids:
            start = rng.randrange(20) * 3600
            plans.append(search.evaluator.replay(best.painted(pump, start, start + 4 * 3600, 0.0)))
    return [plan for plan in plans if plan.holds]


def assert_honest(network, plan):
    outlets = [link.id for link in network.links if link.id.startswith("OUT")]
    own, planned = audit(network.data, outlets), audit(plan.inp, outlets)
    assert planned.delivered >= own.delivered * (1 - 1e-4)
    assert planned.sucked_in <= own.sucked_in * 1.001 + 0.01
    assert planned.through_closed_links <= own.through_closed_links + 1
    assert abs(planned.unaccounted) <= own.through_closed_links + 0.005 * network.tank_shapes.capacity.sum()


def test_a_plan_that_holds_delivers_what_the_own_controls_do_and_its_water_balances():
    audited = 0
    for seed in SEEDS:
        network = generated(seed)
        for plan in plans_that_hold(network, seed):
            assert_honest(network, plan)
            audited += 1
    assert audited > len(SEEDS)
