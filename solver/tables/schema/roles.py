"""What a sheet can hold, which is called its role."""

from typing import Literal

from solver.tables.schema.units import Kind

Role = Literal["stops", "joined", "depots", "fleet", "distances", "durations", "ignored"]

ROLES: dict[Role, str] = {
    "stops": "Stops",
    "joined": "More columns for the stops",
    "depots": "Depots",
    "fleet": "Fleet",
    "distances": "Distance matrix",
    "durations": "Time matrix",
    "ignored": "Not used",
}
MATRICES: dict[Role, Kind] = {"distances": "distance", "durations": "duration"}
PLACES: tuple[Role, ...] = ("stops", "joined", "depots")
STOPS: tuple[Role, ...] = ("stops", "joined")
FLEET: tuple[Role, ...] = ("fleet",)
