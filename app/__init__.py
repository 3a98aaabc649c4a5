"""The PumpPlan window and command line."""
