"""The errors that PumpPlan raises on purpose. Each message names the cause and the place."""


class PumpPlanError(Exception):
    """Something the user can act on. The message is fit to be shown as it is."""


class ModelError(PumpPlanError):
    """The EPANET model cannot be read, solved or planned."""


class ScenarioError(PumpPlanError):
    """A price, level, limit or timetable is impossible.

    `field` is the path of the value in the scenario, such as ("limits", "tanks", "T1", "floor"), as far as it is known.
    """

    def __init__(self, message: str, field: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.field = field


class Interrupted(PumpPlanError):
    """Work was stopped, or ran out of time, before it had a result."""


class SearchFailed(PumpPlanError):
    """The planning processes died before they had a plan. The `pumpcore` logger has been given the details."""
