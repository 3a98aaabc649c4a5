"""PumpPlan's own planner. Begin with `pipeline.py`."""
