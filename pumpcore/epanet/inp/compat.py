"""The text that the engine is given: the model's data alone, line for line, so that line numbers stay true."""

from dataclasses import dataclass

from ...messages import worded
from .document import Document, comment_start
from .switches import is_disabled, rules

_METRIC = ("LPS", "LPM", "MLD", "CMH", "CMD", "CMS", "SI")
_PRESSURE_UNITS = ("PSI", "KPA", "METERS", "BAR", "FEET")
_FOR_DISPLAY = ("TITLE", "LABELS", "TAGS", "BACKDROP")


@dataclass(frozen=True)
class EngineText:
    lines: list[str]
    encoding: str
    needs: tuple[str, ...]
    """The features in use that only EPANET 2.3 has."""

    @property
    def data(self) -> bytes:
        lines = [line + comment_start(line) if '"' in line else line for line in self.lines]
        # For a model of water age, EPANET 2.2 prints a piece of its summary to standard output.
        return "\n".join([*lines, "[REPORT]\nSUMMARY NO\n[END]\n"]).encode(self.encoding)


def engine_text(document: Document) -> EngineText:
    lines = [line.partition(";")[0].rstrip(" \t\r") for line in document.lines[: document.end]]
    needs = _features_of_2_3(document)
    idle = list(range(document.headers[0][1] if document.headers else 0))
    idle += [row.number for row in document.rows("CONTROLS") if is_disabled(row)]
    idle += [row.number for rule in rules(document) if rule.disabled for row in rule.rows]
    idle += [number for section in _FOR_DISPLAY for span in document.spans(section) for number in span[1:]]
    if not needs:
        idle += [number for span in document.spans("LEAKAGE") for number in span]
        idle += [row.number for row in document.rows("OPTIONS") if row.says(0, "BACKFLOW")]
    # These would make the engine read or write files of the model's choosing.
    idle += [row.number for row in document.rows("OPTIONS") if row.says(0, "HYDR")]
    idle += [row.number for row in document.rows("REPORT") if row.says(0, "FILE")]
    for number in idle:
        lines[number] = ""
    return EngineText(lines, document.decoded.narrow, needs)


def pressure_units(document: Document) -> tuple[str, str]:
    """The pressure unit as EPANET 2.2 reads the model, and as 2.3 does.

    In 2.2 the flow unit decides: psi with US flows, and metres or kPa with metric ones. 2.3 takes what is written.
    """
    metric = _option(document, "UNIT", 1).startswith(_METRIC)
    usual = "METERS" if metric else "PSI"
    rows = [row for row in document.rows("OPTIONS") if row.says(0, "PRES")]
    written = next((unit for row in reversed(rows) for unit in _PRESSURE_UNITS if row.says(1, unit)), usual)
    return "KPA" if metric and written == "KPA" else usual, written


def reads_alike(document: Document) -> bool:
    """Whether EPANET 2.2 and 2.3 take the model's pressures and emitters in the same way."""
    in_2_2, in_2_3 = pressure_units(document)
    return in_2_2 == in_2_3 != "KPA" and _is(_option(document, "SPEC", 2) or "1", 1)


def allows_backflow(document: Document) -> bool:
    """Whether an emitter may flow inwards. Only EPANET 2.3 can forbid it."""
    return not _option(document, "BACKFLOW", 2).startswith("NO")


def _option(document: Document, keyword: str, position: int) -> str:
    rows = [row for row in document.rows("OPTIONS") if row.says(0, keyword) and len(row.tokens) > position]
    return rows[-1].tokens[position].upper() if rows else ""


def _is(text: str, value: float) -> bool:
    try:
        return float(text) == value
    except ValueError:
        return False


def _features_of_2_3(document: Document) -> tuple[str, ...]:
    backflow = _option(document, "BACKFLOW", 2)
    saved_by_2_3 = bool(backflow or document.spans("LEAKAGE"))
    in_2_2, in_2_3 = pressure_units(document)
    emitters = any(not _is(token, 0) for row in document.rows("EMITTERS") for token in row.tokens[1:2])
    leaks = any(not _is(token, 0) for row in document.rows("LEAKAGE") for token in row.tokens[1:3])
    heavy = not _is(_option(document, "SPEC", 2) or "1", 1)
    features = {
        worded("pipe leakage ([LEAKAGE])"): leaks,
        worded("emitters without backflow (BACKFLOW ALLOWED NO)"): emitters and not allows_backflow(document),
        worded("flows in CMS"): _option(document, "UNIT", 1).startswith("CMS"),
        worded("a positional control valve (PCV)"): any(row.says(4, "PCV") for row in document.rows("VALVES")),
        worded("a pressure unit apart from its flow unit (PRESSURE {in_2_3})", in_2_3=in_2_3): in_2_3 in ("BAR", "FEET")
        or (saved_by_2_3 and in_2_2 != in_2_3),
        # 2.2 takes an emitter's coefficient per kPa, and multiplies metres of pressure by the specific gravity.
        worded("emitters beside pressures in kPa"): saved_by_2_3 and emitters and in_2_3 == "KPA",
        worded("a specific gravity beside pressures in metres"): saved_by_2_3 and heavy and in_2_3 == "METERS",
    }
    return tuple(name for name, used in features.items() if used)
