"""The tables of the planned valves and of the tanks' turnover, the same on screen and on paper."""

import math

from pumpcore.evaluation import Plan
from pumpcore.reporting import turnovers, valve_summaries

from ...widgets import formatting
from ...widgets.table import Sheet, TableRow
from ...widgets.text import tr
from .figures import halted


def valve_figures(plan: Plan) -> Sheet:
    rows = []
    for valve, own in () if halted(plan) else valve_summaries(plan).items():
        most = str(int(own.most_operations)) if math.isfinite(own.most_operations) else tr("any")
        cells = valve, formatting.number(own.hours, 1), str(own.operations), most
        rows.append(TableRow(cells, asset=("link", valve)))
    return Sheet((tr("Valve"), tr("Hours open"), tr("Operations a day"), tr("Limit")), rows)


def turnover_figures(plan: Plan) -> Sheet:
    rows = [
        TableRow((tank, *(formatting.quantity(each, plan.network.units.length) for each in own)), asset=("tank", tank))
        for tank, own in turnovers(plan).items()
    ]
    return Sheet((tr("Tank"), tr("Turnover"), tr("Minimum")), rows)
