"""A model's bytes as text, in a way that gives the same bytes back."""

import codecs
from dataclasses import dataclass

_MARKS = ((codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be"))
_CODE_PAGES = ["cp1252", "cp1251", "gbk"]


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """Other text in this file's encoding."""
        return self.mark + text.encode(self.encoding)

    @property
    def narrow(self) -> str:
        """The encoding for the engine, which counts an ID's length in bytes and cannot read UTF-16."""
        return "utf-8" if self.encoding.startswith("utf") else self.encoding


def decode(data: bytes) -> Decoded:
    mark, encoding = next(((mark, name) for mark, name in _MARKS if data.startswith(mark)), (b"", "utf-8"))
    return _exact(data, encoding, mark) or _exact(data, _code_page(data)) or Decoded(data.decode("latin-1"), "latin-1")


def _exact(data: bytes, encoding: str, mark: bytes = b"") -> Decoded | None:
    try:
        decoded = Decoded(data[len(mark) :].decode(encoding), encoding, mark)
        return decoded if decoded.encode(decoded.text) == data else None
    except UnicodeError:
        return None


def _code_page(data: bytes) -> str:
    import charset_normalizer

    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:200])
    best = charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"
