"""A model's bytes as text, in a way that gives the same bytes back."""

import codecs
import re
from dataclasses import dataclass

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NOT_ASCII = re.compile(rb"[\x80-\xff]+")
_ACCENTS = re.compile(
    rb"(?<![\x80-\xff])(?:[\x80-\xff]|(?<=[a-z])[\x80-\xff]{2}|[\x80-\xff]{2}(?=[a-z]))(?![\x80-\xff])"
)


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """Other text in this file's encoding."""
        return self.mark + text.encode(self.encoding)

    @property
    def guessed(self) -> bool:
        """A file does not say which code page it is in."""
        return not self.encoding.startswith("utf")

    @property
    def narrow(self) -> str:
        """The encoding for the engine, which counts an ID's length in bytes and cannot read UTF-16."""
        return self.encoding if self.guessed else "utf-8"


def decode(data: bytes) -> Decoded:
    mark, encoding = next(((mark, name) for mark, name in _MARKS if data.startswith(mark)), (b"", _unmarked(data)))
    return (
        _exact(data, encoding, mark)
        or _exact(data, _code_page(data[len(mark) :]), mark)
        or Decoded(data[len(mark) :].decode("latin-1"), "latin-1", mark)
    )


def _unmarked(data: bytes) -> str:
    """In UTF-16, every other byte of plain text is zero."""
    head = data[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    return "utf-8" if 4 * max(even, odd) <= len(head) else "utf-16-le" if odd > even else "utf-16-be"


def _exact(data: bytes, encoding: str, mark: bytes) -> Decoded | None:
    try:
        decoded = Decoded(data[len(mark) :].decode(encoding), encoding, mark)
        return decoded if decoded.encode(decoded.text) == data else None
    except UnicodeError:
        return None


def _code_page(data: bytes) -> str:
    """A model has too few words for statistics to tell Western text. But its accents stand alone among ASCII."""
    lines = list(dict.fromkeys(line for line in data.splitlines() if not line.isascii()))
    sample = b"\n".join(lines[:200])[:50_000]
    if 2 * len(b"".join(_ACCENTS.findall(sample))) >= len(b"".join(_NOT_ASCII.findall(sample))):
        return "cp1252"
    import charset_normalizer

    best = charset_normalizer.from_bytes(b" ".join(_NOT_ASCII.findall(sample)), cp_isolation=["cp1251", "gbk"]).best()
    return best.encoding if best else "cp1251"
