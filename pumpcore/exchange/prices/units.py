"""What a price is per, and in which money."""

import re
import statistics
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...errors import PumpPlanError
from ...messages import Wording, roughly, worded
from ..questions import Question, quoted

UNITS = {"kWh": worded("Per kWh"), "c/kWh": worded("Cents or pence per kWh"), "MWh": worded("Per MWh")}

# Short signs are also the names of price areas and time zones (GR, CT, Kr.sand), so they count only before "/kWh".
_PER = r"(?=\.?[ _]?(?:/|per|pro|kwh))"
_SHORT = r"(?:c|p|cts?|gr|rp|snt|[oö]re)"
_MINOR = re.compile(
    r"¢|(?<![^\W_])(?<!per )(?:c€|€c|(?:euro?|us)?cents?|c[eé]ntim[eo]s?|centavos?|pence|øre|rappen|paise|коп)"
    r"(?![^\W_])"
    rf"|(?<![^\W_]){_SHORT}{_PER}|(?:price|rate|preis|cost)[ _](?:in )?[(\[]?{_SHORT}[)\]]?$"
)
_PENCE = re.compile(r"(?<![a-z])(?:pence|p)(?![a-z])")
_CODES = "EUR GBP USD AUD NZD CAD CHF DKK NOK SEK PLN CZK HUF RON BGN BRL INR JPY CNY ZAR MXN KRW UAH RUB SGD"
_CURRENCY = re.compile(rf"[€£$¥₹₽₩₪₺]|(?<![a-z])(?:{'|'.join(_CODES.lower().split())}|euros?|kr{_PER}|zł)(?![a-z])")
_SYMBOLS = {"eur": "€", "euro": "€", "euros": "€", "gbp": "£", "usd": "$", "kr": "kr", "zł": "zł"}
_MARKET_TERMS = re.compile(r"(?<![a-z])(?:rrp|lb?mp)(?![a-z])")  # wholesale terms, quoted per MWh by definition
_HIGH_PER_KWH = 2.0

_SUSPECT_PER_KWH = Wording(
    "suspect_per_kwh",
    "{place}: prices of about {price} were taken as per kWh. If they are cents or per MWh, set the unit.",
)
_TAKEN_PER_KWH = Wording("taken_per_kwh", "{place} names no unit. Its prices, about {price}, were taken as per kWh.")
_WHICH_UNIT = Wording("which_unit", "{place} does not say what unit its prices, about {price}, are in.")


class PriceUnit(NamedTuple):
    per: int | None = None
    """kWh: 1 or 1,000. None if not stated."""
    minor: bool = False
    """In hundredths of the currency."""
    currency: str = ""

    @property
    def stated(self) -> bool:
        return self.per is not None or self.minor

    @property
    def divisor(self) -> int:
        return (self.per or 1) * (100 if self.minor else 1)

    @property
    def name(self) -> str:
        return ("c/" if self.minor else "") + ("MWh" if self.per == 1000 else "kWh")


def unit_in(text: str) -> PriceUnit:
    """Whatever the text says of a unit. Text that names both kWh and MWh says neither."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{3})(?=[kKM][wW][hH])", " ", text[:500]).lower()
    sizes = {
        size
        for size, names in ((1, "kwh|kw h|kilowatt|квт"), (1000, "mwh|mw h|megawatt|мвт"))
        if re.search(names, text)
    }
    minor = _MINOR.search(text) is not None
    found = _CURRENCY.search(text)
    currency = _SYMBOLS.get(found[0], found[0].upper()) if found else "£" if minor and _PENCE.search(text) else ""
    return PriceUnit(sizes.pop() if len(sizes) == 1 else None, minor, currency)


def unit_of(mark: str) -> PriceUnit:
    """The unit that a mark stands for, such as the "p" of 9.5p, where it can be nothing but a unit."""
    return unit_in(f"{mark.strip()}/")


def parse_unit(text: str) -> PriceUnit:
    unit = unit_of(text.replace("-", " "))
    if not unit.stated:
        raise PumpPlanError(worded("{text} is not a unit of price. Use kWh, MWh, c/kWh or p/kWh.", text=quoted(text)))
    return unit


def stated_unit(units: Iterable[PriceUnit]) -> PriceUnit:
    """The unit that several statements give between them. Earlier ones are nearer to the prices, and count for more."""
    per, minor, currency, settled = None, False, "", False
    for unit in units:
        if not settled:  # "€/kWh" over the column is not undone by "cents" in a title
            minor, settled = unit.minor, unit.minor or bool(unit.currency)
        per, currency = per or unit.per, currency or unit.currency
    return PriceUnit(per, minor, currency)


def settle_unit(
    stated: PriceUnit, chosen: str | None, values: Sequence[float], heading: str, plain: bool, place: str
) -> tuple[PriceUnit, list[str]]:
    """The unit to use, with notices. `plain` marks a `time,price` file, which is per kWh by definition."""
    size = statistics.median([abs(value) for value in values if value] or [0.0])
    if chosen:
        unit = parse_unit(chosen)
        differs = stated.stated and stated.divisor != unit.divisor
        notices: list[str] = [
            worded(
                "{place} says that its prices are in {stated}; they were read as {taken}.",
                place=place,
                stated=stated.name,
                taken=unit.name,
            )
        ] * differs
        return unit._replace(currency=unit.currency or stated.currency), notices
    if stated.stated:
        return stated, []
    per_kwh = stated._replace(per=1)
    if plain:
        high = _SUSPECT_PER_KWH(place=place, price=roughly(size))
        return per_kwh, [high] * (size > _HIGH_PER_KWH)
    if term := _MARKET_TERMS.search(heading.lower()):
        if size > _HIGH_PER_KWH:
            return stated._replace(per=1000), [
                worded("{place} names no unit. {term} was taken as per MWh.", place=place, term=term[0].upper())
            ]
    elif size <= _HIGH_PER_KWH:
        return per_kwh, [_TAKEN_PER_KWH(place=place, price=roughly(size))]
    raise Question(_WHICH_UNIT(place=place, price=roughly(size)), "unit", UNITS)
