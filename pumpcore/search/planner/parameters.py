"""The tuning numbers that all parts of the planner share. Each algorithm has its own in its folder.

A "day" is `Weights.scale`, about what a day costs. Sizes that are said to be found by trial were tried on the cases of
benchmarks/planner.py. Rules go by counts of tanks, pumps or nodes, and not by measured time, because the same seed and
budget must give the same plan however fast the computer is.
"""

from dataclasses import dataclass

from ...clock import HOUR


@dataclass(frozen=True)
class LimitParameters:
    """How the planner sees the limits."""

    clearance: float = 0.0005
    """Metres kept from a tank's very bottom and top, where the engine's arithmetic cannot be trusted."""
    end_allowance: float = 1e-4
    """Metres under an end target that still count: half the check's tolerance, so that an idle tank meets its own."""
    full_gap: float = 1e-3
    """Metres under its top from which a tank counts as full: five times the check's tolerance."""
    must_fill: float = 0.01
    """Share of its range. A tank whose end target is this near its top can only meet it by filling."""
    brief_step: float = 200.0
    """Seconds. A fault in a shorter step lies between two switches, and goes when they meet. Found by trial."""
    watched_in_zone: int = 2
    """Nodes or pipes of each zone, by each ranking. Their neighbours move with them, so more would only cost time."""
    tight: float = 3.0
    """A margin, so metres for a pressure. About what starting one more pump can take; wider ones are passed over."""


@dataclass(frozen=True)
class MeritParameters:
    """The prices of broken limits. Each is a little above what keeping it could cost: more shortens each step."""

    scale_hours: float = 6.0
    """Hours of all pumps at their highest price, which stand for a day where the own controls pump little."""
    delivering: float = 0.2
    """Share of its curve's end. A pump with less flow is throttled, and its cost for a m³ would mislead."""
    constant_power_flow: float = 1e-4
    """m³/s that stand for the curve's end of a pump with no curve, so that any real flow counts."""
    lifts: int = 2
    """Water is taken to pass this many of the costliest pumps on its way: a source and a booster."""
    most_effort: float = 30.0
    """Times that cost. A tank that a pump hardly reaches would otherwise get a price without bound."""
    water_premium: float = 3.0
    """Times the cost of pumping it, for water that a tank lacks. Half of it applies at the end, and must exceed 1."""
    least_tank_price: float = 0.03
    """Days, for a tank's whole range. It keeps a small tank's limits from being free."""
    end_share: float = 0.5
    """Of a tank's price, for missing its end target. Running low during the day is worse."""
    hasty_ends: float = 2.0
    """The highest factor on that for a default target, while the limits come first. It is enough to pay for a move."""
    margin_share: float = 0.5
    """Of the mean tank's price for a metre, for a margin of -1: a metre of level gives about a metre of pressure."""
    least_margin_price: float = 0.02
    """Days, for a margin of -1 in a network with small tanks or none."""
    harm_price: float = 0.3
    """Days, for an hour with a margin of -1: more than any hour of pumping costs."""
    harm_pumps: int = 8
    """With more pumps, an hour of one is a smaller part of the day, and the price of harm falls in proportion."""
    timetable_fault: float = 0.3
    """Days, for each start too many and each run or rest too short: more than one could save."""
    opening_share: float = 0.03
    """Of the allowance for calm. A new run that gains less would only be taken out again."""
    halt: float = 1000.0
    """Days, for a run that halts at once: more than all other faults. One that halts at its end pays half."""
    left_short: float = 0.01
    """Share of its range by which a descent must leave a tank wrong for its price to rise."""
    left_broken: float = 0.05
    """The same for a margin. Less is put right by rounding."""
    tank_price_rise: float = 2.5
    margin_price_rise: float = 1.5
    """Factors for each such descent. The second is smaller, as all margins share one price. Found by trial."""
    most_rise: float = 50.0
    """Times the first price. Beyond it the limit cannot be kept, and the linear programs would lose their accuracy."""
    most_unbalanced: int = 20
    """A day is given up after so many steps that EPANET cannot balance. A descent can put a few right, but not more."""
    fewest_steps: int = 1500
    own_steps: int = 3
    """A day is given up after the larger of that many hydraulic steps and this many times the own controls'."""


@dataclass(frozen=True)
class DailyParameters:
    """The prices of the limits on sources and on turnover."""

    volume_share: float = 0.75
    """Of the price of water that a tank lacks, for a source's volume: more than an end target, less than a floor."""
    ramp_price: float = 0.1
    """Days, for a change that is about a tenth too large: more than moving one switch by an hour costs."""
    swing_room: float = 0.02
    """Share of a tank's range that a swing from the start level must leave, for the rounding to the time grid."""
    trickle: float = 0.005
    """m³ that a shut source seems to give in a day: half the check's tolerance."""


