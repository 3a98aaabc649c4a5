"""Reading and writing whole files, with errors that a user can act on."""

import contextlib
import os
import shutil
import uuid
from pathlib import Path

from .errors import PumpPlanError
from .messages import worded

StrPath = str | os.PathLike[str]


def read_file(path: StrPath, max_bytes: int, what: str, error: type[PumpPlanError] = PumpPlanError) -> bytes:
    """The file's bytes. `what` names its kind in messages, such as "model" or "price file"."""
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            too_large = size > max_bytes
            data = b"" if too_large else file.read(size + 1)
            if len(data) > size:  # a pipe, whose size is not known beforehand
                data += file.read(max_bytes + 1 - len(data))
    except FileNotFoundError:
        raise error(worded("The {what} {path} does not exist.", what=what, path=path)) from None
    except (OSError, ValueError) as cause:
        raise error(
            worded("The {what} {path} cannot be read: {cause}.", what=what, path=path, cause=_reason(cause))
        ) from None
    if too_large or len(data) > max_bytes:
        raise error(
            worded(
                "The {what} {path} is larger than the limit of {most} MB.",
                what=what,
                path=path,
                most=f"{max_bytes / 1e6:g}",
            )
        )
    return data


def write_file(path: StrPath, data: bytes) -> None:
    """Replace the file in one step, so that a full disk or a kill leaves the old one whole."""
    if "\0" in os.fspath(path):
        raise PumpPlanError(worded("{path} is not a file name.", path=f"{path!r}"))
    target = Path(os.path.realpath(path))
    draft = target.parent / f".pumpplan-{uuid.uuid4().hex[:12]}.tmp"
    try:
        if Path(path).exists() and not Path(path).is_file():  # a device or a pipe is written to, never replaced
            Path(path).write_bytes(data)
            return
        if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & 0o222):
            raise PermissionError(0, worded("it is read-only"))
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as cause:
        raise PumpPlanError(
            worded("{path} cannot be written: {cause}. Nothing was changed.", path=path, cause=_reason(cause))
        ) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _reason(cause: Exception) -> str:
    text = getattr(cause, "strerror", None) or str(cause)
    return text[:1].lower() + text[1:]
