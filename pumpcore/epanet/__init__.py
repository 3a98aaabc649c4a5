"""The model as text (`inp`), and the engine. All calls through ctypes are in this package."""

from .inp.encoding import decode
from .library import library as load_library
from .library import package_folder
from .network import Network, Pump
from .reader import read_network
from .readings import CUT_OFF_PRESSURE
from .stations import pump_stations
from .tanks import Tank
from .units import Unit

__all__ = [
    "CUT_OFF_PRESSURE",
    "Network",
    "Pump",
    "Tank",
    "Unit",
    "decode",
    "load_library",
    "package_folder",
    "pump_stations",
    "read_network",
]
