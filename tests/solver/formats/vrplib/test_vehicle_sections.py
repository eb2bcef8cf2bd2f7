"""Mixed fleets in VRPLIB files."""

import pytest

from solver import InputError
from solver.formats import parse

MIXED = b"""TYPE: HFVRP
DIMENSION: 2
VEHICLES: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
DEMAND_SECTION
1 0
2 4
CAPACITY_SECTION
1 5
2 9
3 5
VEHICLES_FIXED_COST_SECTION
3 70
2 80
1 70
DEPOT_SECTION
1
EOF
"""


def test_vehicles_that_are_alike_in_every_section_make_one_type():
    instance = parse(MIXED, "mixed.vrp")

    assert [(kind.ids, kind.capacity, kind.fixed_cost) for kind in instance.fleet] == [
        (("1", "3"), (5,), 70),
        (("2",), (9,), 80),
    ]
    assert instance.findings == ()


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        (b"3 70", b"4 70", "Line 15: VEHICLES_FIXED_COST_SECTION lists other vehicles"),
        (b"3 5\n", b"", "Line 11: CAPACITY_SECTION has 2 rows, but needs one for each of the 3"),
        (b"2 9", b"2 -9", "Line 13: The capacity must be 0 or more"),
        (b"VEHICLES: 3", b"CAPACITY: 3", "Line 3: CAPACITY_SECTION and CAPACITY are both given"),
        (MIXED[MIXED.index(b"CAPACITY_SECTION") :], b"", "without the CAPACITY_SECTION that TYPE HFVRP"),
    ],
)
def test_vehicle_sections_that_disagree_are_refused(old, new, says):
    with pytest.raises(InputError, match=says):
        parse(MIXED.replace(old, new), "mixed.vrp")
