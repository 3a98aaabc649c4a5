"""Every problem of an invalid model, each with its line.

EPANET names no line numbers, stops at the tenth error, and checks the network only once the text is sound. So each line
is numbered in a comment, and the lines found at fault are set aside and the rest tried again, until nothing new shows.
"""

import bisect
import re
import subprocess
import time
from dataclasses import replace

from ..errors import ModelError, PumpPlanError
from ..messages import Message, joined, worded
from . import trial
from .inp.compat import engine_text
from .inp.document import LINK_SECTIONS, MAX_LINE_BYTES, NODE_SECTIONS, Document, Row, comment_start, quote
from .inp.flaws import NAMING_SECTIONS, SECTIONS, Flaw, bad_lines, nearest_section, unknown_sections
from .inp.switches import rules
from .library import library
from .scratch import scratch_folder

_MAX_ROUNDS = 20
_MAX_SHOWN = 100
_SHOWN_WIDTH = 160
_ERROR = re.compile(r"Error (\d+): *(?:Error \d+: *)?(.*)")
_PLACE = re.compile(r"\s+in (\[\w*\]? section|following line of .*):\s*$")
_NUMBER = re.compile(r"; *(\d+)\s*$")
_INPUT_ERRORS, _DUPLICATE, _SUMMARIES = 200, 215, (110, 200)
_REFERS_TO = {
    203: NODE_SECTIONS, 204: LINK_SECTIONS, 205: ("PATTERNS",), 206: ("CURVES",), 207: LINK_SECTIONS, 216: ("PUMPS",),
}  # fmt: skip
_UNCONNECTED = {233: NODE_SECTIONS, 234: NODE_SECTIONS}
_BY_NAME = {**_UNCONNECTED, 225: ("TANKS",), 226: ("PUMPS",), 227: ("PUMPS",), 230: ("CURVES",), 231: ("CURVES",)}
_STAND_INS = {**dict.fromkeys(NODE_SECTIONS, "0"), "PATTERNS": "1", "CURVES": "1 1"}


def require_valid(document: Document, name: str) -> None:
    diagnosis = _Diagnosis(document)
    flaws, complete = diagnosis.run()
    if not flaws:
        return
    flaws.sort(key=lambda flaw: len(document.lines) if flaw.line is None else flaw.line)
    count = worded("1 problem") if len(flaws) == 1 else worded("{count} problems", count=f"{len(flaws):,}")
    count = count if complete else worded("at least {count}", count=count)
    lines: list[str] = [worded("{name} cannot be opened. It has {count}:", name=name, count=count)]
    for flaw in flaws[:_MAX_SHOWN]:
        ours = isinstance(flaw.words, Message)  # the rest is EPANET's own text
        if flaw.line is None:
            lines.append(joined([flaw.words if ours else flaw.words[:1].upper() + flaw.words[1:], "."], ""))
        else:
            text = document.lines[flaw.line]
            odd = any(c.isspace() and not c.isascii() for c in text.partition(";")[0])
            hint = worded(" It holds a no-break space, or one like it, which EPANET does not take for a blank.")
            words = flaw.words if ours else _shown(flaw.words)
            lines.append(
                worded("Line {line}: {words}.{hint}", line=flaw.line + 1, words=words, hint=hint if odd else "")
            )
            lines.append(f"    {_shown(text)}")
    lines += [worded("These are the first {count}.", count=_MAX_SHOWN)] * (len(flaws) > _MAX_SHOWN)
    raise ModelError(joined(lines, "\n"))


def _shown(text: str) -> str:
    text = " ".join(text.split())
    cut = "".join(c if c.isprintable() else "?" for c in text[:_SHOWN_WIDTH])
    return cut + "..." * (len(text) > _SHOWN_WIDTH)


