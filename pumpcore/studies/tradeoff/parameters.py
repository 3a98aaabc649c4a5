"""The numbers that steer a trade-off study.

Where no reason is given for a size, it was found by trial on the benchmark networks, and is not a sharp optimum.
"""

from __future__ import annotations

from dataclasses import dataclass

from ...clock import HOUR


@dataclass(frozen=True)
class Allowance:
    """What one stage of the study may use. It ends at whichever comes first."""

    share: float
    """Of the study's time or evaluations."""
    evaluations: int


@dataclass(frozen=True)
class FrontParameters:
    most_plans: int = 60
    """More cannot be told apart on the chart, and each costs a full replay."""
    risk_decimals: int = 3
    """Finer differences in the age risk are noise from the engine's merging of parcels of water."""
    remembered: int = 5000
    """Pressure-driven runs kept for timetables that come up again. It only bounds the memory."""
    saturated: float = 0.005
    """An age risk this near 0 or 1 is shown as that whole per cent, and tells no plans apart."""
    drained: float = 0.05
    """A plan that ends with this share less in store counts as draining the tanks. A small shortfall, such as an end
    tolerance allows, should raise no notice."""


@dataclass(frozen=True)
class SteeringParameters:
    first_run: Allowance = Allowance(0.2, 4000)
    """For the planner on the real scenario. It gets the most, as it finds the cheap end and all else begins there."""
    variant_run: Allowance = Allowance(0.07, 1500)
    """For the planner on one variant, so that about ten fit into a study."""
    small_changes: Allowance = Allowance(0.03, 1000)
    """For one round of small changes. It is short, as another follows while they gain more than the planner."""
    warm_start: float = 0.7
    """The chance that the planner begins from a plan on the front. Fresh starts find other kinds of plan."""
    crossing: float = 0.1
    """The chance that a change takes a stretch of the day from another plan. By trial."""
    other_weights: float = 0.01
    """The weight of the other objectives at one end of the front, where they only break ties."""
    weight_concentration: float = 0.8
    """Of the Dirichlet distribution of weights. 1 would draw them evenly; less leans to the front's edges."""
    least_price: float = 1e-3
    """Added to every price, as a share of the mean price, since a model in which nothing has a price is refused."""
    cap_busiest: float = 0.4
    """The chance that all the busiest pumps lose a start, and not one pump gains or loses one. By trial."""
    one_start_fewer: float = 0.7
    """The chance that the one pump loses a start. The planner's own plans already have as many as pay."""
    least_share: float = 1e-9
    """Of the budget. It stands in for 0 when a gain is divided by what it took."""


@dataclass(frozen=True)
class VariantParameters:
    reports: int = 5
    """How often one run offers its best plan to the front. Each offer costs a replay, and perhaps days of water age."""
    patience: int = 250
    """A run has stalled when it has gone as many evaluations again as its last gain took, and these more. By trial."""
    least_evaluations: float = 0.07
    """Under a time limit, the share of its evaluations that a run gets even if late. With fewer, it has seldom got
    past its first guess."""
    overtime: float = 4.0
    """How many times its share of the time a run may take for those, so that the first one still fits the study."""


@dataclass(frozen=True)
class RateParameters:
    block: int = 4 * HOUR
    """Seconds with one rate. Six a day tell night from peak, and each costs a simulation for each pump."""
    share: float = 0.08
    """Of the budget, for one round of measuring, which on a large model could otherwise take all of it."""


@dataclass(frozen=True)
class FreshParameters:
    run: Allowance = Allowance(0.15, 1000)
    """For the climb to the freshest water: that of two variants, neither of which would get there."""
    shortfall_price: float = 0.2
    """The age risk that a unit of shortfall counts as. It is low, as pumps that run all day seldom keep every limit."""
    price_rise: float = 1.03
    """For each step that the climb stays outside the limits, so that it is back within some dozens."""
    shortest: int = HOUR
    """Of a change. The small changes along the front make the shorter ones."""
    off: float = 0.35
    """The chance that a change switches a pump off. Most that help switch one on."""
    attempts: int = 10
    """At drawing a change that changes something."""


FRESH = FreshParameters()
FRONT = FrontParameters()
STEERING = SteeringParameters()
VARIANT = VariantParameters()
RATES = RateParameters()
