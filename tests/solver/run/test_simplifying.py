"""The published methods plan for tables with priorities or a loading time, as they did in 0.1.0."""

import pytest

import solver


def solved(algorithm, *, vehicle=None, opens=None, latest=None):
    """A route through both stops loads for 5, reaches the second stop 24.1 later, and lasts 39.1."""
    stops = [
        {"id": "Yard", "type": "depot", "x": 0, "y": 0, "service": 5, "earliest": opens},
        {"id": "a", "x": 10, "y": 0, "priority": 50, "latest": latest},
        {"id": "b", "x": 0, "y": 10, "latest": latest},
    ]
    instance = solver.read(stops, fleet=[{"count": 2, **(vehicle or {})}], answers={"times": "min"})
    result = solver.solve(instance, solver.Options(algorithm=algorithm, iterations=50))
    assert result.status == "feasible"
    return result.plans[0]


@pytest.mark.parametrize("algorithm", ["savings", "two-phase"])
@pytest.mark.parametrize(("latest", "vehicles"), [(129, 2), (130, 1)])
def test_loading_delays_the_start(algorithm, latest, vehicles):
    assert solved(algorithm, opens=100, latest=latest).vehicles == vehicles


@pytest.mark.parametrize("algorithm", ["savings", "frog-leaping"])
@pytest.mark.parametrize(("limit", "vehicles"), [(39, 2), (40, 1)])
def test_loading_is_part_of_the_duration(algorithm, limit, vehicles):
    assert solved(algorithm, vehicle={"max_duration": limit}).vehicles == vehicles
