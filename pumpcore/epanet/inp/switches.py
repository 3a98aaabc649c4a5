"""What the model's controls and rules do to its links, and how a link is taken out of their hands."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field, replace
from functools import cache

from ...errors import ModelError
from ...messages import worded
from .document import Document, Row, quote
from .times import read_number, read_time


@dataclass
class Rule:
    rows: list[Row] = field(default_factory=list)
    premises: list[Row] = field(default_factory=list)
    then: list[Row] = field(default_factory=list)
    otherwise: list[Row] = field(default_factory=list)

    @property
    def disabled(self) -> bool:
        return any(row.says(0, "DISABLED") for row in self.rows)

    @property
    def priority(self) -> float:
        given = [row.tokens[1] for row in self.rows if row.says(0, "PRIO") and len(row.tokens) > 1]
        return read_number(given[-1]) if given else 0.0

    @property
    def groups(self) -> list[list[Row]]:
        """The premises as groups of alternatives, which must all hold: EPANET binds OR tighter than AND."""
        groups: list[list[Row]] = []
        for row in self.premises:
            groups += [] if groups and row.says(0, "OR") else [[]]
            groups[-1].append(row)
        return groups


@dataclass(frozen=True)
class ControlAction:
    """One action on one link. Actions with equal triggers always fire together."""

    link: str
    setting: str
    trigger: tuple[str, ...]

    @property
    def speed(self) -> float:
        """What the setting means for a pump."""
        try:
            return float(self.setting)
        except ValueError:
            return 0.0 if self.setting.startswith("CLOSED") else 1.0

    def on(self, kind: str) -> ControlAction:
        """What it does to a link of this kind: a number opens or closes a pipe."""
        return replace(self, setting="OPEN" if self.speed else "CLOSED") if kind == "pipe" else self


def is_disabled(control: Row) -> bool:
    return len(control.tokens) > 6 and control.says(len(control.tokens) - 1, "DISABLED")


def controls(document: Document) -> list[Row]:
    return [row for row in document.rows("CONTROLS") if len(row.tokens) >= 6 and not is_disabled(row)]


def rules(document: Document) -> list[Rule]:
    found: list[Rule] = []
    part: list[Row] = []
    for row in document.rows("RULES"):
        if row.says(0, "RULE"):
            found.append(Rule())
            part = found[-1].premises
        if not found:
            continue
        rule = found[-1]
        rule.rows.append(row)
        part = rule.then if row.says(0, "THEN") else rule.otherwise if row.says(0, "ELSE") else part
        if row.says(0, "IF", "AND", "OR", "THEN", "ELSE") and len(row.tokens) >= 5:
            part.append(row)
    return found


def switches(document: Document) -> Iterator[ControlAction]:
    for row in controls(document):
        if row.says(4, "TIME", "CLOCKTIME"):
            trigger = (row.tokens[4].upper(), str(read_time(*row.tokens[5:7])))
        else:
            trigger = (row.tokens[5], " ".join(map(_plain, row.tokens[6:8])))
        yield ControlAction(row.tokens[1], row.tokens[2].upper(), trigger)
    for rule in rules(document):
        condition = tuple(_plain(token) for row in rule.premises for token in row.tokens)
        for branch, actions in (("THEN", rule.then), ("ELSE", rule.otherwise)):
            for row in () if rule.disabled else actions:
                yield ControlAction(row.tokens[2], row.tokens[-1].upper(), (branch, *condition))


def _plain(token: str) -> str:
    try:
        return repr(float(token))
    except ValueError:
        return token.upper()


def followers(found: Collection[ControlAction], pumps: Collection[str]) -> dict[str, list[tuple[str, str, str]]]:
    """For each pump, (link, setting when on, setting when off) of the links that are only ever switched with it."""
    by_link: dict[str, list[ControlAction]] = {}
    for switch in found:
        by_link.setdefault(switch.link, []).append(switch)
    running = {pump: {s.trigger: s.speed > 0 for s in by_link.pop(pump, ())} for pump in pumps}
    result: dict[str, list[tuple[str, str, str]]] = {pump: [] for pump in pumps}
    for link, own in by_link.items():
        for pump, states in running.items():
            if all(switch.trigger in states for switch in own):
                on, off = ({s.setting for s in own if states[s.trigger] == state} for state in (True, False))
                if len(on) == len(off) == 1 and on != off and "ACTIVE" not in on | off:
                    result[pump].append((link, on.pop(), off.pop()))
                    break
    return result


def take_over(document: Document, links: Collection[str]) -> None:
    """Remove the links' controls, their actions in rules and their speed patterns, and nothing else."""
    # Disabled controls go too: EPANET 2.2 runs most of them, and 2.3 those on a junction's pressure.
    for row in document.rows("CONTROLS"):
        if len(row.tokens) > 1 and row.tokens[1] in links:
            document.replace(row)
    for row in document.rows("PUMPS"):
        position = next((k for k in range(3, len(row.tokens), 2) if row.says(k, "PATT")), None)
        if position and row.tokens[0] in links:
            document.replace(row, row.rewritten(position, position + 2, ""))
    idle_action = cache(lambda: _idle_action(document, links))
    for rule in rules(document):
        if not rule.disabled:
            _strip(document, rule, links, idle_action)


def _strip(document: Document, rule: Rule, links: Collection[str], idle_action: Callable[[], str]) -> None:
    then, otherwise = ([row for row in part if row.tokens[2] not in links] for part in (rule.then, rule.otherwise))
    if not then and not otherwise:
        for row in rule.rows:
            document.replace(row)
        return
    for word, before, after in (("THEN", rule.then, then), ("ELSE", rule.otherwise, otherwise)):
        for row in before:
            if row not in after:
                document.replace(row)
        if after and after[0] is not before[0]:
            document.replace(after[0], after[0].rewritten(0, 1, word))
    if not then:
        document.replace(rule.then[0], idle_action())


def _idle_action(document: Document, taken: Collection[str]) -> str:
    """A rule needs a THEN, and its condition cannot be negated in general. This one opens a pipe that is open."""
    busy = {switch.link for switch in switches(document)} | {row.tokens[0] for row in document.rows("STATUS")}
    busy.update(taken)
    tanks = {row.tokens[0] for row in document.rows("TANKS")}
    pipes = [
        row
        for row in document.rows("PIPES")
        if row.tokens[0] not in busy and not any(row.says(k, "CV", "CLOSED") for k in (6, 7))
    ]
    if not pipes:
        raise ModelError(
            worded("A rule switches a pump under THEN and other links under ELSE. Split it into two rules.")
        )
    pipe = min(pipes, key=lambda row: not tanks.isdisjoint(row.tokens[1:3]))
    return f"THEN PIPE {quote(pipe.tokens[0])} STATUS IS OPEN ;does nothing; a rule needs a THEN"
