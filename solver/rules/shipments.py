"""A shipment is collected and then delivered on one trip of one vehicle, or else not served at all."""

from collections.abc import Iterator

from solver.model import CheckedRoute, Finding, Instance
from solver.rules.base import AssignedRoute, Rule


def _violations(instance: Instance, route: AssignedRoute, figures: CheckedRoute) -> Iterator[Finding]:
    if not instance.shipments:
        return
    places = {stop: (number, at) for number, trip in enumerate(route.trips) for at, stop in enumerate(trip)}
    for stop, place in places.items():
        if (shipment := instance.shipment_of.get(stop)) is None:
            continue
        pickup, delivery = instance.ids[shipment.pickup], instance.ids[shipment.delivery]
        goods = f'shipment "{shipment.name}"' if shipment.name else "a shipment"
        if shipment.delivery not in places:
            fault = f'collects {goods} at "{pickup}", but does not deliver it to "{delivery}"'
        elif shipment.pickup not in places:
            fault = f'delivers {goods} to "{delivery}", but does not collect it at "{pickup}"'
        elif stop == shipment.pickup:
            continue
        elif place < places[shipment.pickup]:
            fault = f'delivers {goods} to "{delivery}" before collecting it at "{pickup}"'
        elif place[0] != places[shipment.pickup][0]:
            fault = f'collects {goods} at "{pickup}", but delivers it to "{delivery}" on a later trip'
        else:
            continue
        yield Finding(f"Route {route.number} {fault}.", instance.ids[stop])


SHIPMENTS = Rule(
    label="shipments",
    fields=("shipments",),
    applies_to=lambda instance, _: bool(instance.shipments),
    violations=_violations,
)
