"""The descent's tuning numbers. A "day" is about what a day costs; see also the planner's own `parameters`."""

from dataclasses import dataclass

from ....clock import HOUR, MINUTE


@dataclass(frozen=True)
class TrustParameters:
    """The trust-region rule: section 4 of docs/planner-maths.md. The factors are the customary ones, set by trial."""

    least_radius: float = 30.0
    """Seconds. Shorter moves are lost in rounding to the time grid."""
    most_radius: float = 2.0 * HOUR
    """Seconds. Demands change too much in a longer time for a slope to hold."""
    good_share: float = 0.6
    """Of the gain that the linear program expected. A step that gets this much widens the radius."""
    widen: float = 1.6
    correct: float = 0.6
    """For a second step from one that failed narrowly, as steps often do by the curvature of a limit."""
    narrow_miss: float = 0.2
    """Days. A step that is worse by less than this has failed narrowly."""
    shrink: float = 0.4
    """After any other step that failed."""
    give_up_correcting: float = 0.5
    """When the second step promises nothing."""
    least_gain: float = 5e-5
    """Days. A step that promises less is flat: it is about a minute of one pump."""
    calm_gain: float = 0.025
    """The same as a share of the allowance for calm, if that is more. A smaller gain would be given away again."""
    cautious_gain: float = 1e-3
    """Days, on top, at full caution: a first plan is wanted soon, and is polished later."""
    hopeful_steps: int = 5
    """A descent is taken to gain at most this many times what its next step promises."""
    calm_hopeful_steps: float = 1.5
    """The same where runs are only being taken out. Most such tries fail, and should fail soon."""
    flat_steps: int = 2
    """It ends after this many flat steps in a row, or one more if it may open new runs."""
    cycle: int = 3
    """Steps take turns: switches only, then with new runs and rests, then with speeds split. The last two cost most."""
    opening_gap: int = HOUR
    many_pumps: int = 20
    opening_gap_of_many: int = 4 * HOUR
    """New runs are tried this far apart. Each costs a solve, so with 20 pumps hourly ones cost some twenty days."""
    opening_delay: int = 10
    """Seconds after the hour or the change of price, to lie inside a hydraulic step."""
    swing: int = 100
    """Seconds². A switch swings if the product of its last two shifts is below minus this."""
    swing_shrink: float = 0.5
    swing_recover: float = 1.4
    least_reach: float = 0.05
    """Factors on the share of the radius that such a switch gets, and the least of that share."""


@dataclass(frozen=True)
class ClearanceParameters:
    """How far inside its limits a step aims. A tank always gets a second of its flow, as times are whole seconds."""

    cautious_seconds: float = 100.0
    """Of a tank's flow, on top, at full caution: about what rounding to five minutes moves."""
    most_of_range: float = 0.02
    most_of_room: float = 1 / 3
    """But at most these shares of its range, and of the room between its target and its ceiling or top."""
    margin: float = 5e-4
    """For the margins: half the check's tolerance for a pressure."""
    cautious_margin: float = 0.1
    """On top, at full caution: 10 cm of pressure."""


