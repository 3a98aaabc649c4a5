"""The published methods, by name. docs/methods.md says where a default is not the paper's."""

from __future__ import annotations

from collections.abc import Mapping

from ...messages import worded
from ..method import Setting
from .method import PublishedMethod

__all__ = ["FRONT_METHODS", "METHODS", "PublishedMethod", "Setting"]

_SLOT = Setting(
    "slot", worded("Minutes a decision"), 60, 1, 240, help=worded("Rounded to a multiple of the plan's time step.")
)
_ARCHIVE = Setting("archive", worded("Plans kept on the front"), 100, 2, 1000)
_PENALTY = Setting(
    "penalty", worded("Penalty on broken limits"), 1.0, 0.01, 1e6, help=worded("In daily bills. Higher is more wary.")
)
_FORM = Setting(
    "form",
    worded("Form of the method"),
    "adapted",
    choices=("adapted", "printed"),
    help=worded("Adapted to pump timetables, or as its paper prints it."),
)
_TRANSFERS = tuple(f"TF{number}" for number in range(1, 9))
_MAPS = ("chebyshev", "circle", "gauss", "iterative", "logistic", "sine", "singer", "sinusoidal", "tent")

_BADGER = (
    Setting("beta", worded("Digging ability β"), 6.0, 0, 100),
    Setting("density", worded("Density constant C"), 2.0, 0, 100),
)
_CHAOS = (
    Setting("chaos", worded("Chaotic map"), "sinusoidal", choices=_MAPS),
    Setting(
        "weight",
        worded("Weight of the prey"),
        "nonlinear",
        choices=("nonlinear", "constant"),
        help=worded("2 to 0, or always 1."),
    ),
)


def _population(default: int) -> Setting:
    return Setting("population", worded("Population"), default, 4, 2000)


def _starts(paper: int) -> Setting:
    return Setting(
        "starts",
        worded("Starts a pump"),
        0,
        0,
        48,
        help=worded("0 takes each pump's limit, or {paper} if it has none.", paper=paper),
    )


def _jumping(population: int, random: float) -> tuple[Setting, ...]:
    return (
        _population(population),
        Setting(
            "random",
            worded("Share of random jumps c1"),
            random,
            0,
            0.99,
            help=worded("The three attractors share the rest."),
        ),
        _starts(3),
        Setting("count", worded("Number of starts"), "at-most", choices=("at-most", "exactly")),
        _SLOT,
    )


_BDA = PublishedMethod(
    "bda",
    worded("Binary dragonfly"),
    80_000,
    (_population(80), Setting("transfer", worded("Transfer function"), "TF6", choices=_TRANSFERS), _PENALTY, _SLOT),
)
_JPSO = PublishedMethod("jpso", worded("Jumping particle swarm"), 6_000, (_FORM, *_jumping(15, 0.55)))
_GJPSO = PublishedMethod("gjpso", worded("Jumping particle swarm on a graph"), 6_000, _jumping(600, 0.7))
_HBA = PublishedMethod("hba", worded("Honey badger"), 50_000, (_population(50), *_BADGER, _PENALTY, _SLOT))
_NCHBA = PublishedMethod(
    "nchba",
    worded("Nonlinear chaotic honey badger"),
    50_000,
    (_FORM, _population(50), *_BADGER, *_CHAOS, _PENALTY, _SLOT),
)
_MONCHBA = PublishedMethod(
    "monchba",
    worded("Multi-objective nonlinear chaotic honey badger"),
    50_000,
    (
        _FORM,
        _population(100),
        *_BADGER,
        *_CHAOS,
        Setting("scale", worded("Mutation scale rd"), 0.5),
        Setting("crossover", worded("Crossover rate cr"), 0.9),
        _ARCHIVE,
        _SLOT,
    ),
)
_HSMO = PublishedMethod(
    "hsmo",
    worded("Multi-objective harmony search"),
    20_000,
    (
        Setting("memory", worded("Harmony memory size"), 10, 2, 2000),
        Setting("recall", worded("Memory considering rate"), 0.99),
        Setting("adjust", worded("Pitch adjusting rate"), 0.1),
        _starts(4),
        _ARCHIVE,
        _SLOT,
    ),
)
_AEFA = PublishedMethod(
    "aefa",
    worded("Artificial electric field"),
    10_000,
    (
        _FORM,
        _population(100),
        Setting("coulomb", worded("First Coulomb constant K0"), 500.0, 0.001, 100_000),
        Setting("alpha", worded("Decay of the constant α"), 30.0, 0, 100),
        Setting(
            "band",
            worded("End volume band, %"),
            10.0,
            0,
            100,
            help=worded("Steers the search only; the limits decide what holds."),
        ),
        _PENALTY,
        _SLOT,
    ),
)

METHODS: Mapping[str, PublishedMethod] = {m.name: m for m in (_BDA, _JPSO, _GJPSO, _HBA, _NCHBA, _HSMO, _AEFA)}
FRONT_METHODS: Mapping[str, PublishedMethod] = {m.name: m for m in (_MONCHBA, _HSMO)}
