"""Reading XML without trusting it: no document type, and so no entities and no other files."""

from __future__ import annotations

from dataclasses import dataclass, field
from xml.parsers import expat

from ...errors import PumpPlanError
from ...messages import Wording

MAX_ELEMENTS = 1_000_000
"""More than an ENTSO-E document has that is within the limit on a file's size."""

_DAMAGED_XML = Wording("damaged_xml", "{name}, line {line}: the XML is damaged ({reason}).")
_DOCUMENT_TYPE = Wording(
    "xml_document_type", "{name}, line {line}: XML with a DOCTYPE is not read. Download the file again, as it is."
)
_TOO_MANY_ELEMENTS = Wording("too_many_elements", "{name} has more than the limit of {most} elements. Cut it down.")


@dataclass(slots=True)
class Element:
    """`tag` is in lower case and has no namespace."""

    tag: str
    line: int
    pieces: list[str] = field(default_factory=list)
    children: list[Element] = field(default_factory=list)

    def all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag.lower()]

    def at(self, *path: str) -> Element | None:
        if not path:
            return self
        return next((child.at(*path[1:]) for child in self.all(path[0])), None)

    def text_at(self, *path: str) -> str:
        found = self.at(*path)
        return "".join(found.pieces).strip() if found else ""


def read_xml(text: str, name: str) -> Element:
    parser, path, count = expat.ParserCreate(), [Element("", 0)], 0
    blank_lines = text[: len(text) - len(text.lstrip())].count("\n")

    def line() -> int:
        return parser.CurrentLineNumber + blank_lines

    def begin(tag: str, _attributes: object) -> None:
        nonlocal count
        if (count := count + 1) > MAX_ELEMENTS:
            raise PumpPlanError(_TOO_MANY_ELEMENTS(name=name, most=MAX_ELEMENTS))
        path[-1].children.append(element := Element(tag.rpartition(":")[2].lower(), line()))
        path.append(element)

    def refuse_document_type(*_: object) -> None:
        raise PumpPlanError(_DOCUMENT_TYPE(name=name, line=str(line())))

    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_document_type
    parser.StartElementHandler = begin
    parser.EndElementHandler = lambda _: path.pop()
    parser.CharacterDataHandler = lambda piece: path[-1].pieces.append(piece)
    try:
        parser.Parse(text.lstrip().encode(errors="replace").decode(), True)
    except expat.ExpatError as cause:
        raise PumpPlanError(_DAMAGED_XML(name=name, line=str(line()), reason=expat.ErrorString(cause.code))) from None
    return path[0].children[0]
