"""Picking one series of a file by a part of its name."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence

from ...messages import Wording, worded
from ..questions import Question, listed, quoted

_CHOOSE_SERIES = Wording("choose_series", "{problem}: {names}.")


def numbered(names: Sequence[str]) -> list[str]:
    """The names, made different from one another."""
    counts, seen = Counter(names), Counter[str]()
    result = []
    for name in names:
        seen[name] += 1
        result.append(name if counts[name] == 1 else f"{name} ({seen[name]})")
    return result


def pick(names: Sequence[str], wanted: str | None, place: str, aliases: Sequence[Sequence[str]] = ()) -> int:
    """The position of the one name that fits: in full, by one of its aliases, as whole words, or else as any part."""
    if wanted is None:
        if len(names) == 1:
            return 0
        raise _which(worded("{place} has several price series", place=place), names)
    if wanted in names:
        return names.index(wanted)
    part, folded = _fold(wanted), [_fold(name) for name in names]
    whole_words = re.compile(rf"(?<![^\W_]){re.escape(part)}(?![^\W_])")
    called = {folded[position] for position, others in enumerate(aliases) if part in map(_fold, others)}
    tests: list[Callable[[str], object]] = [
        lambda name: name == part,
        lambda name: re.split(r" ?[\[(]", name)[0] == part,
        called.__contains__,
        whole_words.search,
        lambda name: part in name,
        lambda name: all(word in name for word in part.split()),
    ]
    for test in tests:
        found = [position for position, name in enumerate(folded) if test(name)]
        if len(found) == 1:
            return found[0]
        if found:
            raise _which(
                worded("{wanted} fits several series of {place}", wanted=quoted(wanted), place=place),
                [names[k] for k in found],
            )
    raise _which(worded("{place} has no series {wanted}. It has", place=place, wanted=quoted(wanted)), names)


def _which(problem: str, names: Sequence[str]) -> Question:
    return Question(
        _CHOOSE_SERIES(problem=problem, names=listed(list(names))), "column", {name: name for name in names}
    )


def _fold(name: str) -> str:
    letters = unicodedata.normalize("NFKD", " ".join(name.split()).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
