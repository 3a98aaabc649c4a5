"""The planner in the test's own process, which spares the second that a worker takes to start."""

from contextlib import suppress

from pumpcore.search import auto
from pumpcore.search.runtime.context import Finished, Search


def planned(network, scenario, evaluations):
    """The best timetable that `auto` finds, which must be within limits."""
    with Search(network, scenario, budget=evaluations) as search, suppress(Finished):
        auto.run(search)
    assert search.best.holds, search.best.violations
    return search.best
