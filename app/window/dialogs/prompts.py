"""Moved to `pumpplan.forms`."""

from ...forms.prompts import *  # noqa: F403
