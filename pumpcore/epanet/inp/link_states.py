"""The state in which links begin: as the model ships them, and as the clock has left them by a later start."""

import operator
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...clock import DAY
from .document import LINK_SECTIONS, Document, Row
from .switches import ControlAction, Rule, controls, rules
from .times import read_time

SHUT_PUMP = "0"
"""How [STATUS] stops a pump. One that is CLOSED there ignores its controls on a pressure, by a fault of EPANET's."""

_RELATIONS: dict[tuple[str, ...], Callable[[int, int], bool]] = {
    ("<>", "NOT"): operator.ne,
    ("<=",): operator.le,
    (">=",): operator.ge,
    ("<", "BELOW"): operator.lt,
    (">", "ABOVE"): operator.gt,
    ("=", "IS"): operator.eq,
}
"""A relation is known by its first characters, so the longer ones come first."""


class _Action(NamedTuple):
    """Sorted, the last one on a link prevails. Simple controls act after rules, and the first of equal rules wins."""

    time: int
    by_control: bool
    priority: float
    order: int
    link: str
    setting: str


def statuses(document: Document) -> Iterator[tuple[str, str]]:
    """(link, setting) for each line of [STATUS]. A line may name a range of IDs."""
    for row in document.rows("STATUS"):
        first, last, setting = row.tokens[0], row.tokens[min(1, len(row.tokens) - 1)], row.tokens[-1].upper()
        if len(row.tokens) != 3:
            yield first, setting
            continue
        links = [own.tokens[0] for section in LINK_SECTIONS for own in document.rows(section)]
        if first.isdecimal() and last.isdecimal():
            yield from ((link, setting) for link in links if link.isdecimal() and int(first) <= int(link) <= int(last))
        else:
            yield from ((link, setting) for link in links if first <= link <= last)


def deaf_pumps(document: Document) -> list[str]:
    """The pumps that are CLOSED in [STATUS] and have a control on a junction's pressure: see `SHUT_PUMP`."""
    shipped, pumps = dict(statuses(document)), {row.tokens[0] for row in document.rows("PUMPS")}
    closed = {pump for pump in pumps if shipped.get(pump, "").startswith("CLOSED")}
    watching = [row for row in controls(document) if row.tokens[1] in closed and row.says(3, "IF")] if closed else []
    junctions = {row.tokens[0] for row in document.rows("JUNCTIONS")} if watching else ()
    return list(dict.fromkeys(row.tokens[1] for row in watching if row.tokens[5] in junctions))


def left_at(document: Document, clock: int, elapsed: int) -> dict[str, str]:
    """For [STATUS]: what timed controls and rules have done to links by this clock time, `elapsed` into the run.

    What goes by the clock happens daily, so the whole day before counts.
    """
    actions = sorted((*_by_controls(document, clock, elapsed), *_by_rules(document, clock, elapsed)))
    if not actions:
        return {}
    pumps, pipes = ({row.tokens[0] for row in document.rows(section)} for section in ("PUMPS", "PIPES"))
    shipped, left = dict(statuses(document)), dict[str, str]()
    for action in actions:
        link, setting = action.link, action.setting
        if link in pipes:  # in [STATUS], a pipe ignores a number
            left[link] = "CLOSED" if _is_shut(setting) else "OPEN"
        elif link in pumps and _is_shut(setting):
            left[link] = SHUT_PUMP
        elif action.by_control or not setting.startswith("OPEN"):
            left[link] = setting
        elif (before := left.get(link, shipped.get(link, "OPEN"))).startswith("CLOSED") or (
            link in pumps and _is_shut(before)
        ):
            left[link] = setting  # a rule opens only what is shut, and leaves a speed or a valve's setting alone
    return left


def _is_shut(setting: str) -> bool:
    return ControlAction("", setting, ()).speed == 0


def _by_controls(document: Document, clock: int, elapsed: int) -> Iterator[_Action]:
    for row in controls(document):
        if row.says(4, "TIME", "CLOCKTIME"):
            time = read_time(*row.tokens[5:7])
            time = elapsed - (clock - time) % DAY if row.says(4, "CLOCKTIME") else time
            if time <= elapsed:
                yield _Action(time, True, 0.0, row.number, row.tokens[1], row.tokens[2].upper())


def _by_rules(document: Document, clock: int, elapsed: int) -> Iterator[_Action]:
    origin = clock - elapsed
    for rule in rules(document):
        for time in () if rule.disabled else _turning_points(rule, origin, elapsed):
            for row in _actions_at(rule, origin, time):
                if not row.says(len(row.tokens) - 1, "ACTIVE"):  # which a rule cannot do
                    yield _Action(time, False, rule.priority, -row.number, row.tokens[2], row.tokens[-1].upper())


def _is_timed(premise: Row) -> bool:
    return premise.says(1, "SYSTEM") and premise.says(2, "TIME", "CLOCKTIME")


def _turning_points(rule: Rule, origin: int, elapsed: int) -> set[int]:
    """The seconds of the run at and around which the rule's premises on time change. `origin` is the clock at 0."""
    timed = [row for row in rule.premises if _is_timed(row)]
    edges = [read_time(*row.tokens[4:6]) for row in timed if row.says(2, "TIME")]
    first = 1 if edges else elapsed - DAY  # no rule acts at the very start
    on_the_clock = [0, *(read_time(*row.tokens[4:6]) for row in timed if row.says(2, "CLOCKTIME"))]
    edges += [elapsed, *(elapsed - (origin + elapsed - time) % DAY for time in on_the_clock)]
    return {time for edge in edges for time in (edge - 1, edge, edge + 1) if timed and first <= time <= elapsed}


def _actions_at(rule: Rule, origin: int, time: int) -> list[Row]:
    """None where the time alone does not decide the rule: what the levels were earlier today is not known."""

    def holds(premise: Row) -> bool | None:
        if not _is_timed(premise):
            return None
        compare = next((test for words, test in _RELATIONS.items() if premise.says(3, *words)), operator.eq)
        return compare(time if premise.says(2, "TIME") else (origin + time) % DAY, read_time(*premise.tokens[4:6]))

    groups = [{holds(premise) for premise in group} for group in rule.groups]
    return rule.then if all(True in group for group in groups) else rule.otherwise if {False} in groups else []
