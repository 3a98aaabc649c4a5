"""A builder of small models: a well, one pump, a town and a tank."""

from pumpcore import Run, Schedule
from pumpcore.epanet.reader import read_network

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


LIFT_KW = 9.8023 * 0.050 * 46 / 0.75
"""What the pump of `lift_network` draws: 50 L/s over 46 m at 75 %."""


def lift_network(**sections):
    """A pump between two reservoirs, always at its design point, so that every figure can be worked out by hand."""
    lift = {
        "junctions": "J1 10 0",
        "reservoirs": "R1 10\nR2 56",
        "tanks": None,
        "pipes": "L1 J1 R2 1 2000 140",
        "controls": None,
        "coordinates": None,
    }
    return tiny_network(**lift | sections)


def two_lifts():
    """Two pumps as in `lift_network`, into a tank so wide that its level hardly moves. The town draws 60 L/s."""
    return lift_network(
        junctions="J1 10 0\nJ2 12 60",
        reservoirs="R1 10",
        tanks="T1 55.5 0.5 0 1 150 0",
        pipes="L1 J1 T1 1 2000 140\nL2 T1 J2 1 2000 140",
        pumps_plus="P2 R1 J1 HEAD C1",
    )


def timetable(start=0, **runs):
    """`timetable(P1=[(0, 6), (22, 24, 0.9)])`: runs in hours after the start, with an optional speed."""
    return Schedule(
        {
            pump: tuple(Run(round(a * 3600), round(b * 3600), *speed) for a, b, *speed in own)
            for pump, own in runs.items()
        },
        round(start * 3600),
    )


BULK_SUPPLY = {
    "reservoirs_plus": "R2 90",
    "junctions_plus": "J3 10 0",
    "pipes_plus": "L3 R2 J3 100 300 120 0 Open",
    "pumps_plus": "[VALVES]\nV1 J3 J2 300 FCV 40",
    "controls": "LINK P1 CLOSED AT TIME 0\nLINK V1 40 IF NODE T1 BELOW 3.1\nLINK V1 CLOSED IF NODE T1 ABOVE 4.5",
}
"""Sections for `tiny` in which a high reservoir fills the tank too, at 40 L/s through the flow control valve V1."""

HILLTOP = {"junctions_plus": "High 62 0.1", "pipes_plus": "L3 T1 High 100 100 120 0 Open"}
"""Sections for `tiny` with a model fault: a house that stands higher than the tank's top."""
