"""The solvers: EPANET for days and instants, and HiGHS for linear programs."""
