from dataclasses import replace

from solver import verify
from solver.model import Units
from tests.support.small_instances import having, plan, road


def test_visits_come_as_flat_rows_with_their_trips_and_loads():
    instance = having(road(0, 1, 2, 3, 4, demand=[2, 0, 4, 1], service=1, max_trips=2), pickup={"b": 3})

    rows = verify(instance, plan("Dab|c", "Dd")).visit_rows()

    keys = "route depot vehicle trip order stop arrive start leave delivered collected aboard"
    assert list(rows[0]) == keys.split()
    assert [tuple(row.values()) for row in rows] == [
        (1, "D", "1", 1, 1, "a", 1, 1, 2, 2, 0, 0),
        (1, "D", "1", 1, 2, "b", 3, 3, 4, 0, 3, 3),
        (1, "D", "1", 2, 3, "c", 9, 9, 10, 4, 0, 0),
        (2, "D", "2", 1, 1, "d", 4, 4, 5, 1, 0, 0),
    ]


def test_each_load_dimension_has_keys_of_its_own():
    instance = road(0, 1, 2, 3, demand=[(2, 10), (3, 20), (4, 40)])
    named = replace(instance, units=Units(loads=("kg", "litres")))

    assert [row["aboard_2"] for row in verify(instance, plan("Dabc")).visit_rows()] == [60, 40, 0]
    assert [row["delivered_kg"] for row in verify(named, plan("Dabc")).visit_rows()] == [2, 3, 4]
