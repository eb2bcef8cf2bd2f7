"""A courier's day with most of the rules, whose times and loads are easy to work out by hand."""

import math
from dataclasses import replace

import numpy as np

from solver.model import Break, Instance, Plan, Route, Shipment, Units, VehicleType

IDS = ("Depot", "Home", "A", "P", "Q", "B", "X", "Y")
NAMES = ("Warehouse", "Ann's home", "Bakery", "Print shop", "Town hall", "Hotel", "Kiosk", "School")

# Every leg is 5 km and 10 minutes. The shift is just long enough, so the times are these:
#   8:00 load, 8:25 A, 8:45 P, 9:00 a break of 30 minutes halfway to Q, 9:35 Q, 9:55 back at the depot,
#   10:00 load, since B's goods are then ready, 10:25 B with 5 minutes of setup, and 10:50 home.
PLAN = Plan((Route("Depot", ("A", "P", "Q", "B"), "Ann", reloads=(3,)),))


def courier_day(**vehicle):
    """`PLAN` skips the optional stop X, and leaves out Y, which has a priority."""

    def by_stop(otherwise, **values):
        return [values.get(name, otherwise) for name in IDS]

    def array(otherwise, **values):
        return np.array(by_stop(otherwise, **values), float)

    van = VehicleType(
        depot=0,
        end=1,
        name="van",
        count=1,
        ids=("Ann",),
        capacity=(100, 4),
        earliest=480,
        latest=650,
        max_trips=2,
        skills=frozenset({"cooling"}),
        breaks=(Break(duration=30, windows=((540, 540),), name="breakfast"),),
    )
    legs = 1 - np.eye(len(IDS))
    return Instance(
        name="Tuesday",
        format="Tables",
        ids=IDS,
        depots=2,
        fleet=(replace(van, **vehicle),),
        demand=array((0, 0), A=(60, 2), B=(80, 3), X=(5, 0), Y=(500, 1)),
        pickup=array((0, 0), A=(20, 0)),
        shipments=(Shipment(pickup=3, delivery=4, amount=(30, 1), name="Posters"),),
        service=array(10, Depot=15, Home=0),
        setup=array(0, B=5),
        windows=array((0, math.inf), A=(480, 505), B=(420, 720)),
        several_windows=tuple(by_stop((), B=((420, 450), (600, 720)))),
        release=array(0, B=600),
        skills=tuple(by_stop(frozenset(), B=frozenset({"cooling"}))),
        priority=array(0, Y=7),
        prize=array(math.inf, X=4),
        metric="explicit",
        distances=5 * legs,
        durations=10 * legs,
        geographic=True,
        coordinates=np.array([(48 + node / 10, 16) for node in range(len(IDS))]),
        units=Units(kilometres=True, minutes=True, loads=("weight (kg)", "pallets")),
        details={"Name": NAMES, "Address": tuple(f"{node + 1} Market Street" for node in range(len(IDS)))},
    )
