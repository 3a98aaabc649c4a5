"""The published methods, by name. The defaults are the papers'; docs/methods.md says where a paper gives none."""

from __future__ import annotations

from collections.abc import Mapping

from ..method import Setting
from .method import PublishedMethod

__all__ = ["FRONT_METHODS", "METHODS", "PublishedMethod", "Setting"]

_SLOT = Setting("slot", "Minutes a decision", 60, 1, 240, help="Rounded to a multiple of the plan's time step.")
_ARCHIVE = Setting("archive", "Plans kept on the front", 100, 2, 1000)
_PENALTY = Setting("penalty", "Penalty on broken limits", 1.0, 0.01, 1e6, help="In daily bills. Higher is more wary.")
_TRANSFERS = tuple(f"TF{number}" for number in range(1, 9))
_MAPS = ("chebyshev", "circle", "gauss", "iterative", "logistic", "sine", "singer", "sinusoidal", "tent")

_BADGER = (
    Setting("beta", "Digging ability β", 6.0, 0, 100),
    Setting("density", "Density constant C", 2.0, 0, 100),
)
_CHAOS = (
    Setting("chaos", "Chaotic map", "sinusoidal", choices=_MAPS),
    Setting(
        "weight", "Weight of the prey", "nonlinear", choices=("nonlinear", "constant"), help="2 to 0, or always 1."
    ),
)


def _population(default: int) -> Setting:
    return Setting("population", "Population", default, 4, 2000)


def _starts(paper: int) -> Setting:
    return Setting("starts", "Starts a pump", 0, 0, 48, help=f"0 takes each pump's limit, or {paper} if it has none.")


def _jumping(population: int, random: float) -> tuple[Setting, ...]:
    return (
        _population(population),
        Setting("random", "Share of random jumps c1", random, 0, 0.99, help="The three attractors share the rest."),
        _starts(3),
        Setting("count", "Number of starts", "at-most", choices=("at-most", "exactly")),
        _SLOT,
    )


_BDA = PublishedMethod(
    "bda",
    "Binary dragonfly",
    80_000,
    (_population(80), Setting("transfer", "Transfer function", "TF6", choices=_TRANSFERS), _PENALTY, _SLOT),
)
_JPSO = PublishedMethod("jpso", "Jumping particle swarm", 6_000, _jumping(15, 0.55))
_GJPSO = PublishedMethod("gjpso", "Jumping particle swarm on a graph", 6_000, _jumping(600, 0.7))
_HBA = PublishedMethod("hba", "Honey badger", 50_000, (_population(50), *_BADGER, _PENALTY, _SLOT))
_NCHBA = PublishedMethod(
    "nchba", "Nonlinear chaotic honey badger", 50_000, (_population(50), *_BADGER, *_CHAOS, _PENALTY, _SLOT)
)
_MONCHBA = PublishedMethod(
    "monchba",
    "Multi-objective nonlinear chaotic honey badger",
    50_000,
    (
        _population(100),
        *_BADGER,
        *_CHAOS,
        Setting("scale", "Mutation scale rd", 0.5),
        Setting("crossover", "Crossover rate cr", 0.9),
        _ARCHIVE,
        _SLOT,
    ),
)
_HSMO = PublishedMethod(
    "hsmo",
    "Multi-objective harmony search",
    20_000,
    (
        Setting("memory", "Harmony memory size", 10, 2, 2000),
        Setting("recall", "Memory considering rate", 0.99),
        Setting("adjust", "Pitch adjusting rate", 0.1),
        _starts(4),
        _ARCHIVE,
        _SLOT,
    ),
)
_AEFA = PublishedMethod(
    "aefa",
    "Artificial electric field",
    10_000,
    (
        _population(100),
        Setting("coulomb", "First Coulomb constant K0", 500.0, 0.001, 100_000),
        Setting("alpha", "Decay of the constant α", 30.0, 0, 100),
        Setting(
            "band", "End volume band, %", 10.0, 0, 100, help="Steers the search only; the limits decide what holds."
        ),
        _PENALTY,
        _SLOT,
    ),
)

METHODS: Mapping[str, PublishedMethod] = {m.name: m for m in (_BDA, _JPSO, _GJPSO, _HBA, _NCHBA, _HSMO, _AEFA)}
FRONT_METHODS: Mapping[str, PublishedMethod] = {m.name: m for m in (_MONCHBA, _HSMO)}
