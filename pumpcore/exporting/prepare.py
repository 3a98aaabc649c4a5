"""Writing a scenario and a timetable into the model's text."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ..clock import DAY, MINUTE
from ..epanet.inp.document import Document, Row, quote
from ..epanet.inp.link_states import SHUT_PUMP
from ..epanet.inp.switches import take_over
from ..epanet.inp.times import duration, read_number
from ..epanet.inp.timing import move_times, refine_patterns, start_later
from ..epanet.inp.unrolling import Dial, model_period, unroll
from ..epanet.network import Network, Times
from ..epanet.settling import EXTRA_TRIALS, FINE_ACCURACY, STEADY_CHECK_FREQUENCY, STEADY_TRIALS, SolverOptions
from ..messages import Measure, Wording
from ..scenario.actuators import actuators
from ..scenario.fit import horizon_of, start_clock, start_level
from ..scenario.horizon import Horizon
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule
from .controls import write_controls
from .demand_patterns import changes_demand, step_for_demand, write_demand
from .guard import SafetyNet
from .price_patterns import PricePatterns

_PATTERN_STEP = Wording("pattern_step", "The pattern step is shortened to {step}, so that it can hold the prices.")
_HOURLY_STEP = Wording("pattern_step", "The pattern step is shortened to {step}, so that it can hold today's demand.")
_REPORT_STEP = Wording("report_step", "The report step is set to {step}, so that EPANET changes prices on time.")
_EXTRA_TRIALS = Wording("extra_trials", "The model's solver options could halt a run, so the export sets {option}.")
_STEADIER = Wording("steadier", "EPANET's solver does not settle in this run, so the export sets {options}.")
_CHARGE_LEFT_OUT = Wording(
    "charge_left_out", "An .inp cannot hold this kind of demand charge. It is in the plan's cost, but not in the file."
)


@dataclass(frozen=True)
class Prepared:
    data: bytes
    notices: tuple[str, ...]


def prepare(
    network: Network,
    scenario: Scenario,
    schedule: Schedule,
    *,
    solver: SolverOptions | None = None,
    controls: bool = True,
    net: SafetyNet | None = None,
) -> Prepared:
    """The model under the scenario, with the schedule's pumps taken over and, if `controls`, given their timetable."""
    document, notices = Document.read(network.data), list[str]()
    pumps = [each for each in actuators(network, scenario) if each.id in schedule.runs]
    take_over(document, {link for pump in pumps for link, _ in pump.settings(0.0)})
    deaf = [pump.id for pump in network.pumps if pump.deaf and pump.id not in schedule.runs]
    document.add("STATUS", [f" {quote(pump)} {SHUT_PUMP}" for pump in deaf])
    horizon, times = horizon_of(network, scenario), network.times
    shift = (horizon.start - times.start_clock) % DAY
    if shift or not horizon.daily:
        document = Document.read(document.to_bytes())
        _keep_on_the_clock(document, times, horizon, shift)
    if horizon.length != DAY:
        document.set("TIMES", ("DURA",), f" Duration {duration(horizon.length)}")
    _write_today(document, network, scenario, schedule)
    prices = PricePatterns(document, network, scenario)
    step = prices.step()
    for_prices, step = step, step_for_demand(network, scenario, step)
    if step != times.pattern_step:
        refine_patterns(document, step, times.pattern_step // step)
        notices.append((_PATTERN_STEP if step == for_prices else _HOURLY_STEP)(step=Measure(step / MINUTE, "min")))
    write_demand(document, network, scenario, step)
    _write_demand_charge(document, network, scenario, notices)
    prices.write(step)
    if pumps or prices.pumps or shift or changes_demand(scenario, horizon) or horizon.length != DAY:
        _align_steps(document, times.report_step, step, times.pattern_start + shift, horizon.length, notices)
    if solver and solver.extra_trials:
        document.set("OPTIONS", ("UNBA",), f" Unbalanced Continue {EXTRA_TRIALS}")
        notices.append(_EXTRA_TRIALS(option=f"'Unbalanced Continue {EXTRA_TRIALS}'"))
    if solver and solver.steadier:
        _steady(document, notices)
    if solver and solver.finer:
        document.set("OPTIONS", ("ACCU",), f" Accuracy {FINE_ACCURACY:.5f}")
        notices.append(_STEADIER(options=f"'Accuracy {FINE_ACCURACY:.5f}'"))
    if controls:
        write_controls(document, network, horizon, pumps, schedule, net or SafetyNet())
    return Prepared(document.to_bytes(), tuple(notices))


def _keep_on_the_clock(document: Document, times: Times, horizon: Horizon, shift: int) -> None:
    """The model's timed controls and rules act at the same clock times as in its own run."""
    if shift:
        start_later(document, times.start_clock, times.pattern_start, shift)
    if horizon.daily:
        move_times(document, shift, times.duration <= DAY)
        return
    # Up to the end of a day, so that the export can be planned on again for any length.
    length, jump = -(-horizon.length // DAY) * DAY, (horizon.jump_at, horizon.jump)
    clock = Dial(horizon.start, DAY, length, *jump) if horizon.jump else None
    unroll(document, Dial(shift, model_period(times.duration), length, *jump), clock)


def _write_today(document: Document, network: Network, scenario: Scenario, schedule: Schedule) -> None:
    for row in document.rows("TANKS"):
        if row.tokens[0] in scenario.levels and len(row.tokens) > 4:
            tank = network.tank(row.tokens[0])
            level = start_level(tank, scenario)
            if abs(level - tank.level) > 1e-8:
                low, high = map(float, row.tokens[3:5])
                written = min(max(round(network.units.length.from_si(level), 9), low), high)
                document.replace(row, row.rewritten(2, 3, repr(written)))
    # Hourly factors are on the model's own demand, so they undo the factor of an earlier export too.
    if scenario.demand_factor != 1 or (scenario.demand and any(row.own for row, _ in _multipliers(document))):
        _write_demand_factor(document, network, scenario.demand_factor)
    for pump in actuators(network, scenario):
        running = scenario.setup(pump.id).running
        if running is not None and pump.id not in schedule.runs:
            own_speed = 1.0 if pump.is_valve else network.pump(pump.id).speeds[1]
            for link, setting in replace(pump, full_flow=None).settings(own_speed * running):
                setting = SHUT_PUMP if link == pump.id and not (running or pump.is_valve) else setting
                earlier = [row for row in document.rows("STATUS") if row.own and row.tokens[0] == link]
                if earlier and start_clock(network, scenario) == network.times.start_clock:
                    document.replace(earlier[-1], f" {quote(link)} {setting}")
                else:
                    document.add("STATUS", [f" {quote(link)} {setting}"])


def _write_demand_factor(document: Document, network: Network, factor: float) -> None:
    """The factor of an earlier export is replaced, not multiplied."""
    given = _multipliers(Document.read(network.data).original())
    for row, _ in _multipliers(document):
        if row.says(0, "MULT") or not row.says(1, "MULT"):
            document.replace(row)
    own = given[-1][1] if given else 1.0
    document.set("OPTIONS", ("DEMA", "MULT"), f" Demand Multiplier {own * factor:.10g}")


def _multipliers(document: Document) -> list[tuple[Row, float]]:
    """The lines that set the demand multiplier, in [OPTIONS] or in [DEMANDS]. The last one counts."""
    options = (row for row in document.rows("OPTIONS") if row.says(0, "DEMA") and not row.says(1, "MODEL"))
    found = [(row, row.tokens[2]) for row in options if len(row.tokens) > 2]
    found += [(row, row.tokens[1]) for row in document.rows("DEMANDS") if row.says(0, "MULT") and len(row.tokens) > 1]
    return [(row, read_number(value)) for row, value in sorted(found, key=lambda pair: pair[0].number)]


def _write_demand_charge(document: Document, network: Network, scenario: Scenario, notices: list[str]) -> None:
    tariffs = [scenario.tariff, *(meter.tariff for meter in scenario.meters)]
    if all(tariff.demand_charges is None for tariff in tariffs):
        return
    charges = [charge for tariff in tariffs for charge in tariff.demand_charges or () if charge.rate]
    plain = [c for c in charges if not (scenario.meters or c.per_pump or c.windows or c.peak_so_far)]
    document.set("ENERGY", ("DEMA",), f" Demand Charge {sum(charge.rate for charge in plain):.10g}")
    if len(plain) < len(charges) or (network.demand_charge and any(t.demand_charges is None for t in tariffs)):
        notices.append(_CHARGE_LEFT_OUT())


def _align_steps(
    document: Document, report_step: int, pattern_step: int, offset: int, length: int, notices: list[str]
) -> None:
    """With a Pattern Start, EPANET ends a step at report times only, and bills all of a step at its first price."""
    needed = max(math.gcd(pattern_step, offset, DAY, length), math.gcd(pattern_step, MINUTE))
    if needed % report_step and (offset or needed != pattern_step):
        step = math.gcd(needed, report_step)
        document.set("TIMES", ("REPO", "TIME"), f" Report Timestep {duration(step)}")
        notices.append(_REPORT_STEP(step=Measure(step / MINUTE, "min")))


def _steady(document: Document, notices: list[str]) -> None:
    changed = []
    for keyword, name, least in (("TRIA", "Trials", STEADY_TRIALS), ("CHECKFREQ", "CHECKFREQ", STEADY_CHECK_FREQUENCY)):
        own = [row.tokens[1] for row in document.rows("OPTIONS") if row.says(0, keyword) and len(row.tokens) > 1]
        if not own or float(own[-1]) < least:
            document.set("OPTIONS", (keyword,), f" {name} {least}")
            changed.append(f"'{name} {least}'")
    if changed:
        notices.append(_STEADIER(options=" and ".join(changed)))
