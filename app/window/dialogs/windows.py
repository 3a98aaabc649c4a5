"""Moved to `pumpplan.forms`."""

from ...forms.windows import *  # noqa: F403
