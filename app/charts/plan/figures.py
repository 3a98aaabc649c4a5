"""A plan's figures in words, the same on screen and on paper."""

from pumpcore.clock import DAY, HOUR
from pumpcore.costs import itemised
from pumpcore.epanet import CUT_OFF_PRESSURE, Unit
from pumpcore.evaluation import Plan
from pumpcore.reporting import halted, meter_bills, meter_name, month_so_far, problems_of

from ...widgets import formatting
from ...widgets.formatting import money, number, percent
from ...widgets.text import tr
from ..drawing.levels import compared


def pressure_text(pressure: float, unit: Unit) -> str:
    return tr("cut off") if pressure < CUT_OFF_PRESSURE else formatting.quantity(pressure, unit, 1)


def cost_line(plan: Plan) -> str:
    if halted(plan):
        return tr("No cost: the day halts")
    amount = money(plan.cost.total, plan.scenario.currency)
    if plan.scenario.hours != DAY // HOUR:
        words = tr("{} for {}") if plan.scenario.currency else tr("Cost {} for {}")
        return words.format(amount, formatting.duration(plan.horizon.length))
    return (tr("{} a day") if plan.scenario.currency else tr("Cost {} a day")).format(amount)


def cost_parts(plan: Plan) -> str:
    """What the cost is made of, if it is more than energy."""
    parts = {} if halted(plan) else itemised(plan.cost)
    currency = plan.scenario.currency
    return " ".join(f"{formatting.message(name)}: {money(amount, currency)}." for name, (amount,) in parts.items())


def saving_line(plan: Plan) -> str:
    saving, currency = plan.saving, plan.scenario.currency
    if plan.keeps_controls:
        return tr("Keep the model's own controls") if plan.method else tr("With the model's own controls")
    if not plan.holds:
        return ""
    if saving is None:
        return tr("No saving can be worked out")
    if abs(saving.total) < 0.005:
        return tr("No saving")
    share = "" if saving.share is None else f" ({percent(abs(saving.share), 1)})"
    words = tr("Costs {} more") if saving.total < 0 else tr("Saves {}")
    return words.format(money(abs(saving.total), currency) + share)


def margin_line(plan: Plan) -> str:
    if plan.margin:
        return formatting.message(plan.margin.message)
    asked = plan.holds and plan.scenario.limits.demand_margin_in_force
    return tr("The margin for other demand has not been checked.") if asked else ""


def calm_line(plan: Plan) -> str:
    if plan.calm is None or not plan.holds:
        return ""
    cost, starts = money(plan.calm.cost, plan.scenario.currency), sum(pump.starts for pump in plan.pumps.values())
    if plan.calm.fewest_changes:
        return tr("Staying close to the last plan costs {}.").format(cost)
    if starts < plan.calm.cheapest_starts:
        return tr("Cutting the starts from {} to {} costs {}.").format(plan.calm.cheapest_starts, starts, cost)
    return tr("Fewer switchings cost {}.").format(cost)


def estimate_line(plan: Plan) -> str:
    if plan.estimate is None or not plan.holds:
        return ""
    words = tr("With any number of starts: about {} (an estimate).")
    return words.format(money(plan.estimate, plan.scenario.currency))


def saving_basis(plan: Plan) -> str:
    """The sum that gives the saving. Its last term takes up the rounding, so that the figures on show add up."""
    saving, base, currency = plan.saving, compared(plan), plan.scenario.currency
    if base is None or saving is None:
        return ""
    own, cost = round(base.cost.total, 2), round(plan.cost.total, 2)
    stored = round(round(saving.total, 2) - (own - cost), 2)
    if not stored:
        words = tr("Own controls {} − this plan {}")
    elif stored * saving.stored_volume < 0:  # each tank's water has its own price, so more may be worth less
        words = (
            tr("Own controls {} − this plan {} + higher value in the tanks {}")
            if stored > 0
            else tr("Own controls {} − this plan {} − lower value in the tanks {}")
        )
    elif stored > 0:
        words = tr("Own controls {} − this plan {} + fuller tanks {}")
    else:
        words = tr("Own controls {} − this plan {} − emptier tanks {}")
    return words.format(*(money(amount, currency) for amount in (own, cost, abs(stored))))


def background_lines(plan: Plan) -> list[str]:
    """What stands behind the headline, for whoever wants it."""
    saving, lines = plan.saving, [cost_parts(plan), estimate_line(plan)]
    if compared(plan) and saving and abs(saving.stored_value) >= 0.005:
        volume = formatting.quantity(saving.stored_volume, plan.network.units.volume, 0, signed=True)
        words = tr(
            "Water in the tanks at the end, against own controls: {}. Each tank's is valued at its cheapest pumping."
        )
        lines.append(words.format(volume))
    if compared(plan) and plan.holds and saving is None:
        lines.append(tr("The model's own controls never pump, or halt the run."))
    return list(filter(None, lines))


def only_slight(plan: Plan) -> bool:
    return not plan.holds and all(problem.grade == "slight" for problem in problems_of(plan))


def status_line(plan: Plan) -> str:
    count = len(problems_of(plan))
    if plan.emergency and plan.violations:
        return tr("Supply fails at {}").format(formatting.when(plan.horizon, plan.emergency.time))
    if plan.model_faults and plan.sound:
        return tr("Within limits, but for model faults") if plan.holds else tr("The model has faults")
    if only_slight(plan):
        return tr("Just outside limits")
    if count < 2:
        return tr("1 limit is broken") if count else tr("Within limits")
    return tr("{} limits are broken").format(number(count, 0))


def tariff_lines(plan: Plan) -> list[str]:
    """Each meter's tariff, with the day of its prices."""
    lines = []
    for bill in meter_bills(plan):
        tariff = bill.tariff
        name = (
            (formatting.message(tariff.name) or tr("prices typed in")) if tariff.bands else tr("the model's own prices")
        )
        dated = tr("{}, for {}").format(name, formatting.date(tariff.date)) if tariff.date and tariff.bands else name
        blocks = f"; {formatting.message(month)}" if (month := month_so_far(tariff)) else ""
        lines.append(f"{formatting.message(meter_name(bill.name, plan))}: {dated}{blocks}")
    return lines
