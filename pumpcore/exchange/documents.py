"""Values as JSON documents that name their format and its version. Reading one builds plain values and runs nothing."""

import json
from typing import TypeVar

import msgspec
import numpy as np

from ..errors import PumpPlanError, ScenarioError
from ..messages import Message, Wording, worded

_Body = TypeVar("_Body")

_NEWER_FORMAT = Wording(
    "newer_format",
    "The {what} {name} was saved by a newer version of PumpPlan (format {version}; this one reads up to "
    "{newest}). Update PumpPlan to open it.",
)


def encode(kind: str, version: int, body: object) -> bytes:
    fields = msgspec.to_builtins(body, enc_hook=_builtin)
    return json.dumps({"format": f"pumpplan-{kind}", "version": version, **fields}, indent=1).encode() + b"\n"


def decode(data: bytes | str, name: str, kind: str, version: int, body: type[_Body]) -> _Body:
    """The document's values, each checked as when it is built by hand. `version` is the newest that is understood."""
    try:
        fields = json.loads(data)
        if not isinstance(fields, dict) or fields.get("format") != f"pumpplan-{kind}":
            raise PumpPlanError(worded("{name} is not a PumpPlan {kind}.", name=name, kind=kind))
        found = fields.get("version")
        if not isinstance(found, int) or found < 1:
            raise damaged(name, kind, worded("it has no version"))
        if found > version:
            raise PumpPlanError(_NEWER_FORMAT(what=kind, name=name, version=str(found), newest=str(version)))
        return msgspec.convert(fields, body)
    except (ValueError, OverflowError, RecursionError, msgspec.MsgspecError, ScenarioError) as cause:
        raise damaged(name, kind, str(cause)) from None


def damaged(name: str, kind: str, reason: str) -> PumpPlanError:
    reason = reason if isinstance(reason, Message) else reason[:1].lower() + reason[1:200].rstrip(".")
    return PumpPlanError(worded("The {kind} {name} is damaged: {reason}.", kind=kind, name=name, reason=reason))


def _builtin(value: object) -> object:
    if isinstance(value, Message):
        return str(value)
    if isinstance(value, np.generic):
        return value.item()
    raise TypeError(f"{type(value).__name__} cannot be saved")