class _Diagnosis:
    def __init__(self, document: Document) -> None:
        text = engine_text(document)
        self._document, self._text = document, replace(text, lines=list(text.lines))
        self._lines = self._text.lines
        self._library = str(library(text.needs).path)
        self._flaws: list[Flaw] = []
        self._aside: dict[int, Row] = {}
        self._starts = [number for _, number in document.headers]
        self._sections = [name if name in SECTIONS else nearest_section(name) for name, _ in document.headers]

    def run(self) -> tuple[list[Flaw], bool]:
        """The flaws, and whether they are all."""
        self._flaws += unknown_sections(self._document)
        for (name, start), near in zip(self._document.headers, self._sections, strict=True):
            if near is None:
                for number in next(span for span in self._document.spans(name) if span.start == start):
                    self._lines[number] = ""
            elif near != name:
                self._lines[start] = f"[{near}]"
        for flaw in list(bad_lines(self._document, self._text)):
            self._take(flaw)
        for _ in range(_MAX_ROUNDS):
            before = list(self._lines)
            report = self._try(self._lines)
            if report is None:
                self._take(self._crash())
            elif report:
                self._read(report)
                if not self._flaws:
                    self._flaws.append(Flaw(None, worded("EPANET refuses it without saying why")))
            if self._lines == before:
                return self._flaws, True
            if len(self._flaws) > _MAX_SHOWN:
                break
        return self._flaws, False

    def _try(self, lines: list[str]) -> str | None:
        """EPANET's report on a model that it refuses; "" if it opens; None if it crashes."""
        numbered = [
            f"{line}{comment_start(line)}{k}" if 0 < len(line) < MAX_LINE_BYTES // 4 else self._long(line, k)
            for k, line in enumerate(lines)
        ]
        with scratch_folder() as folder:
            (folder / trial.MODEL).write_bytes("\n".join([*numbered, "[END]\n"]).encode(self._text.encoding))
            began = time.monotonic()
            done = subprocess.run(
                trial.command(self._library),
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            if b"ready" not in done.stdout:
                raise PumpPlanError(
                    worded(
                        "EPANET cannot be started: {reason}", reason=done.stderr.decode(errors="replace").strip()[-300:]
                    )
                )
            if done.returncode and time.monotonic() - began >= trial.PATIENCE:
                raise ModelError(
                    worded("EPANET had not finished reading the model after {patience} s.", patience=trial.PATIENCE)
                )
            if done.returncode != trial.REFUSED:
                return None if done.returncode else ""
            return (folder / trial.REPORT).read_bytes().decode(self._text.encoding, "replace") or " "

    def _long(self, line: str, number: int) -> str:
        numbered = f"{line}{comment_start(line)}{number}"
        return numbered if line and len(numbered.encode(self._text.encoding)) <= MAX_LINE_BYTES else line

    def _crash(self) -> Flaw:
        """The line at which a growing part of the model first crashes the engine."""
        filled = [number for number, line in enumerate(self._lines) if line]
        first = bisect.bisect_left(filled, True, key=lambda number: self._try(self._lines[: number + 1]) is None)
        if first == len(filled):
            return Flaw(None, worded("EPANET crashes on it"))
        return Flaw(filled[first], worded("EPANET crashes on this line"))

    def _read(self, report: str) -> None:
        lines, in_rule = report.split("\n"), ""
        for line, following in zip(lines, [*lines[1:], ""], strict=True):
            if not (error := _ERROR.search(line)) or _NUMBER.search(line):
                continue
            code, words = int(error[1]), _PLACE.sub("", error[2]).strip().rstrip(":.")
            if "following line of" in line:
                in_rule = words
            elif (number := _NUMBER.search(following)) and int(number[1]) < len(self._lines):
                self._on_line(int(number[1]), code, in_rule if code == _INPUT_ERRORS and in_rule else words)
            elif code in _BY_NAME and not words.endswith("unconnected nodes"):
                self._on_asset(code, words)
            elif code not in (*_SUMMARIES, *_UNCONNECTED) and not self._flaws:
                self._flaws.append(Flaw(None, words))

    def _on_line(self, number: int, code: int, words: str) -> None:
        tokens = Row.of(number, self._lines[number]).tokens
        kinds = NAMING_SECTIONS if code == _INPUT_ERRORS else _REFERS_TO.get(code, ())
        gone = {row.tokens[0] for k, row in self._aside.items() if self._section(k) in kinds and not self._lines[k]}
        # The message about a rule's line does not name the asset.
        follows = any(words.endswith(" " + name) or (code == _INPUT_ERRORS and name in tokens[2:3]) for name in gone)
        self._take(Flaw(number, words), follows, stand_in=code != _DUPLICATE)

    def _on_asset(self, code: int, words: str) -> None:
        rows = (row for section in _BY_NAME[code] for row in self._document.rows(section))
        named = [row for row in rows if words.endswith(" " + row.tokens[0])]
        row = max(named, key=lambda row: len(row.tokens[0]), default=None)
        causes = LINK_SECTIONS if code in _UNCONNECTED else ("CURVES",)
        aside = [own.tokens for k, own in self._aside.items() if self._section(k) in causes]
        if row is None:
            self._flaws += [] if self._flaws else [Flaw(None, words)]
        elif code in _UNCONNECTED:
            # A link whose line is at fault may well be the one that was meant to join the node.
            follows = any(row.tokens[0] in tokens[1:3] or len(tokens) < 3 for tokens in aside)
            self._take(Flaw(row.number, words), follows, stand_in=False)
        else:
            self._take(Flaw(row.number, words), follows=any(tokens[0] in row.tokens[1:] for tokens in aside))

    def _take(self, flaw: Flaw, follows: bool = False, stand_in: bool = True) -> None:
        """Note a flaw, unless it only follows from another, and set its line aside."""
        number = flaw.line
        if not follows and number not in self._aside:
            self._flaws.append(flaw)
        if number is None:
            return
        row, section = Row.of(number, self._lines[number]), self._section(number)
        # A stand-in keeps the ID defined, so that the lines which use it are not blamed.
        keep = stand_in and section in _STAND_INS and number not in self._aside and row.tokens and row.tokens[0]
        self._lines[number] = f"{quote(row.tokens[0][:31])} {_STAND_INS[str(section)]}" if keep else ""
        self._aside.setdefault(number, row if row.tokens else Row(number, "", ("",)))
        for rule in rules(self._document) if section == "RULES" else ():
            if any(own.number == number for own in rule.rows):
                for own in rule.rows:
                    self._lines[own.number] = ""

    def _section(self, number: int) -> str | None:
        return self._sections[bisect.bisect_right(self._starts, number) - 1]
