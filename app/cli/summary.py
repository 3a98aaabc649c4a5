"""A plan as text for the terminal."""

import textwrap
from collections.abc import Mapping

import numpy as np

from pumpcore.clock import DAY, HOUR, format_clock
from pumpcore.costs import itemised
from pumpcore.evaluation import Plan
from pumpcore.exchange import stop_clock
from pumpcore.reporting import (
    Column,
    Table,
    accepted_faults,
    cautions,
    demand_basis,
    problems_of,
    pump_table,
    source_table,
    tank_table,
    turnover_table,
    valve_table,
)
from pumpcore.scenario import Horizon, Run, Schedule

from ..currency import with_currency
from .console import table

_WIDTH = 100
_CELL = HOUR // 2
_MOST_PROBLEMS = 15
_MOST_RUNS = 24
"""Of one pump, for each day."""


def describe(plan: Plan) -> str:
    parts = [
        _heading(plan),
        _chart(plan),
        _pumps(plan),
        _valves(plan),
        _figures(tank_table(plan).only("start", "lowest", "floor", "highest", "end", "target")),
        _figures(turnover_table(plan)),
        _figures(source_table(plan).only("drawn", "cost")),
        _guards(plan),
        _costs(plan),
        _verdict(plan),
        "\n".join(textwrap.fill(fault, _WIDTH, subsequent_indent="  ") for fault in accepted_faults(plan)),
    ]
    notices = bullets("Notices", [*cautions(plan.network, plan.scenario), *plan.notices])
    return "\n\n".join(part for part in [*parts, notices] if part)


def bullets(title: str, lines: list[str]) -> str:
    wrapped = [
        textwrap.fill(line, _WIDTH, initial_indent="  - ", subsequent_indent="    ", break_on_hyphens=False)
        for line in lines
    ]
    return "\n".join([title, *wrapped]) if lines else ""


def _heading(plan: Plan) -> str:
    what = "the model's own controls" if plan.keeps_controls else "timetable"
    day = f" on {plan.scenario.date:%A %d %B %Y}" if plan.scenario.date else ""
    length = "1 hour" if plan.horizon.length == HOUR else f"{plan.horizon.length / HOUR:g} hours"
    title = f"{plan.network.name}: {what} for {length} from {format_clock(plan.schedule.start)}{day}"
    demand = demand_basis(plan.network, plan.scenario) if plan.scenario.demand else ""
    return "\n".join([title, *textwrap.wrap(demand, _WIDTH)])


def _shown(plan: Plan) -> Schedule:
    timed = {} if plan.keeps_controls else plan.schedule.runs
    return plan.horizon.schedule({**dict.fromkeys(plan.network.pump_ids, ()), **plan.observed.runs, **timed})


def _chart(plan: Plan) -> str:
    """Half an hour to a letter, under the price as a digit, with a block for each day."""
    days = [_chart_rows(plan, range(start, stop, _CELL)) for start, stop in plan.horizon.days()]
    key = "# on, + on in part, . off" + "; price from 1 (lowest) to 9" * (len(days[0]) > len(_shown(plan).runs) + 1)
    rows = [row for day in days for row in (["", ""], *day)]
    return table([*rows[1:], ["", key]])


