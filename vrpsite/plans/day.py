"""A route's breaks, reloads, loads and setup times, as pages get them."""

from solver.checks import itinerary
from solver.model import CheckedRoute, Instance, Step, VehicleType
from vrpsite.json_types.browser import DayDocument, EventDocument

DECIMALS = 4


def day_document(ruled: Instance, vehicle_type: VehicleType, route: CheckedRoute) -> DayDocument:
    events: list[EventDocument] = []
    stops: list[Step] = []
    for step in itinerary(ruled, vehicle_type, route):
        if step.kind == "stop":
            stops.append(step)
        else:
            events.append(_event(step, after=len(stops)))
    setups = [round(stop.setup, DECIMALS) for stop in stops]
    return {
        "events": events,
        "aboard": [_rounded(stop.load) for stop in stops],
        "setups": setups if any(setups) else [],
    }


def _event(step: Step, after: int) -> EventDocument:
    arrive, start, leave = _rounded((step.arrive, step.start, step.leave))
    return {
        "kind": step.kind,
        "after": after,
        "node": step.node,
        "name": step.rest.name if step.rest else "",
        "arrive": arrive,
        "start": start,
        "leave": leave,
        "loaded": _rounded(step.loaded),
        "unloaded": _rounded(step.unloaded),
        "load": _rounded(step.load),
    }


def _rounded(values: tuple[float, ...]) -> list[float]:
    return [round(value, DECIMALS) + 0.0 for value in values]  # Adding zero turns -0.0 into 0.0.
