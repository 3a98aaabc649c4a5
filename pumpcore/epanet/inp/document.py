"""A model as lines of text, which can be patched without touching any other byte.

A line that PumpPlan writes ends in a comment that begins with `OWN`. A user's line that must go is kept as a comment
behind `RETIRED`. So a later export can tell its own lines from the user's, and the user can undo every change.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from .encoding import Decoded, decode

OWN = ";PumpPlan"
RETIRED = ";PumpPlan retired:"
MAX_TOKENS = 40
"""EPANET silently drops the rest of a line."""
MAX_LINE_BYTES = 1020
"""EPANET splits a longer line, even a comment, and as a rule fails on the rest."""
NODE_SECTIONS = ("JUNCTIONS", "RESERVOIRS", "TANKS")
LINK_SECTIONS = ("PIPES", "PUMPS", "VALVES")

_CONTINUED = ";PumpPlan continued:"
_PIECE = 230
_BLANKS = " \t\r"
_DOS_END = "\x1a"
_TOKEN = re.compile(r'"[^"]*"?|[^ \t\r]+')
_QUOTED = re.compile(r'"[^"]*"')
_SIGNATURE = re.compile(r" *PumpPlan(?:: |\s*$)")


def quote(name: str) -> str:
    return f'"{name}"' if " " in name or "\t" in name else name


def comment_start(data: str) -> str:
    """What to put between a line's data and its comment.

    After a quoted ID, EPANET 2.2 misjudges the line's length, and reads on into the comment by up to that ID's length.
    """
    return "  ;" + " " * sum(len(quoted.encode()) for quoted in _QUOTED.findall(data))


def _unquoted(token: str) -> str:
    """Only a leading quote is special. Any other is part of the ID, such as an inch mark."""
    return token.strip('"') if token[0] == '"' else token


def _is_own(line: str) -> bool:
    data, _, remark = line.partition(";")
    return bool(data.strip() and _SIGNATURE.match(remark))


@dataclass(frozen=True, slots=True)
class Row:
    """A line that holds data. `number` counts from 0."""

    number: int
    text: str
    tokens: tuple[str, ...]

    @classmethod
    def of(cls, number: int, text: str) -> Row:
        return cls(number, text, tuple(map(_unquoted, _TOKEN.findall(text.partition(";")[0]))))

    @property
    def own(self) -> bool:
        return _is_own(self.text)

    def says(self, position: int, *keywords: str) -> bool:
        """EPANET knows a keyword by its first letters, in any case."""
        return position < len(self.tokens) and self.tokens[position].upper().startswith(keywords)

    def rewritten(self, first: int, last: int, words: str) -> str:
        """The line's data with the tokens from `first` up to `last` replaced."""
        data = self.text.partition(";")[0].rstrip()
        spans = [match.span() for match in _TOKEN.finditer(data)]
        return (data[: spans[first][0]] + words + data[spans[min(last, len(spans)) - 1][1] :]).rstrip()


