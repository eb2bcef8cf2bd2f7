"""The columns of a table of visits. Those of a rule are there only if the instance or a plan uses it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.formats.results.steps import NumberedStep, RouteSteps, steps_by_route, window_of
from solver.model import CheckedPlan, Instance
from solver.model.units import clock

VisitRow = dict[str, str | float | None]
"""By heading. It may have cells for which the table has no column, and lack those that are empty."""
PLACE_COLUMNS = ("depot", "stop", "shipment_from", "shipment_to", "route_end")


class VisitTable(NamedTuple):
    instance: Instance
    plans: Sequence[CheckedPlan]

    @property
    def header(self) -> list[str]:
        instance, routes = self.instance, [route for plan in self.plans for route in plan.routes]
        collects = bool(instance.collected.any())
        reloads = any(each.most_trips > 1 for each in instance.fleet) or any(each.reloads for each in routes)
        breaks = max((len(each.breaks) for each in instance.fleet), default=0)
        groups = [
            (["route", "vehicle", "depot"], True),
            (["trip"], reloads),
            (["order", "stop", *self._headings("load")], True),
            (self._headings("pickup"), collects),
            (self._headings("aboard"), collects or reloads),
            (["distance", "arrive", "wait", "start", "leave", "route_distance", "route_duration"], True),
            (["start_time"], instance.units.minutes),
            (["setup"], instance.setup is not None or bool(instance.setup_by_type)),
            (["earliest", "latest"], bool(instance.several_windows)),
            (["shipment", "shipment_from", "shipment_to"], bool(instance.shipments)),
            (["priority"], instance.priority is not None),
            (["prize", "skipped"], instance.prize is not None),
            (["route_end"], any(each.end is not None for each in instance.fleet)),
            *((_break_headings(rank), True) for rank in range(1, breaks + 1)),
        ]
        return [heading for headings, is_used in groups if is_used for heading in headings]

    def rows(self, plan: CheckedPlan) -> Iterator[tuple[int, VisitRow]]:
        """Each stop's node and its row: first the visits, and then the stops that are left out."""
        for day in steps_by_route(self.instance, plan):
            of_route = _of_route(day)
            for each in day.steps:
                if each.order and (node := each.step.node) is not None:
                    yield node, of_route | self._of_stop(node) | self._of_visit(each)
        for stop in plan.unserved:
            node = self.instance.node_of[stop]
            yield node, self._of_stop(node) | {"skipped": "yes" if self.instance.is_optional[node] else None}

    def _of_stop(self, node: int) -> VisitRow:
        instance = self.instance
        return {
            "stop": instance.ids[node],
            **self._loads("load", instance.delivered[node].tolist()),
            **self._loads("pickup", instance.collected[node].tolist()),
            **rule_fields(instance, node),
        }

    def _of_visit(self, visit: NumberedStep) -> VisitRow:
        step = visit.step
        earliest, latest = window_of(self.instance, step)
        return {
            "trip": visit.trip,
            "order": visit.order,
            **self._loads("aboard", step.load),
            # As in a plan's figures, a closed leg adds nothing.
            "distance": 0 if visit.leg in (None, math.inf) else visit.leg,
            "arrive": step.arrive,
            "wait": step.start - step.arrive,
            "start": step.start,
            "leave": step.leave,
            "start_time": clock(step.start),
            "setup": step.setup,
            "earliest": earliest or None,
            "latest": latest if latest < math.inf else None,
        }

    def _headings(self, word: str) -> list[str]:
        dimensions = self.instance.demand.shape[1]
        names = self.instance.units.loads or range(1, dimensions + 1)
        return [word] if dimensions == 1 else [f"{word}_{name}" for name in names]

    def _loads(self, word: str, load: Sequence[float]) -> VisitRow:
        return dict(zip(self._headings(word), load, strict=True))


def rule_fields(instance: Instance, node: int) -> VisitRow:
    """A stop's shipment, priority and prize, as far as it has them."""
    fields: VisitRow = {}
    if shipment := instance.shipment_of.get(node):
        if shipment.name:
            fields["shipment"] = shipment.name
        if node == shipment.pickup:
            fields["shipment_to"] = instance.ids[shipment.delivery]
        else:
            fields["shipment_from"] = instance.ids[shipment.pickup]
    if instance.priority is not None and instance.priority[node]:
        fields["priority"] = int(instance.priority[node])
    if instance.prize is not None and instance.is_optional[node]:
        fields["prize"] = float(instance.prize[node])
    return fields


def _of_route(day: RouteSteps) -> VisitRow:
    route = day.route
    row: VisitRow = {
        "route": day.number,
        "vehicle": route.vehicle,
        "depot": route.depot,
        "route_distance": route.distance,
        "route_duration": route.duration,
        "route_end": route.end,
    }
    for rank, rest in enumerate(route.breaks, 1):
        row |= zip(_break_headings(rank), (rest.start, rest.end), strict=True)
    return row


def _break_headings(rank: int) -> list[str]:
    return [heading if rank == 1 else f"{heading}_{rank}" for heading in ("break_start", "break_end")]
