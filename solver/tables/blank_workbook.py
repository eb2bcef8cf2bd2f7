"""A workbook to fill in, with examples of stops and a fleet."""

import io
from datetime import time

TABS: dict[str, list[tuple[object, ...]]] = {
    "Stops": [
        (
            "id",
            "type",
            "name",
            "address",
            "lat",
            "lon",
            "demand (kg)",
            "service (min)",
            "earliest",
            "latest",
            "notes",
            *("pickup (kg)", "shipment", "skills", "vehicle", "priority", "prize"),
            *("earliest_2", "latest_2", "release", "setup (min)"),
        ),
        ("D1", "depot", "Yard", "Osney Mead", 51.7482, -1.2745, None, None, time(7), time(18), None),
        ("001", None, "Bakery", "Cowley Road", 51.7476, -1.2372, 120, 10, time(7, 30), time(10), "Back door"),
        ("002", None, "Florist", "Banbury Road", 51.7775, -1.2648, 45, 5, time(9), time(12), None),
        ("003", None, "Grocer", "London Road", 51.7598, -1.2113, 380, 20, time(8), time(16), None),
        ("004", None, "Cafe", "Walton Street", 51.7601, -1.2668, 60, 10, None, None, "Ring the bell"),
        ("005", None, "School", "Iffley Road", 51.7371, -1.2349, 240, 15, time(13), time(15), None),
        ("006", None, "Chemist", "West Way", 51.7526, -1.2987, 30, 5, None, None, None),
    ],
    "Fleet": [
        (
            *("id", "count", "depot", "capacity (kg)", "earliest", "latest", "fixed_cost", "distance_cost"),
            *("hour_cost", "skills", "trips", "break (min)", "break_earliest", "break_latest", "end"),
            *("max_stops", "max_driving (min)"),
        ),
        ("Van", 2, "D1", 500, time(7), time(16), 20, 0.4),
        ("Truck", 1, "D1", 1500, time(8), time(18), 60, 0.9),
    ],
}
CLOCKS = ("earliest", "latest", "earliest_2", "latest_2", "release", "break_earliest", "break_latest")
HINTS = {
    "type": "Write depot for a depot. Leave the cell empty for a stop.",
    "lat": "Latitude in degrees. Addresses are for the drivers, and are not looked up.",
    "lon": "Longitude in degrees.",
    "demand (kg)": "You can use any unit. For a second kind of load, add a column such as demand_volume.",
    "capacity (kg)": "For a second kind of load, add a column such as capacity_volume.",
    "earliest": "Leave the cell empty if any time is fine.",
    "service (min)": "How long the vehicle stays. At a depot, this is the time that loading takes.",
    "pickup (kg)": "What the stop hands over. This column and those after it may stay empty.",
    "shipment": "For goods that go from one stop to another: the same label in a row with a pickup and a "
    "row with a demand.",
    "skills": "Separated by commas. A vehicle must have all the skills that a stop needs.",
    "vehicle": "The id of the vehicle that must serve the stop.",
    "priority": "A whole number from 0. If not every stop fits, those with higher numbers go first.",
    "prize": "The cost of leaving the stop out. Without a prize, the stop must be served.",
    "earliest_2": "The start of a second time window.",
    "release": "When the goods are ready at the depot.",
    "setup (min)": "Time that is spent once at an address, however many stops are there.",
    "hour_cost": "The cost per hour of the route. This column and those after it may stay empty.",
    "trips": "How many times the vehicle may leave its depot with a load.",
    "break (min)": "The length of the break, which starts between the next two times.",
    "end": "The id of the depot where the route ends, if the vehicle does not return.",
    "fixed_cost": "The cost of using one such vehicle.",
    "distance_cost": "The cost per kilometre.",
}


def template() -> bytes:
    """The bytes of an xlsx file, with hints as comments on its headers."""
    from xlsxwriter import Workbook  # Slow to load, and reading tables has no use for it.

    out = io.BytesIO()
    with Workbook(out, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        text, clock = (book.add_format({"num_format": form}) for form in ("@", "h:mm"))
        # As text, ids keep their leading zeros.
        formats = dict.fromkeys(("id", "depot", "shipment", "vehicle", "end"), text) | dict.fromkeys(
            CLOCKS, clock
        )
        for name, (titles, *rows) in TABS.items():
            tab = book.add_worksheet(name)
            tab.freeze_panes(1, 0)
            tab.write_row(0, 0, titles, bold)
            for at, title in enumerate(map(str, titles)):
                tab.set_column(at, at, 15, formats.get(title))
                tab.write_column(1, at, [row[at] for row in rows if at < len(row)], formats.get(title))
                if title in HINTS:
                    tab.write_comment(0, at, HINTS[title])
    return out.getvalue()