class Document:
    """Rows are always those of the text that was read; edits show in `to_bytes`."""

    def __init__(self, decoded: Decoded) -> None:
        self.decoded = decoded
        parts = _split_lines(decoded.text)
        self.lines, self._ends = parts[::2], [*parts[1::2], ""]
        self._newline = self._ends[0] or "\n"
        self.headers: list[tuple[str, int]] = []
        self.end = len(self.lines) - (self.lines[-1] == "")
        for number, line in enumerate(self.lines):
            if "[" in line and line.lstrip(_BLANKS).startswith("["):
                name = line.lstrip(_BLANKS)[1:].partition("]")[0].upper()
                if name == "END":
                    self.end = number
                    break
                self.headers.append((name, number))
            elif line.startswith(_DOS_END):
                self.end = number
                break
        self._spans: dict[str, list[range]] = {}
        for (name, start), (_, stop) in pairwise([*self.headers, ("END", self.end)]):
            self._spans.setdefault(name, []).append(range(start, stop))
        self._edits: dict[int, list[str]] = {}
        self._added: dict[str, list[str]] = {}

    @classmethod
    def read(cls, data: bytes) -> Document:
        return cls(decode(data))

    def original(self) -> Document:
        """The model as it was before any export."""
        if "PumpPlan" not in self.decoded.text:
            return self
        text = "\n".join(line.removeprefix(RETIRED) for line in self.lines if not _is_own(line))
        return Document(Decoded(text.replace("\n" + _CONTINUED, ""), self.decoded.encoding))

    def spans(self, section: str) -> list[range]:
        """The lines of each occurrence of a section, header first."""
        return self._spans.get(section, [])

    def count(self, *sections: str) -> int:
        """How many lines of data the sections hold, without the cost of splitting them."""
        lines = (self.lines[number] for section in sections for span in self.spans(section) for number in span[1:])
        return sum(line.lstrip(_BLANKS)[:1] not in ("", ";") for line in lines)

    def rows(self, section: str) -> Iterator[Row]:
        for span in self.spans(section):
            for number in span[1:]:
                if (row := Row.of(number, self.lines[number])).tokens:
                    yield row

    def replace(self, row: Row, *lines: str) -> None:
        """Put own lines in a row's place. With none, the row just goes."""
        self._edits[row.number] = ([] if row.own else self._retired(row.text)) + [_signed(line) for line in lines]

    def _retired(self, line: str) -> list[str]:
        if len((RETIRED + line).encode(self.decoded.narrow)) <= MAX_LINE_BYTES:
            return [RETIRED + line]
        return [(_CONTINUED if k else RETIRED) + line[k : k + _PIECE] for k in range(0, len(line), _PIECE)]

    def add(self, section: str, lines: Iterable[str]) -> None:
        self._added.setdefault(section, []).extend(_signed(line) for line in lines)

    def set(self, section: str, keywords: Sequence[str], line: str) -> None:
        """Give a setting a new line. `keywords` are the first letters of its leading words."""
        rows = [row for row in self.rows(section) if all(row.says(k, word) for k, word in enumerate(keywords))]
        if rows:
            self.replace(rows[-1], line)
        else:
            self.add(section, [line])

    def to_bytes(self) -> bytes:
        edits = dict(self._edits)
        fresh: list[str] = []
        for section, lines in self._added.items():
            anchor = self._anchor(section)
            if anchor is not None:
                edits[anchor] = edits.get(anchor, [self.lines[anchor]]) + lines
            elif lines:
                fresh += [f"[{section}]", *lines, ""]
        if fresh:
            edits[self.end - 1] = edits.get(self.end - 1, [self.lines[self.end - 1]]) + fresh
        parts = [line + end for line, end in zip(self.lines, self._ends, strict=True)]
        for number, lines in edits.items():
            parts[number] = "".join(line + (self._ends[number] or self._newline) for line in lines)
        return self.decoded.encode("".join(parts))

    def _anchor(self, section: str) -> int | None:
        """The line after which a section's new lines go. None if it needs a new header, behind the links it names."""
        spans = self.spans(section)
        links = max((number for name, number in self.headers if name in LINK_SECTIONS), default=0)
        if not spans or (section in ("CONTROLS", "ENERGY", "STATUS") and spans[-1].start < links):
            return None
        return next(number for number in reversed(spans[-1]) if self.lines[number].strip())


def _signed(line: str) -> str:
    data, _, remark = line.partition(";")
    return f"{data.rstrip()}{comment_start(data)}{OWN[1:]}{': ' if remark else ''}{remark}"


def _split_lines(text: str) -> list[str]:
    """Lines and their ends in turn. A stray CR is a blank, as to EPANET, unless most lines end in one."""
    alone = len(re.findall(r"\r(?![\r\n])", text))
    return re.split(r"(\r\n|\n|\r)" if alone > text.count("\n") else r"(\r{0,2}\n)", text)