@dataclass(frozen=True)
class SlopeParameters:
    """Finding derivatives from solved instants."""

    accuracy: float = 1e-3
    """EPANET's own default. Differences between two solves must stand clear of the solver's error."""
    level_nudge: float = 0.02
    """Metres: enough to stand clear of that error, and too little to move a valve."""
    speed_nudge: float = 0.005
    """The same for a relative speed."""
    steepest_by_level: float = 10.0
    """Margin for a metre. A pressure follows a level one to one, so ten times that is a jump and not a slope."""
    steepest_by_speed: float = 1.0
    """Margin for a `speed_nudge`, which changes a head by 1 %. More is a jump."""
    speed_classes: int = 30
    """For each unit of speed. Instants whose speeds fall into the same classes share their slopes."""
    same_period: int = 2 * HOUR
    """Instants this near share their slopes by level, which hardly depend on demand."""
    few_tanks: int = 4
    many_tanks: int = 12
    """A slope by level costs a solve for each tank. With 12, slopes for a day's pump states cost about ten days."""
    drift: tuple[float, float, float] = (0.1, 0.3, 0.6)
    """Share of its range that a level may move before its slopes are found again: for few, more, and many tanks."""
    remembered: int = 30_000
    """Sets of slopes, which take some tens of MB on a large network."""


@dataclass(frozen=True)
class ReductionParameters:
    """Searching on a reduced network."""

    fewest_nodes: int = 100
    """With fewer, reading EPANET takes as long as its solve, and there is little to gain."""
    most_left: float = 0.6
    """Share of the nodes. A larger stand-in would not repay the days that correct it."""
    samples: int = 12
    """Instants at which the usual head differences are read: one for every two hours."""
    tried: tuple[tuple[int, float], ...] = ((10, float("inf")), (10, 0.01), (2, 0.01))
    """From bold to nearly exact: the most pipes at a junction that goes, and the most metres of dip from its demand."""
    large: int = 1000
    """Nodes. With fewer, little is gained by a bold reduction, or by a faster library for the full network."""
    most_error: float = 0.03
    """Share of a tank's range, before correction. About a tenth of it is left near the corrected timetable."""
    most_pressure: float = 5.0
    most_power: float = 0.05
    """Metres, and a share. A larger difference comes from a valve in another state, and would not carry over."""


@dataclass(frozen=True)
class LibraryParameters:
    """Solving trials with another EPANET than the one that makes the plans."""

    disagreement: float = 0.02
    """Share of the largest flow or power of a pump: twice the coarsest accuracy that models ask of the solver."""
    blur: float = 0.003
    """Metres. The two end their trials at other points, which moved a large network's levels by about a millimetre."""


@dataclass(frozen=True)
class CouplingParameters:
    """Which pumps feel each other."""

    felt_flow: float = 0.04
    """Share by which one pump must change another's flow. Less is within the error of a linear step."""
    least_flow: float = 1e-5
    """m³/s. Less is the solver's noise."""
    felt_margin: float = 0.5
    """By how much two pumps must each move one tight margin."""
    among_best: float = 0.7
    """Share of the best pump's flow into a tank that another must give to count as one that fills it."""
    own_flow: float = 0.2
    """And the share of its largest effect on any tank, so that a side effect does not count."""
    under_top: float = 0.01
    """Metres. The tanks are tried this far from full, where they still take water."""
    together: int = 2
    """If more pumps than this switch at once, none is blamed for pushing another off its curve."""


@dataclass(frozen=True)
class MendingParameters:
    """A first plan from own controls that let a tank run low."""

    low: float = 0.02
    """Share of its range under its floor. Less is put right more cheaply by the descent, and as soon."""
    nearly_full: float = 0.01
    """Share of its range under its top. More pumping would only shut the inlet, and could block a pump."""
    starts: int = 6
    """Times at which the extra pumping is tried, up to the first low level. Each costs a day."""