@dataclass(frozen=True)
class StepParameters:
    """The linear program of one step: section 3 of docs/planner-maths.md."""

    toll: float = 0.003
    """Share of its effect on the cost that a move pays, as the further it goes the less the linear model knows."""
    repair_toll: float = 1.2
    """The same while only limits are put right: above 1, no move pays merely by saving money."""
    least_toll: float = 1e-6
    """Days for an hour, so that a switch with no effect stays where it is."""
    speed_per_hour: float = 0.06
    """The change of speed that the radius allows for each hour: it moves about as much water as that hour."""
    speed_digits: int = 5
    """Off the grid. More would only defeat the comparison of timetables."""
    most_speeds: int = 8
    """Stretches at one speed, for a pump in a day: one or two for each band of a usual tariff."""
    long_run: int = 6 * HOUR
    """A run this long that meets no change of price is split in the middle, to try two speeds."""
    trial_speed: float = 2 / 3
    """Share of its range. A new run is tried at this speed too, near which most pumps are most efficient."""
    openings_a_pump: int = 2
    """In one step. More would each be sized as if the others were not there."""
    brief_spell: int = 15 * MINUTE
    """A minimum run or rest of up to this is made up for by small moves. A longer one is planned for as a whole."""
    longest_whole: int = 3
    """Times its minimum, for a new run or rest of that kind. Its flows are known only at its start."""
    worth_opening: float = 0.1
    most_whole: int = 10
    """It is tried if the program wants this share of its minimum, and at most so many in a step, with a solve each."""
    repairs: float = 1e-3
    """An opening that lowers the harm by this much is one that puts a fault right."""
    unfelt: float = 0.1
    """Share of a row's clearance. Terms that together cannot reach it are dropped, to keep the program sparse."""
    many_switches: int = 100
    """Among more, chasing a clearance where the limit is kept disturbs more than it puts right. Found by trial."""
    order_price: float = 100.0
    """Days for an hour, for switches out of order on the grid: paid only where the grid leaves no other way."""
    branches: int = 100
    """For choosing which short runs and rests go. They take about as long as a few days."""
    surely_stays: float = 1.5
    """Times its minimum. A run or rest that is this long is not offered to go when the short ones are put right."""
    past_the_brim: float = 0.03
    """Share of the radius by which a step may pass the point at which a tank fills, to see the slope beyond it."""
    counted_share: float = 0.01
    """A margin that counts less than this as a limit on the levels gets no row."""
    near_peak: float = 0.7
    """Share of the peak. A step cannot raise a lower power to a new peak."""
    chatter: int = 600
    rebound: float = 0.7
    """A full tank that stays shut for more than so many seconds falls back by this share. Found by trial."""
    most_jump: float = 8.0
    """The most by which a control's acting sooner may multiply a change of level. More is noise."""
    rate_change: float = 0.05
    """Share by which a tank's inflow must change for a control to have acted."""


@dataclass(frozen=True)
class TriggerParameters:
    """Keeping clear of the levels at which the model's remaining controls act. Levels are shares of a tank's range."""

    clearance: float = 0.005
    """About the error of a linear step and of a reduced network."""
    near: float = 0.15
    """One step seldom moves a level further."""
    most_trips: int = 4
    """A tank that makes controls act more often goes to and fro between near levels, and one time less is no cliff."""
    followed: int = 3 * HOUR
    """For how long a tank is followed past such a level. One that has not turned back by then is safely there."""


@dataclass(frozen=True)
class SlotParameters:
    """Choosing the grid times of one station's switches together. The sizes were found by trial."""

    width: int = 500
    """Sets of choices that are kept after each switch. It takes about as long as one solve of the program."""
    slight_loss: float = 0.002
    width_again: int = 1000
    """Unless rounding has lost less than so many days, each station is chosen again with the others fixed."""
    most_jointly: int = 60
    """And so are all switches together, if they are this few."""
    made_up_for: float = 0.3
    """Another station can put a row right if it moves it by this share of what this one does."""
    unfelt: float = 0.01
    """Share of the largest effect on a row. It is judged as soon as no larger one is left to choose."""
    straying: float = 0.005
    """Share of a move's effect on the cost. It tells apart choices that the duals think alike."""


@dataclass(frozen=True)
class RoundingParameters:
    """Putting a timetable on the time grid. The counts and factors were found by trial."""

    strictness: float = 20.0
    """A factor on the price of broken limits, so that no saving from rounding outweighs one."""
    usual_rounds: int = 5
    """After so many, it goes on only while it is putting a cheaper timetable right."""
    most_rounds: int = 10
    most_first_rounds: int = 15
    """More while there is no plan within limits at all."""
    rounds_in_vain: int = 2
    """So many end the rounding of a timetable that broke limits already. Another seed is the better hope."""
    full_checks: int = 3
    """Of a rounding on a reduced network. The correction after the first is nearly always enough."""
    reach: int = 10 * MINUTE
    """How far a switch may move, if the grid is finer. The first two rounds allow one step of the grid only."""
    radius: int = 5 * MINUTE
    """The radius for speeds."""
    speed_radius: int = 20 * MINUTE
    speed_steps: int = 4
    """Of the descent that makes up for whole speeds. Half a per cent in a day-long run is a quarter hour's water."""
    least_gain: float = 1e-5
    """Days. Merits nearer than this are the same."""
    hopeless: float = 0.003
    """Days above the cost to beat, from which later rounds do not recover."""
    worth_securing: float = 0.02
    """Days. A rounding that gains this is replayed at once, as the search may end before the next."""
    many_switches: int = 100
    """With more, the first rounding that breaks a limit is put right, as a new one would break another."""
    more_clearance: float = 0.5
    more_if_stuck: float = 2.0
    """Shares of each fault that are added to the clearance; the second if the same timetable came back."""
    most_of_range: float = 0.01
    most_margin: float = 0.05
    """The most of a fault that counts for that. A larger one is not the doing of rounding."""
    options: int = 10
    """Moves that are tried against a fault that rounding leaves twice. The cure is nearly always near it."""
    farthest: int = 30 * MINUTE
    """Of such a move. A longer one shifts more water than the remaining rounds can make up for."""
    more_from_triggers: float = 3.0
    """A factor on the clearance from a control's level, after a first rounding that went astray."""
    astray_factor: float = 4.0
    astray: float = 0.2
    """A rounding with so many times the best one's penalty, and so many days more, is not gone on from."""


