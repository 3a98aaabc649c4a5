"""Where the files are that come with the application: icons, samples, tariff presets and the manual."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    """A file or folder of the repository's resources/, such as `resource("icons", "pumpplan.png")`."""
    return _folder(installed="data", checkout="resources").joinpath(*parts)


def manual_folder() -> Path:
    return _folder(installed="docs", checkout="docs")


def _folder(installed: str, checkout: str) -> Path:
    """pyproject.toml moves these folders into the package; in a checkout they stand beside it."""
    inside = _PACKAGE / installed
    return inside if inside.is_dir() else _PACKAGE.parent / checkout
