"""The PumpPlan window and command line."""

__version__ = "1.4.0"
