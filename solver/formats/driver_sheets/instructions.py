"""What a driver is told at each step of the day, beyond its times and amounts."""

from collections.abc import Iterator

from solver.formats.driver_sheets.cells import Measures, text_of
from solver.formats.results.steps import NumberedStep, RouteSteps
from solver.model import Break, Instance
from solver.text.wording import moment, series

NUMBER = "no.\N{NO-BREAK SPACE}"


class Instructions:
    """Sentences for the rows of one route. They refer to other rows as "no. 7", by the column Order."""

    def __init__(self, instance: Instance, measures: Measures, day: RouteSteps) -> None:
        self._instance = instance
        self._measures = measures
        self._day = day
        self._stops = day.stops

    def for_step(self, row: NumberedStep) -> str:
        """One sentence per line."""
        step = row.step
        if step.rest:
            return self._break(step.rest)
        if step.kind in ("start", "reload"):
            return "\n".join(self._trip(row.trip))
        if step.kind == "stop" and step.node is not None:
            return "\n".join(self._stop(step.node, step.setup))
        return "The day ends here." if self._day.route.end else ""

    def _break(self, rest: Break) -> str:
        name = f" ({rest.name})" if rest.name and not rest.name.isdecimal() else ""
        return f"Take a break of {text_of(self._measures.span(rest.duration))}{name}."

    def _trip(self, trip: int) -> Iterator[str]:
        instance, route = self._instance, self._day.route
        rows = [each for each in self._day.steps if each.order and each.trip == trip]
        nodes = [each.step.node for each in rows if each.step.node is not None]
        supplied = [each.order for each, node in zip(rows, nodes, strict=True) if instance.demand[node].any()]
        which = f"{trip} of {len(route.trips)}"
        if supplied and route.reloads:
            yield f"The goods are for trip {which}: {NUMBER}{_ranges(supplied)}."
        elif route.reloads:
            yield f"Trip {which} begins."
        elif 0 < len(supplied) < len(rows):
            yield f"The goods are for {NUMBER}{_ranges(supplied)}."
        if instance.release is not None and (ready := float(instance.release[nodes].max())):
            yield f"Loading cannot begin before {moment(instance, ready)}."

    def _stop(self, node: int, setup: float) -> Iterator[str]:
        instance = self._instance
        if shipment := instance.shipment_of.get(node):
            name = f'Shipment "{shipment.name}"' if shipment.name else "The shipment"
            if node == shipment.pickup:
                yield f"{name} goes to {self._place(shipment.delivery)}."
            else:
                yield f"{name} comes from {self._place(shipment.pickup)}."
        if instance.skills and (skills := sorted(instance.skills[node])):
            yield f"This stop needs the skill{'s' if len(skills) > 1 else ''} {series(skills)}."
        if setup:
            yield f"Setup takes {text_of(self._measures.span(setup))}."

    def _place(self, node: int) -> str:
        names = self._instance.details.get("Name")
        name = (names and names[node]) or self._instance.ids[node]
        if node in self._stops:
            return f"{NUMBER}{self._stops[node].order} ({name})"
        return f'"{name}", which is not on this route'


def _ranges(numbers: list[int]) -> str:
    """Such as "1 to 4, 6 and 7", for rising numbers."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    parts = ([f"{run[0]} to {run[-1]}"] if len(run) > 2 else map(str, run) for run in runs)
    return series([word for part in parts for word in part])
