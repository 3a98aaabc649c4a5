"""The project file: a zip archive of the model's own bytes and one JSON document with the scenario and the plans."""

from __future__ import annotations

import contextlib
import io
import os
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath
from typing import Literal

from ..epanet.network import Network
from ..epanet.reader import read_network
from ..errors import PumpPlanError
from ..evaluation.diagnosis.easing import relaxation
from ..evaluation.plan import Calm, Plan
from ..evaluation.replay import Evaluator
from ..files import StrPath, read_file, write_file
from ..messages import worded
from ..operations.wall_copy import WallCopy
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule
from . import documents
from .archive import is_archive, open_archive, read_member
from .telemetry import Telemetry

SUFFIX = ".pumpplan"
VERSION = 3
"""Each version only adds fields, so older ones are read as they are.

An older program must refuse a newer file, and not drop its limits or its tags.
"""
MAX_BYTES = 100_000_000
MAX_UNPACKED = 250_000_000
_KIND = worded("project")
_DOCUMENT, _MODEL = "project.json", "model.inp"


@dataclass(frozen=True)
class SavedPlan:
    """What it takes to make a plan again. `cost` and `holds` are as they were when it was saved, for lists."""

    scenario: Scenario
    schedule: Schedule
    keeps_controls: bool = False
    name: str = ""
    cost: float = 0.0
    holds: bool = False
    notices: tuple[str, ...] = ()
    method: str = ""
    seed: int | None = None
    evaluations: int = 0
    seconds: float = 0.0
    history: tuple[tuple[float, int, float], ...] = ()
    estimate: float | None = None
    calm: Calm | None = None

    @classmethod
    def of(cls, plan: Plan, name: str = "") -> SavedPlan:
        return cls(
            plan.scenario,
            plan.schedule,
            plan.keeps_controls,
            name,
            plan.cost.total,
            plan.holds,
            plan.notices,
            plan.method,
            plan.seed,
            plan.evaluations,
            plan.seconds,
            plan.history,
            plan.estimate,
            plan.calm,
        )

    def replay(self, network: Network, check: Callable[[], None] | None = None) -> Plan:
        """Simulate the plan again, so that neither its cost nor its verdict is taken on a file's word.

        `check` is called at every hydraulic step, and may raise to end the work.
        """
        evaluator = Evaluator(network, self.scenario, check)
        plan = evaluator.with_margin(evaluator.baseline) if self.keeps_controls else evaluator.replay(self.schedule)
        # What was said of it then, such as "keep the controls", is only repeated if the verdict has stayed.
        same = plan.holds == self.holds
        return replace(
            plan,
            baseline=plan.baseline or (plan if self.method else None),
            notices=tuple(dict.fromkeys((*plan.notices, *(self.notices if same else ())))),
            method=self.method,
            seed=self.seed,
            evaluations=self.evaluations,
            seconds=self.seconds,
            history=self.history,
            estimate=self.estimate,
            calm=self.calm,
            relaxation=relaxation(plan) if self.method else None,
        )


@dataclass(frozen=True)
class Project:
    """A model with what was asked of it. The newest plan comes last."""

    network: Network
    scenario: Scenario
    plans: tuple[SavedPlan, ...] = ()
    wall_copy: WallCopy | None = None
    ticked: tuple[str, ...] = ()
    """The lines of the switching list that have been carried out, as the window names them."""
    telemetry: Telemetry = field(default_factory=Telemetry)
    """Opening a project never looks at the file, the folder or the server that this names."""


@dataclass(frozen=True)
class _Source:
    name: str
    path: str | None = None
    relative_path: str | None = None


@dataclass(frozen=True)
class _Document:
    model: _Source
    scenario: Scenario
    plans: tuple[SavedPlan, ...] = ()
    wall_copy: WallCopy | None = None
    ticked: tuple[str, ...] = ()
    telemetry: Telemetry = field(default_factory=Telemetry)


def is_project(path: StrPath) -> bool:
    return Path(path).suffix.lower() == SUFFIX


def save_project(project: Project, path: StrPath) -> None:
    """Write the file in one step; if that fails, the old one stays whole."""
    source = _source(project.network, Path(path))
    document = _Document(source, project.scenario, project.plans, project.wall_copy, project.ticked, project.telemetry)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_DOCUMENT, documents.encode(_KIND, VERSION, document))
        archive.writestr(_MODEL, project.network.data)
    write_file(path, buffer.getvalue())


def load_project(path: StrPath) -> Project:
    """The project as it was saved. The model comes from inside it, whatever has become of the source .inp."""
    data, name = read_file(path, MAX_BYTES, _KIND), os.fspath(path)
    if not is_archive(data):
        raise PumpPlanError(worded("{name} is not a PumpPlan project, or it is damaged.", name=name))
    try:
        with open_archive(data, name, MAX_UNPACKED) as archive:
            document = documents.decode(read_member(archive, _DOCUMENT), name, _KIND, VERSION, _Document)
            model = read_member(archive, _MODEL)
    except KeyError:
        raise documents.damaged(
            name, _KIND, worded("it lacks {document} or {model}", document=_DOCUMENT, model=_MODEL)
        ) from None
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError, RuntimeError):
        raise documents.damaged(name, _KIND, worded("it is cut short, or its contents have changed")) from None
    network = read_network(model, document.model.name, _find(document.model, Path(path)))
    return Project(network, document.scenario, document.plans, document.wall_copy, document.ticked, document.telemetry)


def source_state(network: Network) -> Literal["same", "changed", "missing", "none"]:
    """How the .inp on disk compares with the bytes in use. "none" is a model that came from no file."""
    if network.path is None:
        return "none"
    if not os.path.isfile(network.path):
        return "missing"
    try:
        same = network.path.stat().st_size == len(network.data) and network.path.read_bytes() == network.data
    except OSError:
        return "missing"
    return "same" if same else "changed"


def _source(network: Network, project: Path) -> _Source:
    if network.path is None:
        return _Source(network.name)
    relative = None
    with contextlib.suppress(ValueError):  # on Windows there is no relative path to another drive
        relative = Path(os.path.relpath(network.path, project.absolute().parent)).as_posix()
    return _Source(network.name, os.path.abspath(network.path), relative)


def _find(source: _Source, project: Path) -> Path | None:
    """The source .inp: where it lies if it moved with the project, else where it was."""
    relative, path = (
        name if name and not _elsewhere(name, project) else None for name in (source.relative_path, source.path)
    )
    if relative and os.path.isfile(moved := project.parent / relative):
        return Path(os.path.abspath(moved))
    return Path(path) if path else None


def _elsewhere(name: str, project: Path) -> bool:
    """Whether a path is on another network share than the project. To look at it, Windows would log in there."""
    on_network = name.replace("/", "\\").startswith(("\\\\", "\\??\\"))
    share, own = (PureWindowsPath(path).drive.casefold() for path in (name, project.absolute()))
    return on_network and not (own and share == own)
