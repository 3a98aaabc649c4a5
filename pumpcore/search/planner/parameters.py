"""The planner's tuning numbers. `strategy.py` changes a few of them to suit the size of the network.

Money is given in "bills": one bill is `Weights.scale`, about what a day of pumping costs. A "slack" is how far a limit
on instants is from being broken, in metres for a pressure. Sizes that are said to be found by trial were tried on the
cases of benchmarks/planner.py.
"""

from dataclasses import dataclass

from ...clock import HOUR, MINUTE

# What EPANET can tell apart. These are facts about the engine, so no search changes them.
EDGE = 0.0005
"""Metres kept from a tank's very bottom and top, where the engine's arithmetic cannot be trusted."""
FULL_GAP = 1e-3
"""Metres under its top from which a tank counts as full: five times the check's tolerance."""
UNDER_TOP = 2 * FULL_GAP
"""Instants are solved at least this far from full, where a tank still takes water."""
LEAST_FLOW = 1e-5
"""m³/s. Less is the solver's noise."""
BRIEF_STEP = 200.0
"""Seconds. A fault in a shorter step lies between two switches, and goes when they meet."""


@dataclass(frozen=True)
class Parameters:
    skipped: frozenset[str] = frozenset()
    """The names of stages to leave out, in order to measure what they are worth."""

    # Sizes that all stages share.
    least_gain: float = 5e-5
    """Bills. Merits that are nearer than this are the same: it is about a minute of one pump."""
    small_gain: float = 3e-4
    """Bills. Less is within the error of a linear model, so a change that gains less counts as in vain."""
    notable_gain: float = 1e-3
    """Bills. A smaller gain is worth nobody's wait."""
    large_gain: float = 0.01
    """Bills. A timetable that is cheaper by this is a different one, and not the same one polished."""
    rounding_error: float = 3e-3
    """Bills. About the most that rounding to a fine time grid gains, or puts right."""
    nearly_within: float = 1e-3
    """Bills of penalty. The planner aims inside the limits, so a replay may pass with this much."""
    mendable: float = 0.05
    """Bills. About the most that a search on the time grid gains, or puts right."""
    slight_level: float = 0.01
    """Share of a tank's range that is about what rounding moves its level. Levels that are nearer are as one."""
    plain_level: float = 0.02
    """Share of a tank's range by which a level plainly differs, even after rounding."""
    slight_slack: float = 0.05
    """About the most that rounding takes from a slack."""
    tight_slack: float = 3.0
    """About what starting one more pump can take. A limit with more slack is passed over."""
    patience: int = 10
    """Random changes in vain after which a timetable is left. The strategy adds some for each pump."""

    # The prices of broken limits. Each is a little above what keeping it could cost: more would shorten each step.
    scale_hours: float = 6.0
    """Hours of all pumps at their highest price, which stand for a day where the own controls pump little."""
    delivering: float = 0.2
    """Share of its curve's end. A pump with less flow is throttled, and its cost for a m³ would mislead."""
    lifts: int = 2
    """Water is taken to pass this many of the costliest pumps on its way: a source and a booster."""
    water_premium: float = 3.0
    """Times the cost of pumping it, for water that a tank lacks. Half of it applies at the end, and must exceed 1."""
    least_price: float = 0.025
    """Bills, for a tank's whole range or a whole unit of slack. It keeps a small tank's limits from being free."""
    end_share: float = 0.5
    """Of a tank's price, for missing its end target. Running low during the day is worse."""
    slack_share: float = 0.5
    """Of the mean tank's price for a metre, for a unit of slack: a metre of level gives about a metre of pressure."""
    volume_share: float = 0.75
    """Of the price of water that a tank lacks, for a source's volume: more than an end target, less than a floor."""
    fault_price: float = 0.3
    """Bills, for each start too many and each run or rest too short: more than one could save."""
    harm_price: float = fault_price
    """Bills, for an hour in which a limit on instants is broken by a whole unit."""
    ramp_price: float = 0.1
    """Bills, for a source's change that is a tenth too large: more than moving one switch by an hour costs."""
    prohibitive: float = 1000.0
    """Bills, for what is worse than all other faults together, such as a day that EPANET cannot finish."""
    escalation: float = 2.0
    """The factor by which the strictness or a concession grows each time that it was not enough."""
    tank_price_rise: float = 2.5
    slack_price_rise: float = 1.5
    """Factors for each descent that leaves a limit broken. The second is smaller, as all slacks share one price."""
    most_rise: float = 50.0
    """Times its usual size, for any price. Beyond that, the linear programs would lose their accuracy."""
    lenient_ends: bool = False
    """Whether a default end target is pressed no harder than one escalation, and a rounding may miss it."""

    # The levels that are aimed at.
    reserve_step: float = 0.08
    """Share of a tank's range that is added to its reserve: about what 10 % more demand takes from it in a peak."""
    most_reserve_steps: int = 8
    """Each costs a descent and a replay. One tank seldom needs more than three."""
    attempts_to_concede: int = 4
    """Attempts in which the best timetable misses its aims, before they give way. Two seeds get two descents each."""
    concede_from: float = 0.3
    """Share of the search from which one such attempt is enough."""

    # Simulating.
    watched_in_zone: int = 2
    """Nodes or pipes of each zone, by each ranking. Their neighbours move with them, so more would only cost time."""
    most_unbalanced: int = 20
    """A day is given up after so many steps that EPANET cannot balance. A descent can put a few right, but not more."""
    fewest_steps: int = 1500
    own_steps: int = 3
    """A day is given up after the larger of that many hydraulic steps and this many times the own controls'."""
    reductions: tuple[tuple[int, float], ...] = ((2, 0.01), (10, 0.01), (10, float("inf")))
    """Ways to reduce a network, in the order tried: the most pipes at a junction that goes, and the most metres by
    which its demand may lower its head. The first here is nearly exact."""
    most_left: float = 0.6
    """Share of the nodes. A larger reduced network would not repay the days that correct it."""
    most_error: float = 0.03
    """Share of a tank's range, or of a pump's flow or power, by which another engine may differ from the plan's."""
    most_pressure_error: float = 5.0
    """Metres. A larger difference comes from a valve in another state, and would not carry over to other days."""
    library_error: float = 0.0
    """Metres by which the levels of full days may be off. Only if this is above 0 does a faster EPANET solve them."""

    # Slopes, from solved instants.
    level_nudge: float = 0.02
    """Metres: enough to stand clear of the solver's error, and too little to move a valve."""
    speed_nudge: float = 0.005
    """The same for a relative speed."""
    steepest_by_level: float = 10.0
    """Slack for a metre. A pressure follows a level one to one, so ten times that is a jump and not a slope."""
    steepest_by_speed: float = 1.0
    """Slack for a `speed_nudge`, which changes a head by 1 %. More is a jump."""
    speed_classes: int = 30
    """For each unit of speed. Instants whose speeds fall into the same classes share their slopes."""
    same_period: int = 2 * HOUR
    """Instants this near share their slopes by level, which hardly depend on demand. One of them is typical of all."""
    drift: float = 0.1
    """Share of its range that a level may move before its slopes are found again."""
    fine_slopes: bool = True
    """Whether slopes by level are found for each set of running pumps, and levels are held at every switch."""
    felt_flow: float = 0.04
    """Share by which one pump must change another's flow for them to be coupled. Less is within a step's error."""
    among_best: float = 0.7
    """Share of the best pump's flow into a tank that another must give to count as one that fills it."""
    own_flow: float = 0.2
    """And the share of its largest effect on any tank, so that a side effect does not count."""

    # Seeds.
    mending_starts: int = 6
    """Times at which extra pumping is tried, for own controls that let a tank run low. Each is simulated."""
    slot: int = HOUR
    """Of the relaxed program. Demand patterns seldom change faster."""
    most_edges: int = 50
    """Changes of price in a day that get a slot's edge: enough for half-hourly prices. Finer ones are averaged."""
    first_rounds: int = 6
    """Of the relaxed program, for a first seed: twice through its three sizes of speed change."""
    later_rounds: int = 2
    """From a good timetable, which it need only correct. Under other limits it gets one more."""
    speed_strides: tuple[int, ...] = (4, 8, 16)
    """Round by round, speeds are tried this many times closer than a pump's range. The last round solves all anew."""
    price_jitter: float = 0.05
    """Share by which prices are shaken for a later seed, to give another timetable of nearly the same cost."""
    take_rival: float = 0.5
    """The chance of going on from another worker's best plan, in place of a new seed."""

    # The beam search.
    beam_width: int = 60
    """Options that a first or a small beam search keeps at each step."""
    most_width: int = 10_000
    """Some minutes of simulation, by when the descent is the better use of time."""
    most_width_in_vain: int = 300
    """If no plan is within limits by then, the descent is likelier to find the closest one."""
    judged: int = 30
    """Of each search's timetables, the cheapest so many are simulated as whole days."""
    cell_sizes: tuple[float, float] = (0.05, 0.3)
    """States whose volumes differ by less than a share in this range, over the root of the width, count as one."""
    transitions: int = 22_000
    """Slots simulated to fill the table of the cost to go: a thousand days of them, or a third of a budget."""
    most_points: int = 30
    """Levels of one tank in that table. More are finer than a slot's pumping."""
    table_fault: float = 0.15
    """Bills, for a slot in that table that breaks a limit. It is small, as the table is coarse. Found by trial."""

    # The descent: sections 3 and 4 of docs/planner-maths.md.
    steps: int = 12
    """Of a descent. The first from a new timetable gets twice as many, and seldom needs them all."""
    correcting_steps: int = 4
    """Of a descent that only makes up for a small change. It goes on if a limit is then still broken."""
    first_radius: float = HOUR
    """How far a switch may move in a first step. The strategy makes it less for more pumps, whose errors add up."""
    correcting_radius: int = 10 * MINUTE
    """The same in a descent or a rounding that only corrects."""
    least_radius: float = 30.0
    """Seconds. Shorter moves are lost in rounding to the time grid."""
    good_share: float = 0.6
    """Of the gain that the linear program expected. A step that gets this much widens the radius."""
    radius_factor: float = 0.6
    """The radius is divided by it after a good step, and multiplied by it once after a narrow miss or twice after a
    wide one."""
    narrow_miss: float = 0.2
    """Bills. A step that is worse by less has probably failed by the curvature of a limit, which a second one mends."""
    hopeful_steps: int = 5
    """A descent is taken to gain at most this many times what its next step promises."""
    hopeful_steps_held: float = 1.5
    """The same where no run may be added. Most such tries fail, and should fail soon."""
    opening_gap: int = HOUR
    """New runs and rests are tried this far apart. Each costs a solve."""
    openings_a_pump: int = 2
    """In one step. More would each be sized as if the others were not there."""
    brief_spell: int = 15 * MINUTE
    """A minimum run or rest of up to this is made up for by small moves. A longer one is planned for as a whole."""
    longest_whole: int = 3
    """Times its minimum, for a new run or rest of that kind. Its flows are known only at its start."""
    worth_opening: float = 0.1
    """It is tried if the linear program wants this share of its minimum."""
    surely_stays: float = 1.5
    """Times its minimum. A run or rest that is this long is not offered to go when the short ones are put right."""
    most_speeds: int = 8
    """Stretches at one speed, for a pump in a day: one or two for each band of a usual tariff."""
    speed_per_hour: float = 0.06
    """The change of speed that the radius allows for each hour: it moves about as much water as that hour."""
    trial_speed: float = 2 / 3
    """Share of its range. A new run is tried at this speed too, near which most pumps are most efficient."""
    toll: float = 0.003
    """Share of its effect on the cost that a move pays, as the further it goes the less the linear model knows."""
    repair_toll: float = 1.2
    """The same while only limits are put right: above 1, no move pays merely by saving money."""
    least_slack: float = 5e-4
    """A step aims at this much: half the check's tolerance for a pressure."""
    cautious_slack: float = 0.1
    cautious_seconds: float = 100.0
    """Until there is a plan, it also keeps that slack, and each tank inside by this many seconds of its flow."""
    past_the_brim: float = 0.03
    """Share of the radius by which a step may pass the point at which a tank fills, to see the slope beyond it."""
    trigger_clearance: float = 0.005
    """Share of its range by which a tank is kept from a level at which a control acts: about a step's error."""
    near_trigger: float = 0.15
    """Share of its range. One step seldom moves a level further, so such a level that is further off is ignored."""
    near_peak: float = 0.7
    """Share of the peak. A step cannot raise a lower power to a new peak."""
    most_jump: float = 8.0
    """The most by which a control's acting sooner may multiply a change of level. More is noise."""

    # The time grid: section 8 of docs/planner-maths.md.
    rounding_strictness: float = 20.0
    """A factor on the price of broken limits, so that no saving from rounding outweighs one."""
    search_strictness: float = 3.0
    """The same in a search on the grid: enough to lead it back within limits, and little enough to let it pass."""
    tries: int = 5
    """Roundings, or steps of the walk, that may bring nothing. A timetable that is being put right gets more."""
    path_width: int = 500
    """Partial timetables that are kept after each switch or slot. That takes about as long as a linear program."""
    made_up_for: float = 0.3
    """Another station can put a limit right if it moves it by this share of what this one does."""
    most_changes: int = 5
    """In one step of the walk. The error of adding up their effects grows with their number."""
    station_pumps: int = 4
    """Every combination of a station's pumps is solved in every slot, so a larger one is taken in parts."""
    station_clearance: float = 0.002
    station_slack: float = 0.02
    """For the error of the slot model, a tank is kept inside its limits by that share of its range, and this slack."""
    trigger_price: float = 10.0
    """Times a tank's price, for passing a level at which a control acts. Even a little changes the whole day."""
    cell_of_slot: float = 0.25
    """Share of what a slot's pumping adds. Of the states whose levels are nearer than that, the cheapest is kept."""
    second_caution: float = 5.0
    """A factor on the toll and the clearance from controls, after a station's timetable was worse by a whole bill."""

    # Going on from a good timetable.
    toggle_filling: float = 0.06
    """The chance that a random change is to let one tank fill, or to stop letting it. Found by trial."""
    extra_changes: float = 0.4
    """The mean number of random changes beyond the first. Found by trial."""
    repair_noise: float = 0.5
    """How randomly runs are joined, as the spread of a log-normal factor, so that restarts differ."""
    caps: tuple[float, float] = (0.6, 1.03)
    """Shares of a peak. One is capped at no less than the first, which is a little under what ending an overlap of
    three like pumps leaves. The others may rise to the second, as power varies with the tanks' levels."""
    caps_afresh: float = 0.7
    """The chance that the timetable under such a cap comes from the relaxed program. Found by trial."""
    calm_from: float = 0.4
    """Share of the search from which the plan is made calmer. By then its cost has mostly settled."""
    only_calm_from: float = 0.8
    """Share of the search from which a cheaper timetable is no longer sought, as it could not be calmed in time."""
    calm_prices: tuple[float, ...] = (0.1, 0.3, 1.0)
    """Shares of the allowance for calm that one switching less may cost, pass by pass, so that cheap ones go first."""
    calm_gain: float = 0.03
    """Share of that allowance. A step or a new run that gains less would only be given away again."""
    offer_every: int = 150
    """Simulated days of calming between plans, as the search may be stopped at any time. A plan takes about 40."""

    # Time.
    first_reserve: float = 0.25
    most_reserve: float = 0.4
    reserve_factor: float = 1.5
    """The share of the search that is kept for making a last plan. It begins as the first. Then it is the factor times
    what the latest plan took, but no more than the second."""
    late_reserve: float = 0.6
    """But no more than this share of what was left when the attempt began."""
    notable_repair: float = 0.9
    """A search with no limit goes on while it makes notable gains, or lowers a plan's shortfall to this share."""
    waiting: tuple[float, float] = (6.0, 60.0)
    """Seconds. It waits as long again as its last such gain took, within these."""
    fewest_attempts: int = 3
    """And for this many attempts, each of which may take longer than that on a large network."""
