from hypothesis import given
from hypothesis import strategies as st

from solver.checks import check, node_routes_of, plan_of
from solver.model import VehicleType
from tests.support.small_instances import plan, road

FLEET = [
    VehicleType(depot=0, count=2, ids=("van", "7")),
    VehicleType(depot=0),
    VehicleType(depot=0, count=3),
    VehicleType(depot=0),
    VehicleType(depot=1, count=2),
]


@given(st.permutations([0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4]), st.integers(0, 12))
def test_a_vehicles_id_tells_its_type(drivers, used):
    instance = road(*range(14), depots=2, fleet=FLEET)
    routes = [(index, [stop]) for stop, index in enumerate(drivers[:used], 2)]
    named = plan_of(instance, routes)
    assert node_routes_of(instance, named) == routes
    assert check(instance, named).violations == ()


def test_vehicles_are_numbered_from_1_at_each_depot_and_idle_ones_are_skipped():
    instance = road(0, 9, 1, 2, 3, depots=2)
    assert plan_of(instance, [(0, []), (0, [2]), (1, [3]), (0, [4])]) == plan("Da 1", "Eb 1", "Dc 2")


def test_only_what_is_usable_of_a_faulty_plan_is_kept():
    assert node_routes_of(road(0, 1, 2, 3), plan("DazDa", "Xc", "Dab")) == [(0, [1]), (0, [2])]
