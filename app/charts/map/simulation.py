"""The simulations behind the map's colours, run off the window's thread."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from pumpcore.errors import PumpPlanError
from pumpcore.evaluation import Age, Plan, States, ages_by_day, day_states

from ...widgets import formatting
from ...widgets.background import Background, Cancelled
from ...widgets.text import tr
from .colouring import Colouring, Quantity, age_colouring, flow_colouring, pressure_colouring
from .geometry import Geometry
from .moment import Moment

_AGE_DAYS = 21
_QUIET_MS = 150
_Result = tuple[States | Age, list[Colouring]]


def _states(plan: Plan, geometry: Geometry, cancelled: Cancelled) -> _Result:
    states = day_states(plan, cancelled)
    return states, [pressure_colouring(geometry, states), flow_colouring(geometry, states)]


def _ages(plan: Plan, geometry: Geometry, cancelled: Cancelled) -> Iterator[_Result]:
    """Day by day, since a large network takes seconds for each."""
    if not plan.horizon.repeats_daily:
        raise PumpPlanError(tr("Water age needs a plan of 24 hours, which can be repeated."))
    for age in ages_by_day(plan.inp, days=_AGE_DAYS, cancelled=cancelled):
        yield age, [age_colouring(geometry, age)]


class Simulation(QObject):
    """Holds what has been simulated of one plan. Nothing of an earlier plan is ever shown with a later one."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._plan: Plan | None = None
        self._geometry: Geometry | None = None
        self._quantity: Quantity | None = None
        self._paused = False
        self._states: States | None = None
        self._age: Age | None = None
        self._colourings: dict[Quantity | None, Colouring] = {}
        self._error = ""
        self._work = Background(self)
        self._work.done.connect(self._keep)
        self._work.failed.connect(self._fail)
        self._work.ended.connect(self._go_on)
        self._quiet = QTimer(self, singleShot=True, interval=_QUIET_MS)  # plans come in bursts while runs are edited
        self._quiet.timeout.connect(self._go_on)

    def ask(self, plan: Plan | None, geometry: Geometry | None, quantity: Quantity | None, paused: bool) -> None:
        if plan is not self._plan or paused or quantity != self._quantity:
            self._work.cancel()
            self._error = ""
        if plan is not self._plan:
            self._states, self._age, self._colourings = None, None, {}
        self._plan, self._geometry, self._quantity, self._paused = plan, geometry, quantity, paused
        self._quiet.start()

    def moment(self, time: int) -> Moment:
        return Moment(time, self._plan, self._states, self._age, self._colourings.get(self._quantity))

    def remark(self) -> str:
        if self._error or self._plan is None or self._quantity is None:
            return self._error
        if self._quantity not in self._colourings:
            return tr("Colours return when planning ends") if self._paused else tr("Simulating…")
        if self._quantity != "age" or self._age is None:
            return ""
        words = (
            tr("Mean age {}, settled after {} days")
            if self._age.settled
            else tr("Mean age {}, still changing on day {}")
        )
        return words.format(formatting.measure(self._age.demand_mean, "h", 1), self._age.days)

    def shutdown(self) -> None:
        self._quiet.stop()
        self._work.shutdown()

    def _go_on(self) -> None:
        if self._plan and self._geometry and not (self._paused or self._work.busy or self._error):
            if self._states is None:
                self._work.start(partial(_states, self._plan, self._geometry))
            elif self._quantity == "age" and not (self._age and (self._age.settled or self._age.days == _AGE_DAYS)):
                self._work.stream(partial(_ages, self._plan, self._geometry))

    def _keep(self, result: _Result) -> None:
        values, colourings = result
        if isinstance(values, States):
            self._states = values
        else:
            self._age = values
        self._colourings.update((colouring.quantity, colouring) for colouring in colourings)
        self.changed.emit()

    def _fail(self, message: str) -> None:
        self._error = message
        self.changed.emit()
