"""The files of a sample that together use every rule of a working day."""

import json
import math

STOPS = """id,type,x,y,demand,pickup,shipment,service,setup,window,release,skills,vehicle,priority,prize
Depot,depot,0,0,,,,10,,7:00-18:00,,,,,
Home,depot,-4,-3,,,,,,,,,,,
Bakery,,3,0,7,2,,5,,8:00-9:00,,,,,
Laundry,,3,4,,6,Sheets,5,,,,,,,
Clinic,,0,4,6,,Sheets,5,3,,,,,,
Lab,,-6,0,5,,,5,,7:00-7:30; 10:00-11:00,,cooling,,5,
Archive,,-6,-3,4,,,5,,,9:00,,,,
Kiosk,,2,-2,,1,,5,,,,,Bike,,
Farm,,40,30,1,,,5,,,,,,,15
"""
FLEET = """id,depot,end,capacity,earliest,latest,skills,trips,break,break_earliest,break_latest,max_driving,hour_cost,profile
Van,Depot,Home,10,8:00,17:00,cooling,2,30,9:00,10:00,240,30,van
Bike,Depot,,2,9:00,12:00,,1,,,,,12,bike
"""  # noqa: E501
# Typed in on the tables page, so that the recipe holds every part of the fleet's form.
TYPED_VEHICLES = {
    "id": "Hired",
    "count": "1",
    "depot": "Depot",
    "end": "Home",
    "earliest": "8:00",
    "latest": "16:00",
    "skills": "cooling, crane",
    "break_duration": "45",
    "break_earliest": "12:00",
    "break_latest": "13:00",
    "max_trips": "2",
    "max_driving": "200",
    "fixed_cost": "500",
    "duration_cost": "40",
    "driving_cost": "6",
    "service_cost": "3",
    "profile": "van",
}


def tables():
    places = {
        row[0]: (float(row[2]), float(row[3])) for row in (line.split(",") for line in STOPS.splitlines()[1:])
    }

    def matrix(per_km):
        rows = [
            [name, *(round(per_km * math.dist(a, b)) for b in places.values())] for name, a in places.items()
        ]
        return "\n".join(",".join(map(str, row)) for row in [["", *places], *rows])

    texts = {
        "stops.csv": STOPS,
        "fleet.csv": FLEET,
        "distances_km.csv": matrix(1),
        "van_minutes.csv": matrix(2),
        "bike_minutes.csv": matrix(4),
    }
    return {name: text.encode() for name, text in texts.items()}


def request(points):
    """A VROOM request among four points, with what tables cannot state. Its road distances are a snapshot."""
    home, *others = ([longitude, latitude] for latitude, longitude in points)
    times = {"service": 300, "service_per_type": {"senior": 120}, "setup_per_type": {"senior": 60}}
    jobs = [
        {"id": number, "location": place, "delivery": [1], **times} for number, place in enumerate(others, 1)
    ]
    vehicle = {
        "id": 1,
        "type": "senior",
        "end": home,
        "capacity": [3],
        "time_window": [28800, 61200],
        "breaks": [{"id": 1, "service": 900, "time_windows": [[29000, 36000]], "max_load": [1]}],
        "steps": [{"type": "job", "id": job["id"]} for job in jobs],
    }
    junior = {
        "id": 2,
        "start": home,
        "capacity": [3],
        "time_window": [28800, 61200],
        "costs": {"fixed": 9000},
    }
    return json.dumps({"vehicles": [vehicle, junior], "jobs": jobs})
