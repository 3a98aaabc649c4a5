"""Opening zip archives (workbooks and project files) without trusting them."""

import io
import zipfile

from ..errors import PumpPlanError
from ..messages import Measure, Wording

MAX_MEMBERS = 2_000

_UNPACKS_TOO_LARGE = Wording(
    "unpacks_too_large", "{name} unpacks to more than the limit of {size} MB or {parts} parts."
)


def is_archive(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def open_archive(data: bytes, name: str, max_unpacked: int) -> zipfile.ZipFile:
    """The archive, if it stays within its limit when unpacked. A damaged one raises what `zipfile` raises.

    `zipfile` never returns more of a member than its stated size, so the stated sizes can be relied on.
    """
    archive = zipfile.ZipFile(io.BytesIO(data))
    members = archive.infolist()
    if len(members) > MAX_MEMBERS or sum(member.file_size for member in members) > max_unpacked:
        raise PumpPlanError(_UNPACKS_TOO_LARGE(name=name, size=Measure(max_unpacked / 1000000.0), parts=MAX_MEMBERS))
    # The other methods inflate a whole block before its size can be checked.
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise zipfile.BadZipFile("unknown compression")
    return archive


def read_member(archive: zipfile.ZipFile, name: str) -> bytes:
    with archive.open(name) as member:
        # With no size to read, zipfile inflates first and cuts to the stated size afterwards.
        return member.read(archive.getinfo(name).file_size + 1)