def _chart_rows(plan: Plan, starts: range) -> list[list[str]]:
    shown, horizon = _shown(plan), plan.horizon
    title = _day(horizon, starts[0]) if horizon.several_days else ""
    rows = [[title, "".join(format_clock(horizon.clock(time)).ljust(8) for time in starts[::8])]]
    prices = plan.day.price.max(axis=1)
    if len(prices) and np.ptp(prices) > 0:
        at = (np.searchsorted(plan.day.times, np.array(starts) + _CELL // 2, side="right") - 1).clip(0, len(prices) - 1)
        rows.append(
            ["Price", "".join(f"{1 + 8 * share:.0f}" for share in (prices[at] - prices.min()) / np.ptp(prices))]
        )
    for pump, runs in shown.runs.items():
        on = [sum(max(0, min(run.stop, time + _CELL) - max(run.start, time)) for run in runs) for time in starts]
        rows.append([pump, "".join("#" if seconds == _CELL else "+" if seconds else "." for seconds in on)])
    return rows


def _day(horizon: Horizon, time: int) -> str:
    date = horizon.date_at(time)
    return f"{date:%a} {date.day}" if date else f"Day {horizon.clock(time) // DAY + 1}"


def _run_times(horizon: Horizon, run: Run) -> str:
    start, stop = format_clock(horizon.clock(run.start)), stop_clock(horizon, run)
    if not horizon.several_days:
        return f"{start}-{stop}"
    last_day = f"{_day(horizon, run.stop - 1)} " if run.stop - run.start >= DAY else ""
    return f"{_day(horizon, run.start)} {start}-{last_day}{stop}"


def _run_lines(plan: Plan, link: str, runs: list[str]) -> list[str]:
    if len(runs) > (most := _MOST_RUNS * len(plan.horizon.days())):
        runs = [*runs[:most], f"and {len(runs) - most} more"]
    if not plan.keeps_controls and link not in plan.schedule.runs:
        runs = [*runs, "(own controls)"]
    across = 2 if plan.horizon.several_days else 3
    return [", ".join(runs[k : k + across]) for k in range(0, len(runs), across)]


def _pumps(plan: Plan) -> str:
    shown, lines = _shown(plan), {}
    for pump in plan.pumps:
        runs = [
            _run_times(plan.horizon, run) + (f" at {100 * run.speed:.10g}%" if run.speed != 1 else "")
            for run in shown.runs[pump]
        ]
        lines[pump] = _run_lines(plan, pump, runs or ["off"])
    return _figures(pump_table(plan).only("hours", "starts", "kwh", "cost"), "Runs", lines)


def _valves(plan: Plan) -> str:
    shown, actuators, unit = _shown(plan), plan.actuators, plan.network.units.flow
    figures, lines = valve_table(plan).only("hours", "operations"), {}
    for valve in (row.name for row in figures.rows):
        own = plan.keeps_controls or valve not in plan.schedule.runs
        flows = [None if own else actuators[valve].flow(run.speed, unit) for run in shown.runs[valve]]
        runs = [
            _run_times(plan.horizon, run) + (f" at {flow.value:g} {flow.unit}" if flow else "")
            for run, flow in zip(shown.runs[valve], flows, strict=True)
        ]
        lines[valve] = _run_lines(plan, valve, runs or ["shut"])
    return _figures(figures, "Open", lines)


def _figures(figures: Table, last: str = "", lines: Mapping[str, list[str]] | None = None) -> str:
    """`last` heads one more column, in which each row has some `lines`."""
    columns = figures.columns
    rows = [[figures.subject, *(column.brief or column.heading for column in columns.values()), last]]
    for row in figures.rows:
        first, *more = lines[row.name] if lines else [""]
        rows.append([row.name, *(_figure(row.values[key], column) for key, column in columns.items()), first])
        rows.extend([*[""] * (len(columns) + 1), line] for line in more)
    return table(rows) if figures.rows else ""


def _figure(value: float | None, column: Column) -> str:
    return "-" if value is None or not np.isfinite(value) else f"{value:,.{column.decimals}f}"


def _guards(plan: Plan) -> str:
    if not plan.guards and plan.scenario.limits.operating and not plan.keeps_controls:
        return "No guards: nothing overrides the timetable when a tank runs low."
    lines = [guard.message(plan.network) + " (your set point)" * guard.typed for guard in plan.guards]
    return bullets("Guards, none of which acts on the planned day", lines)


def _costs(plan: Plan) -> str:
    def money(value: float) -> str:
        return with_currency(f"{value:,.2f}", plan.scenario.currency)

    cost, saving = plan.cost, plan.saving
    period = "a day" if plan.scenario.hours == DAY // HOUR else f"for {plan.horizon.length / HOUR:g} h"
    split = ", ".join(f"{name.lower()} {money(amount)}" for name, (amount,) in itemised(cost).items())
    rows = [["Cost", f"{money(cost.total)} {period}" + (f" ({split})" if split else "")]]
    carbon = "" if plan.co2_kg is None else f", {plan.co2_kg:,.0f} kg of CO2"
    rows.append(["Energy", f"{plan.energy_kwh:,.0f} kWh, peak {plan.peak_kw:,.0f} kW{carbon}"])
    if plan.baseline and not plan.keeps_controls:
        broken = "" if plan.baseline.holds else ", and they break the limits"
        rows.append(["Own controls", f"{money(plan.baseline.cost.total)} {period}{broken}"])
        if saving:
            share = "" if saving.share is None else f" ({saving.share:.0%})"
            water = (
                f"{money(abs(saving.stored_value))} for {'more' if saving.stored_value > 0 else 'less'} stored water"
            )
            rows.append(
                [
                    "Saving",
                    f"{money(saving.total)}{share}" + f", counting {water}" * (abs(saving.stored_value) >= 0.005),
                ]
            )
    if calm := plan.calm:
        aim = "to stay close to the last plan" if calm.fewest_changes else "for fewer switchings"
        rows.append(["Calm", f"{money(calm.cost)} {aim}; starts in the cheapest plan found: {calm.cheapest_starts}"])
    if plan.estimate is not None:
        rows.append(["Estimate", f"about {money(plan.estimate)} with any starts and no time grid; not a proven bound"])
    if plan.method:
        rows.append(["Search", f"{plan.method}, {plan.evaluations:,} simulated days in {plan.seconds:.1f} s"])
    return table(rows)


def _verdict(plan: Plan) -> str:
    if plan.holds:
        return textwrap.fill(f"Within limits. {plan.margin.message if plan.margin else ''}".rstrip(), _WIDTH)
    problems: list[str] = [problem.message for problem in problems_of(plan)]
    if len(problems) > _MOST_PROBLEMS:
        problems[_MOST_PROBLEMS:] = [f"{len(problems) - _MOST_PROBLEMS} more, which --json and --xlsx list."]
    what = "No plan that meets the limits was found; this is the closest" if plan.method else "Limits are broken"
    if plan.sound:
        what = "The model has faults that no timetable removes. Correct them, or add --accept-model-faults"
    elif plan.method and plan.emergency:
        what = "No timetable was found that keeps the supply; this one keeps it longest"
    easing = bullets(
        "It would be within limits with these changes:", list(plan.relaxation.changes) if plan.relaxation else []
    )
    return f"{bullets(f'NOT SAFE TO RUN. {what}:', problems)}\n{easing}".rstrip()
