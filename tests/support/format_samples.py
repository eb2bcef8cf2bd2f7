"""Small files of every format, and ways to read and damage them."""

import dataclasses

import numpy as np
import pytest

from solver import InputError, Options, Result, verify
from solver.formats import parse
from solver.model import Instance, Profile

VRP = """\
NAME : corner
TYPE : CVRP
DIMENSION : 4
CAPACITY : 10
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 3 0
4 -6 8
DEMAND_SECTION
1 0
2 4
3 5
4 7
DEPOT_SECTION
1
-1
EOF
"""

DEPOTS = """\
NAME : two ends
TYPE : MDVRPTW
DIMENSION : 4
CAPACITY : 10
VEHICLES : 3
VEHICLES_MAX_DURATION : 90
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 3 4
2 0 0
3 97 4
4 100 0
DEMAND_SECTION
1 4
2 0
3 5
4 0
SERVICE_TIME_SECTION
1 2
2 0
3 3
4 0
TIME_WINDOW_SECTION
1 10 20
2 0 200
3 30 40
4 0 300
VEHICLES_DEPOT_SECTION
1 2
2 4
3 4
DEPOT_SECTION
2
4
-1
EOF
"""

MATRIX = """\
NAME : one way
TYPE : ATSP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EXPLICIT
EDGE_WEIGHT_FORMAT : FULL_MATRIX
EDGE_WEIGHT_SECTION
9999 1 7
8 9999 2
3 9 9999
EOF
"""

GEO = """\
NAME : equator
TYPE : TSP
DIMENSION : 3
EDGE_WEIGHT_TYPE : GEO
NODE_COORD_SECTION
1 0.00 10.00
2 0.00 10.30
3 1.00 10.00
EOF
"""

SOLOMON = """\
morning

VEHICLE
NUMBER     CAPACITY
  2         50

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0     0     0     0     0   500     0
    1     3     4    10    20    30     5
    2    -1     1    15    40    90     6
"""

CORDEAU = """\
2 3 2 2
0 80
55 60
1 3 4 2 7 1 2 1 2
2 97 4 3 8 1 2 1 2
3 0 0 0 0 0 0
4 100 0 0 0 0 0
"""

CORDEAU_WINDOWS = """\
6 3 2 2
0 80
55 60
1 3 4 2 7 1 2 1 2 10 20
2 97 4 3 8 1 2 1 2 30 40
3 0 0 0 0 0 0 0 200
4 100 0 0 0 0 0 0 300
"""

VROOM = """\
{"vehicles": [
{"id": 1, "start": [2.35, 48.7], "end": [2.35, 48.7], "capacity": [ 4, 4 ], "time_window": [ 0, 28800 ] },
{"id": 2, "start": [2.35, 48.7], "end": [2.35, 48.7], "capacity": [ 4, 4 ], "time_window": [ 0, 28800 ] },
{"id": 3, "start": [2.35, 48.7], "capacity": [ 9, 9 ], "speed_factor": 0.5, "max_distance": 90000 }
], "jobs": [
{"id": 11, "description": "Bakery", "location": [ 2.4, 48.8 ], "delivery": [ 3, 1 ], "service": 300,
"time_windows": [[ 3600, 7200 ]]},
{"id": 12, "location": [ 2.3, 48.6 ], "delivery": [ 2, 4 ]}
]}
"""

INSTANCES = {
    "vrp": VRP,
    "depots": DEPOTS,
    "matrix": MATRIX,
    "geo": GEO,
    "solomon": SOLOMON,
    "cordeau": CORDEAU,
    "cordeau-windows": CORDEAU_WINDOWS,
    "vroom": VROOM,
}

# Each with the instance that it is a plan for.
PLANS = {
    "sol": (VRP, "Route #1: 1 2\nRoute #2: 3\nCost 32\n"),
    "sol-depots": (CORDEAU, "Route #1: 1\nRoute #2: 2\nCost 20\nDepot_ids: 3 4\nVehicle_ids: 1 1\n"),
    "tour": (MATRIX, "NAME : ring\nTYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n2\n3\n1\n-1\nEOF\n"),
    "res": (CORDEAU, "20.00\n1 1 12.00 7 0 1 0\n2 1 13.00 8 4 2 4\n"),
    "json": (VRP, '{"format": 1, "plans": [{"routes": [\n{"stops": ["2", "3"]},\n{"stops": ["4"]}\n]}]}\n'),
    "csv": (VRP, "route,vehicle,depot,order,stop\n1,1,1,1,2\n1,1,1,2,3\n2,2,1,1,4\n"),
}


def load(text):
    return parse(text.encode(), "sample.txt")


def edited(text, old, new):
    assert text.count(old) == 1, f"{old!r} must be in the sample once"
    return text.replace(old, new)


def refusal(read, *arguments):
    with pytest.raises(InputError) as caught:
        read(*arguments)
    return caught.value


def contents(value):
    """Every field of an instance, in a form that can be compared."""
    if isinstance(value, Instance | Profile):
        return {field.name: contents(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if isinstance(value, dict):
        return {key: contents(each) for key, each in value.items()}
    return value.tolist() if isinstance(value, np.ndarray) else value


def result_of(instance, plan):
    checked = verify(instance, plan)
    return Result(
        instance=instance,
        options=Options(),
        status="feasible" if checked.feasible else "not-found",
        plans=(checked,),
        findings=(),
        iterations=5,
        seconds=0.5,
    )


def routes_of(plan):
    return [(route.depot, route.vehicle, route.stops) for route in plan.routes]
