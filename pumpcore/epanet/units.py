"""A model's own units, and their factors to SI."""

from dataclasses import dataclass

from ..messages import ENGLISH, Measure, render

FOOT = 0.3048
_PSI = FOOT / 0.4333  # metres of water, by EPANET's own constant
_KPA = _PSI / 6.895

# EPANET's flow units in the order of their codes, each with the engine's own factor from cubic feet a second.
_FLOWS = (
    ("ft³/s", 1.0),
    ("gpm", 448.831),
    ("MGD", 0.64632),
    ("IMGD", 0.5382),
    ("acre-ft/d", 1.9837),
    ("L/s", 28.317),
    ("L/min", 1699.0),
    ("ML/d", 2.4466),
    ("m³/h", 101.94),
    ("m³/d", 2446.6),
    ("m³/s", 0.028317),
)
_FIRST_METRIC = 5


@dataclass(frozen=True)
class Unit:
    """One unit of the model. `si` is its size in metres, m³ or m³/s; pressure is in metres of water."""

    name: str
    si: float

    @property
    def inverse(self) -> "Unit":
        """That of a price for one of these."""
        return Unit(f"/{self.name}", 1 / self.si)

    def to_si(self, value: float) -> float:
        return value * self.si

    def from_si(self, value: float) -> float:
        return value / self.si

    def format(self, value: float, decimals: int = 2) -> str:
        """An SI value in this unit, with the unit's name."""
        return render(self.measure(value, decimals), ENGLISH)

    def measure(self, value: float, decimals: int | None = 2) -> Measure:
        """An SI value in this unit, as a field of a message."""
        return Measure(float(value) / self.si, self.name, decimals)


@dataclass(frozen=True)
class Units:
    length: Unit
    pressure: Unit
    flow: Unit
    volume: Unit

    @classmethod
    def of(cls, flow_code: int, pressure: str = "") -> "Units":
        """The units that follow from EPANET's flow code and the pressure unit in force: PSI, KPA, METERS, BAR, FEET."""
        name, per_cfs = _FLOWS[flow_code]
        metric = flow_code >= _FIRST_METRIC
        length = Unit("m", 1.0) if metric else Unit("ft", FOOT)
        pressures = {
            "PSI": Unit("psi", _PSI),
            "KPA": Unit("kPa", _KPA),
            "METERS": Unit("m", 1.0),
            "BAR": Unit("bar", 100 * _KPA),
            "FEET": Unit("ft", FOOT),
        }
        return cls(
            length=length,
            pressure=pressures[pressure or ("METERS" if metric else "PSI")],
            flow=Unit(name, FOOT**3 / per_cfs),
            volume=Unit(f"{length.name}³", length.si**3),
        )
