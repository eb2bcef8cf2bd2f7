"""Findings about rules that were read as the tables state them, but that may surprise the user."""

from collections.abc import Sequence

from solver.model import VehicleType
from solver.tables.reading_log import ReadingLog, listed
from solver.tables.sheets.input_table import InputTable
from solver.tables.stops.places import PlaceRow
from solver.text.lines import quoted


def note_rules(
    places: Sequence[PlaceRow], fleet: Sequence[VehicleType], fleets: Sequence[InputTable], log: ReadingLog
) -> None:
    stops = [place for place in places if not place.depot]
    implied = [
        quoted(stop.id)
        for stop in stops
        if stop.pickup and not (stop.shipment or stop.table.having("pickup"))
    ]
    if implied:
        log.note(f"The goods of {listed(implied)} are picked up, and carried to the end of the trip.")
    ruled = [
        quoted(place.id)
        for place in places
        if place.depot and (place.release or place.skills or place.values.get("setup"))
    ]
    if ruled:
        log.note(
            f"Only stops have release times, setup times and skills, so those of {listed(ruled)} are "
            "ignored. A depot has a time window, and its service time is the time for loading."
        )
    has_skills = any(table.sample(at) for table in fleets for at in table.having("skills"))
    if has_skills and not any(stop.skills for stop in stops):
        log.note("The vehicles' skills have no effect, because no stop needs one.")
    if any(stop.skills for stop in stops) and not any(each.skills for each in fleet):
        log.note('Stops need skills, but no vehicle has any. Give each vehicle its own, under "skills".')
    is_hourly = any(each.has_hourly_costs for each in fleet)
    if is_hourly and not any(table.sample(at) for table in fleets for at in table.having("distance_cost")):
        log.note(
            "Distance costs 1 per unit, on top of the cost per hour. To change that, give a distance cost."
        )
