"""A builder of small models: a well, one pump, a town and a tank."""

from pumpcore.engine.reader import read_network

SECTIONS = {
    "TITLE": "A small town",
    "JUNCTIONS": "J1 10 0\nJ2 12 20 use",
    "RESERVOIRS": "R1 10",
    "TANKS": "T1 50 3 0.5 6 20 0",
    "PIPES": "L1 J1 J2 500 300 120 0 Open\nL2 J2 T1 500 300 120 0 Open",
    "PUMPS": "P1 R1 J1 HEAD C1",
    "CURVES": "C1 50 46",
    "PATTERNS": "use 0.5 0.5 1.4 1.1 1.5 1.0\nprice 1 1 2 2 4 2",
    "CONTROLS": "LINK P1 OPEN IF NODE T1 BELOW 3.1\nLINK P1 CLOSED IF NODE T1 ABOVE 4.5",
    "ENERGY": "Global Efficiency 75\nGlobal Price 0.1\nGlobal Pattern price",
    "TIMES": "Duration 24:00\nHydraulic Timestep 1:00\nPattern Timestep 4:00",
    "OPTIONS": "Units LPS",
    "COORDINATES": "R1 0 0\nJ1 10 0\nJ2 20 5\nT1 30 10",
}


def tiny(**sections):
    """The model's text. `pumps="..."` replaces a section, `pumps_plus="..."` adds to it, and None drops it."""
    parts = dict(SECTIONS)
    for key, text in sections.items():
        name = key.upper().removesuffix("_PLUS")
        parts[name] = f"{parts.get(name, '')}\n{text}".strip("\n") if key.endswith("_plus") else text
    return "".join(f"[{name}]\n{text}\n\n" for name, text in parts.items() if text is not None) + "[END]\n"


def tiny_network(**sections):
    return read_network(tiny(**sections).encode(), "tiny")