@dataclass(frozen=True)
class GridParameters:
    """The local search on the time grid. The counts were found by trial."""

    coarse: int = 30 * MINUTE
    """On a grid this coarse, rounding always loses much, and a single slot is worth trying as a new run or rest."""
    worth_walking: float = 0.004
    """Days that rounding must have lost. Trying every change once costs as much as several descents."""
    near: float = 0.005
    """Days above the best plan. From a rounding within limits, the search seldom gains more."""
    worth_repeating: float = 0.06
    """The same for planning its stations again, which can gain much more."""
    most_changes: int = 5
    """In one step. The error of adding up their effects grows with their number."""
    width: int = 60
    """Sets of changes of each size that are extended by one more."""
    verified: int = 5
    """Of the most promising sets, so many are simulated in each step."""
    steps_in_vain: int = 6
    """It walks on from a worse timetable for so many steps, since the next change may put that right."""
    strictness: float = 3.0
    """A factor on the price of broken limits while walking: enough to lead back, and little enough to pass."""


@dataclass(frozen=True)
class FinishParameters:
    """The stages from any timetable to a plan."""

    steps: int = 25
    """Of the first descent, which seldom needs them all. Each later one gets half."""
    first_radius: int = HOUR
    radius_pumps: int = 4
    """Beyond so many pumps the first radius shrinks by the root of their number, as their errors add up."""
    fine_radius: int = 10 * MINUTE
    """For the descent at both hydraulic steps, which only corrects the first."""
    fine_steps: int = 4
    """It takes more only while a limit is plainly broken. Rounding does what little else is left to do."""
    many_pumps: int = 20
    caution_a_pump: float = 1 / 200
    most_caution: float = 0.3
    """With more pumps, rounding errors add up, so some caution is kept after the first plan. Found by trial."""
    hasty_steps: int = 6
    """With more pumps a step takes a second, so until there is a plan no descent has more, and none opens new runs."""
    hasty_strictness: float = 4.0
    """A factor on the price of broken limits in its last descent, as rounding can put only the least ones right."""
    hasty_attempts: int = 2
    """If so many hasty timetables have given no plan, one needs the thorough search."""
    repair_noise: float = 0.5
    """How randomly runs are joined, as the spread of a log-normal factor, so that restarts differ."""
    still_broken: float = 3e-3
    """Days of penalty. More is not removed by rounding, so the descent is repeated with higher prices."""
    second_strictness: float = 2.0
    overflowing: float = 0.02
    """Share of its range. A tank that is left this far above its top is allowed to fill in that descent."""
    nearly_within: float = 1e-3
    """Days of penalty. The planner aims inside the checks, so a replay may pass with this much."""
    loss_memory: float = 0.3
    most_loss: float = 0.01
    """The weight of the latest in the running mean of what rounding loses, and the most days that one counts for."""
    least_loss: float = 1 / 3
    """Share of that mean. A timetable that could not beat the record after losing this is not rounded."""
    negligible: float = 0.1
    """Share of that mean. A step that promises less is flat, as its gain would be lost in rounding."""
    mendable: float = 0.05
    """Days of penalty that are left to the rounding, when there is no time for a descent to put them right."""
    first_reserve: float = 0.25
    most_reserve: float = 0.4
    reserve_factor: float = 1.5
    """The share of the search that is kept for making a last plan: so many times what the latest took, at most."""
    late_reserve: float = 0.6
    """But no more than this share of what was left when the attempt began."""
    stopgap_until: float = 0.45
    """Share of the search. A later plan may be the last, so its margin is checked."""
    with_margin: float = 2.5
    """How many times longer a plan takes with that check: it has up to ten days, against the replay's six."""


TRUST = TrustParameters()
CLEARANCE = ClearanceParameters()
STEP = StepParameters()
TRIGGERS = TriggerParameters()
SLOTS = SlotParameters()
ROUNDING = RoundingParameters()
GRID = GridParameters()
FINISH = FinishParameters()
