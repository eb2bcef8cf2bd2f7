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

LI_LIM = """\
2\t15\t1
0\t0\t0\t0\t0\t500\t0\t0\t0
1\t6\t8\t-10\t0\t200\t5\t2\t0
2\t3\t4\t10\t20\t100\t4\t0\t1
3\t6\t0\t7\t0\t300\t3\t0\t4
4\t3\t0\t-7\t0\t400\t2\t3\t0
"""

SARTORI_BURIOL = """\
NAME: harbour
LOCATION: Barcelona
COMMENT: Written by hand
TYPE: PDPTW
SIZE: 3
DISTRIBUTION: random
DEPOT: central
ROUTE-TIME: 240
TIME-WINDOW: 120
CAPACITY: 30
NODES
0 41.39 2.12 0 0 240 0 0 0
1 41.40 2.11 22 10 130 5 0 2
2 41.38 2.19 -22 60 180 5 1 0
EDGES
0 2 14
3 0 12
15 13 0
EOF
"""

VRPSPD = """\
NAME : empties
TYPE : VRPSPD
DIMENSION : 4
VEHICLES : 2
CAPACITY : 10
DISTANCE : 999999
SCALE : 1000
EDGE_WEIGHT_TYPE : EXACT_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 3 0
4 -1 1
PICKUP_AND_DELIVERY_SECTION
1 0 0 10000000 0 0 0
2 0 0 10000000 0 1 6
3 0 0 10000000 0 8 2
4 0 0 10000000 0 5 5
DEPOT_SECTION
1
-1
EOF
"""

PDPTW = """\
NAME : parcel
TYPE : PDPTW
DIMENSION : 3
VEHICLES : 1
CAPACITY : 10
EDGE_WEIGHT_TYPE : EXACT_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 3 0
PICKUP_AND_DELIVERY_SECTION
1 0 0 100 0 0 0
2 -6 30 60 2 3 0
3 6 10 20 1 0 2
DEPOT_SECTION
1
-1
EOF
"""

RELOADS = """\
NAME: shuttle
TYPE: MTVRPTWR
DIMENSION: 4
VEHICLES: 2
CAPACITY: 10
VEHICLES_MAX_RELOADS: 2
EDGE_WEIGHT_TYPE: EUC_2D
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
SERVICE_TIME_SECTION
1 6
2 1
3 1
4 1
TIME_WINDOW_SECTION
1 0 200
2 0 100
3 0 100
4 0 150
RELEASE_TIME_SECTION
1 0
2 0
3 0
4 50
VEHICLES_RELOAD_DEPOT_SECTION
1 1
2 1
DEPOT_SECTION
1
EOF
"""

PRIZES = VRP.replace("CVRP", "PCVRP").replace(
    "DEPOT_SECTION", "PRIZE_SECTION\n1 0\n2 0\n3 9\n4 15\nDEPOT_SECTION"
)

ALLOWED_CLIENTS = """\
NAME: narrow lanes
TYPE: SDVRP
DIMENSION: 4
VEHICLES: 3
EDGE_WEIGHT_TYPE: EUC_2D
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
CAPACITY_SECTION
1 10
2 10
3 10
VEHICLES_ALLOWED_CLIENTS_SECTION
1 2 3
2 3 4
3 3 2
DEPOT_SECTION
1
EOF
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
    "li-lim": LI_LIM,
    "sartori-buriol": SARTORI_BURIOL,
    "vrpspd": VRPSPD,
    "pdptw": PDPTW,
    "reloads": RELOADS,
    "prizes": PRIZES,
    "allowed-clients": ALLOWED_CLIENTS,
    "vroom": VROOM,
}

# Each with the instance that it is a plan for.
PLANS = {
    "sol": (VRP, "Route #1: 1 2\nRoute #2: 3\nCost 32\n"),
    "sol-depots": (CORDEAU, "Route #1: 1\nRoute #2: 2\nCost 20\nDepot_ids: 3 4\nVehicle_ids: 1 1\n"),
    "sol-reloads": (RELOADS, "Route #1: 1 2 0 3\nRoute #2:\nCost: 32\n"),
    "sintef": (LI_LIM, "Instance name : sample\nAuthors : A. Person\nSolution\nRoute 1 : 2 1 3 4\n"),
    "lkh-tour": (VRPSPD, "TYPE : TOUR\nDIMENSION : 5\nTOUR_SECTION\n1\n2\n3\n5\n4\n-1\nEOF\n"),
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
