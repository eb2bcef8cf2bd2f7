import numpy as np

from solver.model import Instance, VehicleType


def test_taking_nodes_keeps_each_with_its_own_data():
    nodes = np.arange(5.0)
    instance = Instance(
        name="five",
        format="none",
        ids=tuple("ABcde"),
        depots=2,
        fleet=(VehicleType(depot=0, name="north"), VehicleType(depot=1, name="south")),
        demand=nodes[:, None],
        service=10 * nodes,
        windows=np.column_stack([nodes, nodes + 100]),
        coordinates=np.column_stack([nodes, -nodes]),
        metric="explicit",
        distances=10 * nodes[:, None] + nodes,
        details={"Name": ("depot A", "depot B", "stop c", "stop d", "stop e")},
    )

    taken = instance.take(np.array([1, 4, 2]))

    assert (taken.ids, taken.depots) == (("B", "e", "c"), 1)
    assert taken.fleet == (VehicleType(depot=0, name="south"),)
    assert taken.demand.tolist() == [[1], [4], [2]]
    assert taken.service.tolist() == [10, 40, 20]
    assert taken.windows.tolist() == [[1, 101], [4, 104], [2, 102]]
    assert taken.coordinates.tolist() == [[1, -1], [4, -4], [2, -2]]
    assert taken.legs(1, 2) == 42
    assert taken.details == {"Name": ("depot B", "stop e", "stop c")}
    assert taken.durations is None
