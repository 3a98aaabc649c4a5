"""What a grid shows: rows of fields, each bound to one value of the scenario."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from pumpcore.epanet import Unit
from pumpcore.scenario import FieldPath

from ..state.open_model import Refusal
from ..widgets import formatting
from .codecs import Codec, Unreadable

Asset = tuple[str, str]
NO_ASSET: Asset = ("", "")


@dataclass(frozen=True)
class Field:
    path: FieldPath
    codec: Codec
    default: object = None
    """The value in force while the user has set none, if it is known."""
    hint: str = ""
    choices: tuple[str, ...] = ()
    """If there are any, the field is picked from a list and is never blank."""
    unset: str = ""
    """What to show while there is neither a value nor a default."""
    unconfirmed: bool = False
    """The value is a prediction."""

    def read(self, text: str, owner: str) -> tuple[str, object] | Refusal:
        """What typed text means, ready for `OpenModel.enter`. Blank text brings the default back."""
        text = text.strip()
        try:
            return text, self.codec.parse(text) if text else None
        except Unreadable as error:
            return Refusal(text, f"{owner}: {formatting.message(error)}")


@dataclass(frozen=True)
class GridRow:
    title: str
    cells: tuple[Field | str, ...]
    """Plain text cannot be edited in place; activating it activates the row."""
    asset: Asset = NO_ASSET
    general: bool = False
    """True for a row that stands for all assets of its kind."""


def level_entries(levels: Mapping[str, float], unit: Unit) -> dict[FieldPath, tuple[str, object]]:
    """Levels from a paste or a file, as if they had been typed."""
    return {("levels", tank): (formatting.quantity(level, unit), level) for tank, level in levels.items()}
