"""The parts of a guard in words, the same on screen and on paper."""

from pumpcore.epanet import Network
from pumpcore.evaluation import Guard, Plan

from ...state.asset_order import natural
from ...widgets import formatting
from ...widgets.text import tr


def action(guard: Guard, network: Network) -> str:
    if guard.for_valve(network):
        return tr("Shut valve") if guard.action == "stop" else tr("Open valve")
    if guard.action == "stop":
        return tr("Stop pump")
    return tr("Start pump") if guard.speed == 1 else tr("Start at {}").format(formatting.speed(guard.speed))


def trigger(guard: Guard) -> str:
    """What goes before the set point."""
    if guard.asset_kind == "node":
        return tr("pressure at {} falls to").format(guard.asset)
    return (tr("{} rises to") if guard.above else tr("{} falls to")).format(guard.asset)


def conditions(guard: Guard, network: Network) -> str:
    return ", ".join(map(formatting.message, guard.conditions(network)))


def interlocks(plan: Plan) -> list[str]:
    words = tr("When the timetable switches one of {}, set them all as it says.")
    return (
        [words.format(", ".join(sorted(group, key=natural))) for group in plan.net.interlocked] if plan.guards else []
    )
