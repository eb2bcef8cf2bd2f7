"""The problem on which kernels are warmed up. Any problem has the same types, so any would do."""

import numpy as np

from solver.kernels.packing import pack
from solver.kernels.problem import Problem
from solver.model import Instance, VehicleType


def warmup_problem() -> Problem:
    return pack(warmup_instance())


def warmup_instance() -> Instance:
    """Two stops, and one depot with vehicles enough."""
    return Instance(
        name="warmup",
        format="none",
        ids=("0", "1", "2"),
        depots=1,
        fleet=(VehicleType(depot=0),),
        demand=np.zeros((3, 1)),
        service=np.zeros(3),
        windows=np.full((3, 2), (0, np.inf)),
        coordinates=np.eye(3, 2),
    )
