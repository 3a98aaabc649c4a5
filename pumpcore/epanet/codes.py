"""The EPANET toolkit's constants."""

from typing import Final

# Counts
NODE_COUNT: Final = 0
LINK_COUNT: Final = 2
PATTERN_COUNT: Final = 3
CONTROL_COUNT: Final = 5
RULE_COUNT: Final = 6

# Node types
JUNCTION: Final = 0
TANK: Final = 2

# Node values
ELEVATION: Final = 0
EMITTER: Final = 3
INITIAL_QUALITY: Final = 4
TANK_LEVEL: Final = 8
DEMAND: Final = 9
HEAD: Final = 10
PRESSURE: Final = 11
QUALITY: Final = 12
MIN_VOLUME: Final = 18
VOLUME_CURVE: Final = 19
MIN_LEVEL: Final = 20
MAX_LEVEL: Final = 21
MAX_VOLUME: Final = 25
DEMAND_DEFICIT: Final = 27

# Link values
DIAMETER: Final = 0
LENGTH: Final = 1
ROUGHNESS: Final = 2
MINOR_LOSS: Final = 3
INITIAL_STATUS: Final = 4
INITIAL_SETTING: Final = 5
FLOW: Final = 8
HEAD_LOSS: Final = 10
STATUS: Final = 11
SETTING: Final = 12
ENERGY: Final = 13
SPEED_PATTERN: Final = 15
PUMP_STATE: Final = 16
HEAD_CURVE: Final = 19
EFFICIENCY_CURVE: Final = 20
PRICE: Final = 21
PRICE_PATTERN: Final = 22

# Link types
CHECK_VALVE: Final = 0
PUMP: Final = 2
FLOW_CONTROL_VALVE: Final = 6
THROTTLE_VALVE: Final = 7

# Kinds of control
LOW_LEVEL: Final = 0

# Pump states
LACKS_HEAD: Final = 0
CLOSED: Final = 2
OPEN: Final = 3
OVER_MAX_FLOW: Final = 5

# Times
DURATION: Final = 0
HYDRAULIC_STEP: Final = 1
QUALITY_STEP: Final = 2
PATTERN_STEP: Final = 3
PATTERN_START: Final = 4
REPORT_STEP: Final = 5
START_CLOCK: Final = 10
PRESENT_TIME: Final = 11
QUALITY_TIME: Final = 12

# Options
TRIALS: Final = 0
ACCURACY: Final = 1
QUALITY_TOLERANCE: Final = 2
DEMAND_MULTIPLIER: Final = 4
HEAD_LOSS_LAW: Final = 7
GLOBAL_EFFICIENCY: Final = 8
GLOBAL_PRICE: Final = 9
GLOBAL_PATTERN: Final = 10
DEMAND_CHARGE: Final = 11
SPECIFIC_GRAVITY: Final = 12
EXTRA_TRIALS: Final = 14
CHECK_FREQUENCY: Final = 15
DEFAULT_PATTERN: Final = 23

# Statistics
TRIALS_USED: Final = 0

# Laws of head loss
HAZEN_WILLIAMS: Final = 0
DARCY_WEISBACH: Final = 1

# Kinds of water quality, and of demand
AGE: Final = 2
PRESSURE_DRIVEN: Final = 1

# Warnings. Any code above 100 is an error.
UNBALANCED: Final = 1
UNSTABLE: Final = 2
NEGATIVE_PRESSURE: Final = 6
LAST_WARNING: Final = 100

FRESH_FLOWS: Final = 10
"""For initH: forget the last run, so that a day repeats bit for bit."""
