"""Generated instances to try Routefront on."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from random import Random
from typing import Any

from solver.examples import layouts, working_days
from solver.examples.files import ExampleData, ExampleTables, csv_file, solomon_file, vrplib_file
from solver.formats import parse
from solver.model import Instance
from solver.tables import Recipe, Source, read_tables


@dataclass(frozen=True)
class Example:
    slug: str
    title: str
    summary: str
    layout: Callable[[Random], ExampleData | ExampleTables]
    seconds: float
    settings: Mapping[str, Any] = field(default_factory=dict)

    @property
    def options(self) -> Mapping[str, Any]:
        """The fields of `Options` that suit it."""
        return {"seconds": self.seconds, **self.settings}

    @cached_property
    def files(self) -> list[Source]:
        """An instance file, or the tables of the stops and the fleet. They are the same every time."""
        data = self.layout(Random(self.slug))
        if isinstance(data, ExampleTables):
            texts = {f"{self.slug}.csv": csv_file(data.stops), f"{self.slug}-fleet.csv": csv_file(data.fleet)}
        elif data.windows:
            texts = {f"{self.slug}.txt": solomon_file(self.title, data)}
        else:
            texts = {f"{self.slug}.vrp": vrplib_file(self.title, data)}
        return [Source(name, text.encode()) for name, text in texts.items()]

    @property
    def has_tables(self) -> bool:
        return len(self.files) > 1

    @property
    def filename(self) -> str:
        return self.files[0].name

    def data(self) -> bytes:
        return self.files[0].data

    def instance(self) -> Instance:
        if self.has_tables:
            return read_tables(self.files[0], fleet=self.files[1], recipe=Recipe(name=self.title))
        return parse(self.data(), self.filename)


EXAMPLES = {
    example.slug: example
    for example in (
        Example("village", "Village bakery", "30 stops, one depot", layouts.village, seconds=3),
        Example(
            "couriers",
            "Fair shares",
            "150 stops, short routes against fair ones",
            layouts.couriers,
            seconds=15,
            settings={"balance": "longest", "vehicles": 8},
        ),
        Example("towns", "Market towns", "200 stops in nine clusters", layouts.towns, seconds=10),
        Example("valley", "River valley", "300 stops, four depots", layouts.valley, seconds=10),
        Example("slots", "Delivery slots", "120 stops with time windows", layouts.slots, seconds=10),
        Example(
            "parcels",
            "City couriers",
            "60 stops with shipments, pickups and reloads",
            working_days.couriers,
            seconds=5,
        ),
        Example(
            "technicians",
            "Technicians",
            "28 stops with skills, breaks and a drive home",
            working_days.technicians,
            seconds=5,
        ),
        Example("city", "Harbour city", "1,000 stops around a bay", layouts.city, seconds=20),
    )
}

__all__ = ["EXAMPLES", "Example"]