@dataclass(frozen=True)
class RestartParameters:
    """Where to search next. The shares and counts were found by trial."""

    notable_gain: float = 1e-3
    """Share of the cost. A search with no limit goes on while it gains this much."""
    notable_repair: float = 0.9
    """Or while the shortfall of a plan that breaks limits falls to this share."""
    patience: tuple[float, float] = (6.0, 60.0)
    """Seconds. It waits as long again as its last notable gain took, within these."""
    fewest_attempts: int = 3
    """And for this many attempts, each of which may take longer than that on a large network."""
    adjusting_steps: int = 6
    """Of the first descent from the plan before. A changed level or price seldom needs more."""
    take_rival: float = 0.5
    """The chance of going on from another worker's best plan, in place of a new seed."""
    costly_nodes: int = 500
    """With more nodes, the relaxed program takes seconds, so the second worker begins from the own controls."""
    first_rounds: int = 6
    """Of the relaxed program, for a first seed: twice through its three sizes of speed change."""
    many_pumps: int = 20
    first_rounds_of_many: int = 4
    """A round solves an instant for each pump and slot. With 20 pumps that is some twenty days, so there are fewer."""
    later_rounds: int = 2
    """Round a good timetable, which it need only correct."""
    changed_rounds: int = 3
    """Round a good timetable, under other limits."""
    price_jitter: float = 0.05
    """Share by which prices are shaken for a later seed, to give another timetable of nearly the same cost."""
    attempts: int = 10
    attempts_a_pump: int = 4
    """A timetable is left after this many changes in vain, or twice as many if it is the best."""
    small_gain: float = 3e-4
    """Days. A change that gains less is taken, but counts as in vain."""
    toggle_filling: float = 0.06
    """The chance that a change is to let one tank fill, or to stop letting it."""
    try_caps: float = 0.3
    caps_first: int = 3
    """With a demand charge: the chance that a change is a power cap, and the attempts for which it always is."""
    caps_afresh: float = 0.7
    """The chance that the timetable under the cap comes from the relaxed program."""
    lowest_cap: float = 0.6
    """Share of the present peak: a little under what ending an overlap of three like pumps leaves."""
    other_caps: float = 1.03
    """The other peaks may rise to this share, as power varies so much with the tanks' levels."""
    extra_changes: float = 0.4
    """The mean number of random changes beyond the first."""
    estimate_again: float = 0.01
    """Days. The estimate is worked out again when the best timetable has gained this."""


@dataclass(frozen=True)
class AimParameters:
    """Levels are shares of a tank's range."""

    step: float = 0.08
    """More reserve for each plan that lacks the margin: about what 10 % more demand takes from a tank in a peak."""
    most_tightenings: int = 8
    """Each costs a descent and a replay. One tank seldom needs more than three."""
    room: float = 0.01
    """Left between a reserve and the level at which the tank starts or ends."""
    attempts_in_vain: int = 4
    """Attempts in which the best timetable misses its aims, before they give way. Two seeds get two descents each."""
    hurry_from: float = 0.3
    """Share of the search from which one such attempt is enough."""
    postponed_slack: float = 0.015
    """Room for rounding under a level that was reached. A smaller miss is put right without a plan first."""
    first_concession: float = 0.01
    concession_growth: float = 2.0
    """The first leaves room for rounding. It grows, so that a few reach any level."""


@dataclass(frozen=True)
class CalmParameters:
    """Looking for a timetable that asks less of the operator."""

    begin_at: float = 0.4
    """Share of the search. By then the cost has mostly settled."""
    settled: float = 0.02
    """Days. It waits longer while a timetable that is so much cheaper than the best plan is still being put right."""
    only_from: float = 0.8
    """Share of the search from which a cheaper timetable is no longer sought, as it could not be calmed in time."""
    prices: tuple[float, ...] = (0.1, 0.3, 1.0)
    """Shares of the allowance that one switching less may cost, pass by pass, so that the cheap savings come first."""
    rounding_share: float = 0.7
    """Of what rounding usually loses, kept free within the allowance. A lucky rounding loses less, and is tried for."""
    lasting_price: float = 0.1
    """The same in the random changes that follow, which may also trade a switching for a lower cost."""
    attempts: int = 10
    attempts_a_pump: int = 3
    """It ends after this many random changes in vain."""
    with_simpler: float = 0.5
    """The chance that a random change comes with a simplification, which it may be needed for."""
    offer_every: int = 150
    """Evaluations, as the search may be stopped at any time. Making a plan of a timetable takes about 40."""
    steps: int = 12
    fine_steps: int = 4
    """Of a descent at the model's own step, and at the check step. The timetable is near an optimum already."""


REDUCTION = ReductionParameters()
LIBRARY = LibraryParameters()
AIMS = AimParameters()
CALM = CalmParameters()
LIMITS = LimitParameters()
MERIT = MeritParameters()
DAILY = DailyParameters()
SLOPES = SlopeParameters()
COUPLING = CouplingParameters()
MENDING = MendingParameters()
RESTARTS = RestartParameters()
