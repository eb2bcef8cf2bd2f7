"""A small day that uses most rules, with round distances, so that its times can be worked out by hand."""

import math

import numpy as np

from solver.model import Break, Instance, Plan, Route, Shipment, Units, VehicleType

PLACES = {
    "Depot": (0, 0),
    "Home": (-10, -10),
    "Bakery": (10, 0),
    "Laundry": (10, 10),
    "Clinic": (0, 10),
    "Lab": (-20, 0),
    "Archive": (-20, -10),
    "Kiosk": (20, -10),
    "School": (10, -10),
    "Farm": (40, 30),
}
# Ann loads twice and drives home. Ben starts at his first stop. The farm is not worth its prize.
PLAN = Plan(
    (
        Route("Depot", ("Bakery", "Laundry", "Clinic", "Lab", "Archive"), "Ann", reloads=(3,)),
        Route("Depot", ("Kiosk", "School"), "Ben"),
    )
)
PLAN_TABLE = b"""route,vehicle,trip,stop
1,Ann,1,Bakery
1,Ann,1,Laundry
1,Ann,1,Clinic
1,Ann,2,Lab
1,Ann,2,Archive
2,Ben,1,Kiosk
2,Ben,1,School
"""


def by_place(default, **values):
    return [values.get(name, default) for name in PLACES]


def working_day(shipment_name="Sheets"):
    """A kilometre takes a minute, and a stop five. Six sheets go from the laundry to the clinic."""
    ann = VehicleType(
        depot=0,
        ids=("Ann",),
        count=1,
        capacity=(10,),
        earliest=8 * 60,
        latest=17 * 60,
        end=1,
        skills=frozenset({"cooling"}),
        breaks=(Break(duration=30, windows=((565, 565),), name="Coffee"),),
        max_trips=2,
    )
    ben = VehicleType(depot=0, ids=("Ben",), count=1, capacity=(5,), earliest=9 * 60, open_start=True)
    return Instance(
        name="Tuesday",
        format="Tables",
        ids=tuple(PLACES),
        depots=2,
        fleet=(ann, ben),
        coordinates=np.array(list(PLACES.values()), float),
        units=Units(kilometres=True, minutes=True),
        demand=np.array(by_place([0.0], Bakery=[7], Lab=[5], Archive=[4], School=[2], Farm=[1])),
        pickup=np.array(by_place([0.0], Bakery=[2], Kiosk=[3])),
        shipments=(Shipment(pickup=3, delivery=4, amount=(6.0,), name=shipment_name),),
        service=np.array(by_place(5.0, Depot=10, Home=0)),
        setup=np.array(by_place(0.0, Clinic=3)),
        windows=np.array(by_place((0, math.inf), Bakery=(480, 500), Lab=(480, 620))),
        several_windows=tuple(by_place((), Lab=((480.0, 500.0), (615.0, 620.0)))),
        skills=tuple(by_place(frozenset(), Lab=frozenset({"cooling"}))),
        allowed_vehicles=tuple(by_place(None, Kiosk=frozenset({"Ben"}))),
        release=np.array(by_place(0.0, Archive=540)),
        priority=np.array(by_place(0.0, Lab=5)),
        prize=np.array(by_place(math.inf, Farm=15)),
    )
