"""Examples that use the rules of a working day, as a planner's tables. All names and jobs are made up."""

import cmath
import math
from itertools import product
from random import Random

from solver.examples.files import ExampleTables, Row

KM_PER_DEGREE = 111.2
LEICESTER, RUGBY = (52.636, -1.133), (52.371, -1.262)
STREETS = ("Abbey", "Bridge", "Castle", "Church", "Market", "Mill", "Orchard", "Park", "Queen", "Station")
TRADES = ("Books", "Cafe", "Cycles", "Dental", "Florist", "Gallery", "Pharmacy", "Print")
# The task, the skills that it needs, and its minutes.
REPAIRS = (
    ("Boiler service", "gas", 45),
    ("Leaking tap", "plumbing", 30),
    ("Fuse board check", "electrical", 40),
    ("Smoke alarms", "", 20),
    ("New thermostat", "gas, electrical", 35),
    ("Blocked drain", "plumbing", 45),
)


def couriers(random: Random) -> ExampleTables:
    """Cargo bikes are cheap but small, so they reload. Some goods reach the hub only at noon."""
    names = [f"{street} {trade}" for street, trade in product(STREETS, TRADES)]
    random.shuffle(names)

    def stop(key: str, columns: Row) -> Row:
        place = _around(random, LEICESTER, 0.5, 4.5)
        return {"id": key, "name": names.pop(), **place, "service (min)": 5, **columns}

    hub: Row = {"id": "Hub", "type": "depot", "name": "Courier hub", "lat": LEICESTER[0], "lon": LEICESTER[1]}
    stops = [hub | {"demand (kg)": "", "pickup (kg)": "", "service (min)": 15, "window": "7:30-18:00"}]
    for number in range(1, 33):
        order: Row = {"demand (kg)": random.randint(110, 160) if number % 8 == 0 else random.randint(8, 30)}
        if number % 5 == 0:
            order |= {"release": "12:00", "notes": "Comes on the noon lorry"}
        elif number % 6 == 1:
            order |= {"window": "8:00-10:30", "priority": 10, "notes": "Express"}
        elif number % 6 == 3:
            order |= {"pickup (kg)": random.randint(4, 12), "notes": "Take the empty crates back"}
        stops.append(stop(f"D{number}", order))
    for number in range(1, 9):
        stops.append(stop(f"C{number}", {"pickup (kg)": random.randint(10, 35), "window": "13:00-17:00"}))
    for number in range(1, 11):
        kilos, hour, name = random.randint(2, 25), 8 + number // 2, f"S{number}"
        collect: Row = {"pickup (kg)": kilos, "shipment": name, "window": f"{hour}:00-{hour + 2}:00"}
        deliver: Row = {"demand (kg)": kilos, "shipment": name, "window": f"{hour}:00-{hour + 3}:00"}
        stops += [stop(f"{name}a", collect), stop(f"{name}b", deliver)]
    titles = (
        "id",
        "count",
        "capacity (kg)",
        "trips",
        "max_stops",
        "speed (km/h)",
        "fixed_cost",
        "cost per km",
    )
    types = [("Van", 1, 500, 2, "", 22, 40, 0.6), ("Bike", 3, 100, 4, 20, 16, 10, 0.1)]
    shift: Row = {"earliest": "8:00", "latest": "17:30"}
    return ExampleTables(stops, [dict(zip(titles, each, strict=True)) | shift for each in types])


def technicians(random: Random) -> ExampleTables:
    """Four people with different trades collect their parts at the workshop, and drive home at the end."""
    workshop: Row = {"id": "Workshop", "type": "depot", "name": "", "lat": RUGBY[0], "lon": RUGBY[1]}
    stops = [workshop | {"skills": "", "service (min)": 15, "setup (min)": "", "window": "7:30-18:00"}]
    # Three jobs are in one block of flats, so whoever does several of them parks and signs in once.
    flats = _around(random, RUGBY, 1, 3)
    for number in range(1, 29):
        task, skills, minutes = REPAIRS[number % len(REPAIRS)]
        job: Row = {"id": f"J{number}", "name": task, **_around(random, RUGBY, 1, 14), "skills": skills}
        job |= {"service (min)": minutes, "setup (min)": 5}
        if number in (3, 9, 15):
            job |= flats | {"setup (min)": 15, "notes": f"Mill Court, flat {number}. Sign in at the desk"}
        elif number % 7 == 0:
            job |= {"window": "8:00-10:00; 14:30-16:30", "notes": "Nobody is in around midday"}
        elif number % 4 == 0:
            job |= {"window": "8:00-12:00" if number % 8 else "12:00-16:00"}
        elif number == 6:
            job |= {"vehicle": "Asha", "notes": "Second visit: Asha knows this boiler"}
        stops.append(job)
    people = {
        "Asha": ("gas, electrical", 32, (52.457, -1.199)),
        "Ben": ("gas, plumbing", 30, (52.289, -1.388)),
        "Carla": ("electrical", 28, (52.348, -1.135)),
        "Dev": ("plumbing", 26, (52.425, -1.412)),
    }
    day: Row = {"earliest": "8:00", "latest": "17:00", "max_driving (min)": 180, "cost per km": 0.3}
    lunch: Row = {"break (min)": 30, "break_earliest": "12:00", "break_latest": "13:30"}
    fleet: list[Row] = [
        {"id": name, "skills": skills, "hour_cost": wage, "end_lat": lat, "end_lon": lon, **day, **lunch}
        for name, (skills, wage, (lat, lon)) in people.items()
    ]
    return ExampleTables(stops, fleet)


def _around(random: Random, centre: tuple[float, float], nearest: float, farthest: float) -> Row:
    """A place between `nearest` and `farthest` km from the centre."""
    step = cmath.rect(random.uniform(nearest, farthest) / KM_PER_DEGREE, random.uniform(0, math.tau))
    east = step.real / math.cos(math.radians(centre[0]))
    return {"lat": round(centre[0] + step.imag, 4), "lon": round(centre[1] + east, 4)}
