"""Things in a valid model that mislead."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import fmean

from ..clock import DAY, HOUR, MINUTE
from ..messages import Clock, Wording, first_few, roughly
from .inp.compat import pressure_units
from .inp.document import MAX_TOKENS, Document
from .inp.switches import is_disabled
from .network import Network

_UNIT_GAP = 30
"""Pence and pounds differ by 100. Tariffs differ by a few times, which can narrow that gap or open one."""
_LISTED = 5

_MIXED_MONEY_UNITS = Wording(
    "mixed_money_units",
    "Pump {costly} pays about {high} a kWh and pump {cheap} about {low}. One price may be in pence or cents and "
    "the other in pounds, euros or dollars.",
)
_PRICE_JUMP = Wording(
    "price_jump",
    "The price for pump {pump} jumps between {low} and {high} a kWh. One may be in pence or cents and the other "
    "in pounds, euros or dollars.",
)
_FLAT_PRICE = Wording(
    "flat_price", "The price changes over the day for some pumps, but not for {pumps}. A pattern may be missing."
)
_PATTERN_OFFSET = Wording(
    "pattern_offset",
    "Start ClockTime is {clock} but Pattern Start is {pattern_start}. So the first value of each pattern, for "
    "demands and prices alike, is that of {origin}, not of midnight.",
)
_MORE_LONG_PATTERNS = Wording("more_long_patterns", " The same goes for line {lines}.")
_LONG_PATTERN = Wording(
    "long_pattern",
    "Line {line} gives pattern {pattern} {count} values, but EPANET reads only the first {most}, and so does this"
    " plan. Split the line.{others}",
)
_NEEDS_EPANET_2_3 = Wording("needs_epanet_2_3", "The model uses {features}, so it is simulated with EPANET 2.3.")
_PRESSURE_UNIT_IGNORED = Wording(
    "pressure_unit_ignored",
    "The model says PRESSURE {stated}, which EPANET 2.2 ignores with its flow unit and 2.3 obeys. Pressures are "
    "read in {used}, as in 2.2.",
)
_DISABLED_CONTROL = Wording(
    "disabled_control",
    "The control on line {rows} is DISABLED, and is left out here. EPANET itself still runs a disabled control on"
    " a junction's pressure: delete it.",
)
_DEAF_PUMPS = Wording(
    "deaf_pumps",
    "By a fault of its own, EPANET never starts a pump that is CLOSED in [STATUS] on a pressure control. So for"
    " {pumps}, 0 is written there instead, which means the same.",
)
_SAVED_HYDRAULICS = Wording(
    "saved_hydraulics", "Line {line} makes EPANET use saved hydraulics. Delete it, or EPANET will ignore the plan."
)
_GUESSED_ENCODING = Wording(
    "guessed_encoding",
    "The file does not name its encoding, and was read as {encoding}. If names such as {name} look wrong, save it"
    " as UTF-8.",
)


def listed(names: Sequence[str]) -> str:
    return first_few(names, _LISTED)


def price_notices(prices: Mapping[str, Sequence[float]], gaps_only: bool = False) -> list[str]:
    """`prices` has each pump's prices per kWh over the day. `gaps_only` looks only for a mix of money units."""
    paid = {pump: levels for pump, own in prices.items() if (levels := sorted({p for p in own if p > 0}))}
    means = sorted((fmean(levels), pump) for pump, levels in paid.items())
    if means and means[-1][0] > _UNIT_GAP * means[0][0]:
        (low, cheap), (high, costly) = means[0], means[-1]
        return [_MIXED_MONEY_UNITS(costly=costly, high=roughly(high), cheap=cheap, low=roughly(low))]
    for pump, levels in paid.items():
        # Market prices come close to zero, but in many small steps.
        for low, high in pairwise(levels if len(levels) <= 12 else ()):
            if high > _UNIT_GAP * low:
                return [_PRICE_JUMP(pump=pump, low=roughly(low), high=roughly(high))]
    flat = [pump for pump in paid if len(set(prices[pump])) == 1]
    if 0 < len(flat) < len(paid) and not gaps_only:
        return [_FLAT_PRICE(pumps=listed(flat))]
    return []


def model_notices(network: Network, document: Document, needs: tuple[str, ...]) -> tuple[str, ...]:
    return (
        *price_notices({pump.id: pump.prices for pump in network.pumps}),
        *_pattern_notices(network, document),
        *_version_notices(network, document, needs),
        *_file_notices(network, document),
    )


def _pattern_notices(network: Network, document: Document) -> Iterator[str]:
    times, rows = network.times, list(document.rows("PATTERNS"))
    varies = len({(row.tokens[0], value) for row in rows for value in row.tokens[1:]}) > len(
        {r.tokens[0] for r in rows}
    )
    if varies and (origin := (times.start_clock - times.pattern_start) % DAY):
        start = f"{times.pattern_start // HOUR}:{times.pattern_start // MINUTE % 60:02d}"
        yield (_PATTERN_OFFSET(clock=Clock(times.start_clock), pattern_start=start, origin=Clock(origin)))
    if cut := [row for row in rows if len(row.tokens) > MAX_TOKENS]:
        others = _MORE_LONG_PATTERNS(lines=listed([str(row.number + 1) for row in cut[1:]])) if cut[1:] else ""
        yield (
            _LONG_PATTERN(
                line=str(cut[0].number + 1),
                pattern=cut[0].tokens[0],
                count=len(cut[0].tokens) - 1,
                most=MAX_TOKENS - 1,
                others=others,
            )
        )


def _version_notices(network: Network, document: Document, needs: tuple[str, ...]) -> Iterator[str]:
    in_2_2, in_2_3 = pressure_units(document)
    if needs:
        yield _NEEDS_EPANET_2_3(features=" and ".join(needs))
    elif in_2_2 != in_2_3:
        yield (_PRESSURE_UNIT_IGNORED(stated=in_2_3, used=network.units.pressure.name))
    if deaf := [pump.id for pump in network.pumps if pump.deaf]:
        yield _DEAF_PUMPS(pumps=listed(deaf))
    junctions = {node.id for node in network.nodes if node.kind == "junction"}
    disabled = [row for row in document.rows("CONTROLS") if is_disabled(row) and row.says(3, "IF")]
    if lines := [str(row.number + 1) for row in disabled if row.tokens[5] in junctions]:
        yield (_DISABLED_CONTROL(rows=listed(lines)))


def _file_notices(network: Network, document: Document) -> Iterator[str]:
    for row in document.rows("OPTIONS"):
        if row.says(0, "HYDR") and row.says(1, "USE"):
            yield _SAVED_HYDRAULICS(line=str(row.number + 1))
    if document.decoded.guessed and (names := [i for i in network.pump_ids + network.tank_ids if not i.isascii()]):
        yield (_GUESSED_ENCODING(encoding=document.decoded.encoding, name=names[0]))
