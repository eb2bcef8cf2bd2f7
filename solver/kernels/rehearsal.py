"""Call every kernel that Python can call, on a tiny instance, so that Numba loads or compiles it."""

import numpy as np

from solver.kernels.archive import merge, new_archive, offer_current
from solver.kernels.packing import pack
from solver.kernels.plans import complete, load, write_best
from solver.kernels.rng import seeded
from solver.kernels.state import new_state
from solver.kernels.steps import anneal, squeeze
from solver.kernels.straightening import straighten
from solver.model import Instance, VehicleType


def rehearse() -> None:
    instance = Instance(
        name="rehearsal",
        format="none",
        ids=("0", "1", "2"),
        depots=1,
        fleet=(VehicleType(depot=0),),
        demand=np.zeros((3, 1)),
        service=np.zeros(3),
        windows=np.full((3, 2), (0, np.inf)),
        coordinates=np.eye(3, 2),
    )
    problem = pack(instance)
    state = new_state(problem, seeded(0))
    plan = np.zeros(4, np.uint32)
    load(problem, state, plan[:0])
    complete(problem, state, np.arange(2, dtype=np.uint32))
    squeeze(problem, state, 0)
    archive = new_archive(2, 2)
    anneal(problem, state, archive, 0)
    offer_current(problem, state, archive)
    merge(archive, new_archive(2, 2))
    straighten(problem, np.array([2, 0, 1, 3], np.uint32), plan, plan.copy())
    write_best(problem, state, plan)
