"""The text that the engine is given: the model's data alone, line for line, so that line numbers stay true."""

from dataclasses import dataclass

from .document import Document
from .switches import is_disabled, rules


@dataclass(frozen=True)
class EngineText:
    data: bytes
    encoding: str
    needs: tuple[str, ...]
    """The features in use that only EPANET 2.3 has."""


def engine_text(document: Document) -> EngineText:
    lines = [line.partition(";")[0] for line in document.lines[: document.end]]
    needs = _features_of_2_3(document)
    idle = [row.number for row in document.rows("CONTROLS") if is_disabled(row)]
    idle += [row.number for rule in rules(document) if rule.disabled for row in rule.rows]
    idle += [number for span in document.spans("TITLE") for number in span[1:]]
    if not needs:
        idle += [number for span in document.spans("LEAKAGE") for number in span]
        idle += [row.number for row in document.rows("OPTIONS") if row.says(0, "BACKFLOW")]
    # These would make the engine read or write files of the model's choosing.
    idle += [row.number for row in document.rows("OPTIONS") if row.says(0, "HYDR")]
    idle += [row.number for row in document.rows("REPORT") if row.says(0, "FILE")]
    for number in idle:
        lines[number] = ""
    encoding = document.decoded.narrow
    return EngineText("\n".join([*lines, "[END]\n"]).encode(encoding), encoding, needs)


def _features_of_2_3(document: Document) -> tuple[str, ...]:
    options = list(document.rows("OPTIONS"))
    features = {
        "pipe leakage ([LEAKAGE])": any(t.strip("0.") for row in document.rows("LEAKAGE") for t in row.tokens[1:]),
        "emitters without backflow (BACKFLOW ALLOWED NO)": any(document.rows("EMITTERS"))
        and any(row.says(0, "BACKFLOW") and row.says(2, "NO") for row in options),
        "flows in CMS": any(row.says(0, "UNIT") and row.says(1, "CMS") for row in options),
        "pressures in bar or feet": any(row.says(0, "PRES") and row.says(1, "BAR", "FEET") for row in options),
        "a positional control valve (PCV)": any(row.says(4, "PCV") for row in document.rows("VALVES")),
    }
    return tuple(name for name, used in features.items() if used)
