"""The generated instances of the set `shapes`."""

import numpy as np

from benchmarks.engine.race.shapes import SHAPES, Shape
from solver import Plan, Route, verify


def test_every_shape_can_be_served_and_has_what_its_name_says():
    for shape in SHAPES:
        instance, nodes = shape.instance(), np.arange(shape.stops + 1)
        legs = instance.legs(nodes[:, None], nodes)
        one_route_per_stop = Plan(tuple(Route("1", (stop,)) for stop in instance.ids[1:]))

        assert verify(instance, one_route_per_stop).feasible, shape.name
        assert instance.has_windows == ("slots" in shape.name), shape.name
        assert (legs != legs.T).any() == ("one-way" in shape.name), shape.name


def test_every_solver_gets_the_same_instance():
    first, second = (Shape("valley", 80, slots=True, one_way=True).instance() for _ in range(2))

    assert first.fleet == second.fleet
    for field in ("distances", "demand", "windows"):
        assert np.array_equal(getattr(first, field), getattr(second, field))


def test_stops_at_one_address_have_the_same_detours():
    instance = Shape("shared-addresses", 80, slots=False, one_way=True).instance()

    # Six addresses, and the depot.
    assert len(np.unique(instance.distances, axis=0)) == len(np.unique(instance.coordinates, axis=0)) == 7
